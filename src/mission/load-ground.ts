import { resolve } from "node:path";
import { ReadError, type Findings } from "../basics/diagnostics.ts";
import type { Place } from "../basics/source.ts";
import { listOf } from "../basics/words.ts";
import type { GroundProfile } from "../vehicle/media.ts";
import type { Patch } from "../vehicle/site/features.ts";
import { FloorPlan } from "../vehicle/site/floor-plan.ts";
import { Shape } from "../vehicle/site/shape.ts";
import type { Site } from "../vehicle/site/site.ts";
import { terrainOf } from "../vehicle/site/terrain.ts";
import type { World, WorldFile } from "../vehicle/world.ts";
import { checkPolygon } from "./check-area.ts";
import type { Locate } from "./check-settings.ts";
import { pathFrom, readNamed } from "./documents.ts";
import { readMapFile, type GroundMap } from "./maps/read-map.ts";

type DrivenMap = Extract<GroundMap, { kind: "occupancy" | "cloud" }>;

/** A map that has been read, with the path that it was read from. */
export interface NamedMap {
  readonly file: string;
  readonly map: DrivenMap;
}

export function readNamedMap(path: string, place: Place): NamedMap {
  const map = readNamed(path, place, readMapFile);
  if (map.kind === "occupancy" || map.kind === "cloud") return { file: pathFrom(place, path), map };
  throw new ReadError(place, {
    code: "bad-map",
    message: "A mission cannot drive on an SBPL environment.",
    remedy: "Give a map_server YAML file or a point cloud.",
  });
}

const SHAPE_KEYS = ["at", "radius", "size", "yaw", "corners"] as const;
const SHAPES = ["at,radius", "at,size", "at,size,yaw", "corners"];

/** A ground vehicle's world. Without a map of its own, it is as the mission's map says. */
export function loadGround(
  file: WorldFile | undefined,
  missionMap: NamedMap | undefined,
  profile: GroundProfile,
  locate: Locate,
  findings: Findings,
): World | undefined {
  if (!file && !missionMap) return undefined;
  const { map: path, obstacles = [], softGround = [] } = file ?? {};
  const place = locate("world", "map");
  const isShared =
    path === undefined || (missionMap && resolve(missionMap.file) === resolve(pathFrom(place, path)));
  const map = isShared ? missionMap?.map : findings.attempt(() => readNamedMap(path, place).map);
  const isSound =
    (key: string, name: string) =>
    (patch: Patch, index: number): boolean =>
      checkPatch(patch, `${name} ${index + 1}`, locate("world", key, String(index)), findings);
  obstacles.forEach(({ from = 0, until = Infinity }, index): void => {
    if (until <= from)
      findings.error(locate("world", "obstacles", String(index), "until"), {
        code: "out-of-range",
        message: `Obstacle ${index + 1} is never there: until is no later than from.`,
        remedy: "Give the time at which it appears as from, and that at which it goes as until.",
      });
  });
  obstacles.forEach(({ z, height = Infinity }, index): void => {
    const { range, offset } = profile.sensors.rangeSensor;
    if (range > 0 && z === undefined && height > profile.ground.maxStep && height <= offset[2])
      findings.warning(locate("world", "obstacles", String(index), "height"), {
        code: "unseen-obstacle",
        message: `Obstacle ${index + 1} is too high for ${profile.name} to drive over, and too low for its lidar to see.`,
        remedy: "Put a keep-out area round it, or mount the lidar lower with sensors.rangeSensor.offset.",
      });
  });
  return {
    site: map && siteOf(map, profile),
    obstacles: obstacles.filter(isSound("obstacles", "Obstacle")),
    softGround: softGround.filter(isSound("softGround", "Soft area")),
  };
}

function siteOf(map: DrivenMap, profile: GroundProfile): Site | undefined {
  return map.kind === "occupancy" ? new FloorPlan(map.grid) : terrainOf(map.cloud, profile);
}

function checkPatch(patch: Patch, name: string, place: Place, findings: Findings): boolean {
  const given = SHAPE_KEYS.filter((key): boolean => patch[key] !== undefined);
  if (!SHAPES.includes(given.join())) {
    findings.error(place, {
      code: "bad-shape",
      message: `${name} is no disc, box or polygon: it has ${listOf(given, "and") || "no shape"}.`,
      remedy: "Give at and radius; or at, size and perhaps yaw; or corners.",
    });
    return false;
  }
  const { polygon, centre } = new Shape(patch);
  checkPolygon(polygon ?? [centre], name, place, findings);
  return true;
}
