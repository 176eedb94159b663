import { toNed } from "../basics/frames.ts";
import { fromMap } from "../basics/geodesy.ts";
import type { GeoPoint } from "../basics/geodesy.ts";
import { round } from "../basics/units.ts";
import { UtmFrame, withinZone } from "../basics/utm.ts";
import type { UtmZone } from "../basics/utm.ts";
import type { Pose } from "../basics/vectors.ts";
import type { VehicleSummary } from "./report.ts";

/** A pose on the map for other software, if the mission has a zone and an origin. */
export function onEarth(
  pose: Readonly<Pose>,
  origin: GeoPoint | undefined,
  zone: UtmZone | undefined,
): Pick<VehicleSummary, "geo"> {
  const utm = origin && zone && withinZone(() => new UtmFrame(zone).fromMap(pose, origin));
  if (!utm) return {};
  const { lat, lon } = fromMap(pose, origin);
  const listed = ({ x, y, z, yaw }: Pose): [number, number, number, number] => [
    round(x, 3),
    round(y, 3),
    round(z, 3),
    round(yaw, 6),
  ];
  return {
    geo: { lat: round(lat, 8), lon: round(lon, 8), ...zone, utm: listed(utm), ned: listed(toNed(utm)) },
  };
}
