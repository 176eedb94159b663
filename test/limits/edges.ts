// What the cases share.
import assert from "node:assert/strict";
import { truncateSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { ReadError, SortieError } from "../../src/basics/diagnostics.ts";
import { check } from "../../src/mission/check.ts";
import type { Case } from "./child.ts";

/** Tries an input of a size. It may throw, or return, what is wrong with it. */
type Attempt = (size: number) => unknown;

export const list = <Item>(length: number, item: (index: number) => Item) =>
  Array.from({ length }, (_, index) => item(index));
export const lines = (length: number, line: (index: number) => string) => list(length, line).join("\n");

export function file(name: string, content: string | Uint8Array) {
  writeFileSync(name, content);
  return name;
}

/** Its zeros take no room on the disk. */
export function sparse(name: string, bytes: number, opening: string | Uint8Array = "") {
  truncateSync(file(name, opening), bytes);
  return name;
}

/** A gzip file of about a thousandth of the bytes that it unpacks to. */
export function bomb(name: string, bytes: number) {
  const member = gzipSync(Buffer.alloc(2 ** 20, " "));
  const rest = gzipSync(Buffer.alloc(bytes % 2 ** 20, " "));
  return file(name, Buffer.concat([...list(Math.floor(bytes / 2 ** 20), () => member), rest]));
}

export const findingsIn = (name: string, vehicle?: string) => check(name, { vehicle }).diagnostics;
export const inTree = (text: string) => findingsIn(file("t.mdsl", text), "bluerov2");

export const missionOf = (keys: object, steps = "wait [1s]") =>
  file("m.json", JSON.stringify({ vehicle: "bluerov2", tree: file("m.mdsl", `root { ${steps} }`), ...keys }));
export const inMission = (keys: object, steps?: string) => findingsIn(missionOf(keys, steps));

/** A line for each fault. Anything but Sortie's own errors would reach a user as a crash, and is thrown on. */
async function faultsOf(attempt: Attempt, size: number): Promise<string> {
  let found: unknown;
  try {
    found = await attempt(size);
  } catch (thrown) {
    if (!(thrown instanceof ReadError || thrown instanceof SortieError)) throw thrown;
    found = thrown instanceof ReadError ? [thrown.problem] : [thrown, ...thrown.diagnostics];
  }
  return Array.isArray(found)
    ? found.map(({ code, message, remedy }) => `${code}: ${message} ${remedy}`).join("\n")
    : "";
}

/** The fault has a code of the row's last column, and names the limit, in some unit. */
function faultOf(limit: number, past: string, words?: RegExp): RegExp {
  const named = [limit, limit.toLocaleString("en-US"), `${limit / 2 ** 20} MiB`, `${limit / 3600} h`].join(
    "|",
  );
  return new RegExp(`^(${past.split(/[ ,;]+/).join("|")}): .*(${words?.source ?? `\\b(${named})\\b`})`, "m");
}

/** One more than the limit is refused. For inputs that would be costly to take. */
export function refusedPast(attempt: Attempt, words?: RegExp): Case {
  return async (limit, { past }) =>
    assert.match(await faultsOf(attempt, limit + 1), faultOf(limit, past, words));
}

/** The limit itself is not refused, and one more is. */
export function edge(attempt: Attempt, words?: RegExp): Case {
  return async (limit, row) => {
    assert.doesNotMatch(await faultsOf(attempt, limit), faultOf(limit, row.past, words));
    await refusedPast(attempt, words)(limit, row);
  };
}

/** Of as many as the limit, all are kept; of one more, no more are. */
export function keeps(kept: (offered: number) => number | Promise<number>): Case {
  return async (limit) => assert.deepEqual([await kept(limit), await kept(limit + 1)], [limit, limit]);
}

/** It holds of the limit, and not of one more. */
export function holdsUpTo(holds: (size: number) => boolean | Promise<boolean>): Case {
  return async (limit) => assert.deepEqual([await holds(limit), await holds(limit + 1)], [true, false]);
}

export function all(...cases: Case[]): Case {
  return async (limit, row) => {
    for (const each of cases) await each(limit, row);
  };
}
