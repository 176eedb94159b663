import type { MotionType, PathSample, Segment } from "../lattice.ts";
import { type CellOffset, headingAngle, type Sample } from "../primitives/primitive.ts";

/** A primitive on a flat map. Its number is its place among those of its start heading. */
export interface Motion {
  readonly kind: MotionType;
  readonly end: CellOffset;
  readonly endHeading: number;
  readonly baseCost: number;
  readonly samples: readonly Sample[];
  /** The nodes whose values weigh on its cost, in order, from (0, 0) to `end`. */
  readonly cells: readonly CellOffset[];
}

/** The nodes of a flat lattice, row by row from the least y. The origin is the corner of the first. */
export interface Nodes {
  readonly columns: number;
  readonly rows: number;
  readonly spacing: number;
  readonly originX: number;
  readonly originY: number;
  readonly headings: number;
}

export function poseOf({ columns, spacing, originX, originY, headings }: Nodes, state: number): PathSample {
  const node = Math.floor(state / headings);
  const heading = state % headings;
  return {
    x: originX + ((node % columns) + 0.5) * spacing,
    y: originY + (Math.floor(node / columns) + 0.5) * spacing,
    z: 0,
    yaw: headingAngle(heading > headings / 2 ? heading - headings : heading, headings),
  };
}

export function segmentOf(
  nodes: Nodes,
  motions: readonly (readonly Motion[])[],
  from: number,
  primitive: number,
  speed: number,
): Segment {
  const motion = motions[from % nodes.headings]?.[primitive];
  if (motion === undefined) throw new Error(`state ${from} has no primitive ${primitive}`);
  const start = poseOf(nodes, from);
  return {
    type: motion.kind,
    speed: motion.kind === "pointTurn" ? 0 : motion.kind === "backward" ? -speed : speed,
    samples: motion.samples.map(({ x, y, yaw }) => ({ x: start.x + x, y: start.y + y, z: 0, yaw })),
    from,
    primitive,
  };
}

export function withoutRepeats(cells: readonly CellOffset[]): CellOffset[] {
  return cells.filter(({ x, y }, index) => cells[index - 1]?.x !== x || cells[index - 1]?.y !== y);
}
