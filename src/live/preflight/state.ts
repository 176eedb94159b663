import { error, warning } from "../../adapters/concerns.ts";
import type { Concern, Examination } from "../../adapters/link.ts";
import { formatQuantity, round } from "../../basics/units.ts";
import type { Orders } from "../../mission/orders.ts";
import type { Heard } from "./heard.ts";

const AUTOPILOT_WORDS = {
  who: "The autopilot",
  toLocate:
    "Wait for it to settle, with a longer --wait. For a submarine with no position of its own, give --drive depth-hold.",
  toGauge: "Set up its battery monitor, with the capacity.",
};

const ROS_WORDS = {
  who: "The robot",
  toLocate: "Mend what is listed for inputs.pose, or give its localizer longer with --wait.",
  toGauge:
    "Name its topic under inputs.battery in the interface. A charge is from 0 to 1, after the row's scale.",
};

export function aboutHealth(
  { limits }: Orders,
  { isLocated, speaksRos }: Examination,
  { position, battery, leak }: Heard,
): Concern[] {
  const { who, toLocate, toGauge } = speaksRos ? ROS_WORDS : AUTOPILOT_WORDS;
  const percent = (share: number): string => formatQuantity(round(share, 2), "fraction");
  const found: Concern[] = [];
  if (!isLocated || !position)
    found.push(error("no-position", `${who} has no position estimate that is fit to drive by.`, toLocate));
  if (battery === undefined)
    found.push(
      warning(
        "no-battery-gauge",
        `${who} does not report its charge, so no battery failsafe can act.`,
        toGauge,
      ),
    );
  else if (battery <= limits.batteryReserve) {
    const message = `The battery is at ${percent(battery)}, and the reserve is ${percent(limits.batteryReserve)}.`;
    found.push(error("battery-low", message, "Charge it."));
  }
  if (leak) found.push(error("leak", "The vehicle has reported a leak.", "Take it out of the water."));
  return found;
}

/** A run that is resumed may find the vehicle as it left it: in the air, or armed and guided. */
export function aboutUse({ airborne, report }: Heard, isResumed: boolean): Concern[] {
  if (isResumed && (airborne || report?.mode === "guided")) return [];
  if (airborne)
    return [
      error(
        "already-flying",
        "The drone is in the air, so the height of the ground is not known.",
        "Land it first.",
      ),
    ];
  if (!report?.armed) return [];
  return [
    warning(
      "already-armed",
      "The vehicle is armed: somebody may be driving it.",
      "Tell its pilot that Sortie will take over.",
    ),
  ];
}
