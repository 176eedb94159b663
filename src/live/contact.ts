import type { VehicleLink } from "../adapters/link.ts";
import type { Inputs } from "../vehicle/inputs.ts";
import type { Outputs } from "../vehicle/outputs.ts";
import { Telemetry } from "../vehicle/telemetry.ts";
import { Metronome, type CLOCKS } from "./metronome.ts";
import { WorkMeter } from "./work-meter.ts";

const NOTHING: Outputs = { abort: false };

interface Waiter {
  readonly isDone: () => boolean;
  readonly resolve: () => void;
}

/** Keeps a link ticking from its opening to its close, whoever is deciding. */
export class Contact {
  /** What the vehicle has said, also before there is an executive to hear it. */
  readonly telemetry = new Telemetry(undefined);
  readonly work = new WorkMeter();
  /** Where the link has laid the map, for a mission with no origin. */
  origin: Inputs["origin"];
  /** Without one, the vehicle gets only a heartbeat. */
  decide: ((inputs: Inputs) => Outputs) | undefined;
  /** What went wrong in a tick. From then on the vehicle is told to abort. */
  fault: { readonly thrown: unknown } | undefined;
  afterTick: (() => void) | undefined;
  readonly #metronome: Metronome;
  #waiters: Waiter[] = [];

  constructor(
    readonly link: VehicleLink,
    clock: (typeof CLOCKS)[number],
  ) {
    this.#metronome = new Metronome((time) => this.#tick(time), clock === "vehicle" ? link : undefined);
  }

  /** Resolves after the first tick at whose end this holds, or after `seconds`. */
  until(isDone: () => boolean, seconds = Infinity): Promise<void> {
    const deadline = this.telemetry.time + seconds;
    return new Promise((resolve): void => {
      this.#waiters.push({ isDone: () => isDone() || this.telemetry.time >= deadline, resolve });
    });
  }

  async close(): Promise<void> {
    this.#metronome.stop();
    await this.link.close();
  }

  #tick(time: number): void {
    const began = performance.now();
    try {
      const inputs = this.link.sense(time);
      this.telemetry.update(inputs);
      this.origin = inputs.origin ?? this.origin;
      this.link.act(this.decide ? (this.fault ? { abort: true } : this.decide(inputs)) : NOTHING);
      if (this.decide) this.work.note(performance.now() - began);
      this.afterTick?.();
    } catch (thrown) {
      this.telemetry.time = time;
      this.fault ??= { thrown };
    }
    const done = this.#waiters.filter(({ isDone }): boolean => isDone());
    this.#waiters = this.#waiters.filter((waiter): boolean => !done.includes(waiter));
    for (const { resolve } of done) resolve();
  }
}
