import { taskOf } from "../definitions.ts";
import type { ActionDefinition, Body, ControlDefinition, ControlContext } from "../definitions.ts";
import type { ArgumentValues, LinkedNode } from "../link/program.ts";
import { thrownReason } from "../results.ts";
import type { Ending, Failure, Result, Status } from "../results.ts";
import { argumentReader, nodeContext } from "./node-context.ts";
import { Runner } from "./runner.ts";
import type { LeafSeat, TreeRun } from "./tree-run.ts";

/** Runs an action or a control node, and sees to it that every start has exactly one end. */
export class BodyRunner extends Runner {
  #start: (() => Body | Result) | undefined;
  #seat: LeafSeat | undefined;
  #body: Body | undefined;

  constructor(
    node: LinkedNode,
    run: TreeRun,
    parent: Runner | undefined,
    private readonly definition: ActionDefinition | ControlDefinition,
  ) {
    super(node, run, parent);
  }

  protected step(starting: boolean): Status {
    if (starting) this.run.host.onStart?.(this.node);
    let result: unknown;
    try {
      if (starting) result = this.#begin();
      if (this.#body) {
        const next = this.#body.next();
        if (!next.done && !isBody(next.value)) return "running";
        if (!next.done) this.#body.return("failure");
        result = next.value;
      }
    } catch (thrown) {
      result = thrownReason(this.name, thrown, this.definition.plugin);
    }
    this.haltChildren();
    const status = this.#statusOf(result);
    this.#end(status);
    return status;
  }

  protected stop(): void {
    this.haltChildren();
    try {
      if (this.#body?.return("failure").done === false) throw new Error("it yielded inside finally.");
    } catch (thrown) {
      this.fail(thrownReason(this.name, thrown, this.definition.plugin));
      if (this.failure) this.run.host.onStrayFailure?.(this.failure);
    }
    // Clean-up code could have ticked a child again.
    this.haltChildren();
    this.#end("halted");
  }

  #begin(): unknown {
    const start = (this.#start ??= this.#prepare());
    this.#seat?.enter();
    const begun = start();
    if (begun instanceof Promise) {
      begun.catch((): void => undefined);
      throw new Error("it returned a promise, so its run must be declared async.");
    }
    this.#body = isBody(begun) ? begun : undefined;
    return begun;
  }

  /** Children and contexts are made on the first start, so that a large tree costs only what it reaches. */
  #prepare(): () => Body | Result {
    const { definition, node, run } = this;
    const readArguments: () => ArgumentValues = argumentReader(node, run);
    const context = nodeContext(node, run, readArguments);
    if (definition.kind === "action") {
      const seat = (this.#seat = run.host.seat?.(node));
      if (taskOf(definition))
        return (): Body => run.tasks.run(definition.name, readArguments(), context.write) as Body;
      const full = Object.assign(context, seat?.context);
      return (): Body | Result => definition.run(readArguments(), full);
    }
    for (const child of node.children) this.children.push(run.runnerFor(child, this));
    const full: ControlContext = {
      ...context,
      children: this.children as [Runner, ...Runner[]],
      memory: definition.memory?.(),
      failureBefore: (): Failure | undefined => this.failureBefore(),
      parentStarts: (): number => this.parentStarts(),
    };
    return (): Body | Result => definition.run(readArguments(), full);
  }

  #statusOf(result: unknown): Exclude<Status, "running"> {
    if (result === "success" || result === "skipped") return result;
    if (result === "failure") {
      this.failure = this.childFailure;
      return this.failure
        ? "failure"
        : this.fail({ code: "failed", message: `${this.node.name} ended in failure.` });
    }
    const { code, message } = (result ?? {}) as Partial<Record<string, unknown>>;
    if (typeof code === "string" && typeof message === "string") return this.fail({ code, message });
    return this.fail({
      code: "no-result",
      message: isBody(result)
        ? `${this.node.name} must wait for a generator with yield*, as in yield* arrive(leg).`
        : `${this.node.name} must end by returning success() or failure(code, message).`,
    });
  }

  #end(ending: Ending): void {
    this.#body = undefined;
    this.#seat?.leave();
    this.run.host.onEnd?.(this.node, ending, ending === "failure" ? this.failure : undefined);
  }
}

function isBody(begun: unknown): begun is Body {
  return typeof begun === "object" && begun !== null && Symbol.iterator in begun && "next" in begun;
}
