import type { Happening } from "../../story/story.ts";
import { indexAt } from "../search.ts";
import type { Stage } from "../stage.ts";

/** Several events can share a moment, so the one that was gone to is remembered. */
const visited = new WeakMap<readonly Happening[], number>();

/** An index into the run's events; −1 before the first. */
export function currentEvent({ run, time }: Stage): number {
  const events = run?.events ?? [];
  const index = visited.get(events) ?? -1;
  return events[index]?.time === time ? index : indexAt(events, time);
}

export function goToEvent(stage: Stage, index: number): void {
  const events = stage.run?.events ?? [];
  const event = events[index];
  if (!event) return;
  visited.set(events, index);
  stage.goTo(event);
}

export function stepEvent(
  stage: Stage,
  way: 1 | -1,
  isWanted: (event: Happening) => boolean = () => true,
): void {
  const events = stage.run?.events ?? [];
  const current = currentEvent(stage);
  const isBehind = (events[current]?.time ?? Infinity) < stage.time;
  let index = way < 0 && isBehind ? current : current + way;
  for (let event = events[index]; event && !isWanted(event); event = events[index]) index += way;
  goToEvent(stage, index);
}

export function isTrouble({ type, level }: Happening): boolean {
  return type === "fault" || level !== "info";
}

/** The shapes are those of the map and the plots. */
export const SIGNS = { info: "•", warning: "■", fault: "◆", failsafe: "▲", error: "✕" } as const;

export function kindOf({ type, level }: Happening): keyof typeof SIGNS {
  return type === "fault" || type === "failsafe" ? type : level;
}
