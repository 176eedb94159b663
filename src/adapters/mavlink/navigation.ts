import type { GeoPoint } from "../../basics/geodesy.ts";
import type { Point3, Pose } from "../../basics/vectors.ts";
import type { GpsFix } from "../../vehicle/inputs.ts";
import { STALE_SECONDS } from "../../vehicle/telemetry.ts";
import type { Inbox } from "./inbox.ts";
import { displace, type MapFrame, swapAxes, swapYaw } from "./map-frame.ts";
import { ardupilotmega, common, type Fields } from "./wire/index.ts";

const EKF = { attitude: 1, relative: 8, absolute: 16, noSource: 128, notStarted: 1024 };
const BAD_VARIANCE = 0.8;
const FIX_3D = 3;
/** The slower messages are believed for this long. */
const SLOW_SECONDS = 5;
/** An autopilot that gives a latitude, but no origin for this long, has its origin worked out. */
const ORIGIN_SECONDS = 5;
/** No vehicle is further than this from its origin, in metres, so a greater number is a fault. */
const REACH = 1e7;

export const areSane = (...values: number[]): boolean => values.every((value) => Math.abs(value) < REACH);

function placeOf(lat: number, lon: number): GeoPoint | undefined {
  const isKnown = (lat !== 0 || lon !== 0) && Math.abs(lat) <= 90e7 && Math.abs(lon) <= 180e7;
  return isKnown ? { lat: lat / 1e7, lon: lon / 1e7 } : undefined;
}

export function fixOf({ fixType, lat, lon, hAcc }: Fields<common.GpsRawInt>): GpsFix | undefined {
  const place = fixType >= FIX_3D ? placeOf(lat, lon) : undefined;
  return place && (hAcc > 0 ? { ...place, deviation: hAcc / 1000 } : place);
}

/** Where the vehicle is in `map`, from the autopilot's estimate, for as long as that can be believed. */
export class Navigation {
  /** The last that were known. */
  pose: Pose | undefined;
  yaw: number | undefined;
  z: number | undefined;
  /** Only in the tick that brought them. */
  fresh: { pose?: Pose; velocity?: Point3; z?: number } = {};
  #inferredOrigin: GeoPoint | undefined;
  #wantsOriginSince: number | undefined;

  constructor(
    private readonly inbox: Inbox,
    readonly frame: MapFrame,
    /** The autopilot takes its position from Sortie. */
    private readonly isTold: () => boolean,
  ) {}

  get place(): GeoPoint | undefined {
    const global = this.inbox.latest(common.GlobalPositionInt, SLOW_SECONDS);
    const gps = this.inbox.latest(common.GpsRawInt, SLOW_SECONDS);
    const fix = gps && fixOf(gps);
    const estimate = global && !this.isTold() ? placeOf(global.lat, global.lon) : undefined;
    return estimate ?? (fix && { lat: fix.lat, lon: fix.lon });
  }

  get isLocated(): boolean {
    const ekf = this.inbox.latest(ardupilotmega.EkfStatusReport, SLOW_SECONDS);
    const variances = ekf ? [ekf.velocityVariance, ekf.posVertVariance, ekf.compassVariance] : [];
    const isCurrent =
      this.pose !== undefined && this.inbox.latest(common.LocalPositionNed, STALE_SECONDS) !== undefined;
    return isCurrent && this.#isSound && variances.every((variance) => variance <= BAD_VARIANCE);
  }

  /** Local positions keep coming after the filter has lost its source, so its flags decide. */
  get #isSound(): boolean {
    const ekf = this.inbox.latest(ardupilotmega.EkfStatusReport);
    if (!ekf) return true;
    const has = (bits: number): boolean => (ekf.flags & bits) !== 0;
    const isRunning =
      has(EKF.attitude) && has(EKF.relative | EKF.absolute) && !has(EKF.noSource | EKF.notStarted);
    return isRunning && ekf.posHorizVariance <= BAD_VARIANCE;
  }

  update(): void {
    const { inbox } = this;
    this.fresh = {};
    const attitude = inbox.latest(common.Attitude, STALE_SECONDS);
    const hasYaw = attitude !== undefined && areSane(attitude.yaw);
    if (hasYaw) this.yaw = swapYaw(attitude.yaw);
    if (inbox.clock.hasRebooted) return;

    const ned = inbox.fresh(common.LocalPositionNed);
    if (ned && areSane(ned.x, ned.y, ned.z, ned.vx, ned.vy, ned.vz))
      this.#locate(ned, hasYaw ? this.yaw : undefined);
    else if (!inbox.latest(common.LocalPositionNed, STALE_SECONDS / 2))
      this.fresh.z = this.#heightWithoutPosition();
    this.z = this.fresh.z ?? this.z;
    this.pose = this.fresh.pose ?? this.pose;
  }

  #locate(ned: Fields<common.LocalPositionNed>, yaw: number | undefined): void {
    const { frame } = this;
    const local = swapAxes(ned);
    const origin = this.#localOrigin(local);
    const awaitsOrigin =
      !frame.isAnchored && !this.isTold() && !origin && this.#wantsOriginSince !== undefined;
    if (this.isTold()) frame.coincide(this.place);
    else frame.follow(local, origin);
    const position = frame.toMap(local);
    this.fresh.z = position.z;
    if (yaw === undefined || awaitsOrigin || !this.#isSound) return;
    this.fresh.pose = { ...position, yaw };
    this.fresh.velocity = swapAxes({ x: ned.vx, y: ned.vy, z: ned.vz });
  }

  #localOrigin(local: Point3): GeoPoint | undefined {
    const { inbox } = this;
    const told = inbox.latest(common.GpsGlobalOrigin);
    const origin = told && placeOf(told.latitude, told.longitude);
    if (origin) return origin;
    const global = inbox.latest(common.GlobalPositionInt, STALE_SECONDS);
    const here = global && placeOf(global.lat, global.lon);
    if (here && inbox.time - (this.#wantsOriginSince ??= inbox.time) >= ORIGIN_SECONDS)
      this.#inferredOrigin ??= displace(here, { x: -local.x, y: -local.y });
    return this.#inferredOrigin;
  }

  /** Once there is an origin, Sub and Rover may put the height above the sea in `relative_alt`. */
  #heightWithoutPosition(): number | undefined {
    const global = this.inbox.fresh(common.GlobalPositionInt);
    if (!global) return undefined;
    const origin = this.inbox.latest(common.GpsGlobalOrigin);
    const isPlaced = placeOf(global.lat, global.lon) !== undefined;
    if (isPlaced !== (origin !== undefined)) return undefined;
    const millimetres = origin ? global.alt - origin.altitude : global.relativeAlt;
    return this.frame.toMap({ x: 0, y: 0, z: millimetres / 1000 }).z;
  }
}
