import type { Point3, Pose } from "../../src/basics/vectors.ts";
import { Comms, type CommsEvent } from "../../src/services/comms/comms.ts";
import type { Bound } from "../../src/services/comms/limits.ts";
import { commsViewOf, type CommsControls } from "../../src/services/comms/view.ts";
import { Radio } from "../../src/simulator/radio/radio.ts";
import { Structure } from "../../src/simulator/structure/structure.ts";
import type { RadioSettings } from "../../src/vehicle/radio.ts";

export interface Layout {
  readonly radio?: RadioSettings;
  readonly structure?: Pick<Structure, "isClear">;
  readonly seed?: number;
  readonly bounds?: { store: Bound; inbox: Bound };
  readonly keyFrameReaders?: readonly string[];
}

export interface Terminal {
  readonly name: string;
  readonly position: Pose;
  readonly comms: Comms;
  /** What its leaves would be given. */
  readonly leaf: CommsControls;
  readonly events: CommsEvent[];
  on: boolean;
}

/** Real comms services on the real simulated radio, with no vehicles: a test moves the units by hand. */
export class Network {
  readonly units: Record<string, Terminal> = {};
  readonly radio: Radio;
  #ticks = 0;

  /** A unit that is given only its x stands 5 m up. The first tick has begun, so the links are known. */
  constructor(places: Record<string, number | Point3>, layout: Layout = {}) {
    const { radio = {}, structure = new Structure(), seed = 1, bounds, keyFrameReaders = [] } = layout;
    const units = Object.keys(places).map((name) => ({ name }));
    for (const [name, place] of Object.entries(places)) {
      const events: CommsEvent[] = [];
      const comms = new Comms({ name, units, keyFrameReaders }, (event) => events.push(event), bounds);
      const position = { ...(typeof place === "number" ? { x: place, y: 0, z: 5 } : place), yaw: 0 };
      this.units[name] = { name, position, comms, leaf: commsViewOf(comms), events, on: true };
    }
    const stations = Object.values(this.units).map((unit) => ({
      name: unit.name,
      position: unit.position,
      antennaOffset: 0.1,
      isOn: () => unit.on,
    }));
    this.radio = new Radio(stations, structure, radio, seed);
    this.#beginTick();
  }

  get time(): number {
    return this.#ticks / 20;
  }

  run(seconds: number, eachTick?: () => void): void {
    for (let left = Math.round(20 * seconds); left > 0; left--) {
      eachTick?.();
      for (const { name, comms } of Object.values(this.units)) this.radio.send(name, comms.giveOut());
      this.#ticks++;
      this.#beginTick();
    }
  }

  /** The seconds that it took; Infinity if `limit` were not enough. */
  runUntil(isDone: () => boolean, limit: number): number {
    const start = this.#ticks;
    while (!isDone()) {
      if (this.#ticks - start >= 20 * limit) return Infinity;
      this.run(0.05);
    }
    return (this.#ticks - start) / 20;
  }

  #beginTick(): void {
    this.radio.advance();
    for (const { name, comms } of Object.values(this.units))
      comms.takeIn({ time: this.time, ...this.radio.receive(name) });
  }
}

/** Takes every unread payload on a topic. */
export function read({ leaf }: Terminal, topic: string): unknown[] {
  const payloads: unknown[] = [];
  for (let message = leaf.receive(topic); message; message = leaf.receive(topic))
    payloads.push(message.payload);
  return payloads;
}

export function upTo(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}
