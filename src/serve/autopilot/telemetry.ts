import { ardupilotmega, common, minimal, standard } from "node-mavlink";
import { DEGREE, norm } from "../../basics/vectors.ts";
import { objectionsToArming } from "./arming.ts";
import type { Board } from "./board.ts";
import type { Firmware } from "./firmware.ts";
import { UNKNOWN_16, type Send } from "./messages.ts";
import { swapAngle, swapAxes } from "./navigation.ts";
import { NOMINAL_VOLTS, voltageOf } from "./power.ts";
import { sendAltitude, sendGimbal, sendGps, sendScan } from "./sensor-messages.ts";
import { CHANNELS } from "./sticks.ts";

type Sender = (board: Board, send: Send) => void;

interface Telemetry {
  readonly send: Sender;
  /** The stream of REQUEST_DATA_STREAM that holds it. */
  readonly group: number | undefined;
  /** In Hz, where it is sent unasked. */
  readonly rates: Partial<Record<Firmware["name"], number>>;
}

const GROUP = { status: 2, channels: 3, position: 6, extra1: 10, extra2: 11, extra3: 12 } as const;
/** Gyro, accelerometer, compass, barometer, motors, attitude estimate and battery; then the two that can fail. */
const SENSORS = 1 | 2 | 4 | 8 | (1 << 15) | (1 << 21) | (1 << 25);
const SENSOR = { gps: 32, preArm: 1 << 28 } as const;
const EKF = {
  attitude: 1,
  velocity: 2,
  climb: 4,
  relative: 8,
  absolute: 16,
  height: 32,
  noSource: 128,
  predicted: 768,
} as const;
/** Integer missions, COMMAND_INT, local and global position targets, and MAVLink 2. */
const CAPABILITIES = 4 | 8 | 128 | 256 | 8192;
/** 4.7.0, in development. */
const VERSION = 0x04070000;

function streamed(group: number, onSub: number, send: Sender): Telemetry {
  return { send, group, rates: { ArduSub: onSub, ArduRover: Math.min(onSub, 1) } };
}

function onRequest(send: Sender): Telemetry {
  return { send, group: undefined, rates: {} };
}

/** By message id. */
export const TELEMETRY: ReadonlyMap<number, Telemetry> = new Map([
  [
    minimal.Heartbeat.MSG_ID,
    {
      send: (board: Board): void => board.sendHeartbeat(),
      group: undefined,
      rates: { ArduSub: 1, ArduCopter: 1, ArduRover: 1 },
    },
  ],
  [common.SysStatus.MSG_ID, streamed(GROUP.status, 2, sendStatus)],
  [
    common.SystemTime.MSG_ID,
    streamed(GROUP.extra3, 3, ({ timeBootMs }, send) =>
      send(common.SystemTime, { timeBootMs, timeUnixUsec: 0n }),
    ),
  ],
  [common.GpsRawInt.MSG_ID, streamed(GROUP.status, 2, sendGps)],
  [common.Attitude.MSG_ID, streamed(GROUP.extra1, 10, sendAttitude)],
  [common.LocalPositionNed.MSG_ID, streamed(GROUP.position, 3, sendLocalPosition)],
  [common.GlobalPositionInt.MSG_ID, streamed(GROUP.position, 3, sendGlobalPosition)],
  [common.GpsGlobalOrigin.MSG_ID, onRequest(sendOrigin)],
  [common.RcChannels.MSG_ID, streamed(GROUP.channels, 2, sendChannels)],
  [common.VfrHud.MSG_ID, streamed(GROUP.extra2, 10, sendDisplay)],
  [common.DistanceSensor.MSG_ID, streamed(GROUP.extra3, 3, sendAltitude)],
  [common.BatteryStatus.MSG_ID, streamed(GROUP.extra3, 3, sendBattery)],
  [
    standard.AutopilotVersion.MSG_ID,
    onRequest((_, send) =>
      send(standard.AutopilotVersion, { capabilities: CAPABILITIES, flightSwVersion: VERSION, uid: 0n }),
    ),
  ],
  [ardupilotmega.EkfStatusReport.MSG_ID, streamed(GROUP.extra3, 3, sendFilter)],
  [common.HomePosition.MSG_ID, onRequest(sendHome)],
  [
    common.ExtendedSysState.MSG_ID,
    onRequest(({ control }, send) =>
      send(common.ExtendedSysState, { landedState: control.landedState ?? 0 }),
    ),
  ],
  [common.GimbalDeviceAttitudeStatus.MSG_ID, streamed(GROUP.extra3, 3, sendGimbal)],
  // These come from a sensor beside the autopilot, as it makes them.
  [common.ObstacleDistance.MSG_ID, { send: sendScan, group: undefined, rates: { ArduRover: 20 } }],
]);

