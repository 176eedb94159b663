import { cornersOf, outsideBy, type Box } from "../../basics/box.ts";
import type { Findings } from "../../basics/diagnostics.ts";
import { childOf } from "../../basics/document.ts";
import type { DocumentNode } from "../../basics/document.ts";
import { count, listOf } from "../../basics/words.ts";
import { GROUND_STATION } from "../../vehicle/radio.ts";
import { readNamedSource } from "../documents.ts";
import { readInterestPoints, type InterestPoints } from "../meshes/read-interest-points.ts";
import { fleetOf } from "./drones.ts";
import { documentOf, Field, type Written } from "./field.ts";

const TELLING_KEYS = ["drones", "boundingBoxes", "missionDurationS"];

/** The benchmark has neither limit, so each is set where no flight comes near it. In seconds and metres. */
const SPARE = { time: 600, height: 100 };

/** Figures that a scenario states and Sortie cannot vary. */
const FIXED: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  gcs: { antennaOffsetM: 0.1 },
  gimbal: { updateHz: 20 },
  scoring: { minScore: 0.2, sightToleranceM: 0.025 },
  control: { updateHz: 20, commandTimeoutS: 0.1 },
  radio: { sightToleranceM: 0.1 },
  keyFrames: { minIntervalS: 1, minDistanceM: 2, minAngleDeg: 10, neighbours: 5, voxelM: 0.5 },
};
const FIXED_IN_ROLES = { zetaXY: 1, zetaZ: 1.1 };

export interface Translation {
  /** A mission, each value of which has the place that it came from. */
  readonly document: DocumentNode;
  readonly assumptions: string[];
}

/** Whether it is a scenario of the CARIC benchmark. */
export function isScenario(document: DocumentNode): boolean {
  const has = (key: string): boolean => childOf(document, key) !== undefined;
  return document.kind === "map" && TELLING_KEYS.some(has) && !["tree", "fleet", "vehicle"].some(has);
}

/** The mission that flies a scenario with the shipped trees. Undefined if the scenario is at fault. */
export function translateScenario(document: DocumentNode, findings: Findings): Translation | undefined {
  const start = document.place.source.place(document.place.start, document.place.start + 1);
  const scenario = new Field({ ...document, place: start }, start, "", findings);
  const name = scenario.optional("name");
  const duration = scenario.get("missionDurationS");
  const resolution = scenario.get("camera").get("desiredMmPerPixel");
  const station = scenario.get("gcs").get("position");
  const points = scenario.get("interestPoints").get("file");
  const missing = missingMeshesOf(scenario);
  const boxes = boxesOf(scenario.get("boundingBoxes"));
  const top = Math.max(0, ...boxes.flatMap(({ box }) => cornersOf(box).map(({ z }): number => z)));
  const inspection = {
    resolution: resolution.as(resolution.positive() / 1000),
    duration: duration.as(duration.positive()),
  };
  const mission = {
    name: name.isGiven ? name.as(name.text()) : undefined,
    fleet: fleetOf(scenario),
    groundStation: station.as(station.tuple(3)),
    limits: {
      maxDuration: duration.as(duration.positive() + SPARE.time),
      maxAltitude: Math.ceil(top + SPARE.height),
    },
    world: {
      structures: structuresOf(scenario.get("meshes"), missing),
      interestPoints: points.as(points.text()),
    },
  };
  checkFixed(scenario);
  if (findings.hasErrors) return undefined;

  const table = readInterestPoints(readNamedSource(points.text(), points.place));
  checkCount(scenario.get("interestPoints").optional("count"), table);
  const { kept, assumptions } =
    missing.length > 0 ? withoutMissing(boxes, missing, table, scenario) : { kept: boxes, assumptions: [] };
  const written = scenario.get("boundingBoxes").as(kept.map(({ written }) => written));
  return {
    document: documentOf({ ...mission, inspection: { ...inspection, boxes: written } }, start),
    assumptions,
  };
}

function missingMeshesOf(scenario: Field): string[] {
  const missing = scenario.optional("missingMeshes");
  return missing.isGiven ? missing.list().map((each): string => each.text()) : [];
}

