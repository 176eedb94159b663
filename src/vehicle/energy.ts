import { dragConstants, GRAVITY } from "./hydrodynamics.ts";
import { byMedium, type AirProfile, type GroundProfile, type WaterProfile } from "./media.ts";
import type { Profile } from "./profile.ts";

export interface Cost {
  readonly seconds: number;
  /** As a share of a full battery. */
  readonly charge: number;
}

/** What a straight leg takes in still water or air, or on level ground, from the profile's figures. */
export function costOfLeg(
  profile: Profile,
  horizontal: number,
  vertical: number,
  speed?: number,
  verticalSpeed?: number,
): Cost {
  const { navigation, motion, battery } = profile;
  const forward = Math.min(speed ?? navigation.forward.speed, motion.forward.speed);
  const [seconds, watts] = byMedium(profile, {
    water: (water) => swim(water, horizontal, vertical, forward, verticalSpeed),
    ground: (ground) => drive(ground, horizontal, forward),
    air: (air) => fly(air, horizontal, vertical, forward, verticalSpeed),
  });
  return { seconds, charge: ((battery.hotelLoad + watts) * seconds) / 3600 / battery.capacityWh };
}

export function costOfWaiting({ battery, air }: Profile, seconds: number, airborne: boolean): Cost {
  const watts = battery.hotelLoad + (airborne ? (air?.hoverPower ?? 0) : 0);
  return { seconds, charge: (watts * seconds) / 3600 / battery.capacityWh };
}

/** What the motors draw to turn the wheels at `speed`, up a slope with this sine. Nothing is regained downhill. */
export function drivingWatts({ body, ground }: GroundProfile, speed: number, climb: number): number {
  return (body.mass * GRAVITY * Math.max(0, ground.rollingResistance + climb) * speed) / ground.efficiency;
}

type Effort = readonly [seconds: number, watts: number];

function swim(
  profile: WaterProfile,
  horizontal: number,
  vertical: number,
  speed: number,
  up?: number,
): Effort {
  const { navigation, motion, battery, body } = profile;
  const seconds = Math.max(
    horizontal / speed,
    vertical / Math.min(up ?? navigation.up.speed, motion.up.speed),
  );
  if (seconds === 0) return [0, 0];
  const drag = dragConstants(body);
  const thrustLoad =
    (drag.forward * (horizontal / seconds) ** 2) ** 1.5 + (drag.up * (vertical / seconds) ** 2) ** 1.5;
  return [seconds, battery.thrustCost * thrustLoad];
}

/** With no speed of its own, a climb is costed as a descent, which is the slower. */
function fly(
  { air, navigation }: AirProfile,
  horizontal: number,
  vertical: number,
  speed: number,
  up?: number,
): Effort {
  const steady = Math.max(
    horizontal / speed,
    vertical / (up ?? Math.min(air.descentSpeed, navigation.up.speed)),
  );
  const starting = Math.min(speed, Math.sqrt(horizontal * navigation.forward.acceleration));
  const thrust = Math.hypot(1, (air.drag * speed) / GRAVITY);
  return [steady + starting / navigation.forward.acceleration, air.hoverPower * thrust ** 1.5];
}

function drive(profile: GroundProfile, length: number, speed: number): Effort {
  return [length / (speed * (1 - profile.ground.slip)), drivingWatts(profile, speed, 0)];
}
