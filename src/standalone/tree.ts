import { setTimeout as pause } from "node:timers/promises";
import { Findings, SortieError } from "../basics/diagnostics.ts";
import type { Diagnostic } from "../basics/diagnostics.ts";
import type { Json } from "../basics/document.ts";
import { readSource } from "../basics/files.ts";
import { Source } from "../basics/source.ts";
import { TICK_SECONDS } from "../basics/time.ts";
import { catalogueFor } from "../mission/node-options.ts";
import type { NodeOptions } from "../mission/node-options.ts";
import { parametersOf } from "../mission/parameters.ts";
import { LANGUAGE } from "../tree/language.ts";
import { causeOf, NodeFailure } from "../tree/results.ts";
import type { Cause } from "../tree/results.ts";
import { TreeRun } from "../tree/runtime/tree-run.ts";
import type { LeafSeat } from "../tree/runtime/tree-run.ts";
import { plainValue } from "../tree/values.ts";
import { AsyncWorker } from "./async-worker.ts";
import { prepareTree } from "./prepare.ts";

export interface TreeOptions extends NodeOptions {
  /** Values that the tree reads as $name. */
  readonly set?: Readonly<Record<string, Json>>;
  /** For lotto, ranges and `random`; 1 if not given. */
  readonly seed?: number;
  /** Hears of failures that have no say in the result: of a callback, or of a halted node's clean-up. */
  readonly onWarning?: (cause: Cause) => void;
}

/** A tree whose top node is skipped has succeeded. */
export type TreeStatus = "running" | "success" | "failure" | "halted";

/** A tree with your own leaves and no vehicle. It runs once. */
export interface Tree {
  /** Why it failed, once it has. */
  readonly cause: Cause | undefined;
  /** Ticks once, `seconds` after the last tick on the tree's own clock; 0.05 if not given. */
  tick(seconds?: number): TreeStatus;
  /** Ticks at 20 Hz on the real clock until the tree ends. Aborting the signal halts it. */
  run(signal?: AbortSignal): Promise<Exclude<TreeStatus, "running">>;
  /** Halts whatever is running. */
  halt(): void;
  /** The value of one of the main tree's keys, with any unit as SI. */
  get(key: string): unknown;
}

function noVehicle(): never {
  throw new NodeFailure("no-vehicle", "This leaf uses the vehicle, and the tree is running without one.");
}

const EMPTY_SEAT: LeafSeat = {
  context: {
    vehicle: new Proxy({}, { get: noVehicle }),
    claim: noVehicle,
    requestMode: noVehicle,
    reportWaypoint: noVehicle,
  },
  enter: (): void => undefined,
  leave: (): void => undefined,
};

/**
 * Reads a tree in any format, from a file or from text, to be run with no vehicle.
 * Throws SortieError, with `diagnostics`, if it has errors.
 */
export function loadTree(from: string | { readonly text: string }, options: TreeOptions = {}): Tree {
  const findings = new Findings();
  const catalogue = findings.attempt(() => catalogueFor(LANGUAGE, options, [], findings));
  const read = (): Source => (typeof from === "string" ? readSource(from) : new Source("tree", from.text));
  const parameters = parametersOf(options.set);
  const prepared = catalogue && findings.attempt(() => prepareTree(read(), catalogue, parameters, findings));
  if (!prepared) throw invalidTree(findings.list());

  const { program, main } = prepared;
  const run = new TreeRun(program, options.seed ?? 1, {
    seat: (): LeafSeat => EMPTY_SEAT,
    onStrayFailure: (failure): void => options.onWarning?.(causeOf(failure)),
  });
  const started = run.start(main);
  const worker = new AsyncWorker(program);
  let status: TreeStatus = "running";
  let time: number | undefined;

  const tree: Tree = {
    get cause(): Cause | undefined {
      return started.failure && causeOf(started.failure);
    },
    tick(seconds = TICK_SECONDS): TreeStatus {
      if (!(Number.isFinite(seconds) && seconds >= 0))
        throw new SortieError("bad-option", "A tick takes a number of seconds, 0 or more.");
      if (status !== "running") return status;
      time = time === undefined ? 0 : time + seconds;
      run.tasks.deliver(worker.takeResults());
      const answer = started.tick(time);
      worker.obey(run.tasks.take());
      return (status = answer === "skipped" ? "success" : answer);
    },
    async run(signal): Promise<Exclude<TreeStatus, "running">> {
      for (let last = performance.now(); ;) {
        if (signal?.aborted) tree.halt();
        const now = performance.now();
        const answer = tree.tick((now - last) / 1000);
        if (answer !== "running") return answer;
        last = now;
        await pause(TICK_SECONDS * 1000);
      }
    },
    halt(): void {
      started.halt();
      worker.obey(run.tasks.take());
      if (status === "running") status = "halted";
    },
    get(key): unknown {
      const slot = program.scope.find(key)?.slot;
      const value = slot === undefined ? parameters.get(key) : run.board.get(slot);
      return value === undefined ? undefined : plainValue(value);
    },
  };
  return tree;
}

function invalidTree(diagnostics: Diagnostic[]): SortieError {
  const lines = diagnostics.map(
    ({ file, line, column, message, remedy = "" }): string =>
      `${file}:${line}:${column} ${message} ${remedy}`,
  );
  return new SortieError("invalid-tree", lines.join("\n"), undefined, diagnostics);
}
