import { common } from "node-mavlink";
import { DEGREE, wrapAngle } from "../../basics/vectors.ts";
import type { Board } from "./board.ts";
import { UNKNOWN_16, type Send } from "./messages.ts";

const DOWNWARDS = 25;
const SECTORS = 72;
const BODY_FRD = 12;
/** Roll and pitch are held level, and yaw is from the nose. */
const GIMBAL_FLAGS = 4 | 8 | 32;

/** The fix is the filter's own position, since that is what a real one follows. */
export function sendGps({ craft, navigation, timeBootMs, parameters }: Board, send: Send): void {
  const timeUsec = BigInt(timeBootMs) * 1000n;
  const unknown = { timeUsec, eph: UNKNOWN_16, epv: UNKNOWN_16, vel: UNKNOWN_16, cog: UNKNOWN_16 };
  if (!navigation.hasFix) {
    send(common.GpsRawInt, { ...unknown, fixType: parameters.get("GPS1_TYPE") === 0 ? 0 : 1 });
    return;
  }
  const { lat, lon, altitude } = navigation.toEarth(craft.truth);
  const fix = { lat: lat * 1e7, lon: lon * 1e7, alt: 1000 * altitude, fixType: 3, satellitesVisible: 10 };
  send(common.GpsRawInt, { ...unknown, ...fix, eph: 121, hAcc: 300 });
}

/** Like a real rangefinder's, its reading can lie beyond the limit that it states. */
export function sendAltitude({ craft, timeBootMs }: Board, send: Send): void {
  const range = craft.profile.sensors.altimeter?.range ?? 0;
  if (range === 0) return;
  const distances = { minDistance: 0, maxDistance: 100 * range, currentDistance: 100 * craft.truth.altitude };
  send(common.DistanceSensor, { timeBootMs, ...distances, orientation: DOWNWARDS });
}

export function sendGimbal({ craft, timeBootMs, parameters }: Board, send: Send): void {
  const { gimbal } = craft.readings;
  if (!gimbal || parameters.get("MNT1_TYPE") === 0) return;
  const [pitch, yaw] = [-gimbal.pitch / 2, -gimbal.yaw / 2];
  const { sin, cos } = Math;
  send(common.GimbalDeviceAttitudeStatus, {
    timeBootMs,
    flags: GIMBAL_FLAGS,
    q: [cos(pitch) * cos(yaw), -sin(pitch) * sin(yaw), sin(pitch) * cos(yaw), cos(pitch) * sin(yaw)],
    angularVelocityY: -gimbal.pitchRate,
    angularVelocityZ: -gimbal.yawRate,
    deltaYaw: NaN,
    deltaYawVelocity: NaN,
    gimbalDeviceId: 1,
  });
}

/** Each sector, clockwise from the nose, has the nearest of its beams in centimetres, or one more than the range. */
export function sendScan({ craft, timeBootMs }: Board, send: Send): void {
  const scan = craft.takeScan();
  if (!scan) return;
  const increment = 360 / SECTORS;
  const maxDistance = Math.min(Math.round(100 * scan.maxRange), UNKNOWN_16 - 2);
  const distances = new Array<number>(SECTORS).fill(UNKNOWN_16);
  scan.ranges.forEach((range, beam): void => {
    const clockwise = -wrapAngle(scan.firstAngle + beam * scan.angleStep) / DEGREE;
    const sector = (Math.round(clockwise / increment) + SECTORS) % SECTORS;
    distances[sector] = Math.min(distances[sector] ?? UNKNOWN_16, Math.round(100 * range), maxDistance + 1);
  });
  const timeUsec = BigInt(Math.max(0, timeBootMs - Math.round(1000 * (craft.time - scan.time)))) * 1000n;
  send(common.ObstacleDistance, {
    timeUsec,
    distances,
    maxDistance,
    increment,
    incrementF: increment,
    frame: BODY_FRD,
  });
}
