import { fromMap, type GeoPoint, toMap, wrapLongitude } from "../../basics/geodesy.ts";
import { DEGREE, wrapAngle, type Point2, type Point3 } from "../../basics/vectors.ts";

/** ArduPilot's earth is a sphere. Taking its metres for true ones would misplace a point by up to 7 m in a kilometre. */
const METRES_IN_A_DEGREE = 111_318.845;

const shrinkAt = (lat: number): number => Math.max(Math.cos(lat * DEGREE), 0.01);

/** Between a yaw, anticlockwise from east, and a heading, clockwise from north. It is its own inverse. */
export function swapYaw(angle: number): number {
  return wrapAngle(Math.PI / 2 - angle);
}

/** Between east, north, up and north, east, down. It is its own inverse. */
export function swapAxes({ x, y, z }: Readonly<Point3>): Point3 {
  return { x: y, y: x, z: -z };
}

/** The place that ArduPilot means by so many metres east and north of another. */
export function displace({ lat, lon }: GeoPoint, { x, y }: Readonly<Point2>): GeoPoint {
  const north = y / METRES_IN_A_DEGREE;
  return { lat: lat + north, lon: wrapLongitude(lon + x / METRES_IN_A_DEGREE / shrinkAt(lat + north / 2)) };
}

export interface MapPlan {
  readonly origin: GeoPoint | undefined;
  readonly start: Readonly<Point3>;
  /** A submarine's heights count from the surface, wherever it starts. */
  readonly keepsHeights: boolean;
}

/** Where `map` lies in the autopilot's local frame. All points here are east, north, up. */
export class MapFrame {
  isAnchored = false;
  origin: GeoPoint | undefined;
  /** The zero of the local frame, if positions are to go by way of the earth. */
  #localOrigin: GeoPoint | undefined;
  #shift: Point3 = { x: 0, y: 0, z: 0 };
  #isLaid = false;

  constructor(private readonly plan: MapPlan) {
    this.origin = plan.origin;
  }

  anchor(heightOffset = this.#shift.z): number {
    this.isAnchored = true;
    return (this.#shift.z = heightOffset);
  }

  /** Lays the map about the vehicle, unless it is fixed. */
  follow(local: Readonly<Point3>, localOrigin: GeoPoint | undefined): void {
    if (this.isAnchored && this.#isLaid) return;
    const { start, origin, keepsHeights } = this.plan;
    this.#isLaid = true;
    this.#localOrigin = localOrigin;
    this.#shift = { x: start.x - local.x, y: start.y - local.y, z: keepsHeights ? 0 : start.z - local.z };
    this.origin = origin ?? (localOrigin && this.#originAround(displace(localOrigin, local)));
  }

  /** For an autopilot that is told where it is in `map`, so that its local frame is the map. */
  coincide(fix: GeoPoint | undefined): void {
    if (this.isAnchored && this.#isLaid) return;
    this.#isLaid = true;
    this.#localOrigin = undefined;
    this.#shift = { x: 0, y: 0, z: 0 };
    this.origin = this.plan.origin ?? (fix && this.#originAround(fix));
  }

  toMap(local: Readonly<Point3>): Point3 {
    const shift = this.#shift;
    const z = local.z + shift.z;
    if (!this.#localOrigin || !this.origin) return { x: local.x + shift.x, y: local.y + shift.y, z };
    return { ...toMap(displace(this.#localOrigin, local), this.origin), z };
  }

  #originAround(here: GeoPoint): GeoPoint {
    return fromMap({ x: -this.plan.start.x, y: -this.plan.start.y }, here);
  }
}
