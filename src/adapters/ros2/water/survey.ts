import { fromMap, toMap, type GeoPoint } from "../../../basics/geodesy.ts";
import { refusalOf, UtmFrame, zoneOf, type UtmZone } from "../../../basics/utm.ts";
import type { Point2, Pose } from "../../../basics/vectors.ts";

/** In metres. Another zone's coordinates for the same place differ by hundreds of kilometres. */
const SAME_ZONE = 1000;

/** Takes poses between a robot's level frame and a map about `origin`. Both may throw SortieError off the grid. */
export interface Survey {
  toMission(pose: Readonly<Pose>, origin: GeoPoint): Pose;
  toRobot(pose: Readonly<Pose>, origin: GeoPoint): Pose;
}

/** Of a frame whose y axis is true north, in which `place` is at `here`. */
export function trueSurvey(here: Readonly<Point2>, place: GeoPoint): Survey {
  const own = fromMap({ x: -here.x, y: -here.y }, place);
  return {
    toMission: (pose, origin) => ({ ...pose, ...toMap(fromMap(pose, own), origin) }),
    toRobot: (pose, origin) => ({ ...pose, ...toMap(fromMap(pose, origin), own) }),
  };
}

/** Of a frame that is the UTM grid, shifted so that `place` is at `here`. */
export function gridSurvey(here: Readonly<Point2>, place: GeoPoint, zone: UtmZone): Survey {
  const utm = new UtmFrame(zone);
  const onGrid = utm.fromLatLon(place);
  const [east, north] = [onGrid.x - here.x, onGrid.y - here.y];
  return {
    toMission: (pose, origin) => utm.toMap({ ...pose, x: pose.x + east, y: pose.y + north }, origin),
    toRobot(pose, origin): Pose {
      const { x, y, z, yaw } = utm.fromMap(pose, origin);
      return { x: x - east, y: y - north, z, yaw };
    },
  };
}

/** The zone in which `place` has this easting. A robot keeps its zone across a border, so it may be a neighbour. */
export function zoneWith(easting: number, place: GeoPoint): UtmZone | undefined {
  const { zone, band } = zoneOf(place);
  return [0, -1, 1, -2, 2]
    .map((step): UtmZone => ({ zone: ((zone + step + 59) % 60) + 1, band }))
    .find(
      (each) =>
        !refusalOf(place, each) && Math.abs(new UtmFrame(each).fromLatLon(place).x - easting) < SAME_ZONE,
    );
}
