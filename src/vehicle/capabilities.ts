import { swims } from "./media.ts";
import type { Profile } from "./profile.ts";

/** What a leaf may need of a vehicle. Leaves ask for these, never for a kind of vehicle. */
export type Capability =
  | "hover"
  | "depth-control"
  | "altimeter"
  | "gps"
  | "dvl"
  | "sidescan"
  | "ctd"
  | "trim"
  | "flight"
  | "attitude-control"
  | "drive"
  | "reverse"
  | "turn-on-spot"
  | "range-sensor"
  | "ground-radar"
  | "camera"
  | "shutter"
  | "gripper"
  | "servo"
  | "gimbal"
  | "lidar";

const TESTS: Readonly<Record<Capability, (profile: Profile) => boolean>> = {
  hover: ({ ground, motion }) => !ground && motion.leastSpeed === 0,
  "depth-control": swims,
  "attitude-control": swims,
  altimeter: ({ air, sensors }) => air !== undefined || (sensors.altimeter?.range ?? 0) > 0,
  gps: ({ sensors }) => sensors.gpsNoise > 0,
  dvl: ({ sensors }) => (sensors.dvl?.range ?? 0) > 0,
  sidescan: ({ sensors }) => (sensors.sidescan?.range ?? 0) > 0,
  ctd: ({ sensors }) => sensors.ctd === true,
  trim: ({ actuators }) => (actuators?.buoyancy ?? 0) > 0,
  flight: ({ air }) => air !== undefined,
  drive: ({ ground }) => ground !== undefined,
  reverse: ({ motion, ground }) => (ground ? ground.reverseSpeed > 0 : motion.leastSpeed === 0),
  "turn-on-spot": ({ motion }) => motion.turningRadius === 0,
  "range-sensor": ({ sensors }) => (sensors.rangeSensor?.range ?? 0) > 0,
  "ground-radar": ({ sensors }) => (sensors.groundRadar?.radius ?? 0) > 0,
  camera: ({ sensors }) => sensors.inspectionCamera !== undefined,
  shutter: ({ payload, sensors }) =>
    sensors.inspectionCamera !== undefined || (payload?.photoInterval ?? 0) > 0,
  gripper: ({ payload }) => (payload?.grippers ?? 0) > 0,
  servo: ({ payload }) => (payload?.servos ?? 0) > 0,
  gimbal: ({ gimbal }) => (gimbal?.rate ?? 0) > 0,
  lidar: ({ sensors }) => (sensors.lidar?.range ?? 0) > 0,
};

export function can(profile: Profile, capability: Capability): boolean {
  // A plugin in JavaScript may name one that does not exist.
  return Object.hasOwn(TESTS, capability) && TESTS[capability](profile);
}

export function capabilitiesOf(profile: Profile): Capability[] {
  return (Object.keys(TESTS) as Capability[]).filter((capability): boolean => can(profile, capability));
}
