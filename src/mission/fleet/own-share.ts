import { childOf } from "../../basics/document.ts";
import type { DocumentNode } from "../../basics/document.ts";
import { drives } from "../../vehicle/media.ts";
import type { Profile } from "../../vehicle/profile.ts";
import type { MissionFile } from "../file-formats.ts";
import { foreignMediumOf, isSection } from "../foreign-keys.ts";
import { isWorldKeyFor } from "../load-world.ts";
import type { Checked } from "../validate.ts";

type Suits = (profile: Profile, key: string) => boolean;

const WHOLE_KEYS: Readonly<Partial<Record<string, Suits>>> = {
  map: drives,
  costmap: drives,
  planner: drives,
  localization: ({ sensors }) => sensors.camera !== undefined,
};

const SECTIONS: Readonly<Partial<Record<string, Suits>>> = {
  limits: (profile, key) => !foreignMediumOf(profile, ["limits", key]),
  failsafes: (profile, key) => !foreignMediumOf(profile, ["failsafes", key]),
  world: isWorldKeyFor,
};

/**
 * A member's settings without what the mission says for members of other media. What suits none of them stays, and
 * so does what the member's own `entry` says, so that it is reported.
 */
export function ownShare(
  settings: Checked<MissionFile>,
  entry: DocumentNode,
  profile: Profile,
  fleet: readonly Profile[],
): Checked<MissionFile> {
  const keeps = (suits: Suits | undefined, key: string, own: DocumentNode | undefined): boolean =>
    !suits || !!childOf(own, key) || suits(profile, key) || !fleet.some((other) => suits(other, key));
  const share = Object.entries(settings).flatMap(([key, value]: [string, unknown]): [string, unknown][] => {
    const suits = SECTIONS[key];
    if (!suits || !isSection(value)) return keeps(WHOLE_KEYS[key], key, entry) ? [[key, value]] : [];
    const kept = Object.entries(value).filter(([inner]) => keeps(suits, inner, childOf(entry, key)));
    return kept.length > 0 ? [[key, Object.fromEntries(kept)]] : [];
  });
  return Object.fromEntries(share);
}
