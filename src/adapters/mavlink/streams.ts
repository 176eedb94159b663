import { COPTER, type Firmware, ROVER, SUB } from "./firmware.ts";
import type { Inbox } from "./inbox.ts";
import type { Outbox } from "./outbox.ts";
import { ardupilotmega, common, type MessageClass, minimal, standard } from "./wire/index.ts";

const SET_MESSAGE_INTERVAL = 511;
export const REQUEST_MESSAGE = 512;
/** A stream is late when less than this share of it arrives. */
const ENOUGH = 0.55;
const CHECK_SECONDS = 1;
/** One that stays late, as when there is no such sensor, is asked for this many times and then only now and again. */
const EAGER_TRIES = 4;
const PATIENT_SECONDS = 10;

/** In hertz. 0 is a message that is wanted once. */
const RATES: readonly (readonly [MessageClass, number, Firmware?])[] = [
  [common.Attitude, 20],
  [common.LocalPositionNed, 20],
  // A takeover shows only in a heartbeat, and on a poor link three in a row are soon lost.
  [minimal.Heartbeat, 5],
  [common.GlobalPositionInt, 4],
  [common.SysStatus, 2],
  [common.GpsRawInt, 2],
  [ardupilotmega.EkfStatusReport, 4],
  [common.ExtendedSysState, 10, COPTER],
  [common.GimbalDeviceAttitudeStatus, 5, COPTER],
  [common.DistanceSensor, 10, SUB],
  [common.ObstacleDistance, 5, ROVER],
  [standard.AutopilotVersion, 0],
  [common.GpsGlobalOrigin, 0],
];

interface Stream {
  readonly Class: MessageClass;
  readonly rate: number;
  count: number;
  checkedAt: number;
  askedAt: number;
  tries: number;
}

/** Asks for the messages that Sortie reads, and again when one is late. The stream itself is the acknowledgement. */
export class Streams {
  readonly #streams: Stream[];
  #sign = "";

  constructor(
    firmware: Firmware,
    private readonly inbox: Inbox,
    private readonly outbox: Outbox,
  ) {
    this.#streams = RATES.filter(([, , only = firmware]) => only === firmware).map(([Class, rate]) => ({
      Class,
      rate,
      count: 0,
      checkedAt: -Infinity,
      askedAt: -Infinity,
      tries: 0,
    }));
  }

  /** `sign` is anything whose change makes it worth asking again at once: the link is back, or a position has come. */
  tick(time: number, sign: string): void {
    if (sign !== this.#sign) for (const stream of this.#streams) stream.tries = 0;
    this.#sign = sign;
    // One a tick, so that a slow radio is not swamped.
    const due = this.#streams.find((stream): boolean => this.#isDue(stream, time));
    if (!due) return;
    due.askedAt = time;
    due.tries += 1;
    if (due.rate > 0) this.outbox.command(SET_MESSAGE_INTERVAL, [due.Class.MSG_ID, 1e6 / due.rate]);
    else this.outbox.command(REQUEST_MESSAGE, [due.Class.MSG_ID]);
  }

  #isDue(stream: Stream, time: number): boolean {
    const elapsed = time - stream.checkedAt;
    if (elapsed < CHECK_SECONDS) return false;
    const count = this.inbox.count(stream.Class);
    const isLate = stream.rate > 0 ? count - stream.count < ENOUGH * stream.rate * elapsed : count === 0;
    stream.count = count;
    stream.checkedAt = time;
    if (!isLate) stream.tries = 0;
    return isLate && (stream.tries < EAGER_TRIES || time - stream.askedAt >= PATIENT_SECONDS);
  }
}
