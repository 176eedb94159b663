import { fromWire, toWire } from "./convert.ts";
import type { Call, Endpoint, RosMessage, ServiceClient } from "./node.ts";
import type { RclClient } from "./rclnodejs.ts";
import { longType, type Shape } from "./shapes.ts";
import { type Spin, stopwatch } from "./spin.ts";

export class Caller implements ServiceClient {
  readonly #spin: Spin;
  readonly #request: Shape;
  readonly #response: Shape;
  readonly #client: RclClient | undefined;
  #calls: PolledCall[] = [];

  constructor(spin: Spin, { name, type }: Endpoint) {
    this.#spin = spin;
    this.#request = spin.shapes.of(type, "srv", "Request");
    this.#response = spin.shapes.of(type, "srv", "Response");
    this.#client = spin.isOpen ? spin.node.createClient(longType(type, "srv"), name) : undefined;
  }

  get isAvailable(): boolean {
    return this.#spin.isOpen && this.#client?.isServiceServerAvailable() === true;
  }

  get isSettled(): boolean {
    return this.#calls.every((call) => call.status !== "pending");
  }

  call(request: RosMessage, seconds: number): Call {
    const sent = toWire(request, this.#request);
    const elapsed = stopwatch(this.#spin);
    const call = new PolledCall(
      async (signal) =>
        fromWire((await this.#client?.sendRequestAsync(sent, { signal })) ?? {}, this.#response),
      () => elapsed() > seconds || !this.#spin.isOpen,
    );
    this.#calls.push(call);
    this.poll();
    return call;
  }

  /** Those that waited for the server go out in the order in which they were made. */
  poll(): void {
    if (this.#calls.length === 0) return;
    const { isAvailable } = this;
    for (const call of this.#calls) call.advance(isAvailable);
    this.#calls = this.#calls.filter((call) => call.status === "pending");
  }
}

class PolledCall implements Call {
  status: Call["status"] = "pending";
  response: RosMessage | undefined;
  failure: Call["failure"];
  readonly #send: (signal: AbortSignal) => Promise<RosMessage>;
  readonly #isOverdue: () => boolean;
  /** Once it has been sent. Aborting frees what rclnodejs keeps for the answer. */
  #flight: AbortController | undefined;

  constructor(send: (signal: AbortSignal) => Promise<RosMessage>, isOverdue: () => boolean) {
    this.#send = send;
    this.#isOverdue = isOverdue;
  }

  drop(): void {
    if (!this.#flight) this.#fail("no-server");
  }

  advance(isAvailable: boolean): void {
    if (this.status !== "pending") return;
    if (this.#isOverdue()) this.#fail(this.#flight ? "no-answer" : "no-server");
    else if (this.#flight && !isAvailable) this.#fail("server-lost");
    else if (!this.#flight && isAvailable) {
      this.#flight = new AbortController();
      this.#send(this.#flight.signal).then(
        (response) => {
          if (this.status !== "pending") return;
          this.status = "answered";
          this.response = response;
        },
        () => this.#fail("no-answer"),
      );
    }
  }

  #fail(failure: Call["failure"]): void {
    if (this.status !== "pending") return;
    this.status = "failed";
    this.failure = failure;
    this.#flight?.abort();
  }
}
