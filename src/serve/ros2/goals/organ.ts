import type { IncomingGoal, RosMessage } from "../../../adapters/ros2/wire/index.ts";
import { SortieError } from "../../../basics/diagnostics.ts";
import { listOf } from "../../../basics/words.ts";
import type { Bench, Organ } from "../organ.ts";
import { gotoWaypoint } from "./goto-waypoint.ts";
import { navigateToPose } from "./navigate-to-pose.ts";
import { Skipper } from "./skipper.ts";
import type { Errand, Manner } from "./manner.ts";

const MANNERS: Record<string, (bench: Bench, skipper: Skipper) => Manner> = {
  "nav2_msgs/NavigateToPose": navigateToPose,
  "smarc_mission_msgs/GotoWaypoint": gotoWaypoint,
};

/** The action server of a robot that steers itself. Behind a cut link it goes on to its goal. */
export function goals(bench: Bench): Organ | undefined {
  const { node, craft, table } = bench;
  const { goal: row } = table.outputs;
  if (!row || (row.optional && !node.knows(row.type, "action"))) return undefined;
  const mannerOf = MANNERS[row.type];
  if (!mannerOf)
    throw new SortieError(
      "bad-interface",
      `${row.writtenAt}: ${row.role} cannot have the type ${row.type}.`,
      `Choose ${listOf(Object.keys(MANNERS), "or")}.`,
    );
  const skipper = new Skipper(bench.orders);
  const manner = mannerOf(bench, skipper);
  const inbox = node.serveGoals(row, (goal: RosMessage): boolean => {
    const objection = manner.objectionTo(goal);
    if (objection) bench.log("refusal", `goal: ${objection}`);
    return objection === undefined;
  });
  let active: { readonly incoming: IncomingGoal; readonly errand: Errand } | undefined;
  const endings: (() => void)[] = [];

  const end = (how: "succeeded" | "aborted" | "canceled", why?: string, code?: string): void => {
    if (!active) return;
    const { incoming } = active;
    endings.push(() => incoming.end(how, manner.result(how === "succeeded", code, why)));
    bench.log("goal", why === undefined ? how : `${how}: ${why}`);
    active = undefined;
  };

  const hear = (): void => {
    if (active?.incoming.isCancelWanted) end("canceled");
    for (const incoming of inbox.take()) {
      end("aborted", "A new goal took its place.");
      active = { incoming, errand: manner.begin(incoming.goal) };
      bench.log("goal", active.errand.description);
      if (!craft.truth.armed) craft.request({ kind: "arm", armed: true });
    }
  };

  return {
    obey(demand): void {
      skipper.takeIn(craft.readings);
      const interruption = active && manner.interruption();
      if (interruption) end("aborted", interruption);
      if (!bench.harm.linkCut && !craft.isDead) hear();
      const step = active?.errand.journey.next();
      if (step?.done) end(step.value ? "aborted" : "succeeded", step.value?.message, step.value?.code);
      if (!active) skipper.stop();
      const motion = skipper.steer();
      if (active && motion) demand.motion = active.errand.blend?.(motion, demand.motion) ?? motion;
    },
    tell(): void {
      for (const ending of endings.splice(0)) ending();
      if (bench.ticks % manner.ticksPerFeedback === 0) active?.incoming.feedBack(active.errand.feedback());
    },
  };
}
