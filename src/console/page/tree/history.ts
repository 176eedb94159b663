import { NODE_STATES, type StoryNode, type Trace } from "../../story/story.ts";
import { changeIndexOf } from "../change-index.ts";
import { indexAt } from "../search.ts";

export type NodeState = (typeof NODE_STATES)[number];

/** A tree at one moment. Each list is by node. */
export interface Moment {
  readonly states: readonly NodeState[];
  /** When it came to its state; undefined if it is idle. */
  readonly since: readonly (number | undefined)[];
  /** The innermost node under it that runs, or else the one that failed last; −1 if there is none. */
  readonly inside: Int32Array;
  /** The innermost running node that started last, in any of the trees. */
  readonly running: number | undefined;
}

/** A trace's changes, sorted by node, so that a moment costs a search for each node however long the run is. */
export class History {
  constructor(
    private readonly nodes: readonly Pick<StoryNode, "parent">[],
    private readonly changes: Trace["changes"],
  ) {}

  /** What is left of an earlier start of a node reads as idle, as the changes themselves clear it. */
  at(time: number): Moment {
    const { changes } = this;
    const cursor = indexAt(changes.time, time);
    const index = changeIndexOf(changes.node);
    const shown = this.nodes.map((_, id) => index.last(id, cursor));
    const states = shown.map((change) => NODE_STATES[changes.state[change] ?? 0] ?? "idle");
    const since = states.map((state, id) => (state === "idle" ? undefined : changes.time[shown[id] ?? -1]));
    return { states, since, ...this.#lookInside(states, shown) };
  }

  /** The time of a node's nearest change before or after a time. */
  step(node: number, time: number, way: "previous" | "next"): number | undefined {
    const [own, times] = [changeIndexOf(this.changes.node).of(node), this.changes.time];
    let index = indexAt(own, indexAt(times, time));
    if (way === "next") index += 1;
    else while (times[own[index] ?? -1] === time) index -= 1;
    return times[own[index] ?? -1];
  }

  #lookInside(states: readonly NodeState[], shown: readonly number[]): Pick<Moment, "inside" | "running"> {
    const inside = new Int32Array(states.length).fill(-1);
    const rankOf = (id: number): number =>
      (shown[id] ?? -1) + (states[id] === "running" ? this.changes.time.length : 0);
    let running = -1;
    for (let id = states.length - 1; id >= 0; id--) {
      const state = states[id];
      const deeper = inside[id] ?? -1;
      const parent = this.nodes[id]?.parent ?? -1;
      // A control node that waits between two tries is what runs, and not the child that failed.
      const isOwn =
        state === "running" ? deeper < 0 || states[deeper] !== "running" : state === "failure" && deeper < 0;
      const best = isOwn ? id : deeper;
      if (best < 0) continue;
      if (parent >= 0 && rankOf(best) > rankOf(inside[parent] ?? -1)) inside[parent] = best;
      if (states[best] === "running" && rankOf(best) > rankOf(running)) running = best;
    }
    return { inside, running: running < 0 ? undefined : running };
  }
}
