import type { Cast, Trace } from "../../story/story.ts";
import { changeIndexOf } from "../change-index.ts";

export type BoardRow =
  | { readonly call: string }
  | { readonly name: string; readonly value: string; readonly since: number; readonly isLocal: boolean };

/** The keys that are set after the change `upTo`: the mission's own, and then each subtree call's under its name. */
export function boardRows(cast: Cast, board: Trace["board"], upTo: number): BoardRow[] {
  const index = changeIndexOf(board.key);
  const byOwner = new Map<number, BoardRow[]>();
  cast.keys.forEach((name, slot) => {
    const change = index.last(slot, upTo);
    const [value, owner] = [board.value[change], cast.keyOwners?.[slot] ?? -1];
    if (value == null) return;
    const rows = byOwner.get(owner) ?? (owner < 0 ? [] : [{ call: callOf(cast, owner) }]);
    rows.push({ name, value, since: board.time[change] ?? 0, isLocal: owner >= 0 });
    byOwner.set(owner, rows);
  });
  return [...byOwner].sort(([one], [other]) => one - other).flatMap(([, rows]) => rows);
}

/** With the calls that it is inside, as one line of a subtree can be reached from several. */
function callOf({ nodes }: Cast, owner: number): string {
  const calls: string[] = [];
  for (let node = nodes[owner]; node; node = nodes[node.parent])
    if (calls.length === 0 || (node.kind === "subtree" && node.parent >= 0))
      calls.push(`${node.name}, line ${node.line}`);
  return calls.join(" in ");
}
