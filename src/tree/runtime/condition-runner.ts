import type { ConditionContext, ConditionDefinition } from "../definitions.ts";
import type { ArgumentValues, LinkedNode } from "../link/program.ts";
import { thrownReason } from "../results.ts";
import type { Failure, Status } from "../results.ts";
import { describeCall } from "./describe.ts";
import { argumentReader, nodeContext } from "./node-context.ts";
import { Runner } from "./runner.ts";
import type { TreeRun } from "./tree-run.ts";

/** Runs a condition, which answers on the tick that asks. */
export class ConditionRunner extends Runner {
  /** It could not tell, because it threw or was given the wrong thing. */
  broken = false;
  readonly #readArguments: () => ArgumentValues;
  #context: ConditionContext | undefined;
  #whenFalse: Failure | undefined;
  #answer: boolean | undefined;
  #mayChange = true;

  constructor(
    node: LinkedNode,
    run: TreeRun,
    parent: Runner | undefined,
    private readonly definition: ConditionDefinition,
  ) {
    super(node, run, parent);
    this.#readArguments = argumentReader(node, run);
  }

  protected step(): Status {
    const status = this.#test();
    this.run.host.onAnswer?.(this.node, status, status === "failure" ? this.failure : undefined);
    return status;
  }

  #test(): "success" | "failure" {
    try {
      const answer: unknown = this.definition.test(
        this.#readArguments(),
        (this.#context ??= this.#makeContext()),
      );
      if (typeof answer !== "boolean") throw new Error("a condition must return true or false.");
      this.broken = false;
      if (answer) return "success";
    } catch (thrown) {
      this.broken = true;
      return this.fail(thrownReason(this.name, thrown, this.definition.plugin));
    }
    this.failure = this.#whenFalse;
    if (this.failure) return "failure";
    this.fail({ code: "condition-false", message: `${describeCall(this.node)} is false.` });
    this.#whenFalse = this.failure;
    return "failure";
  }

  protected stop(): void {
    // A condition is never running.
  }

  #makeContext(): ConditionContext {
    const steady = (margin: number, band: number): boolean => {
      if (Math.abs(margin) > band) this.#mayChange = true;
      if (this.#mayChange && margin > 0 !== this.#answer) {
        this.#mayChange = Math.abs(margin) > band;
        this.#answer = margin > 0;
      }
      return this.#answer === true;
    };
    return {
      ...nodeContext(this.node, this.run, this.#readArguments),
      ...this.run.host.seat?.(this.node).context,
      steady,
    };
  }
}
