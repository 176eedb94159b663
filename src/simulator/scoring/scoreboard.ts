import { round } from "../../basics/units.ts";
import type { Optics, SurfacePoint } from "../../vehicle/capture.ts";
import type { InterestPoint } from "../../vehicle/world.ts";
import type { Structure } from "../structure/structure.ts";
import { CaptureLog, SHORTFALLS } from "./capture-log.ts";
import { isOpen, SIGHT_ALLOWANCE } from "./openness.ts";
import type { MissedPoint, MissReason, Scores, Tally } from "./results.ts";

/** What the ground station has of each point of interest. One serves a whole fleet. */
export class Scoreboard {
  readonly #drones = new Map<string, { readonly log: CaptureLog; readonly share: Tally }>();
  readonly #qualities: Float64Array;
  readonly #passes: Uint8Array;
  readonly #total: Tally = { passed: 0, detected: 0, score: 0 };
  readonly #history: Scores["history"] = [];

  /** `resolution` is the wanted length of surface in one pixel. */
  constructor(
    readonly structure: Structure,
    readonly points: readonly InterestPoint[],
    readonly resolution: number,
  ) {
    this.#qualities = new Float64Array(points.length);
    this.#passes = new Uint8Array(points.length);
  }

  /** One live object. */
  get total(): Readonly<Tally> {
    return this.#total;
  }

  /** The best that has been delivered of each point. One live array. */
  get qualities(): Readonly<Float64Array> {
    return this.#qualities;
  }

  /** Gives a drone its log. */
  enrol(name: string, optics: Optics): CaptureLog {
    const log = new CaptureLog(this.structure, this.points, optics, this.resolution);
    this.#drones.set(name, { log, share: { passed: 0, detected: 0, score: 0 } });
    return log;
  }

  /** Merges the whole log of a drone that is directly linked to the ground station. */
  deliver(name: string, time: number): void {
    const drone = this.#drones.get(name);
    if (!drone || drone.log.end || drone.log.news.size === 0) return;
    const gain = { passed: 0, detected: 0, score: 0 };
    for (const { index, quality, passed } of drone.log.news) {
      const before = this.#qualities[index] ?? 0;
      if (passed && !this.#passes[index]) gain.passed += this.#passes[index] = 1;
      if (quality <= before) continue;
      if (before === 0) gain.detected += 1;
      gain.score += quality - before;
      this.#qualities[index] = quality;
    }
    drone.log.news.clear();
    if (gain.passed === 0 && gain.score === 0) return;
    for (const tally of [this.#total, drone.share])
      for (const key of ["passed", "detected", "score"] as const) tally[key] += gain[key];
    const { passed, detected, score } = this.#total;
    if (this.#history.at(-1)?.[0] === time) this.#history.pop();
    this.#history.push([time, passed, detected, round(score, 3)]);
  }

  /** What a lost drone has not delivered is lost with it. */
  lose(name: string): void {
    const log = this.#drones.get(name)?.log;
    if (log) log.end ??= "lost";
  }

  /** At the deadline. */
  freeze(): void {
    for (const { log } of this.#drones.values()) log.end ??= "frozen";
  }

  scores(): Scores {
    const rounded = (tally: Tally): Tally => ({ ...tally, score: round(tally.score, 3) });
    return {
      points: this.points.length,
      ...rounded(this.#total),
      history: [...this.#history],
      shares: [...this.#drones].map(([vehicle, { share }]) => ({ vehicle, ...rounded(share) })),
      missed: this.points.flatMap((point, index): MissedPoint[] => {
        if (this.#passes[index]) return [];
        const position: MissedPoint["position"] = [round(point.x, 3), round(point.y, 3), round(point.z, 3)];
        const quality = round(this.#qualities[index] ?? 0, 3);
        return [{ index: point.row ?? index, position, quality, reason: this.#reason(point, index) }];
      }),
    };
  }

  #reason(point: SurfacePoint, index: number): MissReason {
    const isDetected = (this.#qualities[index] ?? 0) > 0;
    const logs = [...this.#drones.values()].map(({ log }): CaptureLog => log);
    const holders = logs.filter(
      ({ entries: { [index]: entry } }) => entry && (entry.passed || (entry.quality > 0 && !isDetected)),
    );
    if (holders.length > 0) return holders.every(({ end }) => end === "lost") ? "lost" : "undelivered";
    const best = Math.max(0, ...logs.map(({ entries }): number => entries[index]?.shortfall ?? 0));
    const shortfall = SHORTFALLS[best] ?? "never-in-view";
    const isUnseen = shortfall === "never-in-view" || shortfall === "hidden";
    return isUnseen && !isOpen(this.structure, point, SIGHT_ALLOWANCE) ? "enclosed" : shortfall;
  }
}
