import type { Outputs, Request } from "../vehicle/outputs.ts";

/** Ticks in which a link hears and sends nothing. What is asked and called off in them goes out with the next that sends. */
export class Silence {
  isOn = false;
  #unsent: { readonly requests: Request[]; readonly cancelled: number[] } | undefined;

  pass(ticks: () => void): void {
    this.isOn = true;
    try {
      ticks();
    } finally {
      this.isOn = false;
    }
  }

  /** What is to be sent in this tick, if anything. */
  letThrough(outputs: Outputs): Outputs | undefined {
    if (!this.isOn && !this.#unsent) return outputs;
    const unsent = (this.#unsent ??= { requests: [], cancelled: [] });
    unsent.requests.push(...(outputs.requests ?? []));
    unsent.cancelled.push(...(outputs.cancelled ?? []));
    if (this.isOn) return undefined;
    this.#unsent = undefined;
    return { ...outputs, ...unsent };
  }
}
