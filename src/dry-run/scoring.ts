import { count } from "../basics/words.ts";
import { DEFAULT_RESOLUTION, type InspectionOrders } from "../services/inspection/settings.ts";
import type { CaptureLog } from "../simulator/scoring/capture-log.ts";
import { SIGHT_ALLOWANCE } from "../simulator/scoring/openness.ts";
import { samplePoints } from "../simulator/scoring/sample.ts";
import { Scoreboard } from "../simulator/scoring/scoreboard.ts";
import type { Structure } from "../simulator/structure/structure.ts";
import type { Detection } from "../vehicle/capture.ts";
import type { Inputs } from "../vehicle/inputs.ts";
import { flies } from "../vehicle/media.ts";
import type { InterestPoint, Sampling } from "../vehicle/world.ts";
import type { Commons, Player } from "./commons.ts";
import type { Countdown } from "./countdown.ts";
import type { Report } from "./report.ts";

export interface ScoringOptions {
  readonly structure: Structure;
  readonly interestPoints: InterestPoint[] | Sampling;
  readonly inspection: InspectionOrders | undefined;
  readonly countdown: Countdown | undefined;
  /** Whether a drone is directly linked to the ground station; undefined if there is none. */
  readonly isInTouch: ((name: string) => boolean) | undefined;
}

interface Photographer {
  readonly drone: Player;
  readonly log: CaptureLog;
  photos: number;
  detections: Detection[] | undefined;
}

/** Those that are listed, or else those that are drawn, which are the same every time. */
export function pointsOf(
  structure: Structure,
  wanted: InterestPoint[] | Sampling,
  inspection: InspectionOrders | undefined,
): InterestPoint[] {
  return Array.isArray(wanted)
    ? wanted
    : samplePoints(structure, inspection?.boxes, wanted.count, wanted.seed ?? 1);
}

/** Scores each picture against the truth. A drone is told only what its own pictures show. */
export class Scoring implements Commons {
  readonly #board: Scoreboard;
  /** By their places in the crew. */
  readonly #photographers = new Map<number, Photographer>();

  constructor(
    crew: readonly Player[],
    private readonly options: ScoringOptions,
  ) {
    const { structure, interestPoints: wanted, inspection } = options;
    const points = pointsOf(structure, wanted, inspection);
    this.#board = new Scoreboard(structure, points, inspection?.resolution ?? DEFAULT_RESOLUTION);
    crew.forEach((drone, index): void => {
      const { profile } = drone.member.orders;
      if (!flies(profile)) return;
      const log = this.#board.enrol(drone.name, profile.sensors.inspectionCamera);
      this.#photographers.set(index, { drone, log, photos: 0, detections: undefined });
    });
  }

  get score(): number {
    return this.#board.total.score;
  }

  get qualities(): Readonly<Float64Array> {
    return this.#board.qualities;
  }

  sense(member: number): Pick<Inputs, "detections"> | undefined {
    const detections = this.#photographers.get(member)?.detections;
    return detections && { detections };
  }

  advance(time: number): void {
    const { isInTouch, countdown } = this.options;
    for (const photographer of this.#photographers.values()) {
      const { drone, log } = photographer;
      const { lost, photos, picture } = drone.truth;
      if (lost) this.#board.lose(drone.name);
      photographer.detections = picture && photos > photographer.photos ? log.photograph(picture) : undefined;
      photographer.photos = photos;
      if (isInTouch?.(drone.name) ?? true) this.#board.deliver(drone.name, time);
    }
    if (countdown?.isOver) this.#board.freeze();
  }

  report(): Pick<Report, "inspection" | "assumptions"> {
    const { countdown, inspection } = this.options;
    const { history, shares, missed, ...totals } = this.#board.scores();
    const clock = countdown?.startedAt === undefined ? {} : { clockStart: countdown.startedAt };
    const speed = inspection && { speed: inspection.speed };
    return {
      inspection: { ...totals, ...clock, ...speed, history, shares, missed },
      assumptions: this.#caveats(),
    };
  }

  #caveats(): string[] {
    const { structure, interestPoints: wanted, isInTouch } = this.options;
    const { points } = this.#board;
    const caveats = isInTouch ? [] : ["The mission has no groundStation, so each picture counted at once."];
    if (!Array.isArray(wanted) && points.length < wanted.count)
      caveats.push(
        `Drew only ${points.length} of ${count(wanted.count, "interest point")}: too little of the structure's outer surface is in the inspection's boxes.`,
      );
    const adrift = points.filter(
      (point) => point.z > SIGHT_ALLOWANCE && structure.gap(point, point, SIGHT_ALLOWANCE) >= SIGHT_ALLOWANCE,
    );
    if (adrift.length > 0)
      caveats.push(
        `Off every surface: ${adrift.length} of ${count(points.length, "interest point")}. Are they in metres, in the map's frame?`,
      );
    return caveats;
  }
}
