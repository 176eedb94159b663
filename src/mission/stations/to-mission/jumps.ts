import { ReadError } from "../../../basics/diagnostics.ts";
import { count } from "../../../basics/words.ts";
import { describeItem, isJump, MAX_MISSION_ITEMS, nameOf, navigates } from "../items.ts";
import type { Item } from "../items.ts";
import { holdsBack } from "./errands.ts";

/** ArduPilot keeps count of no more than this. */
export const MAX_JUMPS = 100;

export interface Loop {
  readonly jump: Item;
  /** Infinity for ever. */
  readonly laps: number;
  readonly body: readonly Step[];
}

export type Step = Item | Loop;

interface Jump {
  readonly item: Item;
  /** Both count from 0. */
  readonly from: number;
  readonly to: number;
  readonly times: number;
}

export function isLoop(step: Step): step is Loop {
  return "body" in step;
}

/** The items in the order in which they run, with loops in place of jumps. */
export function resolveJumps(items: readonly Item[]): Step[] {
  const jumps = items.flatMap((item, from): Jump[] => (isJump(item) ? [readJump(item, from, items)] : []));
  const excess = jumps[MAX_JUMPS];
  if (excess) {
    const message = `The file has more than the limit of ${count(MAX_JUMPS, "jump")}.`;
    throw new ReadError(excess.item.command.place, {
      code: "size-limit",
      message,
      remedy: "Split the mission.",
    });
  }
  const byPosition = new Map(jumps.map((jump) => [jump.from, jump]));
  const taken = jumps.filter(({ times }): boolean => times > 0);
  return taken.every((jump): boolean => isPlainLoop(jump, taken, items))
    ? nest(items, byPosition, 0, items.length)
    : follow(items, byPosition);
}

function badJump(item: Item, what: string, remedy: string): ReadError {
  return new ReadError(item.p1.place, {
    code: "bad-jump",
    message: `${describeItem(item)} ${what}.`,
    remedy,
  });
}

function readJump(item: Item, from: number, items: readonly Item[]): Jump {
  const { p1, p2 } = item;
  const isByTag = nameOf(item) === "DO_JUMP_TAG";
  const to = isByTag
    ? items.findIndex((each) => nameOf(each) === "JUMP_TAG" && each.p1.value === p1.value)
    : p1.value - 1;
  if (!items[to])
    throw isByTag
      ? badJump(item, `jumps to the tag ${p1.value}, which no item has`, "Add a JUMP_TAG with that number.")
      : badJump(
          item,
          `jumps to item ${p1.value}, which is not there`,
          `Give an item from 1 to ${items.length}.`,
        );
  if (!Number.isInteger(p2.value) || p2.value < -1)
    throw badJump(
      item,
      `is to jump ${p2.value} times`,
      "Give a whole number as its second parameter, or -1 for ever.",
    );
  return { item, from, to, times: p2.value === -1 ? Infinity : p2.value };
}

/** It goes back, crosses no other jump, and parts no waiting errand from the leg that it runs beside. */
function isPlainLoop({ from, to }: Jump, all: readonly Jump[], items: readonly Item[]): boolean {
  const waitsAt = (position: number): boolean => {
    const before = items.slice(0, position);
    return before.slice(before.findLastIndex(navigates) + 1).some(holdsBack);
  };
  return (
    items.slice(to, from).some(navigates) &&
    !all.some((other): boolean => other.from > from && other.to > to && other.to <= from) &&
    !waitsAt(to) &&
    !waitsAt(from)
  );
}

/** Works backwards, since a loop is known by its end. */
function nest(items: readonly Item[], jumps: ReadonlyMap<number, Jump>, start: number, end: number): Step[] {
  const steps: Step[] = [];
  for (let at = end - 1; at >= start; at -= 1) {
    const [item, jump] = [items[at], jumps.get(at)];
    if (item && !jump) steps.push(item);
    if (!jump || jump.times === 0) continue;
    steps.push({ jump: jump.item, laps: jump.times + 1, body: nest(items, jumps, jump.to, at) });
    at = jump.to;
  }
  return steps.reverse();
}

/** Runs the jumps as an autopilot does, until the end, or until all is as it was once before. */
function follow(items: readonly Item[], jumps: ReadonlyMap<number, Jump>): Step[] {
  const steps: Item[] = [];
  const counts = new Map([...jumps.keys()].map((from) => [from, 0]));
  const seen = new Map<string, number>();
  let last: Item | undefined;
  let tally = [...counts.values()].join();
  for (let at = 0, moves = 0, item = items[0]; item; item = items[at], moves += 1) {
    const jump = jumps.get(at);
    if (last && moves > MAX_MISSION_ITEMS)
      throw badJump(
        last,
        `goes round with no navigation item, or comes to more than ${count(MAX_MISSION_ITEMS, "item")} when it is written out`,
        "Let each jump go back over at least one waypoint, and cross no other jump.",
      );
    if (jump) {
      const done = counts.get(at) ?? 0;
      // A count that has run out starts afresh, which is what lets loops nest.
      if (jump.times < Infinity) counts.set(at, done < jump.times ? done + 1 : 0);
      tally = [...counts.values()].join();
      if (done < jump.times) last = item;
      at = done < jump.times ? jump.to : at + 1;
      continue;
    }
    steps.push(item);
    at += 1;
    if (!navigates(item)) continue;
    const lapStart = seen.get(`${at} ${tally}`);
    if (last && lapStart !== undefined)
      return [...steps.slice(0, lapStart), { jump: last, laps: Infinity, body: steps.slice(lapStart) }];
    seen.set(`${at} ${tally}`, steps.length);
  }
  return steps;
}
