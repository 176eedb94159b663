import type { Findings } from "../basics/diagnostics.ts";
import type { Place } from "../basics/source.ts";
import { mediumOf, type Medium } from "../vehicle/media.ts";
import type { Profile } from "../vehicle/profile.ts";
import { PROFILES } from "../vehicle/profiles/index.ts";
import type { MissionFile } from "./file-formats.ts";
import type { Checked } from "./validate.ts";

const VEHICLE_OF: Readonly<Record<Medium, string>> = {
  water: "an underwater vehicle",
  ground: "a ground vehicle",
  air: "an aerial vehicle",
};

export function isSection(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A limit that bounds nothing is one that the vehicle does not have. */
function has(profile: Profile, path: readonly string[]): boolean {
  const value = path.reduce(
    (section: unknown, key) => (isSection(section) ? section[key] : undefined),
    profile,
  );
  return value !== undefined && value !== Infinity && value !== -Infinity;
}

/** The medium that a key of a profile belongs to, if that is another than this vehicle's. */
export function foreignMediumOf(profile: Profile, path: readonly string[]): Medium | undefined {
  const owner = has(profile, path) ? undefined : [...PROFILES.values()].find((each) => has(each, path));
  return owner && mediumOf(owner) !== mediumOf(profile) ? mediumOf(owner) : undefined;
}

/** Returns changes to a profile without the keys that only vehicles of another medium have, and reports those. */
export function dropForeignKeys<Changes extends object>(
  changes: Changes,
  profile: Profile,
  locate: (...path: string[]) => Place,
  findings: Findings,
  above: readonly string[] = [],
): Changes {
  const kept = Object.entries(changes).flatMap(([key, value]: [string, unknown]): [string, unknown][] => {
    const path = [...above, key];
    const medium = foreignMediumOf(profile, path);
    if (!medium)
      return [[key, isSection(value) ? dropForeignKeys(value, profile, locate, findings, path) : value]];
    reportForeignKey(path.join("."), medium, profile, locate(...path), findings);
    return [];
  });
  return Object.fromEntries(kept) as Changes;
}

/** The same for the keys of a mission. */
export function settingsFor(
  profile: Profile,
  settings: Checked<MissionFile>,
  locate: (...path: string[]) => Place,
  findings: Findings,
): Checked<MissionFile> {
  const { limits, failsafes, localization } = settings;
  const kept = { ...settings, ...dropForeignKeys({ limits, failsafes }, profile, locate, findings) };
  if (!localization || profile.sensors.camera) return kept;
  reportForeignKey("localization", "water", profile, locate("localization"), findings);
  return { ...kept, localization: undefined };
}

export function reportForeignKey(
  key: string,
  medium: Medium,
  profile: Profile,
  place: Place,
  findings: Findings,
): void {
  findings.error(place, {
    code: "wrong-medium",
    message: `${key} is for ${VEHICLE_OF[medium]}, and ${profile.name} is ${VEHICLE_OF[mediumOf(profile)]}.`,
    remedy: "Remove it, or choose another vehicle.",
  });
}
