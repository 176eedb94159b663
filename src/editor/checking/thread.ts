// The entry of the checking thread, which scripts/build.js bundles as dist/editor-thread.js.
import { parentPort } from "node:worker_threads";
import type { Desk } from "../desk.ts";
import { examine } from "./examine.ts";
import { planChecks, type Subject } from "./plan.ts";

/** Without a subject, it asks what there is to check. */
export interface Job {
  readonly desk: Desk;
  readonly subject?: Subject;
}

parentPort?.on("message", ({ desk, subject }: Job): void => {
  parentPort?.postMessage(subject ? examine(desk, subject) : planChecks(desk));
});
