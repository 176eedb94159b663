// The thread that makes the story of a mission or a log, which scripts/build.js bundles as dist/story-thread.js.
import { resolve } from "node:path";
import { parentPort, workerData } from "node:worker_threads";
import { SortieError } from "../../basics/diagnostics.ts";
import { announceReads, DISK } from "../../basics/files.ts";
import { reproducerOf } from "../../campaign/reproduce.ts";
import { readImports } from "../../mission/plugin-imports.ts";
import type { Story } from "../story/story.ts";
import { encodeNews } from "./audience.ts";
import { stampOf } from "./saves.ts";
import { troubleOf, type Task, type Word } from "./telling.ts";

const PROGRESS_MILLISECONDS = 200;

const say = (word: Word): void => parentPort?.postMessage(word);
let progressAt = -Infinity;

function sayProgress(verb: string, seconds: number): void {
  if (performance.now() - progressAt < PROGRESS_MILLISECONDS) return;
  progressAt = performance.now();
  say({ type: "busy", busy: `${verb}: ${Math.floor(seconds / 60)} min so far` });
}

/** Each file is named before it is read, so that a save still helps if loading it never ends. */
function nameFiles(): void {
  const named = new Set<string>();
  const name = (path: string): void => {
    const file = resolve(path);
    if (named.has(file)) return;
    named.add(file);
    say({ type: "reading", file, stamp: stampOf(file) });
    if (/\.[cm]?[jt]sx?$/i.test(file)) readImports([file], DISK, name);
  };
  announceReads(name);
}

function show(story: Story, mode: "view" | "workbench"): void {
  say({ type: "story", story: encodeNews({ type: "story", story, mode }) });
}

async function retell({ file, options }: Extract<Task, { type: "log" }>): Promise<void> {
  const { storyOfLog } = await import("../story/tell-log.ts");
  const quick = storyOfLog(file, options);
  show(quick, "view");
  const { replayedStory } = await import("../story/retell-log.ts");
  const deep = replayedStory(file, quick, {
    ...options,
    onProgress: (seconds) => sayProgress("Replaying", seconds),
  });
  if (deep) show(deep, "view");
}

async function rehearse({
  file,
  options,
  seed,
  faults,
  isStrict,
}: Extract<Task, { type: "mission" }>): Promise<Story> {
  const { storyOfDryRun } = await import("../story/tell-run.ts");
  const tell = (given: readonly string[]): Story =>
    storyOfDryRun(file, {
      ...options,
      seed,
      faults: given,
      onProgress: ({ seconds }) => sayProgress("Dry-running", seconds),
    });
  try {
    return tell(faults);
  } catch (thrown) {
    // An edit may have left a fault with nobody to befall, and only a page that shows a run can take it away.
    if (isStrict || faults.length === 0 || !(thrown instanceof SortieError) || thrown.code !== "bad-option")
      throw thrown;
    const story = tell([]);
    story.runs[0]?.notes.unshift(`This was run without ${faults.join(", ")}. ${thrown.message}`);
    return story;
  }
}

const task = workerData as Task;
try {
  if (task.type === "mission") {
    nameFiles();
    const story = await rehearse(task);
    for (const run of story.runs) run.command = reproducerOf(task.file, task.options)(run.seed, run.faults);
    show(story, "workbench");
  } else await retell(task);
  say({ type: "done" });
} catch (thrown) {
  say({ type: "trouble", trouble: troubleOf(thrown) });
}
