import { clip, count } from "../basics/words.ts";
import type { RadioSummary, Report } from "../dry-run/report.ts";

const NAME_WIDTH = 16;
const HEADINGS = ["sent", "delivered", "waiting", "dropped", "received", "in touch"];
const COLUMN_WIDTH = 10;

/** A table of messages, unless there were none and no link to the ground station was ever down. */
export function renderRadio({ radio = [] }: Report): string[] {
  if (radio.every(({ sent, inTouch = 1 }): boolean => sent === 0 && inTouch === 1)) return [];
  const row = (name: string, cells: readonly string[]): string =>
    (
      clip(name, NAME_WIDTH).padEnd(NAME_WIDTH) + cells.map((cell) => cell.padStart(COLUMN_WIDTH)).join("")
    ).trimEnd();
  const overflowed = radio.reduce((sum, { packets }): number => sum + packets.overflowed, 0);
  return [
    row("Messages", HEADINGS),
    ...radio.map((summary): string => row(`  ${summary.unit}`, cellsOf(summary))),
    ...(overflowed > 0
      ? [`The radios could not keep up: ${count(overflowed, "packet")} found a full queue.`]
      : []),
  ];
}

function cellsOf({ sent, delivered, waiting, dropped, received, inTouch }: RadioSummary): string[] {
  // Rounded down, so that a break never shows as 100%.
  const share = inTouch === undefined ? "" : `${Math.floor(100 * inTouch + 1e-9)}%`;
  return [...[sent, delivered, waiting, dropped, received].map(String), share];
}
