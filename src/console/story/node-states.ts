import type { Ending } from "../../tree/results.ts";
import { Allowance } from "./allowance.ts";
import { Ledger } from "./ledger.ts";
import { NODE_STATES, type StoryNode, type Trace } from "./story.ts";

const [IDLE, RUNNING] = [NODE_STATES.indexOf("idle"), NODE_STATES.indexOf("running")];
/** However large a tree is, each node can start, end and be cleared once. */
const BYTES_PER_NODE = 45;

/** The state of each node of one member, as it stands at the end of each tick. */
export class NodeStates {
  readonly ledger: Ledger<number>;
  readonly #states: Uint8Array;
  /** By parent, its children that are not idle. Clearing a subtree then costs only as much as was run of it. */
  readonly #stirred: (number[] | undefined)[] = [];

  constructor(
    private readonly nodes: readonly StoryNode[],
    changes: Trace["changes"],
    portion: number,
  ) {
    this.#states = new Uint8Array(nodes.length);
    this.ledger = new Ledger<number>(
      new Allowance("changes", portion, nodes.length * BYTES_PER_NODE),
      IDLE,
      (node): number => this.#states[node] ?? IDLE,
      (time, node, state): void => {
        changes.time.push(time);
        changes.node.push(node);
        changes.state.push(state);
      },
    );
  }

  /** What lies under it is of an earlier round, and is cleared. Its own guards have only just been asked. */
  start(node: number): void {
    const children = this.#stirred[node];
    if (children?.length) {
      const isOwn = (child: number): boolean => this.nodes[child]?.kind === "attribute";
      for (const child of children) if (!isOwn(child)) this.#clear(child);
      this.#stirred[node] = children.filter(isOwn);
    }
    this.#set(node, RUNNING);
  }

  end(node: number, ending: Ending): void {
    this.#set(node, NODE_STATES.indexOf(ending));
  }

  isRunning(node: number): boolean {
    return this.#states[node] === RUNNING;
  }

  #set(node: number, state: number): void {
    if (this.#states[node] === state) return;
    const parent = this.nodes[node]?.parent ?? -1;
    if (this.#states[node] === IDLE && parent >= 0) (this.#stirred[parent] ??= []).push(node);
    this.#states[node] = state;
    this.ledger.touch(node);
  }

  #clear(node: number): void {
    this.#states[node] = IDLE;
    this.ledger.touch(node);
    for (const child of this.#stirred[node]?.splice(0) ?? []) this.#clear(child);
  }
}
