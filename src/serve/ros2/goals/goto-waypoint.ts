import type { RosMessage } from "../../../adapters/ros2/wire/index.ts";
import { toStamp } from "../../../adapters/ros2/wire/stamps.ts";
import { toMap } from "../../../basics/geodesy.ts";
import { describePosition } from "../../../basics/units.ts";
import { UtmFrame, withinZone } from "../../../basics/utm.ts";
import { horizontalDistance, type Pose } from "../../../basics/vectors.ts";
import { timeToGoal } from "../../../services/control/goal.ts";
import type { Target } from "../../../services/control/helm.ts";
import { rpmForSpeed } from "../../../vehicle/hydrodynamics.ts";
import { swims } from "../../../vehicle/media.ts";
import type { MotionSetpoint } from "../../../vehicle/outputs.ts";
import type { Bench } from "../organ.ts";
import { ABORTED } from "../water/controllers.ts";
import { fromRobotMap, type Errand, type Manner, type PoseStamped } from "./manner.ts";
import type { Skipper } from "./skipper.ts";

interface Waypoint extends Record<`travel_${"depth" | "altitude" | "rpm" | "speed"}`, number> {
  readonly pose: PoseStamped;
  readonly goal_tolerance: number;
  readonly z_control_mode: number;
  readonly speed_control_mode: number;
  readonly lat: number;
  readonly lon: number;
  readonly arrival_heading: number;
  readonly use_heading: boolean;
}

const [BY_DEPTH, BY_ALTITUDE] = [1, 2];
const [BY_RPM, BY_SPEED] = [1, 2];
const USUAL_TOLERANCE = 1;

/** The waypoint planner of a SMaRC vehicle. */
export function gotoWaypoint(bench: Bench, skipper: Skipper): Manner {
  const { craft } = bench;
  const read = (goal: RosMessage): Target | string => targetOf(goal.waypoint as Waypoint, bench);
  const interruption = (): string | undefined =>
    bench.state.isAborted ? ABORTED : craft.truth.piloted ? "a pilot has the controls" : undefined;
  return {
    ticksPerFeedback: 20,
    interruption,
    objectionTo(goal): string | undefined {
      const target = read(goal);
      return interruption() ?? (typeof target === "string" ? target : conflictOf(target, bench));
    },
    begin(goal): Errand {
      const target = read(goal) as Target;
      const { x = 0, y = 0, tolerance = USUAL_TOLERANCE } = target;
      const choosesHeight = (target.z ?? target.altitude) !== undefined;
      return {
        description: `to ${describePosition({ x, y })}`,
        journey: skipper.travel(target),
        blend: (own, others): MotionSetpoint =>
          others
            ? {
                ...own,
                pitch: others.pitch,
                roll: others.roll,
                ...(!choosesHeight && { up: others.up, z: others.z }),
              }
            : own,
        feedback(): RosMessage {
          const distance = horizontalDistance(craft.pose, { x, y });
          const seconds = timeToGoal(distance, tolerance, craft.truth.speed) ?? 0;
          return { distance_remaining: distance, time_remaining: toStamp(seconds) };
        },
      };
    },
    result: (hasArrived) => ({ reached_waypoint: hasArrived }),
  };
}

/** A goal needs controllers that no other client has on. */
function conflictOf({ z, altitude, speed }: Target, { state }: Bench): string | undefined {
  const needs = ["heading", (z ?? altitude) !== undefined && "depth", speed !== undefined && "speed"];
  const held = needs.find((target): boolean => target !== false && state.controllers.has(target));
  return held ? `another client has the ${held} controller` : undefined;
}

/** Or what is wrong with it. Fields that its modes do not use are not looked at. */
function targetOf(waypoint: Waypoint, bench: Bench): Target | string {
  const { limits, profile } = bench.orders;
  const { z_control_mode: zMode, speed_control_mode: speedMode, goal_tolerance: tolerance } = waypoint;
  const { travel_depth: depth, travel_altitude: altitude } = waypoint;
  if (zMode > BY_ALTITUDE || speedMode > BY_SPEED) return "it has an unknown mode";
  if (zMode === BY_DEPTH && !(depth >= 0 && depth <= limits.maxDepth))
    return "its depth is outside the limits";
  if (zMode === BY_ALTITUDE && !(altitude >= limits.minAltitude && altitude < Infinity))
    return "its altitude is outside the limits";
  const byRpm = swims(profile) ? waypoint.travel_rpm / rpmForSpeed(profile, 1) : NaN;
  const speed = speedMode === BY_SPEED ? waypoint.travel_speed : speedMode === BY_RPM ? byRpm : undefined;
  if (speed !== undefined && !(speed > 0 && speed < Infinity)) return "its speed or rpm is not more than 0";
  if (!(tolerance >= 0 && tolerance < Infinity)) return "its tolerance is not a distance";
  const place = placeOf(waypoint, bench);
  if (typeof place === "string") return place;
  return {
    x: place.x,
    y: place.y,
    z: zMode === BY_DEPTH ? -depth : undefined,
    altitude: zMode === BY_ALTITUDE ? altitude : undefined,
    heading: waypoint.use_heading ? place.yaw : undefined,
    speed,
    tolerance: tolerance || USUAL_TOLERANCE,
  };
}

function placeOf(waypoint: Waypoint, bench: Bench): Pose | string {
  const { origin, orders, table } = bench;
  const { pose, lat, lon } = waypoint;
  const frame = pose.header.frame_id.replace(/^\//, "") || "utm";
  const { x, y } = pose.pose.position;
  const given = { x, y, z: 0, yaw: waypoint.use_heading ? waypoint.arrival_heading : 0 };
  if (!Number.isFinite(x + y + given.yaw)) return "its pose is not finite";
  if (frame === table.frames.map) return fromRobotMap(given, bench);
  if (frame !== "utm") return `its frame is "${frame}"`;
  if (x === 0 && y === 0)
    return Number.isFinite(lat + lon) && (lat !== 0 || lon !== 0)
      ? { ...given, ...toMap({ lat, lon }, origin) }
      : "it has no place";
  const { utm } = orders;
  if (!utm) return "it is in UTM, and the mission has no zone";
  return withinZone(() => new UtmFrame(utm).toMap(given, origin)) ?? "it is far outside the UTM zone";
}
