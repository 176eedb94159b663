import { rotate } from "../../basics/frames.ts";
import { clamp, DEGREE, ZERO, type Point2 } from "../../basics/vectors.ts";
import { pwmToEffort } from "../../vehicle/pwm.ts";
import { dragConstants, type BodyAxes } from "../../vehicle/hydrodynamics.ts";
import type { WaterProfile } from "../../vehicle/media.ts";
import { AT_REST, type MotionSetpoint } from "../../vehicle/outputs.ts";
import type { Board } from "./board.ts";
import type { Control, Firmware } from "./firmware.ts";
import { SEVERITY } from "./messages.ts";
import { closingSpeed, turnTowards, velocityTowards } from "./steering.ts";
import { SubAlarms } from "./sub-alarms.ts";
import { effortsFor, heightAfter } from "./sub-velocity.ts";
import type { Target } from "./targets.ts";

const CHANNEL = { up: 3, clockwise: 4, forward: 5, right: 6 } as const;
const GCS_ACTION = { warn: 1, disarm: 2, hold: 3, surface: 4 } as const;
const VELOCITY_LAPSE_SECONDS = 3;
const SURFACE_Z = -0.1;
const SURFACED_Z = -0.2;
const BRAKING = 0.5;

export function subFirmware(profile: WaterProfile): Firmware {
  const { linkFailsafe } = profile.autopilot;
  return {
    name: "ArduSub",
    type: 12,
    modes: [
      { name: "MANUAL", number: 19 },
      { name: "STABILIZE", number: 0 },
      { name: "ACRO", number: 1 },
      { name: "ALT_HOLD", number: 2 },
      { name: "AUTO", number: 3, isAbsent: true },
      { name: "GUIDED", number: 4, needsPosition: true, isAutonomous: true },
      { name: "CIRCLE", number: 7, isAbsent: true },
      { name: "SURFACE", number: 9 },
      { name: "POSHOLD", number: 16, needsPosition: true, isAutonomous: true },
      { name: "SURFTRAK", number: 21, isAbsent: true },
    ],
    pilotMode: "MANUAL",
    landMode: "SURFACE",
    joystick: [CHANNEL.forward, CHANNEL.right, CHANNEL.up, CHANNEL.clockwise],
    defaults: {
      FS_GCS_ENABLE: GCS_ACTION[linkFailsafe === "land" ? "surface" : linkFailsafe],
      FS_PILOT_INPUT: 2,
      FS_PILOT_TIMEOUT: 3,
      FS_LEAK_ENABLE: 1,
      RC_OPTIONS: 0,
      VISO_TYPE: 0,
      EK3_SRC1_POSXY: 3,
      EK3_SRC1_YAW: 1,
      ACRO_YAW_P: 3.375,
      RC4_DZ: 40,
      JS_GAIN_DEFAULT: 0.5,
      WPNAV_SPEED: 100,
      WPNAV_SPEED_UP: 250,
      WPNAV_SPEED_DN: 150,
    },
    start: (board): Control => new SubControl(board, profile),
  };
}

class SubControl implements Control {
  readonly #alarms: SubAlarms;
  readonly #drag: BodyAxes;
  #target: Target = {};
  #aimedAt = 0;
  #z = 0;
  /** Where POSHOLD, or the pilot of the fault, keeps it. */
  #station: Point2 = ZERO;

  constructor(
    private readonly board: Board,
    private readonly profile: WaterProfile,
  ) {
    this.#alarms = new SubAlarms(board);
    this.#drag = dragConstants(profile.body);
  }

  get isActive(): boolean {
    return this.board.armed;
  }

  get isAlarmed(): boolean {
    return this.#alarms.isRaised;
  }

  begin(): void {
    const { pose } = this.board.craft;
    this.#target = { position: pose };
    this.#station = pose;
    this.#z = pose.z;
  }

  aim(target: Target | undefined): void {
    if (!target || target.acceleration || !(target.position ?? target.velocity)) return;
    this.#target = target;
    this.#aimedAt = this.board.craft.time;
  }

