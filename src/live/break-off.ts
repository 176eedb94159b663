import type { Log } from "../log/log.ts";

/** The failsafes whose cause is gone once the vehicle has been fetched and charged, by the code of that cause. */
export const MENDABLE: ReadonlyMap<string, string> = new Map([
  ["low-battery", "lowBattery"],
  ["critical-battery", "criticalBattery"],
  ["max-dive-time", "maxDiveTime"],
  ["operator-lost", "operatorLost"],
]);

export interface BreakOff {
  readonly time: number;
  /** The names of the nodes that were started in that tick or after it. */
  readonly startedSince: ReadonlySet<string>;
}

/** Where such a failsafe ended the mission. Undefined if none did, or if another acted too, but for a pilot afterwards. */
export function findBreakOff(log: Log): BreakOff | undefined {
  const mendable = new Set(MENDABLE.values());
  const lastStarts = new Map<string, number>();
  let time = Infinity;
  for (const entry of log.entries()) {
    if (entry.kind === "nodes")
      for (const { name, change } of entry.changes) if (change === "start") lastStarts.set(name, entry.time);
    if (entry.kind !== "event" || entry.event.type !== "failsafe") continue;
    const { name, response } = entry.event;
    if (response === "hold" || response === "continue") continue;
    if (mendable.has(name)) time = Math.min(time, entry.time);
    else if (name !== "pilot" || time === Infinity) return undefined;
  }
  // Past a gap, nobody knows what was done.
  if (time === Infinity || log.hasGap) return undefined;
  const since = [...lastStarts].filter(([, start]): boolean => start >= time);
  return { time, startedSince: new Set(since.map(([name]): string => name)) };
}
