import type { GeoPoint } from "../../../basics/geodesy.ts";
import type { Pose } from "../../../basics/vectors.ts";
import { mediumOf } from "../../../vehicle/media.ts";
import type { Concern } from "../../link.ts";
import { goalKey, orphanKey } from "../goal-key.ts";
import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";
import { gotoWaypoint } from "./goto-waypoint.ts";
import { navigateToPose } from "./navigate-to-pose.ts";
import { GoalSender, type Server } from "./sender.ts";

const DIALECTS = {
  "nav2_msgs/NavigateToPose": navigateToPose,
  "smarc_mission_msgs/GotoWaypoint": gotoWaypoint,
};

/** The action of a robot that steers itself. */
export function goals(kit: Kit): Part | undefined {
  const { goal: row } = kit.table.outputs;
  if (!row) return undefined;
  const { profile } = kit.settings;
  let origin: GeoPoint | undefined = kit.settings.origin;
  let position: Readonly<Pose> | undefined;
  const dialect = kit.byType(row, DIALECTS)({ kit, row, origin: () => origin, position: () => position });
  const servers = kit
    .actions(row)
    .map((client, index): Server => ({ client, name: kit.node.fullName(row.names[index] ?? row.name) }));
  if (!servers[0]) return undefined;
  let server = servers[0];
  let isServed = !row.optional;
  const keyOf = (id: number): string => goalKey(kit.settings, id);
  const sender = new GoalSender(dialect, { server: () => server, keyOf, isBusy: () => kit.holdsGoalAxes });

  return {
    sense(inputs): void {
      [origin, position] = [inputs.origin ?? origin, inputs.pose ?? position];
      if (!server.client.isAvailable) server = servers.find(({ client }) => client.isAvailable) ?? server;
      isServed ||= server.client.isAvailable && !kit.isDriving;
      const { goals: taking, replies, notices = [] } = sender.sense(kit.time);
      if (isServed) inputs.goals = taking;
      if (!taking.underWay) kit.goal = undefined;
      kit.replies.push(...replies);
      kit.notices.push(...notices);
    },
    take({ id, command }): boolean {
      if (command.kind !== "goal") return false;
      if (!kit.isDriving) kit.reply(id, "the vehicle is not armed and guided");
      else sender.request(id, (kit.goal = command.goal));
      return true;
    },
    cancel: (id): void => sender.cancel(id),
    act({ abort }): void {
      // After a fault in Sortie itself there is no leg left to cancel it.
      if (abort || !kit.isDriving) sender.cancel();
      sender.send();
    },
    cancelOrphans(ids): void {
      for (const id of ids) sender.withdrawals.addOrphan(orphanKey(kit.settings, id));
    },
    examine(): { concerns: Concern[] } {
      const concerns: Concern[] = [];
      if (mediumOf(profile) !== dialect.medium)
        concerns.push({
          severity: "error",
          code: "wrong-vehicle",
          message: `${row.type} is for ${dialect.medium} vehicles, and ${profile.name} is not one.`,
          remedy: `Take out the goal row at ${row.writtenAt}.`,
        });
      if (sender.withdrawals.isOrphanRefused)
        concerns.push({
          severity: "warning",
          code: "cancel-refused",
          message: `${server.name} refused to cancel the goal of the run that was cut off, so the vehicle may be driving.`,
          remedy: "Stop it by hand, or resume: the next goal takes that one's place.",
        });
      return { concerns };
    },
    leave(): boolean {
      // The node waits for the cancel as it closes.
      sender.cancel();
      return false;
    },
  };
}
