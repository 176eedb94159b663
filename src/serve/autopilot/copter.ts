import { rotate } from "../../basics/frames.ts";
import { TICK_SECONDS } from "../../basics/time.ts";
import { clamp, horizontalDistance, norm, ZERO, type Point3 } from "../../basics/vectors.ts";
import { YAW_GAIN } from "../../vehicle/air.ts";
import { can } from "../../vehicle/capabilities.ts";
import type { AirProfile } from "../../vehicle/media.ts";
import { AT_REST, type MotionSetpoint } from "../../vehicle/outputs.ts";
import type { Board } from "./board.ts";
import type { Control, Firmware } from "./firmware.ts";
import { SEVERITY } from "./messages.ts";
import { closingSpeed, turnTowards, velocityTowards } from "./steering.ts";
import type { Target } from "./targets.ts";

const CHANNEL = { right: 1, back: 2, up: 3, clockwise: 4 } as const;
const LANDED_STATE = { ground: 1, air: 2, takingOff: 3, landing: 4 } as const;
const GCS_LANDS = 5;
const MAVLINK_MOUNT = 6;
/** How long the rotors take to spin up, and the land detector to be sure. */
const SPOOL_SECONDS = 1;
const TOUCHDOWN_SECONDS = 1;
/** In metres, and in m/s. */
const ARRIVED = 0.3;
const STOPPED = 0.2;

export function copterFirmware(profile: AirProfile): Firmware {
  const { air, navigation, autopilot } = profile;
  return {
    name: "ArduCopter",
    type: 2,
    modes: [
      { name: "STABILIZE", number: 0 },
      { name: "ALT_HOLD", number: 2 },
      { name: "AUTO", number: 3, isAbsent: true },
      { name: "GUIDED", number: 4, needsPosition: true, isAutonomous: true },
      { name: "LOITER", number: 5, needsPosition: true, isAutonomous: true },
      { name: "RTL", number: 6, needsPosition: true, isAutonomous: true, refusesArming: true },
      { name: "LAND", number: 9, refusesArming: true },
      { name: "POSHOLD", number: 16, needsPosition: true, isAutonomous: true },
      { name: "BRAKE", number: 17, needsPosition: true, isAutonomous: true, refusesArming: true },
    ],
    pilotMode: "LOITER",
    landMode: "LAND",
    returnMode: "RTL",
    joystick: [-CHANNEL.back, CHANNEL.right, CHANNEL.up, CHANNEL.clockwise],
    defaults: {
      FS_GCS_ENABLE: autopilot.linkFailsafe === "hold" ? 0 : GCS_LANDS,
      GUID_TIMEOUT: 3,
      MNT1_TYPE: can(profile, "gimbal") ? MAVLINK_MOUNT : 0,
      DISARM_DELAY: air.disarmDelay,
      RTL_ALT: Math.round(100 * air.returnAltitude),
      LAND_SPEED: 100 * air.landingSpeed,
      WPNAV_SPEED: 1000,
      WPNAV_SPEED_UP: 100 * navigation.up.speed,
      WPNAV_SPEED_DN: 100 * air.descentSpeed,
    },
    start: (board): Control => new CopterControl(board, profile),
  };
}

class CopterControl implements Control {
  #target: Target = {};
  #aimedAt = 0;
  #takeoff: { readonly z: number; readonly at: number; hasLifted: boolean } | undefined;
  /** Where it stays, once it has come to rest with nothing to do. */
  #station: Point3 | undefined;
  #return: "climb" | "travel" | "land" = "climb";
  #flewAt = -Infinity;
  #idleSince = 0;

  constructor(
    private readonly board: Board,
    private readonly profile: AirProfile,
  ) {}

  get isActive(): boolean {
    return this.landedState !== LANDED_STATE.ground;
  }

