// A packet of the fleet's radio is three lines of text: `sortie-radio/1 CRC`, an envelope in JSON, and the payload.
import { crc32 } from "@foxglove/crc";
import type { Network, Transmission } from "../../../vehicle/radio.ts";
import { decode, Encoder } from "../../tagged-json.ts";
import type { Qos } from "./node.ts";
import { QOS } from "./qos.ts";

/** Of one packet's text. The largest message that a leaf may send fits, if it is text or a typed array. */
export const MAX_RADIO_PACKET_BYTES = 32_000_000;

const FORMAT = "sortie-radio/1";
/** Room for a leaf's deepest message, inside a store's packet. */
const LIMITS = { bytes: MAX_RADIO_PACKET_BYTES, depth: 120 };

/** Every packet counts, and a whole fleet's share one topic. */
export const RADIO_QOS: Qos = { ...QOS.command, depth: 1000 };

/** Its payload is a `Beacon`. */
export const BEACON = "sortie/beacon";

/** A unit's x, y, z and yaw in the mission's map, and then the rate of each. */
export type Beacon = readonly [number, number, number, number, number, number, number, number];

/** By unit: the id of the run whose messages the sender holds. */
export type Runs = Readonly<Record<string, string>>;

export interface Packet extends Transmission {
  readonly from: string;
  readonly runs: Runs;
}

export interface Refusal {
  readonly reason: "foreign" | "oversize" | "malformed";
  /** Completes "its messages …". */
  readonly detail: string;
}

const OVERSIZE: Refusal = {
  reason: "oversize",
  detail: `are over the limit of ${MAX_RADIO_PACKET_BYTES} bytes`,
};
const MALFORMED: Refusal = { reason: "malformed", detail: "are damaged" };

function checksum(text: string): string {
  return crc32(Buffer.from(text)).toString(16).padStart(8, "0");
}

/** A unit's name as part of a ROS name, which has no hyphen and does not begin with a digit. */
export function tokenOf(unit: string): string {
  return unit.replace(/\W/g, "_").replace(/_+/g, "_").replace(/^\d/, "unit_$&");
}

/** Writes and reads the packets of one fleet. */
export class Packets {
  readonly #fleet: string;

  constructor(private readonly network: Omit<Network, "self">) {
    this.#fleet = checksum(network.terms);
  }

  seal({ from, to, topic, runs, payload }: Packet): string | Refusal {
    const losses: string[] = [];
    const encoded = new Encoder(LIMITS, (what): void => void losses.push(what)).encode(payload);
    const body = `${JSON.stringify({ fleet: this.#fleet, from, to, topic, runs })}\n${encoded}`;
    const text = `${FORMAT} ${checksum(body)}\n${body}`;
    return losses.length > 0 || Buffer.byteLength(text) > MAX_RADIO_PACKET_BYTES ? OVERSIZE : text;
  }

  /** Undefined, with its payload unread, if it is not wanted. */
  open(
    text: unknown,
    isWanted: (envelope: Omit<Packet, "payload">) => boolean,
  ): Packet | Refusal | undefined {
    if (typeof text !== "string") return MALFORMED;
    if (Buffer.byteLength(text) > MAX_RADIO_PACKET_BYTES) return OVERSIZE;
    if (!text.startsWith(`${FORMAT} `)) return { reason: "foreign", detail: `are not packets of ${FORMAT}` };
    const [head, line = "", encoded = ""] = text.split("\n", 3);
    if (head !== `${FORMAT} ${checksum(`${line}\n${encoded}`)}`) return MALFORMED;
    try {
      const { fleet, from, to, topic, runs } = JSON.parse(line) as Record<string, unknown>;
      if (fleet !== this.#fleet)
        return {
          reason: "foreign",
          detail: "are of another mission, or of a copy with other members, starts or boxes",
        };
      if (!this.#isUnit(from) || !Array.isArray(to) || !to.every((each) => this.#isUnit(each)))
        return MALFORMED;
      if (typeof topic !== "string" || !this.#isRuns(runs)) return MALFORMED;
      const envelope = { from, to, topic, runs };
      if (!isWanted(envelope)) return undefined;
      const payload = decode(encoded);
      return topic !== BEACON || isBeacon(payload) ? { ...envelope, payload } : MALFORMED;
    } catch {
      return MALFORMED;
    }
  }

  #isUnit(name: unknown): name is string {
    return typeof name === "string" && this.network.names.includes(name);
  }

  #isRuns(runs: unknown): runs is Runs {
    if (typeof runs !== "object" || runs === null) return false;
    return Object.entries(runs).every(([name, id]): boolean => this.#isUnit(name) && typeof id === "string");
  }
}

function isBeacon(payload: unknown): payload is Beacon {
  return Array.isArray(payload) && payload.length === 8 && payload.every(Number.isFinite);
}

/**
 * Keeps a unit to one run of each other. A unit that starts afresh numbers its messages from 1 again, and the old
 * run's acknowledgements would pass for theirs.
 */
export class Acquaintance {
  readonly #runs: Map<string, string>;

  constructor(self: string, run: string) {
    this.#runs = new Map([[self, run]]);
  }

  get runs(): Runs {
    return Object.fromEntries(this.#runs);
  }

  /** A beacon binds it to nothing. */
  admit({ runs, topic }: Packet): Refusal | undefined {
    const entries = Object.entries(runs);
    const [clash] = entries.find(([name, id]): boolean => (this.#runs.get(name) ?? id) !== id) ?? [];
    if (clash !== undefined)
      return {
        reason: "foreign",
        detail: `go with another run of ${clash}. Use --resume for it, or start every unit afresh`,
      };
    if (topic !== BEACON) for (const [name, id] of entries) this.#runs.set(name, id);
    return undefined;
  }
}
