import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";

const HOST_HEADER = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d{1,5})?$/;

export function isLoopback(host: string): boolean {
  return /^(?:localhost|::1|127(?:\.\d{1,3}){3})$/i.test(host);
}

/** Decides who is let in: whoever has the token, calls this computer by its own name, and is no other site's page. */
export class Gate {
  readonly token = randomBytes(24).toString("base64url");
  readonly #digest = digestOf(this.token);

  constructor(private readonly host: string) {}

  /** Why not, or undefined for a request that may pass. */
  objectionTo(
    { headers: { host = "", origin }, socket }: IncomingMessage,
    query: string,
  ): string | undefined {
    if (!this.#isOwn(host, socket.localAddress)) return "This console does not answer to that host name.";
    if (origin !== undefined && origin.toLowerCase() !== `http://${host.toLowerCase()}`)
      return "This console does not answer other sites' pages.";
    // Digests have one length, so the time taken says nothing of the token.
    if (!timingSafeEqual(digestOf(new URLSearchParams(query).get("token") ?? ""), this.#digest))
      return "Open the whole address that sortie printed, with its token. Each start makes a new one.";
    return undefined;
  }

  /** Any other name could be one that a foreign site has pointed here. The port is free, for the sake of tunnels. */
  #isOwn(header: string, localAddress = ""): boolean {
    const [, bracketed, plain] = HOST_HEADER.exec(header.toLowerCase()) ?? [];
    const name = bracketed ?? plain;
    if (name === undefined) return false;
    return isLoopback(name) || [this.host.toLowerCase(), localAddress.replace(/^::ffff:/, "")].includes(name);
  }
}

function digestOf(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}
