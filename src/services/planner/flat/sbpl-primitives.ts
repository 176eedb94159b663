import { norm, wrapAngle } from "../../../basics/vectors.ts";
import type { MotionType } from "../lattice.ts";
import { type CellOffset, headingAngle, type Sample } from "../primitives/primitive.ts";
import { type Motion, withoutRepeats } from "./motion.ts";

export interface SbplPrimitive {
  readonly startHeading: number;
  readonly end: CellOffset;
  readonly endHeading: number;
  readonly multiplier: number;
  readonly poses: readonly Sample[];
}

/** The contents of an `.mprim` file. */
export interface SbplPrimitives {
  readonly resolution: number;
  readonly headings: number;
  readonly primitives: readonly SbplPrimitive[];
}

/** A motion that gains less than this share of its length along its heading goes sideways. */
const SIDEWAYS = 0.3;

/** SBPL's rounding, with its float noise: 0.3 / 0.025 is cell 11. */
export function sbplCell(metres: number, cellSize: number): number {
  return Math.trunc(metres / cellSize) - (metres >= 0 ? 0 : 1);
}

export function sbplHeading(yaw: number, headings: number): number {
  const turn = 2 * Math.PI;
  const wrapped = (yaw + Math.PI / headings) % turn;
  return Math.trunc(((wrapped < 0 ? wrapped + turn : wrapped) / turn) * headings) % headings;
}

/** For each start heading, its motions. `turnRate` is in radians a second. */
export function sbplMotions(
  { headings, primitives }: SbplPrimitives,
  cellSize: number,
  speed: number,
  turnRate: number,
): Motion[][] {
  const motions = Array.from({ length: headings }, (): Motion[] => []);
  const cellOf = (metres: number): number => sbplCell(metres + cellSize / 2, cellSize);
  for (const primitive of primitives) {
    const { startHeading, end, endHeading, poses } = primitive;
    const passed = poses.map(({ x, y }) => ({ x: cellOf(x), y: cellOf(y) }));
    motions[startHeading]?.push({
      kind: kindOf(end, headingAngle(startHeading, headings)),
      end,
      endHeading,
      baseCost: baseCost(primitive, headings, speed, turnRate),
      samples: poses.map(({ x, y, yaw }) => ({ x, y, yaw: wrapAngle(yaw) })),
      cells: withoutRepeats([{ x: 0, y: 0 }, ...passed, end]),
    });
  }
  return motions;
}

/** The order of the operations is SBPL's, since their rounding shows in its costs. */
function baseCost(primitive: SbplPrimitive, headings: number, speed: number, turnRate: number): number {
  let length = 0;
  primitive.poses.forEach(({ x, y }, index) => {
    const before = primitive.poses[index - 1] ?? { x, y };
    length += Math.sqrt((x - before.x) * (x - before.x) + (y - before.y) * (y - before.y));
  });
  const step = (2 * Math.PI) / headings;
  const apart = Math.abs(primitive.endHeading * step - primitive.startHeading * step);
  const angle = apart > Math.PI ? Math.abs(apart - 2 * Math.PI) : apart;
  return Math.ceil(1000 * Math.max(length / speed, angle / turnRate)) * primitive.multiplier;
}

function kindOf({ x, y }: CellOffset, yaw: number): MotionType {
  if (x === 0 && y === 0) return "pointTurn";
  const ahead = (x * Math.cos(yaw) + y * Math.sin(yaw)) / norm(x, y);
  return Math.abs(ahead) < SIDEWAYS ? "lateral" : ahead > 0 ? "forward" : "backward";
}
