import { defineCondition } from "../leaf/define.ts";
import { input } from "../tree/ports.ts";
import { GROUND_STATION } from "../vehicle/radio.ts";

/** The way back is searched for only when the end is this near. */
const WATCH_SECONDS = 180;
/** The estimate leaves out slowing for corners and for other drones. */
const CAUTION = 1.3;

export const hasTimeToReport = defineCondition({
  name: "HasTimeToReport",
  description:
    "Whether the drone is linked to the ground station, or could still be before the inspection's duration runs out. With no duration or no ground station, it is true.",
  ports: { spare: input.duration({ min: 0, default: 5, description: "To be left over on getting there." }) },
  test({ spare }, { vehicle: { timeLeft, fleet }, inspection }): boolean {
    if (timeLeft === undefined || timeLeft > WATCH_SECONDS + spare) return true;
    if (!inspection || !fleet?.units.some(({ name }) => name === GROUND_STATION)) return true;
    const seconds = inspection.secondsToLink(GROUND_STATION);
    return seconds === 0 || timeLeft > CAUTION * seconds + spare;
  },
});
