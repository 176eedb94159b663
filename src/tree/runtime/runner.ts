import { count } from "../../basics/words.ts";
import type { Child } from "../definitions.ts";
import { MAX_REPEATS_PER_TICK } from "../limits.ts";
import type { LinkedNode } from "../link/program.ts";
import { NodeFailure } from "../results.ts";
import type { Failure, Reason, Status } from "../results.ts";
import type { TreeRun } from "./tree-run.ts";

/** One node in one run. It keeps count of its running children, so that none can outlive it. */
export abstract class Runner implements Child {
  running = false;
  /** Why it failed last. */
  failure: Failure | undefined;
  /** The latest failure among its children since it started. */
  protected childFailure: Failure | undefined;
  protected readonly children: Runner[] = [];
  #runningChildren = 0;
  #starts = 0;
  #lastTick = -1;
  #repeats = 0;

  constructor(
    readonly node: LinkedNode,
    protected readonly run: TreeRun,
    protected readonly parent: Runner | undefined,
  ) {}

  get name(): string {
    return this.node.name;
  }

  tick(): Status {
    this.#countTick();
    const starting = !this.running;
    if (starting) {
      this.childFailure = undefined;
      this.#starts += 1;
    }
    const status = this.step(starting);
    if ((status === "running") !== this.running) this.#setRunning(!this.running);
    if (status === "failure" && this.parent) this.parent.childFailure = this.failure;
    return status;
  }

  tickOver(rival: Child | undefined): Status {
    if (rival === this || !(rival instanceof Runner) || !rival.running) return this.tick();
    this.run.displaceable.push(rival);
    try {
      return this.tick();
    } finally {
      this.run.displaceable.pop();
    }
  }

  halt(): void {
    if (!this.running) return;
    this.#setRunning(false);
    this.stop();
  }

  /** The failure that the nearest enclosing node is recovering from. */
  failureBefore(): Failure | undefined {
    return this.parent && (this.parent.childFailure ?? this.parent.failureBefore());
  }

  parentStarts(): number {
    const { parent } = this;
    // A node with attributes has a second runner around it, which is not its parent in the tree.
    return !parent ? 0 : parent.node === this.node ? parent.parentStarts() : parent.#starts;
  }

  /** Does one tick's work. It never throws, and leaves no child running unless it answers "running". */
  protected abstract step(starting: boolean): Status;

  /** Ends a running node from outside. It never throws. */
  protected abstract stop(): void;

  protected haltChildren(): void {
    for (let index = 0; this.#runningChildren > 0 && index < this.children.length; index++) {
      this.children[index]?.halt();
    }
  }

  protected fail({ code, message }: Reason): "failure" {
    this.failure = { code, message, node: this.node.name, place: this.node.written.place };
    return "failure";
  }

  /** Throws into the parent, which is the one that loops. */
  #countTick(): void {
    if (this.#lastTick !== this.run.ticks) {
      this.#lastTick = this.run.ticks;
      this.#repeats = 0;
    } else if (++this.#repeats >= MAX_REPEATS_PER_TICK) {
      const message = `${this.name} was ticked ${count(MAX_REPEATS_PER_TICK, "time")} with no time passing; a loop must yield.`;
      throw new NodeFailure("busy-loop", message);
    }
  }

  #setRunning(running: boolean): void {
    this.running = running;
    if (this.parent) this.parent.#runningChildren += running ? 1 : -1;
  }
}
