import type { Findings } from "../../../basics/diagnostics.ts";
import type { Place } from "../../../basics/source.ts";
import type { Medium } from "../../../vehicle/media.ts";
import type { Profile } from "../../../vehicle/profile.ts";
import { describeItem } from "../items.ts";
import type { Item, ItemList } from "../items.ts";

/** What is at hand while a list of items becomes a mission. */
export interface Reading {
  readonly list: ItemList;
  readonly profile: Profile;
  readonly medium: Medium;
  readonly findings: Findings;
  /** What the summary of a run is to say was made up. */
  readonly assumptions: Set<string>;
}

/** Leaves an item out, and says so. `why` completes "… is skipped:". */
export function skip(item: Item, why: string, remedy: string, { findings }: Reading): [] {
  findings.warning(item.command.place, {
    code: "skipped-item",
    message: `${describeItem(item)} is skipped: ${why}.`,
    remedy,
  });
  return [];
}

/** Says that an item is performed, but not quite as it asks. */
export function departFrom(
  item: Item,
  place: Place,
  how: string,
  remedy: string,
  { findings }: Reading,
): void {
  findings.warning(place, { code: "ignored-value", message: `${describeItem(item)} ${how}.`, remedy });
}

export function refuse(item: Item, place: Place, wanted: string, { findings }: Reading): [] {
  const message = `${describeItem(item)} needs ${wanted} here.`;
  findings.error(place, { code: "out-of-range", message, remedy: "Correct this parameter." });
  return [];
}
