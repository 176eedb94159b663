import { round } from "../basics/units.ts";
import { count } from "../basics/words.ts";
import type { Report } from "../dry-run/report.ts";
import type { MissReason, Scores } from "../simulator/scoring/results.ts";
import { shortName } from "./render-members.ts";
import { clock } from "./render-text.ts";

const REASONS: Readonly<Record<MissReason, string>> = {
  enclosed: "enclosed",
  "never-in-view": "never in view",
  hidden: "hidden",
  "far-or-slanted": "too far or slanted",
  blurred: "blurred",
  undelivered: "undelivered",
  lost: "lost with a drone",
};

/** The totals are shown at this many even steps of the run. */
const MOMENTS = 6;
const COLUMN_WIDTH = 8;

interface Scored extends Pick<Report, "inspection" | "seconds"> {
  readonly vehicles: readonly Partial<Record<"photos" | "rays", number | undefined>>[];
}

/** What reached the ground station, when and from whom, and why the rest did not pass. */
export function renderInspection({ inspection, seconds, vehicles }: Scored): string[] {
  if (!inspection) return [];
  const { points, passed, detected, score, speed, history, shares, missed } = inspection;
  const lines = [
    `Inspection: score ${round(score, 1)}; of ${count(points, "point")}, ${detected} detected and ${passed} passed.`,
  ];
  if (history.length > 0) lines.push(...renderHistory(history, seconds));
  const parts = shares.map((share): string => `${shortName(share.vehicle)} ${round(share.score, 0)}`);
  if (score > 0 && parts.length > 1) lines.push(`  Delivered by: ${parts.join(", ")}.`);
  const reasons = Object.entries(REASONS).flatMap(([reason, words]): string[] => {
    const { length } = missed.filter((point): boolean => point.reason === reason);
    return length > 0 ? [`${length} ${words}`] : [];
  });
  if (reasons.length > 0) lines.push(`  Not passed: ${reasons.join(", ")}. --json lists them.`);
  const sum = (key: "photos" | "rays"): number =>
    vehicles.reduce((total, vehicle): number => total + (vehicle[key] ?? 0), 0);
  const pace = speed === undefined ? "" : `, with a cruise speed of ${round(speed, 1)} m/s`;
  return [
    ...lines,
    `  From ${count(sum("photos"), "picture")} and ${count(sum("rays"), "lidar ray")}${pace}.`,
  ];
}

function renderHistory(history: Scores["history"], seconds: number): string[] {
  const columns = Array.from({ length: MOMENTS }, (_, index): (string | number)[] => {
    const time = index === MOMENTS - 1 ? seconds : Math.floor(((index + 1) * seconds) / MOMENTS);
    const [, passed = 0, detected = 0, score = 0] = history.findLast(([at]): boolean => at <= time) ?? [];
    return [clock(time), round(score, 0), detected, passed];
  });
  return ["by", "score", "detected", "passed"].map((name, row): string => {
    const cells = columns.map((column): string => String(column[row]).padStart(COLUMN_WIDTH));
    return `  ${name.padEnd(COLUMN_WIDTH)}${cells.join("")}`;
  });
}
