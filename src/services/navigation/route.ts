import { horizontalDistance, wrapAngle } from "../../basics/vectors.ts";
import type { Pose } from "../../basics/vectors.ts";
import type { Segment } from "../planner/lattice.ts";

interface RoutePose extends Pose {
  /** It is a state of the lattice, so another plan can go on from it. */
  readonly isJoint?: boolean | undefined;
}

/** A pose of the body, with how far along its stretch it lies: in metres, or for a turn in radians. */
export interface Station extends RoutePose {
  readonly along: number;
}

/** A part of a route that is driven without stopping: forwards (1), backwards (−1), or turning on the spot (0). */
export interface Stretch {
  readonly direction: 1 | -1 | 0;
  readonly stations: Station[];
}

export type Route = readonly Stretch[];

/** Poses that follow one another in one direction. */
export interface Move {
  readonly direction: Stretch["direction"];
  readonly poses: readonly Readonly<RoutePose>[];
}

const SAME_PLACE = 1e-6;
const TURN_STEP = 0.1;
const ARC_STEP = 0.05;

export function moveOf({ type, samples }: Segment): Move {
  const direction = type === "pointTurn" ? 0 : type === "backward" ? -1 : 1;
  return {
    direction,
    poses: samples.map((pose, index) => ({ ...pose, isJoint: index === samples.length - 1 })),
  };
}

export function routeOf(moves: readonly Move[]): Route {
  const route: Stretch[] = [];
  for (const { direction, poses } of moves) {
    if (route.at(-1)?.direction !== direction) route.push({ direction, stations: [] });
    const stations = route.at(-1)?.stations ?? [];
    for (const pose of poses) {
      const last = stations.at(-1);
      const step = !last
        ? 0
        : direction === 0
          ? Math.abs(wrapAngle(pose.yaw - last.yaw))
          : horizontalDistance(pose, last);
      const { x, y, z, yaw, isJoint } = pose;
      if (!last || step > SAME_PLACE)
        stations.push({ x, y, z, yaw, isJoint, along: (last?.along ?? 0) + step });
    }
  }
  return route.filter(({ stations }): boolean => stations.length > 1);
}

export function extentOf({ stations }: Stretch): number {
  return stations.at(-1)?.along ?? 0;
}

/** In metres. */
export function lengthOf(route: Route): number {
  return route.reduce((sum, stretch): number => sum + (stretch.direction === 0 ? 0 : extentOf(stretch)), 0);
}

/** A turn on the spot through `angle`, anticlockwise if that is positive. */
export function turnFrom(from: Readonly<Pose>, angle: number): Move {
  const steps = Math.max(1, Math.ceil(Math.abs(angle) / TURN_STEP));
  const poses = Array.from({ length: steps + 1 }, (_, step) => ({
    ...from,
    yaw: wrapAngle(from.yaw + (angle * step) / steps),
  }));
  return { direction: 0, poses };
}

/** An arc of `distance`, backwards if that is negative, over which the heading changes by `angle`. */
export function arcFrom(from: Readonly<Pose>, distance: number, angle = 0): Move {
  const steps = Math.max(1, Math.ceil(Math.abs(distance) / ARC_STEP));
  const poses = Array.from({ length: steps + 1 }, (_, step) =>
    advance(from, (distance * step) / steps, (angle * step) / steps),
  );
  return { direction: distance < 0 ? -1 : 1, poses };
}

/** The end of such an arc. */
export function advance(from: Readonly<Pose>, distance: number, angle: number): Pose {
  const chord = Math.abs(angle) < SAME_PLACE ? distance : (2 * distance * Math.sin(angle / 2)) / angle;
  const bearing = from.yaw + angle / 2;
  return {
    x: from.x + chord * Math.cos(bearing),
    y: from.y + chord * Math.sin(bearing),
    z: from.z,
    yaw: wrapAngle(from.yaw + angle),
  };
}
