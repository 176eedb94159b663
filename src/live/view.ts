import type { RunView } from "../adapters/run-view.ts";
import type { Flight } from "../replay/flight.ts";
import { toOccupancy } from "../services/costmap/costs.ts";
import type { OperatorCommand } from "../vehicle/inputs.ts";
import type { Status } from "./status.ts";

interface Parts {
  readonly mission: string;
  readonly status: Status;
  readonly flight: Flight | undefined;
  readonly hasCommandWaiting: boolean;
  readonly command: (command: OperatorCommand) => void;
}

export function viewOf({ mission, status, flight, hasCommandWaiting, command }: Parts): RunView {
  const executive = flight?.executive;
  const { surroundings, course } = executive?.navigator ?? {};
  const driver = executive && (executive.isLentOut ? "ROV" : executive.vehicle.mode);
  const { outcome = null, cause = null } = executive?.decided ?? {};
  const shown = { mission, ...status, ...(executive?.ending && { stage: "ended" }), driver, outcome, cause };
  return {
    status: shown,
    driver,
    hasCommandWaiting,
    command(wanted): string | undefined {
      const objection = objectionTo(wanted, status.stage);
      if (objection === undefined) command(wanted);
      return objection;
    },
    costmap: surroundings && { revision: surroundings.revision, grid: () => toOccupancy(surroundings.grid) },
    route: course?.follower.route,
  };
}

function objectionTo(command: OperatorCommand, stage: Status["stage"]): string | undefined {
  if (command === "abort") return undefined;
  if (stage === "safing") return "The mission is over, and the vehicle is being made safe.";
  return stage === "running" || stage === "paused" ? undefined : "The mission has not begun.";
}
