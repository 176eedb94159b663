import { BehaviourTree, State } from "mistreevous";
import type { Random } from "../../basics/random.ts";
import type { Child, ControlContext } from "../definitions.ts";
import type { End, Status } from "../results.ts";
import { finish } from "./bodies.ts";

type RootDefinition = Exclude<ConstructorParameters<typeof BehaviourTree>[0], string | unknown[]>;
type NodeJson = RootDefinition["child"];

/** mistreevous scans a composite's children on every tick, so it is given a long sequence this many at a time. */
const GROUP_SIZE = 8;

export interface Lowered {
  readonly type: NodeJson["type"];
  /** mistreevous knows no skipping: a skipped child is shown to it as whichever state has no effect. */
  readonly skipAs: "success" | "failure";
  /** Further keys of mistreevous's JSON, such as `iterations`. */
  readonly settings?: object;
}

/**
 * One of mistreevous's nodes, over actions that tick Sortie's children. It is handed no promise, no guard and no
 * code that throws, which are the ways in which it loses track of a running child.
 */
export class MistreevousNode {
  #tree: BehaviourTree | undefined;
  #settings = "";
  #children: readonly Child[] = [];
  #offset = 0;
  #anyEnded = false;
  #lastSkipped = false;
  #thrown: { readonly value: unknown } | undefined;
  #awaited: Child | undefined;
  /** How the child ended that was ticked past mistreevous; it is told on the next step. */
  #awaitedEnd: End | undefined;

  *run(
    lowered: Lowered,
    { children, random }: Pick<ControlContext, "children" | "random">,
    concurrent = false,
  ): Generator<undefined, End, undefined> {
    const inGroups = lowered.type === "sequence" || lowered.type === "selector";
    const width = inGroups ? Math.min(children.length, GROUP_SIZE) : children.length;
    const tree = this.#prepare(lowered, width, random);
    this.#children = children;
    this.#offset = 0;
    this.#anyEnded = false;
    for (;;) {
      const awaited = this.#step(tree);
      if (tree.isRunning()) {
        yield;
        if (concurrent || !awaited) continue;
        // Stepping mistreevous only to be led back to the same child would be most of a tick's cost.
        this.#awaitedEnd = yield* finish(awaited);
        continue;
      }
      const end = tree.getState() === State.SUCCEEDED ? "success" : "failure";
      this.#offset += width;
      if (end === lowered.skipAs && this.#offset < children.length) continue;
      return this.#wasSkipped ? "skipped" : end;
    }
  }

  /** All its children were skipped, or the only one was on its last run. */
  get #wasSkipped(): boolean {
    return this.#lastSkipped && (!this.#anyEnded || this.#children.length === 1);
  }

  #prepare({ type, skipAs, settings }: Lowered, width: number, random: Random): BehaviourTree {
    const signature = settings ? JSON.stringify(settings) : "";
    this.#lastSkipped = false;
    this.#awaitedEnd = undefined;
    if (this.#tree && signature === this.#settings) {
      if (this.#tree.isRunning()) this.#tree.reset();
      return this.#tree;
    }
    const neutral = skipAs === "success" ? State.SUCCEEDED : State.FAILED;
    const actions = Array.from({ length: width }, (_, index): NodeJson => ({
      type: "action",
      call: "tick",
      args: [index],
    }));
    const node = { type, ...settings, children: actions, child: actions[0] } as NodeJson;
    const agent = { tick: (index: number): State => this.#tickChild(index, neutral) };
    this.#settings = signature;
    return (this.#tree = new BehaviourTree({ type: "root", child: node }, agent, {
      random: (): number => random.uniform(),
    }));
  }

  #tickChild(index: number, neutral: State): State {
    const child = this.#children[this.#offset + index];
    if (!child) return neutral;
    let status: Status | undefined = this.#awaitedEnd;
    this.#awaitedEnd = undefined;
    try {
      status ??= child.tick();
    } catch (value) {
      this.#thrown = { value };
      return State.RUNNING;
    }
    if (status === "running") {
      this.#awaited = child;
      return State.RUNNING;
    }
    this.#lastSkipped = status === "skipped";
    if (status === "skipped") return neutral;
    this.#anyEnded = true;
    return status === "success" ? State.SUCCEEDED : State.FAILED;
  }

  /** Returns the last child that the step left running. */
  #step(tree: BehaviourTree): Child | undefined {
    tree.step();
    const [awaited, thrown] = [this.#awaited, this.#thrown];
    this.#awaited = this.#thrown = undefined;
    if (thrown) throw thrown.value;
    return awaited;
  }
}

export function mistreevousNode(): MistreevousNode {
  return new MistreevousNode();
}