  aimAtHeight(z: number): void {
    this.#z = z;
  }

  loseGroundStation(): void {
    const { board } = this;
    const action = board.parameters.get("FS_GCS_ENABLE");
    board.raiseFailsafe(SEVERITY.warning, `MYGCS: ${board.heededSystem}, heartbeat lost`);
    if (action === GCS_ACTION.disarm) board.disarm("GCS failsafe");
    if (action === GCS_ACTION.hold) board.setMode("ALT_HOLD");
    if (action === GCS_ACTION.surface) board.setMode("SURFACE");
  }

  step(): MotionSetpoint | undefined {
    const { board } = this;
    this.#alarms.check();
    if (!board.armed) return undefined;
    if (board.mode.name === "SURFACE" && board.craft.pose.z > SURFACED_Z) board.setMode("ALT_HOLD");
    return board.mode.name === "GUIDED" ? this.#guide() : this.#followSticks();
  }

  #guide(): MotionSetpoint {
    const { craft, parameters } = this.board;
    const { pose } = craft;
    const { position, velocity = ZERO, yaw, yawRate = 0 } = this.#target;
    // The velocity lapses, but the turn does not.
    const asked = craft.time - this.#aimedAt > VELOCITY_LAPSE_SECONDS ? ZERO : velocity;
    const closing = position ? this.#towards(position) : ZERO;
    const rise = position ? position.z - pose.z : 0;
    const topClimb = parameters.get(rise > 0 ? "WPNAV_SPEED_UP" : "WPNAV_SPEED_DN") / 100;
    if (position) this.#z = pose.z;
    return {
      ...AT_REST,
      ...this.#climb(asked.z + closingSpeed(rise, topClimb, 2 * BRAKING)),
      ...this.#travel({ x: asked.x + closing.x, y: asked.y + closing.y }),
      yawRate: yaw === undefined ? yawRate : turnTowards(yaw, pose.yaw, 60 * DEGREE),
    };
  }

  #followSticks(): MotionSetpoint {
    const { craft, sticks, mode, parameters, hardware } = this.board;
    const { deadZone, exponent, horizontal, scale } = this.profile.thrust;
    const forwardEffort = pwmToEffort(sticks.pulse(CHANNEL.forward), deadZone, exponent);
    const leftEffort = -pwmToEffort(sticks.pulse(CHANNEL.right), deadZone, exponent);
    const isPushed = forwardEffort !== 0 || leftEffort !== 0;
    if (isPushed) this.#station = craft.pose;
    if (mode.name === "SURFACE") this.#z = SURFACE_Z;
    const yawDeadZone = clamp(parameters.get("RC4_DZ") * parameters.get("JS_GAIN_DEFAULT"), 0, 200);
    const keepsStation = !isPushed && (mode.name === "POSHOLD" || hardware.harm.piloted);
    return {
      ...AT_REST,
      ...this.#climb(sticks.deflection(CHANNEL.up, 30) * this.profile.motion.up.speed),
      forwardEffort,
      leftEffort,
      forward:
        Math.sign(forwardEffort) *
        Math.sqrt((Math.abs(forwardEffort) * horizontal * scale) / this.#drag.forward),
      ...(keepsStation && this.#travel(this.#towards(this.#station))),
      yawRate:
        -sticks.deflection(CHANNEL.clockwise, yawDeadZone) * 45 * DEGREE * parameters.get("ACRO_YAW_P"),
    };
  }

  #towards(goal: Point2): Point2 {
    const { craft, parameters } = this.board;
    return velocityTowards(goal, craft.pose, parameters.get("WPNAV_SPEED") / 100, BRAKING);
  }

  #climb(up: number): Pick<MotionSetpoint, "z" | "up"> {
    this.#z = heightAfter(this.#z, up, this.board.craft);
    return { z: this.#z, up };
  }

  #travel(velocity: Point2): Pick<MotionSetpoint, "forward" | "forwardEffort" | "leftEffort"> {
    const { craft } = this.board;
    return effortsFor(rotate(velocity, -craft.pose.yaw), craft, this.profile);
  }
}
