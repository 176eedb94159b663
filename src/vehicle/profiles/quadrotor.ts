import { NO_WATER_LIMITS } from "../limits.ts";
import type { AirProfile } from "../media.ts";

const DEGREE = Math.PI / 180;

/** A 1.5 kg camera drone that flies much as ArduCopter does. It is no real product: see docs/vehicles.md. */
export const quadrotor: AirProfile = {
  name: "quadrotor",
  kind: "quadrotor",
  body: { mass: 1.5, length: 0.45, width: 0.45, height: 0.2 },
  air: {
    radius: 0.35,
    antennaOffset: 0.1,
    horizontalFrequency: 2,
    verticalFrequency: 4,
    maxAcceleration: 5.7,
    maxLift: 5,
    maxDrop: 5,
    drag: 0.3,
    hoverPower: 200,
    descentSpeed: 1.5,
    landingSpeed: 0.5,
    landingHeight: 10,
    returnAltitude: 15,
    crashSpeed: 4,
    disarmDelay: 10,
  },
  gimbal: { maxPitch: 90 * DEGREE, maxYaw: 90 * DEGREE, rate: 60 * DEGREE },
  payload: { grippers: 1, servos: 16 },
  motion: {
    forward: { speed: 12, acceleration: 3.5 },
    up: { speed: 5, acceleration: 2.5 },
    yaw: { speed: 90 * DEGREE, acceleration: 10 },
    turningRadius: 0,
    leastSpeed: 0,
  },
  navigation: {
    forward: { speed: 5, acceleration: 2.5 },
    up: { speed: 2.5, acceleration: 2 },
    yaw: { speed: 90 * DEGREE, acceleration: 10 },
    lookahead: 5,
    tolerance: 0.5,
    verticalTolerance: 0.25,
    progressRadius: 0.5,
    progressTime: 10,
  },
  battery: { capacityWh: 77, charge: 1, hotelLoad: 10 },
  sensors: {
    gpsNoise: 1,
    poseNoise: 0.1,
    inspectionCamera: {
      horizontalFov: 80 * DEGREE,
      verticalFov: 60 * DEGREE,
      focalLength: 0.016,
      pixelSize: 4.35e-6,
      exposure: 0.001,
      mount: [0.2, 0, -0.3],
      interval: 0.1,
      trigger: "manual",
    },
    lidar: {
      range: 0,
      minRange: 0.9,
      mount: [0, 0, 0.2],
      rings: 16,
      verticalFov: 30 * DEGREE,
      rays: 440,
      rate: 10,
      sweepAngle: 90 * DEGREE,
      sweepPeriod: 8,
      share: 0.25,
    },
  },
  autopilot: { modeTimeout: 30, linkFailsafe: "land" },
  limits: {
    ...NO_WATER_LIMITS,
    maxAltitude: 120,
    maxPitch: 60 * DEGREE,
    maxRoll: 60 * DEGREE,
    maxDuration: 3600,
    batteryReserve: 0.2,
  },
  failsafes: {
    lowBattery: "return",
    criticalBattery: "land",
    linkLost: "hold",
    operatorLost: "return",
    poseStale: "hold",
    poseLost: "land",
    fence: "return",
    maxAltitude: "return",
    maxPitch: "abort",
    maxRoll: "abort",
  },
};

/** The CARIC benchmark's small drone, with a camera. The battery, the drag and the noise are Sortie's own. */
export const quadrotorPhotographer: AirProfile = {
  ...quadrotor,
  name: "quadrotor-photographer",
  body: { mass: 1.5, length: 0.1, width: 0.1, height: 0.16 },
  air: {
    ...quadrotor.air,
    radius: 0.315,
    horizontalFrequency: 2.5,
    maxAcceleration: 10,
    maxLift: 9.781,
    maxDrop: 6.8467,
    descentSpeed: 2.5,
    disarmDelay: 0,
  },
  gimbal: { ...quadrotor.gimbal, maxPitch: 80 * DEGREE },
  payload: { grippers: 0, servos: 0 },
  motion: {
    ...quadrotor.motion,
    forward: { speed: 30, acceleration: 8 },
    up: { speed: 15, acceleration: 6 },
  },
  navigation: { ...quadrotor.navigation, tolerance: 0.25 },
  battery: { ...quadrotor.battery, capacityWh: 150 },
  sensors: {
    ...quadrotor.sensors,
    poseNoise: 0.02,
    inspectionCamera: { ...quadrotor.sensors.inspectionCamera, trigger: "automatic" },
  },
};

/** The benchmark's large drone, which also carries a lidar. */
export const quadrotorExplorer: AirProfile = {
  ...quadrotorPhotographer,
  name: "quadrotor-explorer",
  body: { mass: 2.5, length: 0.2, width: 0.2, height: 0.32 },
  air: {
    ...quadrotorPhotographer.air,
    radius: 0.63,
    antennaOffset: 0.2,
    horizontalFrequency: 2,
    maxAcceleration: 9.781,
    hoverPower: 330,
  },
  battery: { ...quadrotor.battery, capacityWh: 250, hotelLoad: 20 },
  sensors: { ...quadrotorPhotographer.sensors, lidar: { ...quadrotor.sensors.lidar, range: 50 } },
};
