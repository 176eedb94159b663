import { clamp, horizontalDistance, norm, wrapAngle, type Point2 } from "../../basics/vectors.ts";
import type { GroundProfile } from "../../vehicle/media.ts";
import { AT_REST, type MotionSetpoint } from "../../vehicle/outputs.ts";
import type { Board } from "./board.ts";
import type { Control, Firmware } from "./firmware.ts";
import { SEVERITY } from "./messages.ts";
import { closingSpeed, turnTowards } from "./steering.ts";
import type { Target } from "./targets.ts";

const CHANNEL = { clockwise: 1, forward: 3 } as const;
const ACTION = { nothing: 0, return: 1, hold: 2, smartReturn: 3, terminate: 5 } as const;
const TARGET_LAPSE_SECONDS = 3;

export function roverFirmware(profile: GroundProfile): Firmware {
  return {
    name: "ArduRover",
    type: 10,
    modes: [
      { name: "MANUAL", number: 0 },
      { name: "ACRO", number: 1 },
      { name: "STEERING", number: 3 },
      { name: "HOLD", number: 4 },
      { name: "LOITER", number: 5, needsPosition: true, isAutonomous: true },
      { name: "AUTO", number: 10, isAbsent: true },
      { name: "RTL", number: 11, needsPosition: true, isAutonomous: true, refusesArming: true },
      { name: "GUIDED", number: 15, needsPosition: true, isAutonomous: true },
    ],
    pilotMode: "MANUAL",
    returnMode: "RTL",
    joystick: [0, CHANNEL.clockwise, CHANNEL.forward, 0],
    defaults: {
      FS_GCS_ENABLE: 1,
      FS_ACTION: profile.autopilot.linkFailsafe === "disarm" ? ACTION.terminate : ACTION.hold,
      WP_SPEED: 2,
    },
    start: (board): Control => new RoverControl(board, profile),
  };
}

class RoverControl implements Control {
  #goal: Point2 | undefined;
  #drive: { readonly speed: number; readonly yaw: number | undefined; readonly yawRate: number } | undefined;
  #aimedAt = 0;

  constructor(
    private readonly board: Board,
    private readonly profile: GroundProfile,
  ) {}

  get isActive(): boolean {
    return this.board.mode.name !== "HOLD";
  }

  begin(): void {
    const { mode, navigation } = this.board;
    this.#goal = mode.name === "RTL" ? navigation.home : undefined;
    this.#drive = undefined;
  }

  aim(target: Target | undefined): void {
    if (!target || target.acceleration) return;
    const { position, velocity, yaw, yawRate, isAstern } = target;
    const isSteered = yaw !== undefined || yawRate !== undefined;
    if (!position && ((yaw !== undefined && yawRate !== undefined) || !(velocity ?? isSteered))) return;
    const { craft, parameters } = this.board;
    const speed = velocity ? Math.min(norm(velocity.x, velocity.y), parameters.get("WP_SPEED")) : 0;
    // With no speed either, that is a heading of north.
    const course = velocity && !isSteered ? Math.PI / 2 - Math.atan2(velocity.x, velocity.y) : yaw;
    this.#goal = position;
    this.#drive = position
      ? undefined
      : { speed: isSteered && isAstern ? -speed : speed, yaw: course, yawRate: yawRate ?? 0 };
    this.#aimedAt = craft.time;
  }

  loseGroundStation(): void {
    const { board } = this;
    const action = board.parameters.get("FS_ACTION");
    board.raiseFailsafe(SEVERITY.warning, "GCS Failsafe");
    if (action === ACTION.nothing || board.mode.name === "HOLD") return;
    const returns = action === ACTION.return || action === ACTION.smartReturn;
    if (action === ACTION.terminate) board.disarm("GCS failsafe");
    else if (!returns || !board.setMode("RTL")) board.setMode("HOLD");
  }

  step(): MotionSetpoint | undefined {
    const { board } = this;
    const { craft, mode, sticks, navigation } = board;
    const { forward, yaw } = this.profile.motion;
    if (!board.armed || mode.name === "HOLD") return undefined;
    if (!mode.isAutonomous) {
      const speed = sticks.deflection(CHANNEL.forward, 30) * forward.speed;
      return { ...AT_REST, forward: speed, yawRate: -sticks.deflection(CHANNEL.clockwise, 30) * yaw.speed };
    }
    if (!navigation.isLocated) {
      board.raiseFailsafe(SEVERITY.critical, "EKF failsafe");
      board.setMode("HOLD");
    }
    if (this.#drive && craft.time - this.#aimedAt > TARGET_LAPSE_SECONDS) {
      this.#drive = undefined;
      board.say(SEVERITY.warning, "target not received last 3secs, stopping");
    }
    if (this.#goal) return this.#approach(this.#goal);
    if (!this.#drive) return undefined;
    const { speed, yaw: course, yawRate } = this.#drive;
    const turn = course === undefined ? yawRate : turnTowards(course, craft.pose.yaw, yaw.speed);
    return { ...AT_REST, forward: speed, yawRate: turn };
  }

  #approach(goal: Point2): MotionSetpoint {
    const { craft, parameters } = this.board;
    const { navigation, motion } = this.profile;
    const { pose } = craft;
    const gap = horizontalDistance(goal, pose);
    if (gap < Math.max(navigation.tolerance, motion.turningRadius)) this.#goal = undefined;
    const bearing = Math.atan2(goal.y - pose.y, goal.x - pose.x);
    // One that cannot turn on the spot must roll to turn.
    const share = clamp(Math.cos(wrapAngle(bearing - pose.yaw)), motion.turningRadius > 0 ? 0.3 : 0, 1);
    const forward = share * closingSpeed(gap, parameters.get("WP_SPEED"), navigation.forward.acceleration);
    return { ...AT_REST, forward, yawRate: turnTowards(bearing, pose.yaw, motion.yaw.speed) };
  }
}
