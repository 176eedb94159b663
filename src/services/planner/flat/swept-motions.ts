import { SortieError } from "../../../basics/diagnostics.ts";
import { generatePrimitives } from "../primitives/generate.ts";
import { headingAngle } from "../primitives/primitive.ts";
import { checkPlannerSettings, type PlannerSettings } from "../settings.ts";
import { type Hops, hopsOf } from "./heuristic.ts";
import { type Motion, withoutRepeats } from "./motion.ts";
import { sbplMotions, type SbplPrimitives } from "./sbpl-primitives.ts";
import { type Sweep, sweepOf } from "./sweep.ts";

/** Costmap cells along the body, or along one motion. */
export const MAX_SWEEP_CELLS = 1000;

/** The motions of one robot on costmaps of one resolution. */
export interface SweptMotions {
  readonly cellSize: number;
  /** Cells from one node to the next. Being whole, it lets one sweep serve every node. */
  readonly stride: number;
  readonly motions: readonly (readonly (Motion & Sweep)[])[];
  /** The body at rest, at each heading. */
  readonly standing: readonly Sweep[];
  readonly hops: Hops;
}

/** How many cells make one of the primitives', or undefined if that is not a whole number. */
export function strideOf(primitiveResolution: number, cellSize: number): number | undefined {
  const stride = Math.round(primitiveResolution / cellSize);
  return stride >= 1 && Math.abs(primitiveResolution / cellSize / stride - 1) <= 1e-6 ? stride : undefined;
}

/** Throws SortieError if the settings are wrong, or the primitives do not fit the cells. */
export function sweptMotions(
  settings: PlannerSettings,
  cellSize: number,
  given?: SbplPrimitives,
): SweptMotions {
  const [mistake] = checkPlannerSettings(settings);
  if (mistake) throw new SortieError("bad-option", mistake.message);
  const stride = given
    ? strideOf(given.resolution, cellSize)
    : Math.max(1, Math.round(settings.gridResolution / cellSize));
  if (stride === undefined) {
    const message = `The primitives are for cells of ${given?.resolution ?? 0} m, but the map's are ${cellSize} m.`;
    throw new SortieError(
      "primitives-misfit",
      message,
      "Use primitives for these cells, or for a whole multiple.",
    );
  }
  const spacing = stride * cellSize;
  const plain: Motion[][] = given
    ? sbplMotions(given, spacing, settings.translationSpeed, settings.rotationSpeed)
    : generatePrimitives({ ...settings, gridResolution: spacing });
  refuseHuge(plain, settings, cellSize);
  const atRest = (heading: number): { x: number; y: number; yaw: number } => ({
    x: 0,
    y: 0,
    yaw: headingAngle(heading, plain.length),
  });
  const motions = plain.map((list, heading) =>
    list.map(({ kind, end, endHeading, baseCost, samples }): Motion & Sweep => {
      const last = { ...atRest(endHeading), x: end.x * spacing, y: end.y * spacing };
      const sweep = sweepOf(settings, [atRest(heading), ...samples, last], cellSize, stride);
      const nodes = sweep.centre.map(({ x, y }) => ({
        x: Math.floor(x / stride),
        y: Math.floor(y / stride),
      }));
      return { kind, end, endHeading, baseCost, samples, cells: withoutRepeats(nodes), ...sweep };
    }),
  );
  const standing = plain.map((_, heading) => sweepOf(settings, [atRest(heading)], cellSize, stride));
  return { cellSize, stride, motions, standing, hops: hopsOf(motions) };
}

function refuseHuge(motions: readonly Motion[][], settings: PlannerSettings, cellSize: number): void {
  let reach = Math.max(settings.robotSizeX, settings.robotSizeY);
  for (const { samples } of motions.flat())
    for (const { x, y } of samples) reach = Math.max(reach, Math.abs(x), Math.abs(y));
  if (reach <= MAX_SWEEP_CELLS * cellSize) return;
  const message = `The robot or one of its motions spans over ${MAX_SWEEP_CELLS} of the map's ${cellSize} m cells.`;
  throw new SortieError(
    "size-limit",
    message,
    "Use a coarser map, or check the robot's size and gridResolution.",
  );
}
