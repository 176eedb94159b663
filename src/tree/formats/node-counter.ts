import { ReadError } from "../../basics/diagnostics.ts";
import type { Place } from "../../basics/source.ts";
import { count } from "../../basics/words.ts";
import { MAX_TREE_NODES } from "../limits.ts";

/** Stops a reader as soon as its file holds too many nodes. */
export class NodeCounter {
  #nodes = 0;

  add(place: Place): void {
    if (++this.#nodes <= MAX_TREE_NODES) return;
    const message = `The file holds more than the limit of ${count(MAX_TREE_NODES, "node")}.`;
    throw new ReadError(place, {
      code: "size-limit",
      message,
      remedy: "Use a loop or a list for what repeats.",
    });
  }
}
