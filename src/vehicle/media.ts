import type { Air, Gimbal } from "./air.ts";
import type { Ground } from "./ground.ts";
import type { Failsafes, Limits } from "./limits.ts";
import type {
  Actuators,
  Battery,
  Body,
  MotionLimits,
  Navigation,
  Profile,
  Sensors,
  Thrust,
} from "./profile.ts";

/** What a vehicle moves in or on. Each has its own parts of a profile and a world, its steering and its simulator. */
export type Medium = "water" | "ground" | "air";

const MEDIA: Readonly<Record<Profile["kind"], Medium>> = {
  "hovering-sub": "water",
  torpedo: "water",
  rover: "ground",
  quadrotor: "air",
};

type GroundSensor = "poseNoise" | "rangeSensor" | "groundRadar";
type AirSensor = "inspectionCamera" | "lidar";

export interface WaterProfile extends Profile {
  kind: "hovering-sub" | "torpedo";
  ratedDepth: number;
  body: Required<Body>;
  thrust: Thrust;
  actuators: Actuators;
  motion: Required<MotionLimits>;
  navigation: Required<Navigation>;
  battery: Required<Battery>;
  sensors: Required<Omit<Sensors, GroundSensor | AirSensor>>;
  failsafes: Required<Omit<Failsafes, "maxAltitude" | "rangeStale" | "rangeLost">>;
}

export interface GroundProfile extends Profile {
  kind: "rover";
  ground: Ground;
  sensors: Required<Pick<Sensors, "gpsNoise" | GroundSensor>>;
}

export interface AirProfile extends Profile {
  kind: "quadrotor";
  air: Air;
  gimbal: Gimbal;
  motion: MotionLimits & Required<Pick<MotionLimits, "up">>;
  navigation: Navigation & Required<Pick<Navigation, "up" | "verticalTolerance">>;
  sensors: Required<Pick<Sensors, "gpsNoise" | "poseNoise" | AirSensor>>;
  limits: Limits & Required<Pick<Limits, "maxAltitude">>;
}

export function mediumOf({ kind }: Pick<Profile, "kind">): Medium {
  return MEDIA[kind];
}

export function swims(profile: Profile): profile is WaterProfile {
  return mediumOf(profile) === "water";
}

export function drives(profile: Profile): profile is GroundProfile {
  return mediumOf(profile) === "ground";
}

export function flies(profile: Profile): profile is AirProfile {
  return mediumOf(profile) === "air";
}

/** Calls the function for the vehicle's medium. A new medium fails to compile wherever it has yet to be handled. */
export function byMedium<T>(
  profile: Profile,
  cases: { water(profile: WaterProfile): T; ground(profile: GroundProfile): T; air(profile: AirProfile): T },
): T {
  return cases[mediumOf(profile) as "water"](profile as never);
}
