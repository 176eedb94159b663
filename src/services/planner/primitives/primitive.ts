import type { MotionType } from "../lattice.ts";
import type { PlannerSettings } from "../settings.ts";

/** Cells from the one in which a motion starts. */
export interface CellOffset {
  readonly x: number;
  readonly y: number;
}

/** Metres from the centre of the cell in which a motion starts, and the heading of the body. */
export interface Sample {
  readonly x: number;
  readonly y: number;
  readonly yaw: number;
}

export interface PlacedSample extends Sample {
  /** The index, in the primitive's `cells`, of the cell that it lies in. */
  readonly cell: number;
}

/** A short motion from the centre of one cell to the centre of another, between two of the discrete headings. */
export interface Primitive {
  readonly kind: MotionType;
  readonly startHeading: number;
  readonly endHeading: number;
  readonly end: CellOffset;
  readonly length: number;
  /** The greatest, in 1/m; 0 for a point turn. */
  readonly curvature: number;
  /** The angle turned through, left and right together. */
  readonly turning: number;
  readonly multiplier: number;
  readonly baseCost: number;
  /** From the start to the end, both included. */
  readonly samples: readonly PlacedSample[];
  /** Those that the centre passes through, from (0, 0) to `end`. Each touches the one before. */
  readonly cells: readonly CellOffset[];
  /** Where the footprint is tested. */
  readonly checkedPoses: readonly PlacedSample[];
}

/** Keeps float noise from moving a cost across a whole number. */
export const COST_TOLERANCE = 1e-6;

/** Thousandths of a second, times the multiplier. */
export function motionCost(
  length: number,
  turning: number,
  multiplier: number,
  { translationSpeed, rotationSpeed }: Pick<PlannerSettings, "translationSpeed" | "rotationSpeed">,
): number {
  const seconds = Math.max(length / translationSpeed, turning / rotationSpeed);
  return Math.ceil(seconds * 1000 * multiplier - COST_TOLERANCE);
}

/** The nearest of `headings` evenly spaced headings; halves go away from zero. */
export function headingIndex(yaw: number, headings: number): number {
  const steps = (yaw * headings) / (2 * Math.PI);
  return (((Math.sign(steps) * Math.round(Math.abs(steps))) % headings) + headings) % headings;
}

export function headingAngle(index: number, headings: number): number {
  return (index * 2 * Math.PI) / headings;
}

/** Steps from one heading to another by the shorter way; a half turn is anticlockwise. */
export function headingSteps(from: number, to: number, headings: number): number {
  const steps = (to - from + headings) % headings;
  return steps > headings / 2 ? steps - headings : steps;
}
