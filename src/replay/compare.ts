import { spellEnding } from "../dry-run/endings.ts";
import type { Difference } from "../dry-run/report.ts";
import { whereIs } from "../dry-run/written.ts";
import type { Ending } from "../executive/events.ts";
import type { NodeChange } from "../log/log.ts";
import { isDeed } from "../tree/runtime/describe.ts";
import type { Change, Flight } from "./flight.ts";

export type Mismatch = Pick<Difference, "node" | "file" | "line" | "message">;

const VERBS = new Map<string, string>([
  ["start", "started"],
  ["success", "succeeded"],
  ["failure", "failed"],
  ["skipped", "was skipped"],
  ["halted", "was halted"],
]);

/**
 * How the transitions of a flight's latest tick are not the logged ones. In an edited tree ids have shifted, and the
 * same thing may be said another way, so only actions count, and by name: their arguments show in the outputs.
 */
export function nodeMismatch(
  nodes: readonly NodeChange[],
  flight: Flight,
  isEdited: boolean,
): Mismatch | undefined {
  const logged = isEdited ? nodes.filter(({ deed }) => deed) : nodes;
  const changes = isEdited ? flight.changes.filter(({ node }) => isDeed(node)) : flight.changes;
  for (let index = 0; index < Math.max(logged.length, changes.length); index++) {
    const [then, now] = [logged[index], changes[index]];
    const isAlike = then && then.change === now?.change && then.name === now.node.name;
    if (!isAlike || (!isEdited && then.node !== now.node.id)) return contrast(then, now, flight);
  }
  return undefined;
}

function contrast(then: NodeChange | undefined, now: Change | undefined, flight: Flight): Mismatch {
  const inLog = then && `${then.name} ${VERBS.get(then.change) ?? then.change}`;
  const inReplay = now && `${now.node.name} ${VERBS.get(now.change) ?? now.change}`;
  const message = !inLog
    ? `In the replay ${inReplay}; in the log that did not happen.`
    : `In the log ${inLog}; in the replay ${inReplay === inLog ? "another node of that name did" : (inReplay ?? "that did not happen")}.`;
  // An action that should have ended and runs on is named as it stands today.
  const runsOn =
    then?.change === "start" ? undefined : [...flight.running].find(({ name }) => name === then?.name);
  const node = now?.node ?? runsOn;
  return {
    ...(node
      ? whereIs(node, flight.member.orders.program)
      : { node: then?.name, file: then?.file, line: then?.line }),
    message,
  };
}

/**
 * A tree can end another way without doing anything else, as by a last condition. A dry-run's judge may have
 * overruled the executives, so a failure that names no node is not held against them.
 */
export function endingMismatch(
  logged: Ending,
  flights: readonly Flight[],
): { flight: Flight; message: string } | undefined {
  const isSame = ({ executive: { decided } }: Flight): boolean =>
    decided?.outcome === logged.outcome && decided.cause?.code === logged.cause?.code;
  // In a fleet or an inspection, a member may be stopped or lost while the others succeed.
  const wasStopped = ({ executive, member }: Flight): boolean =>
    !executive.decided && (flights.length > 1 || member.orders.inspection?.duration !== undefined);
  const flight =
    logged.outcome === "success"
      ? flights.find((each): boolean => !isSame(each) && !wasStopped(each))
      : logged.cause?.node === undefined || flights.some(isSame)
        ? undefined
        : (flights.find(({ member }): boolean => member.name === logged.cause?.vehicle) ?? flights[0]);
  if (!flight) return undefined;
  const spell = ({ outcome, cause }: Ending): string => spellEnding(outcome, cause?.code);
  const { decided } = flight.executive;
  const now = decided ? `as ${spell(decided)}` : "it had not ended";
  return { flight, message: `In the log the run ended as ${spell(logged)}; in the replay ${now}.` };
}
