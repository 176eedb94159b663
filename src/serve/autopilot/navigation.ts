import { fromMap, toMap, type GeoPoint } from "../../basics/geodesy.ts";
import { norm, wrapAngle, type Point3 } from "../../basics/vectors.ts";
import { flies, swims } from "../../vehicle/media.ts";
import type { Craft } from "../craft.ts";
import type { Parameters } from "./parameters.ts";

/** The height above sea level of a site on land, in metres: not 0, so that a peer which mixes up frames is found out. */
const LAND_ELEVATION = 120;
/** The seconds from a boot to a position by GPS, and from the last fix or pose to the loss of that position. */
export const WARM_UP_SECONDS = 41;
const COAST_SECONDS = 7;
const EXTERNAL_SOURCE = 6;
/** No position, speed or angle that a peer means is as large as this. */
export const ABSURD = 1e6;

/** Between east-north-up and north-east-down, either way. */
export function swapAxes({ x, y, z }: Readonly<Point3>): Point3 {
  return { x: y, y: x, z: -z };
}

/** Between a yaw from east and a heading from north, either way. */
export function swapAngle(angle: number): number {
  return wrapAngle(Math.PI / 2 - angle);
}

export interface Place extends GeoPoint {
  /** Above sea level. */
  readonly altitude: number;
}

/** What ArduPilot's filter knows: whether it has a position, its origin, and home. Points are in `map`. */
export class Navigation {
  origin: Place | undefined;
  home: Point3 | undefined;
  isHomeLocked = false;
  /** It has had a position since it booted, and so goes on reporting one. */
  hasStarted = false;
  hasFix = false;
  /** The point that is local (0, 0, 0). */
  #zero: Point3;
  /** Where `map` lies on the earth, as far as the autopilot knows. */
  #mapOrigin: GeoPoint;
  #elevation: number;
  #fedAt = -Infinity;

  constructor(
    private readonly craft: Craft,
    private readonly parameters: Parameters,
    site: GeoPoint,
  ) {
    const isWet = swims(craft.profile);
    this.#zero = { x: 0, y: 0, z: isWet ? 0 : craft.truth.z };
    this.#mapOrigin = site;
    this.#elevation = isWet ? 0 : LAND_ELEVATION;
  }

  get usesExternalPose(): boolean {
    return this.parameters.get("EK3_SRC1_POSXY") === EXTERNAL_SOURCE;
  }

  get isLocated(): boolean {
    return this.craft.time - this.#fedAt < COAST_SECONDS;
  }

  /** Returns whether this has given it its origin. */
  update(uptime: number, hearsSatellites: boolean): boolean {
    this.hasFix = hearsSatellites && this.parameters.get("GPS1_TYPE") !== 0;
    // As in a dry-run, only a drone has no other means of keeping the position that it once had.
    const goesOn = this.hasStarted && !hearsSatellites && !flies(this.craft.profile);
    if (!(this.hasFix || goesOn) || this.usesExternalPose || uptime < WARM_UP_SECONDS) return false;
    this.#fedAt = this.craft.time;
    this.hasStarted = true;
    if (this.origin) return false;
    this.#zero = { x: this.craft.truth.x, y: this.craft.truth.y, z: this.#zero.z };
    this.origin = this.toEarth(this.#zero);
    this.setHome(this.craft.truth);
    return true;
  }

  /** Local north, east and down, with the heading. */
  takeExternalPose(local: Point3, heading: number): void {
    const { craft, parameters } = this;
    if (!this.usesExternalPose || parameters.get("VISO_TYPE") === 0) return;
    if (!(norm(local.x, local.y, heading) < ABSURD)) return;
    const yaw = parameters.get("EK3_SRC1_YAW") === EXTERNAL_SOURCE ? swapAngle(heading) : craft.truth.yaw;
    craft.externalPose = { ...this.fromLocal(local), yaw };
    this.#fedAt = craft.time;
    this.hasStarted = true;
  }

  /** It can be set once for each boot. Returns whether it was. */
  setOrigin(place: Place): boolean {
    if (this.origin || Math.abs(place.lat) > 90 || Math.abs(place.lon) > 180) return false;
    this.origin = this.#mapOrigin = place;
    this.#elevation = place.altitude - this.#zero.z;
    this.setHome(this.craft.pose);
    return true;
  }

  setHome({ x, y, z }: Readonly<Point3>): void {
    this.home = { x, y, z: swims(this.craft.profile) ? 0 : z };
  }

  toLocal({ x, y, z }: Readonly<Point3>): Point3 {
    return swapAxes({ x: x - this.#zero.x, y: y - this.#zero.y, z: z - this.#zero.z });
  }

  fromLocal(local: Readonly<Point3>): Point3 {
    const { x, y, z } = swapAxes(local);
    return { x: x + this.#zero.x, y: y + this.#zero.y, z: z + this.#zero.z };
  }

  toEarth(point: Readonly<Point3>): Place {
    return { ...fromMap(point, this.#mapOrigin), altitude: this.#elevation + point.z };
  }

  /** `place.altitude` is in MAVLink's `frame`. Undefined if that is no global frame, or there is no such place. */
  fromEarth(place: Place, frame: number): Point3 | undefined {
    const { truth } = this.craft;
    const seaLevel = -this.#elevation;
    const terrain = truth.z - truth.altitude;
    const home = this.home?.z;
    const base = { 0: seaLevel, 5: seaLevel, 3: home, 6: home, 10: terrain, 11: terrain }[frame];
    const isReal = Math.abs(place.lat) <= 90 && Math.abs(place.lon) <= 180 && Number.isFinite(place.altitude);
    if (base === undefined || !this.origin || !isReal) return undefined;
    return { ...toMap(place, this.#mapOrigin), z: base + place.altitude };
  }
}