  get landedState(): number {
    if (this.#takeoff) return LANDED_STATE.takingOff;
    if (this.board.craft.time - this.#flewAt >= TOUCHDOWN_SECONDS) return LANDED_STATE.ground;
    return this.#isLanding ? LANDED_STATE.landing : LANDED_STATE.air;
  }

  get #isLanding(): boolean {
    const { name } = this.board.mode;
    return name === "LAND" || (name === "RTL" && this.#return === "land");
  }

  begin(): void {
    this.#target = {};
    this.#takeoff = this.#station = undefined;
    this.#return = "climb";
    this.#idleSince = this.board.craft.time;
  }

  aim(target: Target | undefined): void {
    if (this.#takeoff) this.board.hardware.log("takeoff", "cancelled by a setpoint");
    const { position, velocity, acceleration } = target ?? {};
    const makesSense = velocity ?? (position ? !acceleration : acceleration);
    this.#target = target && makesSense ? target : {};
    this.#aimedAt = this.board.craft.time;
    this.#takeoff = this.#station = undefined;
  }

  takeOff(z: number): boolean {
    const { craft, armed, mode } = this.board;
    const isDown = this.landedState === LANDED_STATE.ground || this.#takeoff?.hasLifted === false;
    if (!armed || mode.name !== "GUIDED" || !isDown || !(z > craft.truth.z)) return false;
    this.#takeoff = { z, at: this.#takeoff?.at ?? craft.time, hasLifted: false };
    return true;
  }

  loseGroundStation(): void {
    const { board } = this;
    const isDown = this.landedState === LANDED_STATE.ground;
    board.raiseFailsafe(SEVERITY.warning, isDown ? "GCS Failsafe - Disarming" : "GCS Failsafe");
    if (isDown) board.disarm("GCS failsafe");
    else if (board.parameters.get("FS_GCS_ENABLE") === GCS_LANDS || !board.setMode("RTL"))
      board.setMode("LAND");
  }

  step(): MotionSetpoint | undefined {
    const { board } = this;
    const { craft, mode, navigation } = board;
    if (craft.truth.airborne) this.#flewAt = this.#idleSince = craft.time;
    if (!board.armed) return undefined;
    if (this.landedState === LANDED_STATE.ground) {
      this.#rest();
      return undefined;
    }
    if (mode.needsPosition && !navigation.isLocated) {
      board.raiseFailsafe(SEVERITY.critical, "EKF Failsafe: changed to LAND Mode");
      board.setMode("LAND");
    }
    if (this.#takeoff) return this.#climbOut(this.#takeoff);
    if (this.#isLanding) return this.#land();
    if (mode.name === "RTL") return this.#goHome();
    return mode.name === "GUIDED" ? this.#guide() : this.#followSticks();
  }

  #rest(): void {
    const { board } = this;
    const delay = board.parameters.get("DISARM_DELAY");
    if (board.mode.name === "LAND" || board.mode.name === "RTL") board.disarm("landed");
    else if (delay > 0 && board.craft.time - this.#idleSince >= delay) board.disarm("idle on the ground");
  }

  #climbOut(takeoff: {
    readonly z: number;
    readonly at: number;
    hasLifted: boolean;
  }): MotionSetpoint | undefined {
    const { craft } = this.board;
    const { x, y, z } = craft.truth;
    if (craft.time - takeoff.at < SPOOL_SECONDS) return undefined;
    if (!craft.truth.airborne) {
      craft.request({ kind: "takeoff", z: takeoff.z });
      return undefined;
    }
    // The simulator's own climb has only to lift it off.
    if (!takeoff.hasLifted) craft.request({ kind: "mode", mode: "guided" });
    takeoff.hasLifted = true;
    this.#station ??= { x, y, z: takeoff.z };
    if (takeoff.z - z < ARRIVED) this.#takeoff = undefined;
    return this.#fly(this.#towards(this.#station));
  }

  #guide(): MotionSetpoint {
    const { craft, parameters } = this.board;
    if (craft.time - this.#aimedAt > parameters.get("GUID_TIMEOUT"))
      this.#target = { position: this.#target.position, yaw: this.#target.yaw };
    const { position, velocity, acceleration = ZERO, yaw, yawRate = 0 } = this.#target;
    if (!position && !velocity && acceleration === ZERO) return this.#fly(this.#hold());
    const closing = position ? this.#towards(position) : ZERO;
    const asked = velocity ?? (position ? ZERO : craft.velocity);
    if (yaw !== undefined && yawRate !== 0)
      this.#target = { ...this.#target, yaw: yaw + yawRate * TICK_SECONDS };
    const turn = yaw === undefined ? 0 : turnTowards(yaw, craft.pose.yaw, this.profile.motion.yaw.speed);
    const sum = { x: asked.x + closing.x, y: asked.y + closing.y, z: asked.z + closing.z };
    return this.#fly(sum, turn + yawRate, acceleration);
  }

  #followSticks(): MotionSetpoint {
    const { craft, sticks, mode } = this.board;
    const { forward, up, yaw } = this.profile.navigation;
    const stick = (channel: number): number => (mode.name === "BRAKE" ? 0 : sticks.deflection(channel, 30));
    const push = {
      x: -stick(CHANNEL.back) * forward.speed,
      y: -stick(CHANNEL.right) * forward.speed,
      z: stick(CHANNEL.up) * up.speed,
    };
    const isPushed = norm(push.x, push.y, push.z) > 0;
    if (isPushed) this.#station = undefined;
    return this.#fly(
      isPushed ? rotate(push, craft.pose.yaw) : this.#hold(),
      -stick(CHANNEL.clockwise) * yaw.speed,
    );
  }

  #goHome(): MotionSetpoint {
    const { craft, navigation, parameters } = this.board;
    const { home = craft.pose } = navigation;
    const z = Math.max(home.z + parameters.get("RTL_ALT") / 100, craft.pose.z);
    this.#station ??= { x: craft.pose.x, y: craft.pose.y, z };
    if (this.#return === "climb" && this.#station.z - craft.pose.z < ARRIVED) {
      this.#return = "travel";
      this.#station = { x: home.x, y: home.y, z: this.#station.z };
    }
    if (this.#return === "travel" && horizontalDistance(home, craft.pose) < ARRIVED) this.#return = "land";
    return this.#fly(this.#towards(this.#station));
  }

  #land(): MotionSetpoint {
    const { craft, parameters } = this.board;
    const [slow, fast] = [parameters.get("LAND_SPEED") / 100, parameters.get("WPNAV_SPEED_DN") / 100];
    const speed = clamp(craft.truth.altitude - this.profile.air.landingHeight, slow, Math.max(slow, fast));
    return this.#fly({ ...this.#hold(), z: -speed });
  }

  /** It brakes first, so that it does not fly back to where the hold began. */
  #hold(): Point3 {
    const { pose, velocity } = this.board.craft;
    if (norm(velocity.x, velocity.y) < STOPPED) this.#station ??= pose;
    return this.#station ? this.#towards(this.#station) : ZERO;
  }

  #towards(goal: Point3): Point3 {
    const { craft, parameters } = this.board;
    const { forward, up } = this.profile.navigation;
    const rise = goal.z - craft.pose.z;
    const topClimb = parameters.get(rise > 0 ? "WPNAV_SPEED_UP" : "WPNAV_SPEED_DN") / 100;
    return {
      ...velocityTowards(goal, craft.pose, parameters.get("WPNAV_SPEED") / 100, forward.acceleration),
      z: closingSpeed(rise, topClimb, up.acceleration),
    };
  }

  #fly(velocity: Point3, yawRate = 0, acceleration: Point3 = ZERO): MotionSetpoint {
    const { yaw } = this.board.craft.truth;
    const { speed } = this.profile.motion.yaw;
    const aim = yaw + clamp(yawRate, -speed, speed) / YAW_GAIN;
    return { ...AT_REST, flight: { mode: "velocity", position: ZERO, velocity, acceleration, yaw: aim } };
  }
}
