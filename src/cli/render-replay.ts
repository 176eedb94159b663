import { clip, count } from "../basics/words.ts";
import type { Report } from "../dry-run/report.ts";
import { clock } from "./render-text.ts";

const LONGEST = 300;

/** The verdict of a replay. */
export function renderReplay({ replay, vehicles }: Report): string[] {
  if (!replay) return [];
  const { ticks, complete, changes, difference } = replay;
  const edits = changes.length > 0 ? [clip(`Since the run: ${changes.join("; ")}.`, LONGEST)] : [];
  if (!difference)
    return [
      ...edits,
      `Replay: IDENTICAL in ${complete ? `all ${count(ticks, "tick")}` : `the ${count(ticks, "tick")} that could be replayed`}.`,
    ];
  const { tick, time, vehicle, node, file, line, message } = difference;
  return [
    ...edits,
    `Replay: DIFFERS at tick ${tick} (${clock(time)})${vehicles.length > 1 ? ` of ${vehicle}` : ""}. What follows ends there.`,
    ...(node === undefined
      ? []
      : [file === undefined ? `  ${node}, to make it safe` : `  ${file}:${line} ${node}`]),
    `  ${message}`,
  ];
}
