// What the benchmarks share.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const SORTIE = join(ROOT, "dist", "sortie.js");

/** The tree of a mission that flies the route of trees/loop.mdsl until its time is up. */
export const ENDLESS_LAPS = `
  action [SetMode, "AUV"]
  repeat { action [FollowWaypoints, points=[[0, 0], [20, -13], [10, -23], [-10, -8]], depth=7] }`;

/** Runs a new `node`, and returns what it printed. Throws unless it exits with 0. */
export function node(...args) {
  return execFileSync(process.execPath, args, { cwd: ROOT, encoding: "utf8", maxBuffer: Infinity });
}

/** How long `work` takes. */
export function seconds(work) {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

const BATCH_SECONDS = 0.02;

/** How long one call takes, for `work` that is too quick to time alone. */
export function secondsEach(work) {
  for (let calls = 1; ; calls *= 2) {
    const taken = seconds(() => {
      for (let call = 0; call < calls; call++) work();
    });
    if (taken >= BATCH_SECONDS) return taken / calls;
  }
}

/** Takes each measure once a round, so that a busy spell falls on all alike, and returns the median of each. */
export function medians(rounds, ...measures) {
  const samples = Array.from({ length: rounds }, () => measures.map((measure) => measure()));
  return measures.map((_, index) => samples.map((round) => round[index]).sort((a, b) => a - b)[rounds >> 1]);
}

let scratch;

/** Writes a file that lasts until the process exits, and returns its path. */
export function scratchFile(name, text) {
  if (!scratch) {
    scratch = mkdtempSync(join(tmpdir(), "sortie-bench-"));
    process.on("exit", () => rmSync(scratch, { recursive: true }));
  }
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

/** Writes a fenced mission whose `steps` never end, and which must be stopped by maxDuration and nothing else. */
export function endlessMission(name, steps, hours) {
  const mission = {
    vehicle: { extends: "bluerov2", battery: { capacityWh: 100_000 } },
    tree: scratchFile(`${name}.mdsl`, `root { sequence { ${steps} } }`),
    world: { seafloorDepth: 10 },
    limits: {
      maxDuration: `${hours}h`,
      maxDiveTime: `${hours + 1}h`,
      fence: [
        [-30, -40],
        [40, -40],
        [40, 20],
        [-30, 20],
      ],
    },
    expect: { outcome: "timeout" },
  };
  return scratchFile(`${name}-${hours}h.json`, JSON.stringify(mission));
}

/** Three significant digits. */
export function figure(value) {
  return value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
}

/** Prints a ratio beside its target, if it has one. A miss makes the exit status 1. */
export function report({ name, ratio, detail, atLeast, atMost, aim }) {
  const met = ratio >= (atLeast ?? 0) && ratio <= (atMost ?? Infinity);
  const bounds = Object.entries({ "at least": atLeast, "at most": atMost, aim })
    .filter(([, bound]) => bound !== undefined)
    .map(([word, bound]) => `${word} ${figure(bound)}`);
  const isShort = aim !== undefined && (atMost === undefined ? ratio < aim : ratio > aim);
  const verdict = met ? (isShort ? "met, SHORT of the aim" : "met") : "MISSED";
  const target = bounds.length > 0 ? `${verdict}: ${bounds.join(", ")}` : "no target";
  console.log(`  ${name}\n    ${figure(ratio)} × (${target}); ${detail}`);
  if (!met) process.exitCode = 1;
}
