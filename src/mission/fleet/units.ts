import type { Findings } from "../../basics/diagnostics.ts";
import type { Place } from "../../basics/source.ts";
import { metres } from "../../basics/units.ts";
import { distance, norm } from "../../basics/vectors.ts";
import type { Point3 } from "../../basics/vectors.ts";
import { can } from "../../vehicle/capabilities.ts";
import type { Profile } from "../../vehicle/profile.ts";
import { GROUND_STATION } from "../../vehicle/radio.ts";
import type { Unit } from "../../vehicle/radio.ts";

const GROUND_STATION_RADIUS = 0.1;

/** A unit, and where its start is written. */
export interface PlacedUnit {
  readonly unit: Unit;
  readonly place: Place;
}

export function unitOf(name: string, profile: Profile, start: Readonly<Point3>): Unit {
  const { body, air } = profile;
  const radius = air?.radius ?? norm(body.length, body.width, body.height) / 2;
  return { name, start, radius, explores: can(profile, "lidar"), inspects: can(profile, "camera") };
}

export function groundStationAt([x, y, z]: readonly [number, number, number]): Unit {
  const start = { x, y, z };
  return { name: GROUND_STATION, start, radius: GROUND_STATION_RADIUS, explores: false, inspects: false };
}

/** Each unit is held against those before it. */
export function checkStarts(placed: readonly PlacedUnit[], findings: Findings): void {
  placed.forEach(({ unit, place }, index): void => {
    const gap = ({ start }: Unit): number => distance(start, unit.start);
    const other = placed
      .slice(0, index)
      .find((each) => gap(each.unit) < unit.radius + each.unit.radius)?.unit;
    if (other)
      findings.error(place, {
        code: "starts-overlap",
        message: `${other.name} and ${unit.name} start ${metres(gap(other))} apart, and so touch each other.`,
        remedy: `Put more than ${metres(unit.radius + other.radius)} between them.`,
      });
  });
}
