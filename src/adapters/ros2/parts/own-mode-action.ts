import type { Concern } from "../../link.ts";
import type { RunView } from "../../run-view.ts";
import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";
import type { IncomingGoal, RosMessage } from "../wire/index.ts";

const ACTION = { name: "set_target_mode", type: "orca_msgs/TargetMode" };
const MODES = [undefined, "DISARMED", "ROV", "AUV"] as const;
const COMMANDS = { DISARMED: "abort", ROV: "lend", AUV: "resume" } as const;
/** For the client to fetch the result of a disarming, which is the run's last act. */
const LINGER_TICKS = 8;

const RIVAL: Concern = {
  severity: "hazard",
  code: "ros-rival-manager",
  message: "Another node serves set_target_mode, so two managers would command the vehicle.",
  remedy: "Stop that node.",
};

type Mode = keyof typeof COMMANDS;

/** Orca4's mode action, where its type is installed. It never arms a vehicle that the mission has not armed. */
export function ownModeAction(kit: Kit): Part | undefined {
  if (!kit.node.knows(ACTION.type, "action")) return undefined;
  let driver: RunView["driver"];
  let pending: { readonly goal: IncomingGoal; readonly mode: Mode; readonly since: number } | undefined;
  let lingering = 0;
  const modeOf = ({ target_mode: target }: RosMessage): Mode | undefined => MODES[Number(target)];
  const isPossible = (mode: Mode | undefined): boolean =>
    mode !== undefined &&
    driver !== undefined &&
    (mode === "DISARMED" || (!pending && driver !== "DISARMED"));
  const goals = kit.node.serveGoals(ACTION, (goal) => isPossible(modeOf(goal)));
  const end = (how: "succeeded" | "aborted" | "canceled"): void => {
    if (pending) lingering = LINGER_TICKS;
    pending?.goal.end(how, {});
    pending = undefined;
  };
  return {
    show(view): void {
      driver = view.driver;
      for (const goal of goals.take()) {
        const mode = modeOf(goal.goal) ?? "DISARMED";
        end("aborted");
        pending = { goal, mode, since: kit.time };
        if (mode !== driver && view.command(COMMANDS[mode]) !== undefined) end("aborted");
      }
      if (!pending) return;
      const isLate = kit.time - pending.since > kit.settings.profile.autopilot.modeTimeout;
      // The way to safety takes as long as it takes, and is never undone.
      const mayStop = pending.mode !== "DISARMED";
      if (pending.mode === driver) end("succeeded");
      else if (pending.goal.isCancelWanted || (mayStop && isLate)) {
        if (pending.mode === "AUV") view.command("lend");
        end(pending.goal.isCancelWanted ? "canceled" : "aborted");
      }
    },
    examine() {
      // Each server publishes its status. One of Sortie's name is this one, or the killed one that is being resumed.
      const servers = kit.node.peers(`${ACTION.name}/_action/status`, "publishers");
      return { concerns: servers.some(({ node }) => node !== kit.node.fullName("sortie")) ? [RIVAL] : [] };
    },
    leave(): boolean {
      end("aborted");
      return lingering-- > 0;
    },
  };
}
