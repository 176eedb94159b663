import { atLeast } from "../../basics/time.ts";
import { round } from "../../basics/units.ts";
import { Airwaves } from "../../dry-run/airwaves.ts";
import { commonsOf } from "../../dry-run/commons-of.ts";
import type { Commons, Player } from "../../dry-run/commons.ts";
import type { AimedFault } from "../../mission/parse-fault.ts";
import type { Report } from "../../dry-run/report.ts";
import { networkOf } from "../../mission/fleet/network.ts";
import type { Member, Mission } from "../../mission/mission.ts";
import { describeMessage } from "../../services/comms/describe.ts";
import { flies } from "../../vehicle/media.ts";
import { GROUND_STATION } from "../../vehicle/radio.ts";
import type { RosInterface } from "../../vehicle/ros-interface.ts";
import type { EventType, SimEvent } from "../events.ts";
import type { Robot } from "./robot.ts";
import { Router } from "./router.ts";

/** The least time between two events that tell of a better score. */
const SCORE_SECONDS = 10;

export interface Actor {
  readonly member: Member;
  readonly robot: Robot;
}

/** Served robots in one world, on one clock: with a dry-run's collisions, radio, ground station and scoring. */
export class Stage {
  onEvent: ((event: SimEvent) => void) | undefined;
  readonly #commons: readonly Commons[];
  readonly #router: Router | undefined;
  #told = { time: -Infinity, score: 0, isOver: false };

  /** `cast` is in the order of the mission's members. */
  constructor(
    mission: Mission,
    readonly cast: readonly [Actor, ...Actor[]],
    table: RosInterface,
    seed: number,
    faults: readonly AimedFault[],
  ) {
    for (const { member, robot } of cast)
      robot.journal.onEvent = (event): void =>
        this.onEvent?.(cast.length > 1 ? { ...event, vehicle: member.name } : event);
    this.#commons = commonsOf(mission, cast.map(playerOf), seed, faults);
    const network = networkOf(mission, GROUND_STATION);
    const airwaves = this.#commons.find((part) => part instanceof Airwaves);
    if (!network || !airwaves) return;
    this.#router = new Router(network, cast, table, airwaves, (detail): void => this.#log("refusal", detail));
    const { station } = airwaves;
    if (station) station.onMessage = (message): void => this.#log("message", describeMessage(message));
  }

  get inspection(): Report["inspection"] {
    return this.#scoring?.report?.(this.#time).inspection;
  }

  step(): void {
    this.#router?.collect();
    for (const { robot } of this.cast) robot.move();
    const time = this.#time;
    for (const part of this.#commons) part.advance?.(time);
    this.cast.forEach(({ robot }, index): void => {
      for (const part of this.#commons)
        robot.craft.readings = { ...robot.craft.readings, ...part.sense?.(index, time) };
      robot.tell();
    });
    this.#router?.deliver();
    this.#tellScore();
    this.cast[0].robot.tellTime();
  }

  async close(): Promise<void> {
    await Promise.all(this.cast.map(({ robot }) => robot.node.close()));
  }

  get #time(): number {
    return this.cast[0].robot.craft.time;
  }

  get #scoring(): Commons | undefined {
    return this.#commons.find(({ score }): boolean => score !== undefined);
  }

  #tellScore(): void {
    const [time, told] = [this.#time, this.#told];
    const isOver = this.#commons.some((part): boolean => part.isOver === true);
    if (isOver === told.isOver && !atLeast(time - told.time, SCORE_SECONDS)) return;
    const score = this.#scoring?.score;
    if (score === undefined || (score === told.score && isOver === told.isOver)) return;
    this.#told = { time, score, isOver };
    this.#log("score", `${round(score, 1)}${isOver ? ", and the time is up" : ""}`);
  }

  #log(type: EventType, detail: string): void {
    this.onEvent?.({ time: this.#time, type, detail });
  }
}

function playerOf({ member, robot: { craft } }: Actor): Player {
  const { name } = member;
  const { truth } = craft;
  return {
    ...{ name, member, truth, flies: flies(craft.profile) },
    get isAirborne(): boolean {
      return flies(craft.profile) && !truth.grounded;
    },
    collide(other, time, isFatal): void {
      const isWrecked = isFatal && !truth.lost;
      craft.judge.declareCollision(name, other, time, isWrecked);
      if (isWrecked) craft.wreck();
    },
  };
}
