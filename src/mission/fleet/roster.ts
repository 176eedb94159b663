import { SortieError } from "../../basics/diagnostics.ts";
import type { Findings } from "../../basics/diagnostics.ts";
import { childOf, placeAt } from "../../basics/document.ts";
import type { Profile } from "../../vehicle/profile.ts";
import type { Fleet } from "../../vehicle/radio.ts";
import type { Draft, MemberDraft } from "../draft.ts";
import { vehicleFromMission } from "../load-vehicle.ts";
import { ownShare } from "./own-share.ts";
import { checkStarts, groundStationAt, unitOf } from "./units.ts";
import type { PlacedUnit } from "./units.ts";

/** A vehicle whose profile has been read, and the mission as it applies to it. */
export interface Recruit {
  /** Undefined for a lone vehicle. */
  readonly name?: string;
  readonly draft: Draft;
  /** Undefined if it could not be read, or a bare tree is checked without one. */
  readonly profile: Profile | undefined;
}

/** The vehicles of a mission's `fleet`. */
export function recruitFleet(
  members: readonly MemberDraft[],
  { vehicle: replacement }: { readonly vehicle?: string },
  findings: Findings,
): Recruit[] {
  if (replacement !== undefined)
    throw new SortieError(
      "bad-option",
      "--vehicle cannot replace the vehicles of a fleet.",
      "Leave it out, and change a member's vehicle in the file.",
    );
  const profiles = members.map(({ settings: { vehicle }, document }): Profile | undefined => {
    const node = childOf(document, "vehicle");
    return node && vehicle !== undefined ? vehicleFromMission(vehicle, node, findings) : undefined;
  });
  const known = profiles.filter((profile) => profile !== undefined);
  return members.map(({ name, entry, ...draft }, index): Recruit => {
    const profile = profiles[index];
    const share = profile ? ownShare(draft.settings, entry, profile, known) : draft.settings;
    const settings = { ...share, parameters: { name, ...share.parameters } };
    return { name, profile, draft: { ...draft, settings } };
  });
}

/** Every unit, with a check that none starts in another. Undefined for a lone vehicle with no ground station. */
export function unitsOf(
  { document, settings: { groundStation }, members }: Draft,
  recruits: readonly Recruit[],
  startOf: (recruit: Recruit) => readonly [number, number, number, ...unknown[]],
  findings: Findings,
): Fleet["units"] | undefined {
  if (!document || (!members && !groundStation)) return undefined;
  const placed = recruits.flatMap((recruit): (PlacedUnit & { isKnown: boolean })[] => {
    const { name, profile, draft } = recruit;
    if (!profile) return [];
    const [x, y, z] = startOf(recruit);
    const unit = unitOf(name ?? profile.name, profile, { x, y, z });
    const isKnown = !members || draft.settings.start !== undefined;
    return [{ unit, isKnown, place: placeAt(draft.document ?? document, "start") }];
  });
  if (groundStation)
    placed.push({
      unit: groundStationAt(groundStation),
      isKnown: true,
      place: placeAt(document, "groundStation"),
    });
  checkStarts(
    placed.filter(({ isKnown }): boolean => isKnown),
    findings,
  );
  return placed.map(({ unit }) => unit);
}
