import { distance, wrapAngle } from "../../../basics/vectors.ts";
import { INSCRIBED } from "../../costmap/costs.ts";
import { costFactors } from "../cost-factors.ts";
import type { Heuristic, Lattice, PathSample, PlanPose, Refusal, Segment, Successors } from "../lattice.ts";
import { tryPrimitives } from "../primitives/generate.ts";
import { headingAngle, headingIndex, type Primitive } from "../primitives/primitive.ts";
import { WarmUp } from "../warm-up.ts";
import { Body } from "./body.ts";
import { TerrainHeuristic } from "./heuristic.ts";
import type { TerrainMap } from "./map.ts";
import { Motion, MotionCheck } from "./motions.ts";
import { Type } from "./nodes.ts";
import type { Outline } from "./outline.ts";
import { whyCollides, whyNoNode, whyNotTraversable, whyTips } from "./refusals.ts";

const WORK_PER_PRIMITIVE = 1000;
const WORK_PER_DROPPED_CURVE = 30;
const CELLS_PER_UNIT = 12;
const START_KEYS = ["x", "y", "z"] as const;

/** A terrain map as the search sees it. Each plan's start becomes an origin of the map's flood. */
export class TerrainLattice implements Lattice {
  mostSuccessors = 0;
  expansionWork = 1;
  private readonly headings: number;
  private readonly factors: Float64Array;
  private readonly body: Body;
  private readonly check: MotionCheck;
  /** For each start heading that `prepare` has come to. */
  private readonly motions: Motion[][] = [];
  private making: { tries: Generator<Primitive | undefined, void>; motions: Motion[] } | undefined;
  private readonly standing: (Outline | undefined)[] = [];
  private readonly mapWarmUp = new WarmUp();
  private readonly motionWarmUp = new WarmUp();
  /** The last start, and the height of its ground: a pose with no z is on the level nearest that. */
  private start: PlanPose | undefined;
  private startHeight = 0;

  /** `costWeight` is as on a costmap. */
  constructor(
    readonly map: TerrainMap,
    readonly options: { readonly costWeight?: number | undefined } = {},
  ) {
    this.factors = costFactors(options.costWeight);
    this.headings = map.settings.numAngles;
    this.body = new Body(map);
    this.check = new MotionCheck(map, this.body, this.factors);
  }

  get stateCount(): number {
    return this.map.nodes.count * this.headings;
  }

  prepare(work: number, start?: PlanPose): number {
    if (start && START_KEYS.some((key) => !Object.is(start[key], this.start?.[key]))) {
      this.start = { ...start };
      this.startHeight = this.map.addOrigin(start);
    }
    const used = this.mapWarmUp.run(work, (share) => this.map.advance(share));
    return used >= work
      ? used
      : used + this.motionWarmUp.run(work - used, (share) => this.makeMotions(share));
  }

  locate(pose: PlanPose, end: "start" | "goal"): number | Refusal {
    const { map } = this;
    const node = map.nodeAt(pose, this.startHeight);
    if (node < 0) {
      return whyNoNode(
        map,
        pose,
        pose.z === undefined ? this.startHeight : pose.z - map.settings.distToGround,
      );
    }
    const heading = headingIndex(pose.yaw, this.headings);
    if (!this.mayCentre(node)) return whyNotTraversable(map, node);
    if (!this.body.fits(node, this.outline(heading)))
      return whyCollides(map, this.body, node, this.outline(heading));
    if (end === "goal" && !this.isValid(node, heading)) return whyTips(map, node);
    return node * this.headings + heading;
  }

  substitute(goal: PlanPose): number | undefined {
    const { map } = this;
    const first = map.nodeAt(goal, this.startHeight);
    if (first < 0) return undefined;
    const heading = headingIndex(goal.yaw, this.headings);
    const centre = map.node(first);
    const reached = new Set([first]);
    for (const node of reached) {
      if (this.isValid(node, heading)) return node * this.headings + heading;
      for (let direction = 0; direction < 8; direction++) {
        const next = map.nodes.link(node, direction);
        if (next < 0 || reached.has(next)) continue;
        if (distance(map.node(next), centre) <= map.settings.searchRadius + 1e-9) reached.add(next);
      }
    }
    return undefined;
  }

  poseOf(state: number): PathSample {
    const { x, y, z } = this.map.node(this.nodeOf(state));
    const yaw = wrapAngle(headingAngle(state % this.headings, this.headings));
    return { x, y, z: z + this.map.settings.distToGround, yaw };
  }

  successors(state: number, into: Successors): number {
    const { states, costs, primitives } = into;
    const { outliningWork } = this.body;
    const { check, headings } = this;
    const node = this.nodeOf(state);
    const motions = this.motions[state - node * headings] ?? [];
    const open = this.body.knownOpen();
    let count = 0;
    for (let index = 0; index < motions.length; index++) {
      const motion = motions[index];
      const cost = motion ? check.cost(node, motion, open) : Infinity;
      if (motion === undefined || cost === Infinity) continue;
      states[count] = check.end * headings + motion.primitive.endHeading;
      costs[count] = cost;
      primitives[count++] = index;
    }
    into.extraWork = this.body.outliningWork - outliningWork;
    return count;
  }

