import type { Source } from "../../basics/source.ts";
import { count } from "../../basics/words.ts";
import { sbplCell, sbplHeading } from "../../services/planner/flat/sbpl-primitives.ts";
import type { SbplPrimitive, SbplPrimitives } from "../../services/planner/flat/sbpl-primitives.ts";
import { strideOf } from "../../services/planner/flat/swept-motions.ts";
import { MAX_HEADINGS } from "../../services/planner/settings.ts";
import { readSbplSource, Words } from "./read-sbpl-words.ts";

export const MAX_SBPL_PRIMITIVES = 10_000;
export const MAX_SBPL_POSES = 1000;
export const MAX_SBPL_REACH = 1000;

/** The map that the primitives are for. One with its own headings is an SBPL map, whose cells must be theirs. */
export interface GridToFit {
  readonly resolution: number;
  readonly headings?: number;
}

const OTHER_PRIMITIVES = "Use primitives made for this map.";

/** An SBPL `.mprim`, as text or gzipped. Throws SortieError if it cannot be opened, and ReadError at a mistake. */
export function readSbplPrimitives(file: string, grid?: GridToFit): SbplPrimitives {
  return parseSbplPrimitives(readSbplSource(file), grid);
}

export function parseSbplPrimitives(source: Source, grid?: GridToFit): SbplPrimitives {
  const words = new Words(source);
  const resolution = words.expect("resolution_m:").between("the resolution", 1e-4, 1e4);
  const stride = grid ? strideOf(resolution, grid.resolution) : 1;
  if (grid && (stride === undefined || (stride > 1 && grid.headings !== undefined))) {
    const message = `The primitives are for cells of ${resolution} m, but the map's are ${grid.resolution} m.`;
    throw words.here()("primitives-misfit", message, OTHER_PRIMITIVES);
  }
  if (words.accept("min_turning_radius_m:")) {
    const message = "These primitives have unevenly spaced headings, which Sortie does not plan with.";
    throw words.here()("primitives-misfit", message, "Generate them with evenly spaced headings.");
  }
  const headings = words.expect("numberofangles:").whole("the number of headings", 1, MAX_HEADINGS);
  if (grid?.headings !== undefined && grid.headings !== headings) {
    const message = `The primitives are for ${headings} headings, but the map has ${grid.headings}.`;
    throw words.here()("primitives-misfit", message, OTHER_PRIMITIVES);
  }
  const total = words
    .expect("totalnumberofprimitives:")
    .whole("the number of primitives", 1, MAX_SBPL_PRIMITIVES);
  const promise = `The header gives ${count(total, "primitive")}`;
  const remedy = "Correct totalnumberofprimitives, or copy the file again.";
  const primitives: SbplPrimitive[] = [];
  while (primitives.length < total) {
    if (words.atEnd)
      throw words.here()("syntax", `${promise}, but the file ends after ${primitives.length}.`, remedy);
    primitives.push(readPrimitive(words, resolution, headings));
  }
  if (words.atEnd) return { resolution, headings, primitives };
  words.word("its end");
  throw words.here()("syntax", `${promise}, but the file goes on after them.`, remedy);
}

function readPrimitive(words: Words, resolution: number, headings: number): SbplPrimitive {
  words.expect("primID:").number("primID");
  const startHeading = words.expect("startangle_c:").whole("the start heading", 0, headings - 1);
  const atEndPose = words.expect("endpose_c:").here();
  const cells = (what: string): number => words.whole(what, -MAX_SBPL_REACH, MAX_SBPL_REACH);
  const end = { x: cells("x of the end cell"), y: cells("y of the end cell") };
  const endHeading = ((cells("the end heading") % headings) + headings) % headings;
  const multiplier = words.expect("additionalactioncostmult:").whole("the cost multiplier", 1, 1e6);
  const length = words.expect("intermediateposes:").whole("the number of poses", 1, MAX_SBPL_POSES);
  const metres = (what: string): number =>
    words.between(what, -MAX_SBPL_REACH * resolution, MAX_SBPL_REACH * resolution);
  const poses = Array.from({ length }, () => ({
    x: metres("x of a pose"),
    y: metres("y of a pose"),
    yaw: words.number("the heading of a pose"),
  }));
  const { x, y, yaw } = poses.at(-1) ?? { x: 0, y: 0, yaw: 0 };
  const cellOf = (value: number): number => sbplCell(value + resolution / 2, resolution);
  const reached = [cellOf(x), cellOf(y), sbplHeading(yaw, headings)].join(" ");
  const promised = [end.x, end.y, endHeading].join(" ");
  if (reached === promised) return { startHeading, end, endHeading, multiplier, poses };
  const message = `This primitive should end at cell and heading ${promised}, but its last pose is at ${reached}.`;
  throw atEndPose("primitives-misfit", message, "Generate the primitives again, for this resolution.");
}
