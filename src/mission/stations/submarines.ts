import type { Findings } from "../../basics/diagnostics.ts";
import { round } from "../../basics/units.ts";
import { datumOf, describeItem, FRAMES, homeAltitudeOf, nameOf, navigates, stopsOf } from "./items.ts";
import type { Item, ItemList } from "./items.ts";

/** The meaning changed, and a file does not say when it was written. */
export function warnOfZeroDepth(list: ItemList, findings: Findings): void {
  const legs = list.items.filter((item): boolean => navigates(item) && datumOf(item) !== undefined);
  const dive = legs.findIndex(({ alt }): boolean => Boolean(alt.value));
  const [doubtful] = stopsOf(dive < 0 ? [] : legs.slice(dive)).filter(
    ({ item }): boolean => item.alt.value === 0 && datumOf(item) === "home" && nameOf(item) !== "NAV_LAND",
  );
  if (doubtful)
    findings.warning(doubtful.item.alt.place, {
      code: "zero-altitude",
      message: `${describeItem(doubtful.item)} has an altitude of 0, which Sortie takes for the surface. Until August 2025 ArduSub kept its depth instead.`,
      remedy: "Write the depth that you mean, as a negative altitude; -0.1 is the surface to every version.",
    });
}

/** ArduSub passes over a navigation item in frame 0, so its height is given from home instead. */
export function withDepthsFromHome(list: ItemList, findings: Findings): ItemList {
  const surface = homeAltitudeOf(list);
  const items = list.items.map((item): Item => {
    if (!navigates(item) || datumOf(item) !== "seaLevel") return item;
    const alt = round(item.alt.value - surface, 3);
    const isPlaced = item.alt.value !== 0 || stopsOf([item]).length > 0;
    if (isPlaced)
      findings.warning(item.frame.place, {
        code: "not-kept",
        message: `${describeItem(item)} is written at ${alt} m in frame 3, since ArduSub skips an item in frame 0.`,
        remedy: `Check that the surface is at home's altitude, ${surface} m.`,
      });
    return {
      ...item,
      frame: { ...item.frame, value: FRAMES.home },
      alt: { ...item.alt, value: isPlaced ? alt : 0 },
    };
  });
  return { ...list, items };
}
