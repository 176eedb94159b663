import { BootClock } from "./boot-clock.ts";
import type { Roster } from "./roster.ts";
import { Sequence } from "./sequence.ts";
import {
  ardupilotmega,
  common,
  type Fields,
  type Frame,
  FrameReader,
  type Message,
  type MessageClass,
  minimal,
  type Signing,
  standard,
} from "./wire/index.ts";

/** From the vehicle's address, and as much again from all others together. */
export const MAX_LINK_BYTES_PER_TICK = 65_536;
const EVENTS_PER_TICK = 128;

const idsOf = (...classes: MessageClass[]): Set<number> => new Set(classes.map(({ MSG_ID }) => MSG_ID));

/** Each one counts. */
const EVENTS = idsOf(
  minimal.Heartbeat,
  common.CommandAck,
  common.StatusText,
  common.ParamValue,
  common.DistanceSensor,
);
/** These begin with the time since boot. */
const STAMPED = idsOf(common.Attitude, common.LocalPositionNed, common.GlobalPositionInt);
/** Only the newest counts. */
const STATES = new Set([
  ...STAMPED,
  ...idsOf(
    minimal.Heartbeat,
    common.SysStatus,
    common.GpsRawInt,
    common.GpsGlobalOrigin,
    common.ExtendedSysState,
    common.ObstacleDistance,
    common.GimbalDeviceAttitudeStatus,
    ardupilotmega.EkfStatusReport,
    standard.AutopilotVersion,
  ),
]);

interface Entry {
  readonly frame: Frame;
  readonly place: number;
  readonly tick: number;
  readonly time: number;
}

/** Sifts the chosen autopilot's messages from all that arrives, with bounded work and memory. */
export class Inbox {
  readonly clock = new BootClock();
  readonly sequence = new Sequence();
  /** Those that came before the present tick, in order. */
  events: readonly Frame[] = [];
  time = 0;
  readonly #reader: FrameReader;
  readonly #newest = new Map<number, Entry>();
  readonly #counts = new Map<number, number>();
  #waiting: Frame[] = [];
  #tick = 0;
  #spent = { vehicle: 0, others: 0 };

  constructor(
    private readonly roster: Roster,
    isStream: boolean,
    private readonly signing: Signing | undefined,
  ) {
    this.#reader = new FrameReader(isStream);
  }

  receive(bytes: Buffer, sender: string): void {
    const account = sender === this.roster.address ? "vehicle" : "others";
    const room = MAX_LINK_BYTES_PER_TICK - this.#spent[account];
    if (room <= 0) return;
    this.#spent[account] += bytes.length;
    for (const frame of this.#reader.read(bytes.subarray(0, room), sender)) {
      if (this.signing && !this.signing.accepts(frame)) continue;
      if (this.roster.admits(frame, sender, this.time)) this.#file(frame);
    }
  }

  beginTick(time: number): void {
    this.time = time;
    this.#tick += 1;
    this.#spent = { vehicle: 0, others: 0 };
    this.events = this.#waiting;
    this.#waiting = [];
  }

  /** The newest message of a class, unless it is older than `seconds`. */
  latest<T extends Message>(Class: MessageClass<T>, seconds = Infinity): Fields<T> | undefined {
    const entry = this.#newest.get(Class.MSG_ID);
    return entry && this.time - entry.time <= seconds ? entry.frame.as(Class) : undefined;
  }

  /** The newest message of a class, if it came since the last tick. */
  fresh<T extends Message>(Class: MessageClass<T>): Fields<T> | undefined {
    const entry = this.#newest.get(Class.MSG_ID);
    return entry?.tick === this.#tick - 1 ? entry.frame.as(Class) : undefined;
  }

  /** How many have come in all. */
  count({ MSG_ID }: MessageClass): number {
    return this.#counts.get(MSG_ID) ?? 0;
  }

  #file(frame: Frame): void {
    const { id } = frame;
    const place = this.sequence.place(frame, this.time);
    if (place === undefined || !(STATES.has(id) || EVENTS.has(id))) return;
    this.#counts.set(id, (this.#counts.get(id) ?? 0) + 1);
    if (STATES.has(id)) {
      // An overtaken heartbeat would look like a change of mode.
      if (place < (this.#newest.get(id)?.place ?? place)) return;
      if (STAMPED.has(id) && !this.clock.take(frame.leadingInteger)) return;
      this.#newest.set(id, { frame, place, tick: this.#tick, time: this.time });
    }
    if (EVENTS.has(id) && this.#waiting.length < EVENTS_PER_TICK) this.#waiting.push(frame);
  }
}
