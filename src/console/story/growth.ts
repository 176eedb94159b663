import type { Run } from "./story.ts";

/** Adds to a live run what it has done since. Its lists grow in place, as panels keep indexes into them. */
export function grow(run: Run, more: Run): void {
  const { members, faults, ...rest } = more;
  merge(run, rest);
  Object.assign(run, { faults });
  members.forEach((trace, member) => merge(run.members[member], trace));
}

function merge(into: object | undefined, from: object): void {
  const target = (into ?? {}) as Record<string, unknown>;
  for (const [name, value] of Object.entries(from) as [string, unknown][]) {
    const own = target[name];
    if (Array.isArray(own) && Array.isArray(value)) for (const item of value) own.push(item);
    else if (name !== "ending" && isObject(own) && isObject(value)) merge(own, value);
    else target[name] = value;
  }
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}
