import { AUTOPILOT } from "./firmware.ts";
import { type Fields, type Frame, minimal } from "./wire/index.ts";

export const ONBOARD_CONTROLLER = 18;
export const OWN_COMPONENT = 191;
const GROUND_STATION = 6;
/** An address that has been silent this long may be replaced by another. */
const MOVED_SECONDS = 1.5;
const PRESENT_SECONDS = 5;
const NAMED_RIVALS = 4;

export interface Autopilot {
  readonly system: number;
  readonly component: number;
  readonly autopilot: number;
  readonly type: number;
}

/** Who is on the link: the autopilot that Sortie has chosen, any others, and ground stations. */
export class Roster {
  chosen: Autopilot | undefined;
  /** Where the chosen one speaks from. */
  address: string | undefined;
  heardAt = -Infinity;
  /** The system ids of other autopilots, unless one was asked for by its id. */
  readonly rivals = new Set<number>();
  /** Another address speaks with the chosen one's ids. */
  hasTwin = false;
  #heardOperator = false;
  #namesakeAt = -Infinity;
  #twinAt = -Infinity;

  constructor(
    private readonly ownSystem: number,
    private readonly target: number | undefined,
    private readonly isStream: boolean,
  ) {}

  /** Something else sends heartbeats with Sortie's system id. */
  hasNamesake(time: number): boolean {
    return time - this.#namesakeAt < PRESENT_SECONDS;
  }

  /** Whether a ground station has been heard since the last call. */
  takeOperator(): boolean {
    const heard = this.#heardOperator;
    this.#heardOperator = false;
    return heard;
  }

  /** Takes note of any frame, and returns whether it is the chosen autopilot's. */
  admits(frame: Frame, sender: string, time: number): boolean {
    const heartbeat = frame.as(minimal.Heartbeat);
    if (heartbeat) this.#meet(frame, heartbeat, sender, time);
    if (frame.system !== this.chosen?.system || frame.component !== this.chosen.component) return false;
    const mayMove = this.isStream || (!this.hasTwin && time - this.heardAt > MOVED_SECONDS);
    if (sender !== this.address && !mayMove) {
      // One that has only moved is never heard at its old address again.
      if (heartbeat && time - this.#twinAt < PRESENT_SECONDS && this.heardAt > this.#twinAt)
        this.hasTwin = true;
      if (heartbeat) this.#twinAt = time;
      return false;
    }
    this.address = sender;
    this.heardAt = time;
    return true;
  }

  #meet(
    { system, component }: Frame,
    { autopilot, type }: Fields<minimal.Heartbeat>,
    sender: string,
    time: number,
  ): void {
    if (autopilot === AUTOPILOT.none || type === GROUND_STATION) {
      const isEcho = component === OWN_COMPONENT && type === ONBOARD_CONTROLLER;
      if (system === this.ownSystem && !isEcho) this.#namesakeAt = time;
      if (type === GROUND_STATION) this.#heardOperator = true;
      return;
    }
    if (system === 0 || system !== (this.target ?? system)) return;
    if (!this.chosen) {
      this.chosen = { system, component, autopilot, type };
      this.address = sender;
    }
    // A gimbal or a sensor may name an autopilot in its heartbeat, but it shares the vehicle's system id.
    if (system !== this.chosen.system && this.rivals.size < NAMED_RIVALS) this.rivals.add(system);
  }
}
