import { NODE_STATES, type StoryNode } from "../../story/story.ts";
import { changeIndexOf } from "../change-index.ts";
import { indexAt } from "../search.ts";
import type { Stage } from "../stage.ts";

const RUNNING = NODE_STATES.indexOf("running");

/** Of one member at the stage's moment, parents first. */
export function runningNodes({ story, run, time }: Stage, member: number): StoryNode[] {
  const changes = run?.members[member]?.changes;
  if (!changes) return [];
  const [index, upTo] = [changeIndexOf(changes.node), indexAt(changes.time, time)];
  const nodes = story.members[member]?.nodes ?? [];
  return nodes.filter((_, id) => changes.state[index.last(id, upTo)] === RUNNING);
}
