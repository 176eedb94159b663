import { Dropped, numberOf, valueAt } from "../../../adapters/ros2/wire/fields.ts";
import { TARGETS, type Setpoints, type Target } from "../../../adapters/ros2/wire/water.ts";
import { DRIVER_OF, isWithinRange, TRIM_NAMES } from "../../../adapters/ros2/wire/water.ts";
import { clamp, wrapAngle } from "../../../basics/vectors.ts";
import { can } from "../../../vehicle/capabilities.ts";
import { swims, type WaterProfile } from "../../../vehicle/media.ts";
import { AT_REST, type MotionSetpoint } from "../../../vehicle/outputs.ts";
import type { Row } from "../../../vehicle/ros-interface.ts";
import { effortsFor } from "../../autopilot/sub-velocity.ts";
import type { Bench, Organ } from "../organ.ts";
import { serveToggle } from "./services.ts";

/** Turn rate for each radian off the heading, and climb for each metre off the depth. */
const HEADING_GAIN = 0.8;
const DEPTH_GAIN = 0.3;

export const ABORTED = "the vehicle has aborted";

/** SMaRC's controllers, actuators and abort. A setpoint holds until its controller is switched off. */
export function controllers(bench: Bench): Organ | undefined {
  const { craft, table, state } = bench;
  const { profile } = craft;
  const rows = table.outputs;
  if (!swims(profile)) return undefined;
  const setpoints: Setpoints = {};
  let heldZ = craft.pose.z;

  const toggle = (target: Target, on: boolean): string | undefined => {
    if (on && state.isAborted) return ABORTED;
    if (on && craft.truth.piloted) return "a pilot has the controls";
    if (on === state.controllers.has(target)) return undefined;
    setpoints[target] = undefined;
    bench.log("mode", `${target} controller ${on ? "on" : "off"}`);
    if (!on) return void state.controllers.delete(target);
    state.controllers.add(target);
    for (const trim of TRIM_NAMES)
      if (DRIVER_OF[trim] === target) craft.request({ kind: "trim", trim, value: undefined });
    craft.request({ kind: "arm", armed: true });
    craft.request({ kind: "mode", mode: "guided" });
    return undefined;
  };

  const hearers = [
    ...TARGETS.flatMap((target) => {
      const row = rows[target];
      if (!row) return [];
      const hear = listener(bench, row, (value): void => {
        if (row.toggle === undefined) toggle(target, true);
        if (state.controllers.has(target)) setpoints[target] = value;
      });
      return [serveToggle(bench, row, (on, answer) => answer(toggle(target, on))), hear];
    }),
    ...(can(profile, "trim") ? TRIM_NAMES : []).map((trim) =>
      listener(bench, rows[trim], (value): void => {
        const refusal = state.controllers.has(DRIVER_OF[trim])
          ? `the ${DRIVER_OF[trim]} controller is driving it`
          : isWithinRange(trim, value)
            ? undefined
            : "it is out of range";
        if (refusal === undefined) craft.request({ kind: "trim", trim, value: clamp(value, -1, 1) });
        else bench.log("refusal", `${trim}: ${refusal}`);
      }),
    ),
  ];
  const aborts = bench.subscription(rows.abort);
  const isToldToAbort = (): boolean =>
    (aborts?.take() ?? []).some(
      (message) => rows.abort?.type === "std_msgs/Empty" || valueAt(message, rows.abort?.field ?? "data"),
    );

  return {
    obey(demand): void {
      if (isToldToAbort() && !state.isAborted) {
        for (const target of TARGETS) toggle(target, false);
        state.isAborted = true;
        bench.log("failsafe", "abort");
        craft.request({ kind: "land" });
      }
      for (const hear of hearers) hear();
      const hasDepth = setpoints.depth !== undefined;
      // With its depth controller off, the tank stays as it is.
      if (hasDepth || state.controllers.size === 0) heldZ = craft.pose.z;
      if (state.controllers.size > 0) demand.motion = motionFor(setpoints, heldZ, bench, profile);
    },
  };
}

function motionFor(
  setpoints: Setpoints,
  heldZ: number,
  { craft, table }: Bench,
  profile: WaterProfile,
): MotionSetpoint {
  const { heading, depth, speed = 0, pitch, roll } = setpoints;
  const { motion, limits } = profile;
  const within = (value: number, most: number): number => clamp(value, -most, most);
  const turn =
    heading === undefined ? 0 : wrapAngle(heading + (table.frames.mapPose[3] ?? 0) - craft.pose.yaw);
  const z = depth === undefined ? heldZ : -clamp(depth, 0, limits.maxDepth);
  const forward = within(speed, motion.forward.speed);
  return {
    ...AT_REST,
    ...{ forward, z, maxPitch: limits.maxPitch },
    yawRate: within(HEADING_GAIN * turn, motion.yaw.speed),
    up: within(DEPTH_GAIN * (z - craft.pose.z), motion.up.speed),
    pitch: pitch === undefined ? undefined : within(pitch, limits.maxPitch),
    roll: roll === undefined ? undefined : within(roll, limits.maxRoll),
    ...(profile.kind === "hovering-sub" && effortsFor({ x: forward, y: 0 }, craft, profile)),
  };
}

/** Call the result on each tick. A number that is not finite is refused. */
function listener(bench: Bench, row: Row | undefined, hear: (value: number) => void): () => void {
  const subscription = bench.subscription(row);
  return (): void => {
    for (const message of subscription?.take() ?? []) {
      try {
        if (row && !bench.state.isAborted) hear(numberOf(message, row));
      } catch (thrown) {
        if (!(thrown instanceof Dropped)) throw thrown;
      }
    }
  };
}
