import type { AutopilotReport } from "../../../vehicle/inputs.ts";
import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";

/** For a robot that has no arming and no modes of its own. Sortie keeps them, and commands it only while it is armed and guided. */
export function ownArming(kit: Kit): Part | undefined {
  if (kit.report) return undefined;
  const disarmed: AutopilotReport = { armed: false, mode: "manual", airborne: false };
  kit.report = disarmed;
  const become = (change: Partial<AutopilotReport>): void => {
    kit.report = { ...(kit.report ?? disarmed), ...change };
  };
  return {
    take({ id, command }): boolean {
      if (command.kind === "arm" && !command.armed && kit.report?.airborne) {
        kit.reply(id, "it is flying");
        return true;
      }
      if (command.kind === "arm") become({ armed: command.armed });
      else if (command.kind === "mode") become({ mode: command.mode });
      else if (command.kind !== "reclaim") return false;
      kit.reply(id);
      return true;
    },
    act({ abort }): void {
      if (abort && kit.report?.armed && kit.report.mode !== "recovering") become({ mode: "recovering" });
    },
  };
}
