import { NO_WATER_LIMITS } from "../limits.ts";
import type { GroundProfile } from "../media.ts";

/** A small skid-steered machine with a lidar and a ground radar. It is no real product: see docs/vehicles.md. */
export const rover: GroundProfile = {
  name: "rover",
  kind: "rover",
  body: { mass: 25, length: 0.6, width: 0.45, height: 0.4 },
  ground: {
    maxStep: 0.1,
    maxSlope: 0.45,
    tipAngle: 0.7,
    reverseSpeed: 0.5,
    lag: 0.1,
    slip: 0.03,
    rollingResistance: 0.1,
    efficiency: 0.6,
  },
  payload: { grippers: 1, servos: 16, photoInterval: 0.5 },
  motion: {
    forward: { speed: 3, acceleration: 2 },
    yaw: { speed: 2, acceleration: 4 },
    turningRadius: 0,
    leastSpeed: 0,
  },
  navigation: {
    forward: { speed: 1, acceleration: 1 },
    yaw: { speed: 1, acceleration: 2 },
    lookahead: 1,
    tolerance: 0.25,
    progressRadius: 0.25,
    progressTime: 10,
  },
  battery: { capacityWh: 300, charge: 1, hotelLoad: 30 },
  sensors: {
    gpsNoise: 2,
    poseNoise: 0.01,
    rangeSensor: {
      range: 8,
      fieldOfView: 2 * Math.PI,
      beams: 360,
      rate: 5,
      noise: 0.01,
      offset: [0, 0, 0.3],
    },
    groundRadar: { radius: 0.6, offset: [1.2, 0], rate: 10, soundAmplitude: 70_000, noise: 3000 },
  },
  autopilot: { modeTimeout: 30, linkFailsafe: "hold" },
  limits: { ...NO_WATER_LIMITS, maxPitch: 0.55, maxRoll: 0.55, maxDuration: 7200, batteryReserve: 0.2 },
  failsafes: {
    lowBattery: "return",
    criticalBattery: "abort",
    linkLost: "hold",
    operatorLost: "return",
    poseStale: "hold",
    poseLost: "abort",
    rangeStale: "hold",
    rangeLost: "abort",
    fence: "return",
    maxPitch: "abort",
    maxRoll: "abort",
  },
};
