import { round } from "../basics/units.ts";
import { count } from "../basics/words.ts";
import type { Report } from "../dry-run/report.ts";
import type { MissReason } from "../simulator/scoring/results.ts";
import { clip, clock } from "./render-text.ts";

const REASONS: Readonly<Record<MissReason, string>> = {
  enclosed: "enclosed",
  "never-in-view": "never in view",
  hidden: "hidden",
  "far-or-slanted": "too far or slanted",
  blurred: "blurred",
  undelivered: "undelivered",
  lost: "lost with a drone",
};

/** What reached the ground station, when and from whom, and why the rest did not pass. */
export function renderInspection({ inspection, seconds }: Report): string[] {
  if (!inspection) return [];
  const { points, passed, detected, score, history, shares, missed } = inspection;
  const lines = [
    `Inspection: score ${round(score, 1)}; of ${count(points, "point")}, ${detected} detected and ${passed} passed.`,
  ];
  const quarters = [0.25, 0.5, 0.75].map((share): string => {
    const time = Math.round(share * seconds);
    return `${round(history.findLast(([at]): boolean => at <= time)?.[3] ?? 0, 0)} at ${clock(time)}`;
  });
  if (score > 0) lines.push(`  Score so far: ${quarters.join(", ")}.`);
  const parts = shares.map((share): string => `${clip(share.vehicle, 20)} ${round(share.score, 0)}`);
  if (score > 0 && parts.length > 1) lines.push(`  Delivered by: ${parts.join(", ")}.`);
  const reasons = Object.entries(REASONS).flatMap(([reason, words]): string[] => {
    const { length } = missed.filter((point): boolean => point.reason === reason);
    return length > 0 ? [`${length} ${words}`] : [];
  });
  if (reasons.length > 0) lines.push(`  Not passed: ${reasons.join(", ")}.`);
  return lines;
}