function structuresOf(meshes: Field, missing: readonly string[]): Written {
  const structures = meshes.list().map((mesh): Written => {
    const file = mesh.get("file");
    const [position, rotation, scale] = ["position", "rollPitchYawDeg", "scale"].map((key) =>
      mesh.optional(key),
    );
    return file.as({
      file: file.text(),
      position: position?.isGiven ? position.tuple(3) : undefined,
      rotation: rotation?.isGiven ? rotation.tuple(3, (item) => item.angle()) : undefined,
      scale: scale?.isGiven ? scale.positive() : undefined,
    });
  });
  if (meshes.isEmptyList)
    meshes.refuse({
      code: "no-mesh",
      message: `The scenario has no mesh${missing.length > 0 ? ` (it lacks ${listOf(missing, "and")})` : ""}, so there is nothing to fly round or to score against.`,
      remedy: "Put its meshes beside this file, and list them under meshes.",
    });
  return meshes.as(structures);
}

interface ScenarioBox {
  readonly box: Box;
  readonly written: Written;
}

function boxesOf(boxes: Field): ScenarioBox[] {
  const point = ([x = 0, y = 0, z = 0]: readonly number[]): Box["centre"] => ({ x, y, z });
  return boxes.list().map((field): ScenarioBox => {
    const centre = field.get("center").tuple(3);
    const size = field.get("size").tuple(3, (item) => item.positive());
    const rotation = field.get("rotation").tuple(9);
    return {
      box: { centre: point(centre), size: point(size), rotation },
      written: field.as({ centre, size, rotation }),
    };
  });
}

/** A table that was cut between two lines shows it in no other way. */
function checkCount(stated: Field, { points, leftOut }: InterestPoints): void {
  const rows = points.length + leftOut;
  if (stated.isGiven && Math.abs(stated.number() - rows) > 0)
    stated.refuse({
      code: "bad-points",
      message: `The scenario has ${count(stated.number(), "interest point")}, but its file of them has ${rows}.`,
      remedy: "Copy the file again if it is cut short, or correct the count.",
    });
}

/** A box that holds no point of the meshes that are there would send the drones to search empty air. */
function withoutMissing(
  boxes: readonly ScenarioBox[],
  missing: readonly string[],
  { points, leftOut }: InterestPoints,
  scenario: Field,
): { kept: readonly ScenarioBox[]; assumptions: string[] } {
  const kept = boxes.filter(({ box }): boolean => points.some((point) => outsideBy(box, point) <= 0));
  scenario.get("missingMeshes").warn({
    code: "no-mesh",
    message: `The scenario lacks ${listOf(missing, "and")}, so its score cannot be compared with one for the whole.`,
    remedy:
      leftOut > 0
        ? "To fly all of it, list every mesh under meshes, and give each point its mesh."
        : "No point is marked as lying on a missing mesh. Give those -1 in a column named mesh.",
  });
  const share = `${kept.length} of its ${count(boxes.length, "box", "boxes")} and ${points.length} of its ${count(points.length + leftOut, "point")}`;
  return { kept, assumptions: [`The scenario lacks ${listOf(missing, "and")}: flew ${share}.`] };
}

function checkFixed(scenario: Field): void {
  const check = (section: Field, figures: Readonly<Record<string, number | string>>): void => {
    for (const [key, fixed] of Object.entries(section.isGiven ? figures : {})) {
      const field = section.optional(key);
      if (!field.isGiven) continue;
      if (typeof fixed === "string" ? field.text() !== fixed : Math.abs(field.number() - fixed) > 0)
        field.warn({
          code: "not-kept",
          message: `Sortie cannot vary ${field.name}, and uses ${fixed}.`,
          remedy: `Set it to ${fixed}, or allow for the difference in the score.`,
        });
    }
  };
  for (const [name, figures] of Object.entries(FIXED)) check(scenario.optional(name), figures);
  check(scenario.optional("gcs"), { id: GROUND_STATION });
  const roles = scenario.optional("roles");
  for (const name of roles.keys) check(roles.optional(name), FIXED_IN_ROLES);
}
