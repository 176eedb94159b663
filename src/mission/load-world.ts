import type { Findings } from "../basics/diagnostics.ts";
import { childOf } from "../basics/document.ts";
import type { DocumentNode } from "../basics/document.ts";
import { Grid } from "../basics/grid.ts";
import type { Place } from "../basics/source.ts";
import { describePosition, formatQuantity } from "../basics/units.ts";
import { count, nearestName } from "../basics/words.ts";
import type { Setting } from "../leaf/context.ts";
import { Chart } from "../vehicle/chart.ts";
import { polygonOf } from "../vehicle/limits.ts";
import type { Corners } from "../vehicle/limits.ts";
import { byMedium, mediumOf, type Medium } from "../vehicle/media.ts";
import type { Profile } from "../vehicle/profile.ts";
import type { GridFile, World, WorldFile } from "../vehicle/world.ts";
import { checkPolygon } from "./check-area.ts";
import type { InspectionSetting } from "./check-inspection.ts";
import type { Locate } from "./check-settings.ts";
import { readNamedSource } from "./documents.ts";
import { reportForeignKey } from "./foreign-keys.ts";
import { depthsOf } from "./grids/depths.ts";
import { latticeOf } from "./grids/lattice.ts";
import { placementOf } from "./grids/placement.ts";
import { readGrid } from "./grids/read-grid.ts";
import { rangeOf } from "./grids/soundings.ts";
import { loadGround, type NamedMap } from "./load-ground.ts";
import { loadStructures } from "./load-structures.ts";

const FLOOR_KEYS = ["seafloorDepth", "seafloorGrid"];

/** The radio and the ROS script belong to no medium, and never come here. */
type MediumKey = Exclude<keyof WorldFile, "radio" | "ros">;

const MEDIUM_OF_KEY: Readonly<Record<MediumKey, Medium>> = {
  seafloorDepth: "water",
  seafloorSlope: "water",
  seafloorGrid: "water",
  current: "water",
  currents: "water",
  blind: "water",
  map: "ground",
  obstacles: "ground",
  softGround: "ground",
  wind: "air",
  structures: "air",
  interestPoints: "air",
};

export function isWorldKeyFor(profile: Profile, key: string): boolean {
  return MEDIUM_OF_KEY[key as MediumKey] === mediumOf(profile);
}

/** Checks a mission's world and reads its files. Undefined if there is none, or it cannot be used. */
export function loadWorld(
  file: WorldFile | undefined,
  document: DocumentNode | undefined,
  setting: InspectionSetting,
  locate: Locate,
  findings: Findings,
  missionMap?: NamedMap,
): World | undefined {
  const { profile } = setting;
  const keys = Object.keys(file ?? {}) as MediumKey[];
  const foreign = keys.filter((key): boolean => !isWorldKeyFor(profile, key));
  for (const key of foreign)
    reportForeignKey(`world.${key}`, MEDIUM_OF_KEY[key], profile, locate("world", key), findings);
  if (foreign.length > 0) return undefined;
  return byMedium(profile, {
    water: () => loadWater(file, document, setting, locate, findings),
    ground: (ground) => loadGround(file, missionMap, ground, locate, findings),
    air: () => {
      const { inspection } = setting;
      const structures = (file ?? inspection) && loadStructures(file ?? {}, inspection, locate, findings);
      return structures && { ...structures, wind: file?.wind };
    },
  });
}

function loadWater(
  file: Omit<WorldFile, "interestPoints"> | undefined,
  document: DocumentNode | undefined,
  setting: Setting,
  locate: Locate,
  findings: Findings,
): World | undefined {
  if (!file) return undefined;
  const { seafloorGrid, ...world } = file;
  checkFloorKeys(childOf(document, "world"), locate, findings);
  checkWater(world, locate, findings);
  if (seafloorGrid === undefined) return world.seafloorDepth === undefined ? undefined : world;

  const key = locate("world", "seafloorGrid");
  const options = typeof seafloorGrid === "string" ? { file: seafloorGrid } : seafloorGrid;
  const charted = findings.attempt(() => readChart(options, setting, key));
  if (charted && !charted.chart.spans(setting.home.x, setting.home.y) && world.seafloorDepth === undefined)
    findings.warning(key, {
      code: "misplaced-grid",
      message: `The start, ${describePosition(setting.home)}, is off the edge of ${options.file}.`,
      remedy: "Check the origin and the start, or give seafloorDepth for the floor off the grid.",
    });
  return charted && { ...world, ...charted };
}

function readChart(options: GridFile, setting: Setting, key: Place): { chart: Chart; assumptions: string[] } {
  const source = readNamedSource(options.file, key);
  const soundings = readGrid(source, options.columns);
  const { depths, reading } = depthsOf(soundings, options, key);
  const { x, y, aspect, project, reading: positions } = placementOf(soundings, options, setting, key);
  const lattice = latticeOf(x, y, depths, aspect);
  const [least, most] = rangeOf(depths).map((depth): string => formatQuantity(depth, "length"));
  const cells = `${lattice.xs.length} by ${lattice.ys.length} cells`;
  const shape = lattice.isScattered
    ? `${count(depths.length, "scattered sounding")}, as the shallowest in each of ${cells}`
    : cells;
  return {
    chart: new Chart(new Grid(lattice), project),
    assumptions: [
      `Read ${options.file} as ${positions}, and ${reading}: ${shape}, ${least} to ${most} deep.`,
    ],
  };
}

/** Goes by the keys as they are written, since one that is faulty or misspelt has been reported as that. */
function checkFloorKeys(node: DocumentNode | undefined, locate: Locate, findings: Findings): void {
  const written = node?.kind === "map" ? [...node.entries.keys()] : [];
  const meant = written.map((key) => nearestName(key, [...FLOOR_KEYS, "seafloorSlope"]));
  if (meant.includes("seafloorDepth") || (meant.includes("seafloorGrid") && !meant.includes("seafloorSlope")))
    return;
  findings.error(locate("world"), {
    code: "missing-key",
    message: 'world needs the key "seafloorDepth".',
    remedy: meant.includes("seafloorGrid")
      ? "Add it, or remove seafloorSlope, which tilts only the floor off the grid."
      : "Add the depth of the seafloor under the origin, or give a seafloorGrid.",
  });
}

function checkWater({ blind = [], currents = [] }: WorldFile, locate: Locate, findings: Findings): void {
  const checkCorners = (corners: Corners, name: string, place: Place): void => {
    checkPolygon(polygonOf(corners), name, place, findings);
  };
  blind.forEach((corners, index): void => {
    checkCorners(corners, `Blind area ${index + 1}`, locate("world", "blind", String(index)));
  });
  currents.forEach(({ area, fromDepth = 0, toDepth = Infinity }, index): void => {
    const place = (key: string): Place => locate("world", "currents", String(index), key);
    if (area) checkCorners(area, `The area of current ${index + 1}`, place("area"));
    if (toDepth <= fromDepth)
      findings.error(place("toDepth"), {
        code: "out-of-range",
        message: `Current ${index + 1} holds no water: toDepth is no deeper than fromDepth.`,
        remedy: "Give its top as fromDepth, and its bottom as toDepth.",
      });
  });
}
