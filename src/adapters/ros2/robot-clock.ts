import { QOS, type RosNode } from "./wire/index.ts";
import { CLOCK, fromStamp, toStamp, type Stamp } from "./wire/stamps.ts";

/** The time in which the robot stamps its messages: that of `/clock` under a simulator, and otherwise the wall's. */
export class RobotClock {
  onAdvance: (() => void) | undefined;
  /** The simulator's time, less its steps back. Undefined until it is heard. */
  steady: number | undefined;
  #simulated: number | undefined;

  /** `date` gives Unix milliseconds. */
  constructor(
    node: RosNode,
    private readonly useSimTime: boolean | undefined,
    private readonly date: () => number,
  ) {
    if (useSimTime === false) return;
    // Best effort, which hears either kind of publisher.
    node.subscribe(CLOCK, QOS.sensor).onMessage = ({ clock }): void => this.#hear(fromStamp(clock as Stamp));
  }

  get isSimulated(): boolean {
    return this.useSimTime ?? this.#simulated !== undefined;
  }

  /** It is to follow `/clock`, and has not heard it. */
  get isAwaited(): boolean {
    return this.isSimulated && this.#simulated === undefined;
  }

  get now(): number {
    return this.isSimulated ? (this.#simulated ?? 0) : this.date() / 1000;
  }

  get stamp(): Stamp {
    return toStamp(this.now);
  }

  #hear(time: number): void {
    const step = time - (this.#simulated ?? time);
    this.#simulated = time;
    this.steady = this.steady === undefined ? time : this.steady + Math.max(0, step);
    this.onAdvance?.();
  }
}
