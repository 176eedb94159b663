import { atLeast } from "../../../basics/time.ts";
import { LINK_TIMEOUT_SECONDS } from "../../../vehicle/telemetry.ts";
import type { Concern } from "../../link.ts";
import { numberOf, valueAt, withField } from "../wire/fields.ts";
import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";
import { QOS } from "../wire/index.ts";
import { aboutField } from "./outlet.ts";

const REPEAT_SECONDS = 1;

/** The robot's own heartbeat, and its word that it is ready. */
export function vitals(kit: Kit): Part | undefined {
  const { heartbeat: beatRow, ready: readyRow } = kit.table.inputs;
  if (!beatRow && !readyRow) return undefined;
  const heartbeat = kit.listen(beatRow, (): true => true);
  const ready =
    readyRow && kit.listen(readyRow, (message) => numberOf(message, readyRow) !== 0, { seldom: true });
  let beatAt = Infinity;
  let isReady = true;
  const unready = (): string =>
    `${kit.node.fullName(readyRow?.name ?? "ready")} says that the vehicle is not ready`;
  return {
    sense(): void {
      if (heartbeat?.take()) beatAt = kit.time;
      isReady = ready?.take() ?? isReady;
      if (atLeast(kit.time - beatAt, LINK_TIMEOUT_SECONDS)) kit.isCutOff = true;
    },
    take({ id, command }): boolean {
      if (isReady || command.kind !== "arm" || !command.armed) return false;
      kit.reply(id, unready());
      return true;
    },
    examine(): { concerns: Concern[] } {
      const remedy = "Wait until it is, or find what it is waiting for.";
      return {
        concerns: isReady ? [] : [{ severity: "error", code: "not-ready", message: `${unready()}.`, remedy }],
      };
    },
  };
}

/** The topic that sends the robot to the surface for good, whoever publishes on it. */
export function abort(kit: Kit): Part | undefined {
  const { abort: row } = kit.table.outputs;
  if (!row) return undefined;
  const { node, checklist } = kit;
  if (!node.knows(row.type, "msg")) {
    checklist.addUninstalled(row);
    return undefined;
  }
  const isEmpty = row.type === "std_msgs/Empty";
  const order = isEmpty ? {} : withField(row.field ?? "data", true);
  const qos = { ...QOS.command, ...(row.durability && { durability: row.durability }) };
  const publisher = node.advertise(row, qos);
  const heard = node.subscribe(row, { ...QOS.sensor, depth: QOS.command.depth });
  checklist.addPublisher(row, qos, {
    // Sortie's own subscription is not to pass for the robot's.
    get matched(): number {
      return node.peers(row.name, "subscribers").length > 0 ? publisher.matched - 1 : 0;
    },
    publish: (message): void => publisher.publish(message),
  });
  const aborted = `an abort has been sent on ${node.fullName(row.name)}`;
  let isAborted = false;
  let sentAt = -Infinity;
  return {
    sense(): void {
      const isTold = heard
        .take()
        .some((message) => isEmpty || Boolean(valueAt(message, row.field ?? "data")));
      if (!isTold || isAborted) return;
      isAborted = true;
      kit.notices.push(`Somebody else has sent an abort on ${node.fullName(row.name)}.`);
      if (kit.report?.armed) kit.report = { ...kit.report, mode: "recovering" };
    },
    take({ id, command }): boolean {
      const isTaking =
        command.kind === "arm" ? command.armed : command.kind === "mode" && command.mode === "guided";
      if (isAborted && isTaking) kit.reply(id, aborted);
      return isAborted && isTaking;
    },
    act({ abort: isWanted }): void {
      // It latches, so a robot that Sortie never armed is spared it. One that missed it hears the next.
      if (!isWanted || !kit.report?.armed || !atLeast(kit.time - sentAt, REPEAT_SECONDS)) return;
      [isAborted, sentAt] = [true, kit.time];
      publisher.publish(order);
    },
    examine(): { concerns: Concern[] } {
      const message = `The vehicle takes no commands, since ${aborted}.`;
      const remedy = "Reset it at the surface.";
      return {
        concerns: isAborted
          ? [{ severity: "error", code: "not-ready", message, remedy }]
          : aboutField(kit, row, order),
      };
    },
  };
}
