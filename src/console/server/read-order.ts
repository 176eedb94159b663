import type { IncomingMessage } from "node:http";
import type { Order } from "../story/messages.ts";
import { MAX_ORDER_BYTES } from "./limits.ts";

/** Undefined if it is over the limit, or is broken off. */
export function readBody(request: IncomingMessage): Promise<string | undefined> {
  return new Promise((resolve): void => {
    const chunks: Buffer[] = [];
    let size = 0;
    request
      .on("data", (chunk: Buffer): void => {
        size += chunk.length;
        if (size > MAX_ORDER_BYTES) resolve(undefined);
        else chunks.push(chunk);
      })
      .on("end", () => resolve(Buffer.concat(chunks).toString()))
      .on("close", () => resolve(undefined));
  });
}

/** Undefined for anything that has not the shape of an order. */
export function parseOrder(text: string): Order | undefined {
  try {
    const { type, faults, seed } = JSON.parse(text) as Record<string, unknown>;
    if (type === "pause" || type === "resume" || type === "abort") return { type };
    if (type !== "rehearse" || !Array.isArray(faults) || !faults.every((each) => typeof each === "string"))
      return undefined;
    return { type, faults, seed: typeof seed === "number" ? seed : NaN };
  } catch {
    return undefined;
  }
}
