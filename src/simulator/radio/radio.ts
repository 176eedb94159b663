import { Random } from "../../basics/random.ts";
import { TICK_SECONDS, TICKS_PER_SECOND } from "../../basics/time.ts";
import { distance, wrapAngle, type Pose } from "../../basics/vectors.ts";
import type { Reception } from "../../vehicle/inputs.ts";
import type { Neighbour, RadioMessage, RadioSettings, Transmission } from "../../vehicle/radio.ts";
import type { Structure } from "../structure/structure.ts";
import { SightLine, type Aerial } from "./sight-line.ts";
import { Transmitter } from "./transmitter.ts";

const TICKS_PER_UPDATE = TICKS_PER_SECOND / 5;

export interface Station extends Aerial {
  readonly name: string;
  readonly position: Readonly<Pose>;
  /** False once the unit is lost, and while its radio has a fault. */
  isOn(): boolean;
}

/** Counted once for each target. */
export interface PacketCounts {
  sent: number;
  /** For want of a link, or to `loss`. */
  lost: number;
  /** For want of room in the radio's queue. */
  overflowed: number;
}

interface End {
  readonly station: Station;
  readonly transmitter: Transmitter;
  readonly counts: PacketCounts;
  /** By name, as at the last update. */
  readonly linked: Map<string, End>;
  /** A tick ago. */
  readonly before: Pose;
  on: boolean;
  neighbours: Neighbour[] | undefined;
  messages: RadioMessage[] | undefined;
}

/** The links between all the units of a fleet, and what is on its way over them. */
export class Radio {
  readonly #ends = new Map<string, End>();
  readonly #pairs: { readonly a: End; readonly b: End; readonly sight: SightLine }[] = [];
  readonly #heard = new Map<string, Reception | undefined>();
  #ticks = -1;

  constructor(
    stations: readonly Station[],
    structure: Pick<Structure, "isClear">,
    private readonly settings: RadioSettings,
    seed: number,
  ) {
    for (const station of stations) {
      const b = this.#endOf(station, new Random(seed, `radio of ${station.name}`));
      for (const a of this.#ends.values())
        this.#pairs.push({ a, b, sight: new SightLine(a.station, station, structure) });
      this.#ends.set(station.name, b);
    }
  }

  /** Call at the start of each tick, before any unit receives or sends. */
  advance(): void {
    this.#ticks++;
    for (const end of this.#ends.values()) end.on = end.station.isOn();
    if (this.#ticks % TICKS_PER_UPDATE === 0) this.#updateLinks();
    for (const { on, transmitter, counts, before, station } of this.#ends.values()) {
      if (!on) for (const { to } of transmitter.cutOff()) counts.lost += to.length;
      transmitter.advance(this.#time);
      before.x = station.position.x;
      before.y = station.position.y;
      before.z = station.position.z;
      before.yaw = station.position.yaw;
    }
    // What is sent in this tick is heard in the next, whatever the order in which the units are run.
    for (const end of this.#ends.values()) {
      const { neighbours, messages } = end;
      const unsent = end.transmitter.unsent || undefined;
      this.#heard.set(
        end.station.name,
        (neighbours ?? messages ?? unsent) ? { neighbours, messages, unsent } : undefined,
      );
      end.neighbours = end.messages = undefined;
    }
  }

  /** What reaches a unit in this tick, if anything does. */
  receive(name: string): Reception | undefined {
    return this.#heard.get(name);
  }

  send(name: string, transmissions: readonly Transmission[] | undefined): void {
    const end = transmissions && this.#ends.get(name);
    if (!end) return;
    for (const transmission of transmissions) {
      const targets = transmission.to.length;
      end.counts.sent += targets;
      if (!end.on) end.counts.lost += targets;
      else if (!end.transmitter.send(transmission, this.#time)) end.counts.overflowed += targets;
    }
  }

  isLinked(a: string, b: string): boolean {
    const end = this.#ends.get(a);
    return end !== undefined && end.on && (end.linked.get(b)?.on ?? false);
  }

  countsOf(name: string): Readonly<PacketCounts> {
    return this.#ends.get(name)?.counts ?? { sent: 0, lost: 0, overflowed: 0 };
  }

  get #time(): number {
    return this.#ticks / TICKS_PER_SECOND;
  }

  #endOf(station: Station, random: Random): End {
    const { name: from, position } = station;
    const { loss = 0 } = this.settings;
    const counts = { sent: 0, lost: 0, overflowed: 0 };
    const transmitter = new Transmitter(this.settings, {
      launch: ({ to }): string[] => {
        const reached = to.filter(
          (name) => this.isLinked(from, name) && (loss === 0 || random.uniform() >= loss),
        );
        counts.lost += to.length - reached.length;
        return reached;
      },
      land: ({ topic, payload }, targets): void => {
        for (const name of targets) {
          const target = this.#ends.get(name);
          if (target?.on) (target.messages ??= []).push({ from, topic, payload });
          else counts.lost++;
        }
      },
    });
    const before = { x: position.x, y: position.y, z: position.z, yaw: position.yaw };
    return {
      station,
      transmitter,
      counts,
      linked: new Map(),
      before,
      on: true,
      neighbours: undefined,
      messages: undefined,
    };
  }

  #updateLinks(): void {
    const { range = Infinity } = this.settings;
    for (const end of this.#ends.values()) end.neighbours = [];
    for (const { a, b, sight } of this.#pairs) {
      const linked =
        a.on && b.on && distance(a.station.position, b.station.position) <= range && sight.isClear();
      if (linked === a.linked.has(b.station.name)) continue;
      if (linked) {
        a.linked.set(b.station.name, b);
        b.linked.set(a.station.name, a);
      } else {
        a.linked.delete(b.station.name);
        b.linked.delete(a.station.name);
      }
    }
    for (const end of this.#ends.values()) {
      if (end.linked.size === 0) continue;
      const odometry = odometryOf(end, this.#time);
      for (const other of end.linked.values()) other.neighbours?.push(odometry);
    }
  }
}

/** Frozen, since all its neighbours get the same object. */
function odometryOf({ station, before }: End, time: number): Neighbour {
  const { x, y, z, yaw } = station.position;
  return Object.freeze({
    name: station.name,
    time,
    pose: Object.freeze({ x, y, z, yaw }),
    velocity: Object.freeze({
      x: (x - before.x) / TICK_SECONDS,
      y: (y - before.y) / TICK_SECONDS,
      z: (z - before.z) / TICK_SECONDS,
    }),
    yawRate: wrapAngle(yaw - before.yaw) / TICK_SECONDS,
  });
}
