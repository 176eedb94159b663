import { formatQuantity, round } from "../basics/units.ts";
import { listOf } from "../basics/words.ts";
import { Comms } from "../services/comms/comms.ts";
import { FaultSchedule } from "../simulator/fault-schedule.ts";
import { Radio, type Station } from "../simulator/radio/radio.ts";
import type { Structure } from "../simulator/structure/structure.ts";
import type { Fault } from "../vehicle/faults/index.ts";
import type { Reception } from "../vehicle/inputs.ts";
import type { Outputs } from "../vehicle/outputs.ts";
import { GROUND_STATION, type RadioSettings, type Unit } from "../vehicle/radio.ts";
import type { Commons, Player } from "./commons.ts";
import type { MissionEvent, RadioSummary, Report } from "./report.ts";

/** Of the ground station, and of a vehicle whose profile gives none. */
const ANTENNA_OFFSET = 0.1;

interface Operator {
  readonly name: string;
  readonly comms: Comms;
  /** The ground station has none. */
  readonly member: Player | undefined;
  readonly faults: FaultSchedule;
  /** Its executive has run its comms service in this tick. */
  served: boolean;
  ticksAlive: number;
  ticksInTouch: number;
}

export interface AirwavesOptions {
  /** It begins with the crew, in the same order. */
  readonly units: readonly Unit[];
  readonly structure: Structure;
  readonly settings: RadioSettings;
  readonly seed: number;
  /** The `comms` faults of each unit in turn. */
  readonly faults: readonly (readonly Fault[])[];
}

/** The fleet's radio. The ground station, and a member whose tree has ended, go on acknowledging and relaying. */
export class Airwaves implements Commons {
  readonly #radio: Radio;
  readonly #operators: readonly Operator[];
  readonly #events: MissionEvent[] = [];
  #time = 0;

  constructor(
    crew: readonly Player[],
    private readonly options: AirwavesOptions,
  ) {
    const { units, structure, settings, seed, faults } = options;
    const stations: Station[] = [];
    this.#operators = units.map(({ name, start }, index): Operator => {
      const member = crew[index];
      const schedule = new FaultSchedule(faults[index] ?? [], (kind): void => {
        this.#events.push({ time: this.#time, vehicle: name, type: "fault", kind });
      });
      schedule.update(0);
      stations.push({
        name,
        position: member?.truth ?? { ...start, yaw: 0 },
        antennaOffset: member?.member.orders.profile.air?.antennaOffset ?? ANTENNA_OFFSET,
        isOn: (): boolean => !schedule.harm.radioOff && isAlive(member),
      });
      // With no inbox and no messages of its own, the ground station has nothing to warn of.
      const comms = member?.comms ?? new Comms({ name, units }, (): void => undefined);
      return { name, comms, member, faults: schedule, served: false, ticksAlive: 0, ticksInTouch: 0 };
    });
    this.#radio = new Radio(stations, structure, settings, seed);
    this.#radio.advance();
  }

  get station(): Comms | undefined {
    return this.#operators.find(({ member }): boolean => !member)?.comms;
  }

  isLinked(a: string, b: string): boolean {
    return this.#radio.isLinked(a, b);
  }

  /** Whether a member has a direct link to the ground station. */
  isInTouch(name: string): boolean {
    return this.#radio.isLinked(name, GROUND_STATION);
  }

  sense(member: number): Reception | undefined {
    return this.#radio.receive(this.#operators[member]?.name ?? "");
  }

  hear(member: number, { transmissions }: Outputs): void {
    const operator = this.#operators[member];
    if (!operator) return;
    operator.served = true;
    this.#radio.send(operator.name, transmissions);
  }

  advance(time: number): void {
    for (const operator of this.#operators) {
      if (!isAlive(operator.member)) continue;
      if (!operator.served) this.#serve(operator);
      operator.served = false;
      operator.ticksAlive++;
      if (this.isInTouch(operator.name)) operator.ticksInTouch++;
    }
    this.#time = time;
    for (const { faults } of this.#operators) faults.update(time);
    this.#radio.advance();
  }

  report(seconds: number): Pick<Report, "radio" | "events" | "assumptions"> {
    // What was sent in the last tick has arrived.
    for (const operator of this.#operators) if (isAlive(operator.member)) this.#serve(operator);
    const late = new Set(this.options.faults.flat().filter(({ time }): boolean => time >= seconds));
    const times = [...late].map(({ time }): string => formatQuantity(time, "duration"));
    return {
      radio: this.#operators.map((operator) => this.#summaryOf(operator)),
      events: this.#events.filter(({ time }): boolean => time < seconds),
      assumptions:
        late.size > 0 ? [`Not rehearsed, because the run had ended: comms at ${listOf(times, "and")}.`] : [],
    };
  }

  #serve({ name, comms, member }: Operator): void {
    if (member) member.radioTime = this.#time;
    comms.takeIn({ time: this.#time, ...this.#radio.receive(name) });
    this.#radio.send(name, comms.giveOut());
  }

  #summaryOf({ name, comms, member, ticksAlive, ticksInTouch }: Operator): RadioSummary {
    const { sent, received, unread } = comms.tally;
    const all = this.#operators.map((operator): Comms => operator.comms);
    const delivered = sum(all.map(({ tally }): number => tally.received.get(name) ?? 0));
    const waiting = sum(all.map((other): number => comms.waitingFor(other)));
    const hasStation = member !== undefined && comms.names.includes(GROUND_STATION);
    return {
      unit: name,
      sent,
      delivered,
      waiting,
      dropped: sent - delivered - waiting,
      received: sum([...received.values()]),
      unread,
      packets: { ...this.#radio.countsOf(name) },
      ...(hasStation && { inTouch: round(ticksInTouch / Math.max(ticksAlive, 1), 4) }),
    };
  }
}

function isAlive(member: Player | undefined): boolean {
  return member?.truth.lost === undefined;
}

function sum(counts: readonly number[]): number {
  return counts.reduce((total, count): number => total + count, 0);
}
