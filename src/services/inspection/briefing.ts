import { TICK_SECONDS } from "../../basics/time.ts";
import type { Point3 } from "../../basics/vectors.ts";
import { areaOf, type Limits } from "../../vehicle/limits.ts";
import type { AirProfile } from "../../vehicle/media.ts";
import type { Fleet, Unit } from "../../vehicle/radio.ts";
import type { Briefing } from "./seam.ts";
import type { InspectionOrders } from "./settings.ts";

/** For what a map of sampled points leaves out between them, and for swinging at corners. */
const LEAST_MARGIN = 0.3;
/** The airspeed, in m/s, whose drag the margin allows for. */
const ALLOWED_AIRSPEED = 6;
const USUAL = { acceleration: 3.5, braking: 6 };
/** Routes keep this far from the fence, keep-out areas and ceiling, where the helm would begin to hold a drone back. */
export const LIMIT_ROOM = 1.5;
const HEADROOM = 0.5;

export function marginOf({ margin }: InspectionOrders, { sensors, air }: AirProfile): number {
  return (
    margin ??
    LEAST_MARGIN + 3 * sensors.poseNoise + (air.drag * ALLOWED_AIRSPEED) / air.horizontalFrequency ** 2
  );
}

/** A drone with no fleet is the only unit. */
export function rosterOf(profile: AirProfile, home: Readonly<Point3>, fleet: Fleet | undefined): Fleet {
  const explores = profile.sensors.lidar.range > 0;
  const self: Unit = {
    name: profile.name,
    start: home,
    radius: profile.air.radius,
    explores,
    inspects: true,
  };
  return fleet ?? { name: self.name, units: [self] };
}

export function briefingOf(
  orders: InspectionOrders,
  profile: AirProfile,
  limits: Limits,
  { name, units }: Fleet,
): Briefing {
  const { motion, sensors, gimbal } = profile;
  const camera = sensors.inspectionCamera;
  const area = areaOf(limits);
  const margin = marginOf(orders, profile);
  const braking = Math.min(USUAL.braking, motion.forward.acceleration, motion.up.acceleration);
  return {
    name,
    // Nobody explores a structure that is known.
    roster: orders.structure ? units.map((unit): Unit => ({ ...unit, explores: false })) : units,
    boxes: orders.boxes,
    structure: orders.structure,
    resolution: orders.resolution,
    margin,
    pace: {
      speed: Math.min(
        orders.speed * Math.sqrt(braking / USUAL.braking),
        motion.forward.speed,
        motion.up.speed,
      ),
      speedPerClearance: 2 * Math.sqrt(braking / USUAL.braking),
      acceleration: (USUAL.acceleration * braking) / USUAL.braking,
      braking,
      leash: margin + 0.05,
    },
    optics: camera,
    pictureSeconds: camera.interval + (camera.trigger === "manual" ? TICK_SECONDS : 0),
    gimbal,
    sweepSeconds: sensors.lidar.sweepPeriod / 2,
    allows: (point): boolean =>
      point.z <= (limits.maxAltitude ?? Infinity) - LIMIT_ROOM &&
      (area?.clearance(point) ?? Infinity) >= LIMIT_ROOM,
    permits: (from, to): boolean =>
      to.z <= (limits.maxAltitude ?? Infinity) - HEADROOM && area?.obstacleBetween(from, to) === undefined,
  };
}
