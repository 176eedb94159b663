import type { LinkedAttribute, LinkedNode } from "../link/program.ts";
import { GUARDS, PRECONDITIONS } from "../model.ts";
import type { AttributeName } from "../model.ts";
import type { End, Ending, Status } from "../results.ts";
import { ConditionRunner } from "./condition-runner.ts";
import { describeCall } from "./describe.ts";
import { Runner } from "./runner.ts";
import type { TreeRun } from "./tree-run.ts";

interface Gate extends LinkedAttribute {
  readonly runner: Runner;
}

const PRECONDITION_STATUS: Partial<Record<AttributeName, End>> = {
  successIf: "success",
  skipIf: "skipped",
};

/**
 * Runs a node under its guards, preconditions and callbacks. mistreevous is not given them: it would ask a guard
 * once for each node below it, and leave a child running when one trips on a first tick.
 */
export class AttributedRunner extends Runner {
  readonly #inner: Runner;
  readonly #attached = new Map<AttributeName, Gate>();
  readonly #onStart: Gate[];
  readonly #whileRunning: Gate[];

  constructor(node: LinkedNode, run: TreeRun, parent: Runner | undefined) {
    super(node, run, parent);
    this.#inner = run.bareRunnerFor(node, this);
    for (const each of node.attributes) {
      this.#attached.set(each.attribute, { ...each, runner: run.bareRunnerFor(each.node, undefined) });
    }
    const present = (names: readonly AttributeName[]): Gate[] =>
      names.flatMap((name) => this.#attached.get(name) ?? []);
    this.#whileRunning = present(GUARDS);
    this.#onStart = [...present(PRECONDITIONS), ...this.#whileRunning];
  }

  protected step(starting: boolean): Status {
    for (const gate of starting ? this.#onStart : this.#whileRunning) {
      const status = this.#ask(gate);
      if (status === undefined) continue;
      if (!starting) this.stop();
      this.run.host.onAnswer?.(this.node, status, status === "failure" ? this.failure : undefined);
      return this.#conclude(status);
    }
    if (starting) this.#call("entry");
    this.#call("step");
    const status = this.#inner.tick();
    if (status === "running") return status;
    this.failure = this.#inner.failure;
    this.#call("exit", status);
    return this.#conclude(status);
  }

  protected stop(): void {
    this.#inner.halt();
    this.#call("exit", "halted");
    this.#call("onHalted", "halted");
  }

  /** How the gate ends the node, or undefined if it lets it run. */
  #ask({ attribute, then, runner }: Gate): End | undefined {
    const holds = runner.tick() === "success";
    if (runner instanceof ConditionRunner && runner.broken) {
      this.failure = runner.failure;
      return "failure";
    }
    if (holds === (attribute === "while")) return undefined;
    const message = `${this.node.name} was stopped by its ${attribute}: ${describeCall(runner.node)} is ${String(holds)}.`;
    return then ?? PRECONDITION_STATUS[attribute] ?? this.fail({ code: "guard", message });
  }

  #conclude(status: Status): Status {
    if (status !== "success" && status !== "failure") return status;
    this.#call(status === "success" ? "onSuccess" : "onFailure", status);
    this.#call("post", status);
    return status;
  }

  /** A callback gets one tick, and cannot change how its node ends. */
  #call(attribute: AttributeName, ending?: Ending): void {
    const runner = this.#attached.get(attribute)?.runner;
    if (!runner) return;
    this.run.ending = ending;
    const status = runner.tick();
    runner.halt();
    this.run.ending = undefined;
    if (status === "failure" && runner.failure) this.run.host.onStrayFailure?.(runner.failure);
  }
}
