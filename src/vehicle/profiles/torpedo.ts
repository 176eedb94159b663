import type { WaterProfile } from "../media.ts";
import { bluerov2 } from "./bluerov2.ts";

/** A small survey AUV with SMaRC's actuators and default limits. It is no real product: see docs/vehicles.md. */
export const torpedo: WaterProfile = {
  name: "torpedo",
  kind: "torpedo",
  ratedDepth: 100,
  body: {
    mass: 29.75,
    volume: 0.029,
    fluidDensity: 1027,
    length: 1.6,
    width: 0.16,
    height: 0.16,
    drag: { forward: 0.5, left: 0.9, up: 0.9, yaw: 0.02 },
  },
  thrust: { horizontal: 35, up: 1, down: 1, yaw: 5, scale: 1, deadZone: 0, lag: 0.3 },
  actuators: { maxRpm: 2000, buoyancy: 10, slewRate: 0.1 },
  payload: { grippers: 0, servos: 0, photoInterval: 0.5 },
  motion: {
    forward: { speed: 2, acceleration: 0.4 },
    left: { speed: 0.01, acceleration: 0.01 },
    up: { speed: 0.5, acceleration: 0.12 },
    yaw: { speed: 0.4, acceleration: 0.4 },
    turningRadius: 5,
    leastSpeed: 0.6,
    coast: false,
  },
  navigation: {
    ...bluerov2.navigation,
    forward: { speed: 1.2, acceleration: 0.3 },
    up: { speed: 0.35, acceleration: 0.08 },
    yaw: { speed: 0.4, acceleration: 0.4 },
    lookahead: 8,
    tolerance: 1,
    progressTime: 20,
  },
  battery: { capacityWh: 500, charge: 1, hotelLoad: 25, thrustCost: 1.2 },
  sensors: {
    ...bluerov2.sensors,
    altimeter: { range: 50, noise: 0.02 },
    dvl: { range: 50, noise: 0.01 },
    sidescan: { range: 30, power: 10 },
    camera: { ...bluerov2.sensors.camera, range: 0 },
  },
  autopilot: bluerov2.autopilot,
  limits: { ...bluerov2.limits, maxDepth: 20, maxDiveTime: 1800 },
  failsafes: bluerov2.failsafes,
};
