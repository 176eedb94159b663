import { wrapAngle } from "../../../basics/vectors.ts";
import type { MotionType } from "../lattice.ts";
import type { PlannerSettings } from "../settings.ts";
import { Curve } from "./curve.ts";
import { endCells, endHeadingOffsets } from "./ends.ts";
import {
  type CellOffset,
  headingAngle,
  headingSteps,
  motionCost,
  type PlacedSample,
  type Primitive,
} from "./primitive.ts";

/** An end cell less than this many cells ahead or behind is beside the start. */
const ABREAST = 0.1;

/** A curve gentler than this, in 1/m, costs as a straight one. */
const STRAIGHT = 0.1;

interface Candidate {
  kind: Exclude<MotionType, "pointTurn">;
  startHeading: number;
  endHeading: number;
  end: CellOffset;
  /** The direction of travel less the body's heading, at both ends. */
  skew: number;
}

/** For each start heading, its primitives. The settings must have passed their check. */
export function generatePrimitives(settings: PlannerSettings): Primitive[][] {
  return Array.from({ length: settings.numAngles }, (_, heading) => primitivesFrom(heading, settings));
}

/** The primitives of one start heading: the curves by end cell and end heading, and then the point turns. */
export function primitivesFrom(heading: number, settings: PlannerSettings): Primitive[] {
  return [...tryPrimitives(heading, settings)].filter((primitive) => primitive !== undefined);
}

/** The same, one at a time, and nothing for each curve that is dropped: a caller can stop between any two. */
export function* tryPrimitives(
  heading: number,
  settings: PlannerSettings,
): Generator<Primitive | undefined, void> {
  for (const candidate of candidatesFrom(heading, settings)) yield shape(candidate, settings);
  if (!settings.generatePointTurnMotions) return;
  for (let end = 0; end < settings.numAngles; end++)
    if (end !== heading) yield pointTurn(heading, end, settings);
}

function candidatesFrom(startHeading: number, settings: PlannerSettings): Candidate[] {
  const { numAngles } = settings;
  const angle = headingAngle(startHeading, numAngles);
  const endHeadings = endHeadingOffsets(numAngles, settings.numEndAngles).map(
    (offset) => (startHeading + offset + numAngles) % numAngles,
  );
  return endCells(settings.destinationCircleRadius, settings.cellSkipFactor).flatMap((end): Candidate[] => {
    const ahead = end.x * Math.cos(angle) + end.y * Math.sin(angle);
    if (Math.abs(ahead) <= ABREAST) {
      if (!settings.generateLateralMotions) return [];
      const skew = (Math.sign(end.y * Math.cos(angle) - end.x * Math.sin(angle)) * Math.PI) / 2;
      return [{ kind: "lateral", startHeading, endHeading: startHeading, end, skew }];
    }
    if (!(ahead > 0 ? settings.generateForwardMotions : settings.generateBackwardMotions)) return [];
    const [kind, skew] = ahead > 0 ? (["forward", 0] as const) : (["backward", Math.PI] as const);
    return endHeadings.map((endHeading) => ({ kind, startHeading, endHeading, end, skew }));
  });
}

function multiplierOf(kind: Candidate["kind"], straight: boolean, settings: PlannerSettings): number {
  if (kind === "forward") return straight ? settings.multiplierForward : settings.multiplierForwardTurn;
  if (kind === "backward") return straight ? settings.multiplierBackward : settings.multiplierBackwardTurn;
  return straight ? settings.multiplierLateral : settings.multiplierLateralCurve;
}

/** Nothing, if the curve is too sharp or too long. */
function shape({ skew, ...candidate }: Candidate, settings: PlannerSettings): Primitive | undefined {
  const { kind, end } = candidate;
  const { gridResolution, numAngles } = settings;
  const startYaw = headingAngle(candidate.startHeading, numAngles);
  const curve = new Curve(
    { x: end.x * gridResolution, y: end.y * gridResolution },
    startYaw + skew,
    headingAngle(candidate.endHeading, numAngles) + skew,
  );
  const limit = 1 / settings.minTurningRadius + 1e-9;
  const curvature = curve.sharpest(limit);
  if (curvature > limit) return undefined;
  const { length, turning } = curve.measure();
  if (length > settings.maxMotionCurveLength) return undefined;

  const yawAt = (t: number): number => wrapAngle(kind === "lateral" ? startYaw : curve.direction(t) - skew);
  const { cells, checkedPoses } = trace(curve, yawAt, settings);
  const multiplier = multiplierOf(kind, curvature < STRAIGHT, settings);
  let samples: readonly PlacedSample[] | undefined;
  return {
    ...candidate,
    length,
    curvature,
    turning,
    multiplier,
    baseCost: motionCost(length, turning, multiplier, settings),
    cells,
    checkedPoses,
    // Few primitives are ever on a path, and the samples of all would be most of the memory of a large set.
    get samples() {
      return (samples ??= trace(curve, yawAt, settings).samples);
    },
  };
}

function trace(
  curve: Curve,
  yawAt: (t: number) => number,
  { gridResolution, splineSamplingResolution }: PlannerSettings,
): Pick<Primitive, "samples" | "cells" | "checkedPoses"> {
  const cells: CellOffset[] = [];
  const cellOf = (metres: number): number => Math.floor(metres / gridResolution + 0.5 + 1e-9);
  // Samples a cell or more apart could jump over a cell.
  const samples = curve.parameters(Math.min(splineSamplingResolution, gridResolution)).map((t) => {
    const { x, y } = curve.at(t);
    const last = cells.at(-1);
    if (last?.x !== cellOf(x) || last.y !== cellOf(y)) cells.push({ x: cellOf(x), y: cellOf(y) });
    return { x, y, yaw: yawAt(t), cell: cells.length - 1 };
  });
  const checkedPoses = cells.map(({ x, y }) =>
    nearestSample(samples, x * gridResolution, y * gridResolution),
  );
  return { samples, cells, checkedPoses };
}

function nearestSample(samples: readonly PlacedSample[], x: number, y: number): PlacedSample {
  const squared = (sample: PlacedSample): number => (sample.x - x) ** 2 + (sample.y - y) ** 2;
  // The margin gives a tie to the first, whatever the float noise.
  return samples.reduce((best, sample) => (squared(sample) < squared(best) - 1e-12 ? sample : best));
}

function pointTurn(startHeading: number, endHeading: number, settings: PlannerSettings): Primitive {
  const { numAngles, multiplierPointTurn } = settings;
  const steps = headingSteps(startHeading, endHeading, numAngles);
  const turning = headingAngle(Math.abs(steps), numAngles);
  const samples = Array.from({ length: 2 * Math.abs(steps) + 1 }, (_, half) => ({
    x: 0,
    y: 0,
    yaw: wrapAngle(headingAngle(startHeading + (Math.sign(steps) * half) / 2, numAngles)),
    cell: 0,
  }));
  return {
    kind: "pointTurn",
    startHeading,
    endHeading,
    end: { x: 0, y: 0 },
    length: 0,
    curvature: 0,
    turning,
    multiplier: multiplierPointTurn,
    baseCost: motionCost(0, turning, multiplierPointTurn, settings),
    samples,
    cells: [{ x: 0, y: 0 }],
    checkedPoses: samples,
  };
}
