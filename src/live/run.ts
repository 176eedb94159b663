import type { Report } from "../dry-run/report.ts";
import { Operation } from "./operation.ts";
import type { RunOptions } from "./options.ts";
import type { RunWatcher } from "./watcher.ts";

/** A mission on a real vehicle. */
export interface Run {
  /** Rejects with SortieError if a file cannot be used, an option is wrong, or no vehicle answers. */
  readonly report: Promise<Report>;
  /** The vehicle holds, the tree's timers stop, and safety goes on. */
  pause(): void;
  /** Goes on after a pause, or takes the vehicle back from a pilot. */
  resume(): void;
  /** Halts the tree and makes the vehicle safe. Before it is armed, this ends the run. */
  abort(): void;
  /** Stops commanding the vehicle at once, and releases every override. A mission that has not ended can be resumed. */
  leave(): void;
}

/** Checks a mission, then the vehicle on a link, and once `confirm` agrees runs the one on the other. */
export function run(file: string, options: RunOptions): Run {
  return watchRun(file, options, undefined);
}

/** The same, with one who looks on from inside. */
export function watchRun(file: string, options: RunOptions, watcher: RunWatcher | undefined): Run {
  const operation = new Operation(file, options, watcher);
  return {
    report: operation.carryOut().then((report): Report => (watcher?.onReport(report), report)),
    pause: () => operation.command("pause"),
    resume: () => operation.command("resume"),
    abort: () => operation.command("abort"),
    leave: () => operation.leave(),
  };
}
