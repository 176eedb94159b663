import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import { setTimeout as delay } from "node:timers/promises";
import { barePage } from "../html.ts";
import { PULSE_SECONDS, type Order, type Pulse } from "../story/messages.ts";
import { cannotListen, reachOf, type Berth, type Reach } from "./address.ts";
import type { Audience } from "./audience.ts";
import { Gate } from "./gate.ts";
import { MAX_CONSOLE_CALLERS, MAX_ORDER_BYTES } from "./limits.ts";
import { parseOrder, readBody } from "./read-order.ts";

const REQUEST_MILLISECONDS = 5000;
/** How long a page that reads slowly may hold up the end. */
const FAREWELL_MILLISECONDS = 1000;

const METHODS = new Map([
  ["/", "GET"],
  ["/events", "GET"],
  ["/orders", "POST"],
]);

const HEADERS = {
  "cache-control": "no-store",
  connection: "close",
  // The rest of the policy is in the page, where it also holds for a report.
  "content-security-policy": "frame-ancestors 'none'",
  "cross-origin-resource-policy": "same-origin",
  "referrer-policy": "no-referrer",
  "x-content-type-options": "nosniff",
  "x-frame-options": "DENY",
};

/** What a server shows, and whom it passes orders to. */
export interface Presenter {
  readonly audience: Audience;
  /** The whole story so far, encoded; undefined until there is one. */
  readonly story: Uint8Array | undefined;
  readonly pulse: Pulse;
  /** Gives the reason, if it refuses. */
  obey(order: Order): Promise<string | undefined>;
}

/** Serves the page, its news and its orders, and nothing else. */
export class ConsoleServer {
  readonly #page = Buffer.from(barePage());
  readonly #gate: Gate;
  readonly #host: string;
  readonly #port: number;
  /** Oldest first. */
  readonly #callers = new Set<Socket>();
  readonly #http = createServer({
    headersTimeout: REQUEST_MILLISECONDS,
    requestTimeout: REQUEST_MILLISECONDS,
    connectionsCheckingInterval: REQUEST_MILLISECONDS,
  });
  #pulsing: NodeJS.Timeout | undefined;

  constructor(
    { host = "127.0.0.1", port = 0 }: Berth,
    private readonly presenter: Presenter,
  ) {
    [this.#host, this.#port, this.#gate] = [host, port, new Gate(host)];
    this.#http
      .on("connection", (socket: Socket) => this.#count(socket))
      .on(
        "request",
        (request, response) => void this.#answer(request, response).catch(() => response.destroy()),
      );
  }

  /** Rejects with SortieError if it cannot listen. */
  async open(): Promise<Reach> {
    try {
      await once(this.#http.listen(this.#port, this.#host), "listening");
    } catch (thrown) {
      throw cannotListen(this.#host, this.#port, thrown);
    }
    // A connection that could not be accepted is that caller's loss alone.
    this.#http.on("error", (): void => undefined);
    this.#pulsing = setInterval(
      () => this.presenter.audience.tell(this.presenter.pulse),
      1000 * PULSE_SECONDS,
    );
    return reachOf(this.#host, this.#http.address() as AddressInfo, this.#gate.token);
  }

  async close(): Promise<void> {
    clearInterval(this.#pulsing);
    this.presenter.audience.tell(this.presenter.pulse);
    await Promise.race([
      this.presenter.audience.dismiss(),
      delay(FAREWELL_MILLISECONDS, undefined, { ref: false }),
    ]);
    this.#http.close().closeAllConnections();
  }

  /** The oldest makes way, so that connections which are held idle cannot keep an operator's order out. */
  #count(socket: Socket): void {
    this.#callers.add(socket.on("close", () => this.#callers.delete(socket)));
    const [oldest] = this.#callers;
    if (oldest && this.#callers.size > MAX_CONSOLE_CALLERS) this.#callers.delete(oldest.destroy());
  }

  async #answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const refuse = (status: number, reason: string): void =>
      send(response, status, "text/plain", `${reason}\n`);
    // The path is compared as it came, and never names a file.
    const [path = "", query = ""] = (request.url ?? "").split("?", 2);
    const objection = this.#gate.objectionTo(request, query);
    const method = METHODS.get(path);
    if (objection !== undefined) refuse(403, objection);
    else if (method === undefined) refuse(404, "This console serves only its own page.");
    else if (method !== request.method) {
      response.setHeader("allow", method);
      refuse(405, `This takes only ${method}.`);
    } else if (path === "/") send(response, 200, "text/html", this.#page);
    else if (path === "/orders") await this.#takeOrder(request, response);
    else if (this.presenter.audience.isFull) refuse(503, "Too many pages of this console are open.");
    // A stream that waits behind another request has no connection of its own, and would never be seen to close.
    else if (!response.socket) request.socket.destroy();
    else {
      this.#callers.delete(request.socket);
      response.writeHead(200, { ...HEADERS, "content-type": "text/event-stream" });
      this.presenter.audience.admit(response, this.presenter.story, this.presenter.pulse);
    }
  }

  async #takeOrder(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const answer = (status: number, refusal: string | undefined): void =>
      send(response, status, "application/json", JSON.stringify({ refusal }));
    const body = await readBody(request);
    const order = body === undefined ? undefined : parseOrder(body);
    if (body === undefined) answer(413, `An order has at most ${MAX_ORDER_BYTES} bytes.`);
    else if (!order) answer(400, "This is not an order.");
    else answer(200, await this.presenter.obey(order));
  }
}

function send(response: ServerResponse, status: number, type: string, body: string | Buffer): void {
  response.writeHead(status, { ...HEADERS, "content-type": `${type}; charset=utf-8` }).end(body);
}