function sendStatus(board: Board, send: Send): void {
  const { battery } = board.craft.truth;
  const isReady = board.armed || objectionsToArming(board).length === 0;
  const present = SENSORS | SENSOR.preArm | (board.parameters.get("GPS1_TYPE") === 0 ? 0 : SENSOR.gps);
  send(common.SysStatus, {
    onboardControlSensorsPresent: present,
    onboardControlSensorsEnabled: present,
    onboardControlSensorsHealth:
      SENSORS | (board.navigation.hasFix ? SENSOR.gps : 0) | (isReady ? SENSOR.preArm : 0),
    voltageBattery: 1000 * voltageOf(battery),
    currentBattery: -1,
    batteryRemaining: 100 * battery,
  });
}

function sendBattery({ craft: { truth } }: Board, send: Send): void {
  send(common.BatteryStatus, {
    temperature: 32767,
    voltages: [Math.round(1000 * voltageOf(truth.battery)), ...new Array<number>(9).fill(UNKNOWN_16)],
    currentBattery: -1,
    currentConsumed: (1000 * truth.energyWh) / NOMINAL_VOLTS,
    energyConsumed: 36 * truth.energyWh,
    batteryRemaining: 100 * truth.battery,
    chargeState: 1,
  });
}

function sendAttitude({ craft, timeBootMs }: Board, send: Send): void {
  const { roll = 0, pitch = 0, yawRate = 0 } = craft.readings.imu ?? {};
  send(common.Attitude, {
    timeBootMs,
    roll,
    pitch: -pitch,
    yaw: swapAngle(craft.pose.yaw),
    yawspeed: -yawRate,
  });
}

function sendLocalPosition({ craft, navigation, timeBootMs, hardware }: Board, send: Send): void {
  if (!navigation.hasStarted || hardware.harm.noPose) return;
  const { x: vx, y: vy, z: vz } = swapAxes(craft.velocity);
  send(common.LocalPositionNed, { timeBootMs, ...navigation.toLocal(craft.pose), vx, vy, vz });
}

function sendGlobalPosition({ craft, navigation, timeBootMs, hardware }: Board, send: Send): void {
  const { lat, lon, altitude } = navigation.toEarth(craft.pose);
  const { origin, home } = navigation;
  const { x, y, z } = swapAxes(craft.velocity);
  const height = home ? craft.pose.z - home.z : -navigation.toLocal(craft.pose).z;
  send(common.GlobalPositionInt, {
    timeBootMs,
    ...(origin && { lat: lat * 1e7, lon: lon * 1e7, alt: 1000 * altitude }),
    // Only ArduCopter takes its home's altitude off.
    relativeAlt: 1000 * (origin && hardware.firmware.name !== "ArduCopter" ? altitude : height),
    vx: 100 * x,
    vy: 100 * y,
    vz: 100 * z,
    hdg: Math.floor(100 * headingOf(craft.pose.yaw)),
  });
}

function sendDisplay({ craft, navigation }: Board, send: Send): void {
  const { x, y, z } = craft.velocity;
  const alt = navigation.toEarth(craft.pose).altitude;
  send(common.VfrHud, {
    groundspeed: norm(x, y),
    climb: z,
    alt,
    heading: Math.floor(headingOf(craft.pose.yaw)),
  });
}

function sendFilter({ navigation: { isLocated, origin } }: Board, send: Send): void {
  const position = EKF.velocity | EKF.relative | EKF.predicted | (origin ? EKF.absolute : 0);
  const flags = EKF.attitude | EKF.climb | EKF.height | (isLocated ? position : EKF.noSource);
  send(ardupilotmega.EkfStatusReport, {
    flags,
    velocityVariance: 0.01,
    posHorizVariance: 0.01,
    posVertVariance: 0.01,
    compassVariance: 0.02,
  });
}

function sendOrigin({ navigation: { origin } }: Board, send: Send): void {
  if (!origin) return;
  const { lat, lon, altitude } = origin;
  send(common.GpsGlobalOrigin, {
    latitude: lat * 1e7,
    longitude: lon * 1e7,
    altitude: 1000 * altitude,
    timeUsec: 0n,
  });
}

function sendHome({ navigation }: Board, send: Send): void {
  if (!navigation.home) return;
  const { lat, lon, altitude } = navigation.toEarth(navigation.home);
  const place = { latitude: lat * 1e7, longitude: lon * 1e7, altitude: 1000 * altitude };
  send(common.HomePosition, {
    ...place,
    ...navigation.toLocal(navigation.home),
    q: [NaN, NaN, NaN, NaN],
    timeUsec: 0n,
  });
}

function sendChannels({ sticks, timeBootMs }: Board, send: Send): void {
  const pulses = Array.from(
    { length: CHANNELS },
    (_, index) => [`chan${index + 1}Raw`, sticks.pulse(index + 1)] as const,
  );
  send(common.RcChannels, {
    timeBootMs,
    rssi: 255,
    chancount: sticks.hasReceiver ? CHANNELS : 0,
    ...Object.fromEntries(pulses),
  });
}

/** In degrees, from 0 to 360. */
function headingOf(yaw: number): number {
  return (swapAngle(yaw) / DEGREE + 360) % 360;
}
