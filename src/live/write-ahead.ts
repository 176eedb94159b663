import { atLeast } from "../basics/time.ts";
import type { LogWriter } from "../log/log.ts";
import { failure } from "../tree/results.ts";
import type { TaskResult } from "../tree/tasks.ts";
import type { Reply } from "../vehicle/inputs.ts";
import type { Outputs, Request } from "../vehicle/outputs.ts";
import type { TaskStart } from "./loose-ends.ts";

/** It leaves a request time to be answered within its ticket's three seconds. */
const PATIENCE_SECONDS = 2;
const UNLOGGED = "it could not be written to the log first, so it was not sent";

interface Batch {
  requests: Request[];
  tasks: TaskStart[];
  readonly since: number;
  isOnDisk?: boolean;
}

/** Holds back what must not be repeated until the tick that asked for it is on disk. */
export class WriteAhead {
  readonly #replies: Reply[] = [];
  readonly #results: TaskResult[] = [];
  #batches: Batch[] = [];
  /** What has gone out, and whose answer is worth getting to disk at once. */
  readonly #awaited = { requests: new Set<number>(), tasks: new Set<number>() };

  constructor(
    private readonly log: Pick<LogWriter, "commit">,
    private readonly onceActions: ReadonlySet<string>,
  ) {}

  get isWaiting(): boolean {
    return this.#batches.some(({ isOnDisk }): boolean => isOnDisk === undefined);
  }

  /** The answers to what was never sent. */
  takeRefusals(): { replies: Reply[]; results: TaskResult[] } {
    return { replies: this.#replies.splice(0), results: this.#results.splice(0) };
  }

  /** Call once the tick that had these answers is logged. */
  noteAnswers(replies: readonly Reply[] = [], results: readonly TaskResult[] = []): void {
    const { requests, tasks } = this.#awaited;
    const answered = [
      ...replies.filter(({ id, interim }) => !interim && requests.delete(id)),
      ...results.filter(({ id }) => tasks.delete(id)),
    ];
    if (answered.length > 0) void this.log.commit();
  }

  /** Call once the tick is logged. Returns what may be carried out now. */
  pass(outputs: Outputs, time: number): Outputs {
    const { requests = [], cancelled = [], tasks: { start, abort } = { start: [], abort: [] } } = outputs;
    const isOnce = ({ action }: TaskStart): boolean => this.onceActions.has(action);
    const held: Batch = {
      requests: requests.filter(({ once }) => once),
      tasks: start.filter(isOnce),
      since: time,
    };
    if (held.requests.length + held.tasks.length > 0) {
      this.#batches.push(held);
      void this.log.commit().then((isOnDisk) => (held.isOnDisk = isOnDisk));
    }
    if (this.#batches.length === 0) return outputs;

    const free = {
      requests: requests.filter(({ once }) => !once),
      tasks: start.filter((each) => !isOnce(each)),
    };
    this.#batches = this.#batches.filter((batch): boolean => {
      batch.requests = batch.requests.filter(({ id }) => !cancelled.includes(id));
      batch.tasks = batch.tasks.filter(({ id }) => !abort.includes(id));
      if (batch.isOnDisk === undefined && !atLeast(time - batch.since, PATIENCE_SECONDS)) return true;
      if (batch.isOnDisk) this.#release(batch, free);
      else this.#refuse(batch);
      return false;
    });
    return { ...outputs, requests: free.requests, tasks: { start: free.tasks, abort } };
  }

  #release({ requests, tasks }: Batch, into: Pick<Batch, "requests" | "tasks">): void {
    into.requests.push(...requests);
    into.tasks.push(...tasks);
    for (const { id } of requests) this.#awaited.requests.add(id);
    for (const { id } of tasks) this.#awaited.tasks.add(id);
  }

  #refuse({ requests, tasks }: Batch): void {
    for (const { id } of requests) this.#replies.push({ id, accepted: false, reason: UNLOGGED });
    for (const { id, action } of tasks)
      this.#results.push({
        id,
        result: failure("not-logged", `${action} failed: ${UNLOGGED}.`),
        outputs: {},
      });
  }
}
