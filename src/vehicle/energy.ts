import { dragConstants } from "./hydrodynamics.ts";
import type { Profile } from "./profile.ts";

export interface Cost {
  readonly seconds: number;
  /** As a share of a full battery. */
  readonly charge: number;
}

/** What a straight leg takes in still water, from the profile's drag and power figures. */
export function costOfLeg(profile: Profile, horizontal: number, vertical: number, speed?: number): Cost {
  const { navigation, motion, battery, body } = profile;
  const forward = Math.min(speed ?? navigation.forward.speed, motion.forward.speed);
  const seconds = Math.max(horizontal / forward, vertical / Math.min(navigation.up.speed, motion.up.speed));
  if (seconds === 0) return { seconds, charge: 0 };
  const drag = dragConstants(body);
  const thrustLoad =
    (drag.forward * (horizontal / seconds) ** 2) ** 1.5 + (drag.up * (vertical / seconds) ** 2) ** 1.5;
  const watts = battery.hotelLoad + battery.thrustCost * thrustLoad;
  return { seconds, charge: (watts * seconds) / 3600 / battery.capacityWh };
}

export function costOfWaiting({ battery }: Profile, seconds: number): Cost {
  return { seconds, charge: (battery.hotelLoad * seconds) / 3600 / battery.capacityWh };
}
