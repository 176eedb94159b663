import type { Source } from "../../basics/source.ts";
import type { SbplMap } from "../../services/planner/flat/sbpl-lattice.ts";
import type { PlanPose } from "../../services/planner/lattice.ts";
import { MAX_HEADINGS } from "../../services/planner/settings.ts";
import { readSbplSource, Words } from "./read-sbpl-words.ts";

export const MAX_SBPL_CELLS = 32_000_000;

const CHECK_THE_SIZE =
  "Correct discretization(cells), which is the width and then the height, or copy the file again.";

/** An SBPL `.cfg`, as text or gzipped. Throws SortieError if it cannot be opened, and ReadError at a mistake. */
export function readSbplMap(file: string): SbplMap {
  return parseSbplMap(readSbplSource(file));
}

export function parseSbplMap(source: Source): SbplMap {
  const words = new Words(source);
  const width = words.expect("discretization(cells):").whole("the width", 1, Number.MAX_SAFE_INTEGER);
  const atSize = words.here();
  const height = words.whole("the height", 1, Number.MAX_SAFE_INTEGER);
  const promise = `The header gives ${width} by ${height} cells`;
  if (width * height > MAX_SBPL_CELLS)
    throw atSize("size-limit", `${promise}, which is over the limit of ${MAX_SBPL_CELLS}.`, "Crop the map.");
  const headings = words.accept("NumThetaDirs:")
    ? words.whole("the number of headings", 1, MAX_HEADINGS)
    : 16;
  const obstacleThreshold = words.expect("obsthresh:").whole("obsthresh", 0, 255);
  const inscribedThreshold = words.expect("cost_inscribed_thresh:").whole("cost_inscribed_thresh", 0, 255);
  words.expect("cost_possibly_circumscribed_thresh:").number("cost_possibly_circumscribed_thresh");
  const resolution = words.expect("cellsize(meters):").between("the cell size", 1e-4, 1e4);
  const speed = words.expect("nominalvel(mpersecs):").between("the speed", 1e-4, 1e4);
  const turnTime = words.expect("timetoturn45degsinplace(secs):").between("the time to turn", 0, 1e4);
  const start = readPose(words.expect("start(meters,rads):"), "the start");
  const goal = readPose(words.expect("end(meters,rads):"), "the end");
  words.expect("environment:");
  if (width !== height && Math.min(width, height) > 1 && words.onNextLine === height)
    throw atSize("syntax", `${promise}, but the first row has ${height}.`, CHECK_THE_SIZE);
  // A header that lies gets no more memory than the file could fill.
  const costs = new Uint8Array(Math.min(width * height, words.charactersLeft));
  const found = words.bytes("a cell", costs);
  if (found < width * height)
    throw words.here()("syntax", `${promise}, but the file ends after ${found} of them.`, CHECK_THE_SIZE);
  if (!words.atEnd) {
    words.word("its end");
    throw words.here()("syntax", `${promise}, but the file goes on after them.`, CHECK_THE_SIZE);
  }
  const thresholds = { obstacleThreshold, inscribedThreshold };
  return { width, height, resolution, headings, ...thresholds, speed, turnTime, start, goal, costs };
}

function readPose(words: Words, of: string): PlanPose {
  return {
    x: words.number(`x of ${of}`),
    y: words.number(`y of ${of}`),
    yaw: words.number(`the heading of ${of}`),
  };
}