  heuristic(goal: number): Heuristic {
    return new TerrainHeuristic(this.map, this.factors, goal);
  }

  segment(from: number, primitive: number): Segment {
    const { nodes, surface, settings } = this.map;
    const motion = this.motions[from % this.headings]?.[primitive];
    const line = motion?.nodesFrom(this.nodeOf(from), this.map);
    if (!motion || !line) throw new Error(`state ${from} has no motion ${primitive}`);
    const { x, y } = this.poseOf(from);
    const samples = motion.primitive.samples.map((sample): PathSample => {
      const within = motion.withinCell(sample, surface.cellSize);
      const z = nodes.heightAt(line[sample.cell] ?? 0, within.x, within.y) + settings.distToGround;
      return { x: x + sample.x, y: y + sample.y, z, yaw: sample.yaw };
    });
    const type = motion.primitive.kind;
    const speed = type === "pointTurn" ? 0 : (type === "backward" ? -1 : 1) * settings.translationSpeed;
    return { type, speed, samples, from, primitive };
  }

  edgeCost(from: number, primitive: number): number {
    const motion = this.motions[from % this.headings]?.[primitive];
    return motion ? this.check.cost(this.nodeOf(from), motion, this.body.knownOpen()) : Infinity;
  }

  admits(poses: readonly PathSample[]): boolean {
    const { map, body } = this;
    return poses.every((pose): boolean => {
      const node = map.nodeAt(pose);
      if (node < 0 || !this.mayCentre(node)) return false;
      const { x, y } = map.node(node);
      return body.fits(node, body.outlineAt({ x: pose.x - x, y: pose.y - y, yaw: pose.yaw }));
    });
  }

  /** It finishes the map first, which a plan from the same pose will have done in slices. */
  escape(pose: PlanPose): Segment | undefined {
    this.prepare(Infinity, pose);
    const node = this.map.nodeAt(pose, this.startHeight);
    if (node < 0) return undefined;
    const heading = headingIndex(pose.yaw, this.headings);
    const ways = (this.motions[heading] ?? []).flatMap((motion, index) => {
      const { kind, endHeading, baseCost } = motion.primitive;
      const line = kind === "pointTurn" ? undefined : motion.nodesFrom(node, this.map);
      if (!line || !this.isValid(line.at(-1) ?? node, endHeading)) return [];
      return [{ index, baseCost, touched: this.touched(motion, line) }];
    });
    const [best] = ways.sort((a, b) => a.touched - b.touched || a.baseCost - b.baseCost);
    return best && { ...this.segment(node * this.headings + heading, best.index), rescue: true };
  }

  private makeMotions(work: number): number {
    let used = 0;
    while (used < work && this.motions.length < this.headings) used += this.makeMotion();
    return used;
  }

  /** Tries one more primitive, and returns the work that it took. */
  private makeMotion(): number {
    this.making ??= { tries: tryPrimitives(this.motions.length, this.map.settings), motions: [] };
    const { tries, motions } = this.making;
    const { done, value: primitive } = tries.next();
    if (!done) {
      if (primitive) motions.push(new Motion(primitive));
      return primitive ? WORK_PER_PRIMITIVE : WORK_PER_DROPPED_CURVE;
    }
    const cells = motions.reduce((sum, motion) => sum + motion.primitive.cells.length, 0);
    // Near walls the footprint is walked at many of those cells.
    const visits = cells * (1 + this.body.surroundings.size / 16);
    this.mostSuccessors = Math.max(this.mostSuccessors, motions.length);
    this.expansionWork = Math.max(this.expansionWork, Math.ceil(visits / CELLS_PER_UNIT));
    this.motions.push(motions);
    this.making = undefined;
    return WORK_PER_PRIMITIVE;
  }

  /** How many nodes that are not free the body passes over. */
  private touched(motion: Motion, line: readonly number[]): number {
    const { body, map } = this;
    const under = motion.primitive.checkedPoses.flatMap((pose, index) =>
      motion.outline(index, pose, body, map.surface.cellSize).nodesUnder(map.nodes, line[pose.cell] ?? 0),
    );
    return new Set(under.filter((node) => !body.isFree(node))).size;
  }

  private isValid(node: number, heading: number): boolean {
    return (
      this.mayCentre(node) &&
      this.body.fits(node, this.outline(heading)) &&
      this.body.mayFace(node, headingAngle(heading, this.headings))
    );
  }

  private mayCentre(node: number): boolean {
    const { types, costs } = this.map.nodes;
    return types[node] === Type.traversable && (costs[node] ?? 0) < INSCRIBED;
  }

  private outline(heading: number): Outline {
    return (this.standing[heading] ??= this.body.outlineAt({
      x: 0,
      y: 0,
      yaw: headingAngle(heading, this.headings),
    }));
  }

  private nodeOf(state: number): number {
    return (state / this.headings) | 0;
  }
}
