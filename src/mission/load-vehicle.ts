import { basename, extname } from "node:path";
import { ReadError, SortieError, type Problem } from "../basics/diagnostics.ts";
import type { Findings } from "../basics/diagnostics.ts";
import { childOf, placeAt } from "../basics/document.ts";
import type { DocumentNode } from "../basics/document.ts";
import { readSource } from "../basics/files.ts";
import type { Place, Source } from "../basics/source.ts";
import { offerNames, quote } from "../basics/words.ts";
import {
  byMedium,
  mediumOf,
  type AirProfile,
  type GroundProfile,
  type WaterProfile,
} from "../vehicle/media.ts";
import type { Profile } from "../vehicle/profile.ts";
import { PROFILES } from "../vehicle/profiles/index.ts";
import { isPath, MAX_EXTENDS, readDocument, readNamedSource } from "./documents.ts";
import type { VehicleFile } from "./file-formats.ts";
import { dropForeignKeys, isSection, reportForeignKey } from "./foreign-keys.ts";
import { validateVehicle } from "./validate.ts";
import type { Checked } from "./validate.ts";

function unknownVehicle(name: string): Problem {
  const remedy = `${offerNames(name, PROFILES.keys(), "vehicles")} A vehicle file is given by its path.`;
  return { code: "unknown-vehicle", message: `There is no vehicle named ${quote(name)}.`, remedy };
}

/** The vehicle of `--vehicle`. */
export function vehicleFromOption(name: string, findings: Findings): Profile | undefined {
  if (isPath(name)) return findings.attempt(() => vehicleFromFile(readSource(name), findings, 0));
  const profile = PROFILES.get(name.toLowerCase());
  if (profile) return profile;
  const { code, message, remedy } = unknownVehicle(name);
  throw new SortieError(code, message, remedy);
}

/** The vehicle that a mission names, or describes in place. */
export function vehicleFromMission(
  given: string | VehicleFile,
  node: DocumentNode,
  findings: Findings,
): Profile | undefined {
  return findings.attempt(() =>
    typeof given === "string"
      ? vehicleNamed(given, node.place, findings, 0)
      : extend(given, node, findings, 0),
  );
}

function vehicleNamed(name: string, place: Place, findings: Findings, depth: number): Profile | undefined {
  if (depth > MAX_EXTENDS) {
    const message = `These vehicle files extend each other in a cycle, or past the limit of ${MAX_EXTENDS} files.`;
    throw new ReadError(place, {
      code: "vehicle-cycle",
      message,
      remedy: "Let one of them extend a built-in profile.",
    });
  }
  if (isPath(name)) return vehicleFromFile(readNamedSource(name, place), findings, depth + 1);
  const profile = PROFILES.get(name.toLowerCase());
  if (!profile) throw new ReadError(place, unknownVehicle(name));
  return profile;
}

function vehicleFromFile(source: Source, findings: Findings, depth: number): Profile | undefined {
  const document = readDocument(source);
  const name = basename(source.file, extname(source.file));
  return extend({ name, ...validateVehicle(document, findings) }, document, findings, depth);
}

function extend(
  changes: Checked<VehicleFile>,
  node: DocumentNode,
  findings: Findings,
  depth: number,
): Profile | undefined {
  const base =
    changes.extends === undefined
      ? undefined
      : vehicleNamed(changes.extends, placeAt(node, "extends"), findings, depth);
  if (!base) return undefined;
  const locate = (...path: string[]): Place => placeAt(node, ...path);
  const profile = merge(base, dropForeignKeys(changes, base, locate, findings)) as Profile;
  if (mediumOf(profile) !== mediumOf(base)) {
    reportForeignKey(`The kind ${profile.kind}`, mediumOf(profile), base, locate("kind"), findings);
    return undefined;
  }
  return byMedium<Profile>(profile, {
    water: (water) => settleWater(water, base, node, findings),
    ground: (ground) => settleGround(ground, node, findings),
    air: (air) => settleAir(air, node, findings),
  });
}

function settleAir(profile: AirProfile, node: DocumentNode, findings: Findings): Profile {
  const { autopilot, motion, air } = profile;
  if (autopilot.linkFailsafe !== "land" && autopilot.linkFailsafe !== "hold")
    findings.error(placeAt(node, "autopilot", "linkFailsafe"), {
      code: "unsupported-response",
      message: `A drone cannot ${autopilot.linkFailsafe} in the air, so that cannot be its autopilot's link failsafe.`,
      remedy: "Choose land or hold.",
    });
  for (const key of ["leastSpeed", "turningRadius"] as const)
    if (motion[key] > 0)
      reportForeignKey(`A motion.${key} above 0`, "water", profile, placeAt(node, "motion", key), findings);
  if (
    motion.forward.acceleration > air.maxAcceleration ||
    motion.up.acceleration > Math.min(air.maxLift, air.maxDrop)
  )
    findings.error(placeAt(node, childOf(node, "motion") ? "motion" : "air"), {
      code: "out-of-range",
      message: "An acceleration under motion is more than the drone has, so it could not stop at its limits.",
      remedy: "Keep them within air.maxAcceleration, air.maxLift and air.maxDrop.",
    });
  return profile;
}

function settleGround(profile: GroundProfile, node: DocumentNode, findings: Findings): Profile {
  const { autopilot, motion, ground } = profile;
  if (autopilot.linkFailsafe === "surface")
    findings.error(placeAt(node, "autopilot", "linkFailsafe"), {
      code: "unsupported-response",
      message: "A ground vehicle cannot surface, so that cannot be its autopilot's link failsafe.",
      remedy: "Choose hold or disarm.",
    });
  if (motion.leastSpeed > 0)
    reportForeignKey(
      "A motion.leastSpeed above 0",
      "water",
      profile,
      placeAt(node, "motion", "leastSpeed"),
      findings,
    );
  if (ground.maxSlope >= ground.tipAngle)
    findings.error(placeAt(node, "ground"), {
      code: "out-of-range",
      message:
        "ground.maxSlope must be less than ground.tipAngle, or the vehicle is sent where it tips over.",
      remedy: "Lower maxSlope, or raise tipAngle.",
    });
  return profile;
}

function settleWater(profile: WaterProfile, base: Profile, node: DocumentNode, findings: Findings): Profile {
  // A vehicle's depth limit follows its rating unless it is given one of its own.
  const followsRating =
    !childOf(childOf(node, "limits"), "maxDepth") &&
    base.limits.maxDepth >= Math.min(base.ratedDepth ?? Infinity, profile.ratedDepth);
  const { deadband, tolerance, verticalTolerance } = profile.navigation;
  if (Math.min(tolerance, verticalTolerance) <= deadband) {
    findings.error(placeAt(node, "navigation"), {
      code: "out-of-range",
      message: `Both tolerances must be more than the deadband of ${deadband} m, or the vehicle stops short of its goal.`,
      remedy: "Lower navigation.deadband, or raise the tolerances.",
    });
  }
  return followsRating
    ? { ...profile, limits: { ...profile.limits, maxDepth: profile.ratedDepth } }
    : profile;
}

function merge(base: unknown, changes: unknown): unknown {
  if (!isSection(base) || !isSection(changes)) return changes;
  return {
    ...base,
    ...Object.fromEntries(Object.entries(changes).map(([key, value]) => [key, merge(base[key], value)])),
  };
}
