import type { Tick, Transition } from "../log/log.ts";
import type { LinkedNode, Program } from "../tree/link/program.ts";
import { describeCall } from "../tree/runtime/describe.ts";
import type { Change } from "./flight.ts";

/** How a tick's transitions are not the logged ones. */
export interface Mismatch {
  readonly node: LinkedNode | undefined;
  readonly message: string;
}

export type Comparison = (logged: Tick["transitions"], changes: readonly Change[]) => Mismatch | undefined;

const VERBS: Readonly<Record<Change["change"], string>> = {
  start: "started",
  success: "succeeded",
  failure: "failed",
  skipped: "was skipped",
  halted: "was halted",
};

/** For the very program that was logged: every node counts. */
export function byNode(program: Program): Comparison {
  return (logged, changes) =>
    logged.length + changes.length === 0
      ? undefined
      : firstMismatch(changesOf(logged, program), changes, (then, now) => then === now);
}

/**
 * For an edited program, in which ids have shifted and the same thing may be said another way. Only actions count,
 * and by name: what their arguments come to shows in the outputs.
 */
export function byDeed(original: Program): Comparison {
  return (logged, changes) =>
    logged.length + changes.length === 0
      ? undefined
      : firstMismatch(
          changesOf(logged, original).filter(({ node }) => !node || isDeed(node)),
          changes.filter(({ node }) => isDeed(node)),
          (then, now) => then.name === now.name,
        );
}

/** An action, other than an assignment. */
export function isDeed({ definition, bindings }: LinkedNode): boolean {
  return definition?.kind === "action" && bindings[0]?.port.type !== "expression";
}

interface Logged {
  readonly node: LinkedNode | undefined;
  readonly change: Change["change"];
}

function changesOf(logged: readonly Transition[], { nodes }: Program): Logged[] {
  return logged.map(([id, change]) => ({
    node: nodes[id],
    change: Object.hasOwn(VERBS, change) ? (change as Change["change"]) : "start",
  }));
}

function firstMismatch(
  logged: readonly Logged[],
  changes: readonly Change[],
  isSame: (then: LinkedNode, now: LinkedNode) => boolean,
): Mismatch | undefined {
  for (let index = 0; index < Math.max(logged.length, changes.length); index++) {
    const [then, now] = [logged[index], changes[index]];
    if (then?.node && now && then.change === now.change && isSame(then.node, now.node)) continue;
    const message =
      then && now
        ? `In the log ${say(then)}; in the replay ${say(now)}.`
        : then
          ? `In the log ${say(then)}; in the replay that did not happen.`
          : `In the replay ${say(now)}; in the log that did not happen.`;
    return { node: now?.node ?? then?.node, message };
  }
  return undefined;
}

function say(each: Logged | undefined): string {
  return `${each?.node ? describeCall(each.node) : "an unknown node"} ${VERBS[each?.change ?? "start"]}`;
}
