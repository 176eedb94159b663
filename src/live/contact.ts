import type { VehicleLink } from "../adapters/link.ts";
import type { Inputs } from "../vehicle/inputs.ts";
import { AT_REST, type Outputs } from "../vehicle/outputs.ts";
import { Telemetry } from "../vehicle/telemetry.ts";
import { Metronome, type CLOCKS } from "./metronome.ts";
import { WorkMeter } from "./work-meter.ts";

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
  stage: "connecting" | "locating" | "asking" | "running" = "connecting";

  /** Until something decides, a vehicle that is armed and guided is told to keep still. */
  isHolding = false;
  #closing: Promise<void> | undefined;
  readonly #metronome: Metronome;
  #waiters: Waiter[] = [];

  constructor(
    readonly link: VehicleLink,
    clock: (typeof CLOCKS)[number],
    private readonly leaving: AbortSignal,
  ) {
    this.#metronome = new Metronome((time) => this.#tick(time), clock === "vehicle" ? link : undefined);
  }

  /** For what takes the wall's time however fast the vehicle's clock goes. */
  holdBackWhile(isWaiting: () => boolean): void {
    this.#metronome.isHeldBack = isWaiting;
  }

  /** The operator wants no more of it, or it is closed. */
  get isLeft(): boolean {
    return this.leaving.aborted || this.#closing !== undefined;
  }

  /** Resolves after the first tick at whose end this holds, or after `seconds`. */
  until(isDone: () => boolean, seconds = Infinity): Promise<void> {
    const deadline = this.telemetry.time + seconds;
    return new Promise((resolve): void => {
      this.#waiters.push({ isDone: () => isDone() || this.telemetry.time >= deadline, resolve });
    });
  }

  /** The same, but it also ends when the operator leaves, and throws what went wrong in a tick. */
  async wait(isDone: () => boolean, seconds?: number): Promise<void> {
    await this.until(() => this.isLeft || !!this.fault || isDone(), seconds);
    if (this.fault) throw this.fault.thrown;
  }

  close(): Promise<void> {
    this.#metronome.stop();

    return (this.#closing ??= this.link.close());
  }

  get #idling(): Outputs {
    const { report, position } = this.telemetry;
    const holds = this.isHolding && position && report?.armed && report.mode === "guided";
    return { abort: false, motion: holds ? { ...AT_REST, z: position.z } : undefined };
  }

  #tick(time: number): void {
    const began = performance.now();
    try {
      const inputs = this.link.sense(time);
      this.telemetry.update(inputs);
      this.origin = inputs.origin ?? this.origin;
      this.link.act(this.decide ? (this.fault ? { abort: true } : this.decide(inputs)) : this.#idling);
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
