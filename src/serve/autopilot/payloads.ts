import { common } from "node-mavlink";
import { round } from "../../basics/units.ts";
import { clamp, DEGREE, wrapAngle } from "../../basics/vectors.ts";
import { can } from "../../vehicle/capabilities.ts";
import type { Command } from "../../vehicle/outputs.ts";
import type { EventType } from "../events.ts";
import type { Board } from "./board.ts";
import type { Handlers, Order } from "./commands.ts";
import { COMMAND, RESULT, type Listen } from "./messages.ts";
import { swapAngle } from "./navigation.ts";

/** The flag of a gimbal's yaw that is from north rather than from the nose. */
const YAW_LOCK = 16;
const MOUNT_MAVLINK_TARGETING = 2;
const RATE_LAPSE_SECONDS = 3;
/** An aim that moves with each tick is told only once it has stood for this long. */
const STEADY_SECONDS = 0.5;

/** The gripper, the servos, the camera and its gimbal. The simulated body says which of them it has. */
export class Payloads {
  #series: { left: number; dueAt: number; readonly interval: number } | undefined;
  #slew: { readonly pitch: number; readonly yaw: number; readonly until: number } | undefined;
  #aim: { readonly words: string; tellAt: number } | undefined;

  constructor(private readonly board: Board) {}

  get commands(): Handlers {
    return {
      [COMMAND.setServo]: (order) =>
        this.#ask(order, "servo", `${order.p[1]} to ${order.p[2]} µs`, {
          kind: "servo",
          servo: order.p[1],
          pulse: order.p[2],
        }),
      [COMMAND.digicamControl]: (order) => (order.p[5] === 1 ? this.#capture(order) : true),
      [COMMAND.mountControl]: ({ p }) =>
        p[7] === MOUNT_MAVLINK_TARGETING && this.#point(p[1] * DEGREE, p[3] * DEGREE, 0),
      [COMMAND.triggerDistance]: (order) => this.#triggerByDistance(order),
      [COMMAND.gripper]: (order) => this.#grip(order),
      [COMMAND.gimbalPitchYaw]: ({ p }) =>
        this.#point(p[1] * DEGREE, p[2] * DEGREE, p[5]) || this.#turn(p[3] * DEGREE, p[4] * DEGREE),
      [COMMAND.startCapture]: (order): undefined => {
        const [, , interval, count] = order.p;
        const dueAt = this.board.craft.time + interval;
        this.#series =
          interval > 0 && count !== 1 ? { left: (count || Infinity) - 1, dueAt, interval } : undefined;
        this.#capture(order);
      },
      [COMMAND.stopCapture]: (): boolean => {
        this.#series = undefined;
        return can(this.board.craft.profile, "camera");
      },
    };
  }

  serve(listen: Listen): void {
    listen(common.GimbalManagerSetPitchyaw, ({ pitch, yaw, pitchRate, yawRate, flags }): void => {
      if (!this.#point(pitch, yaw, flags)) this.#turn(pitchRate, yawRate);
    });
    listen(common.GimbalManagerSetAttitude, ({ q, angularVelocityY, angularVelocityZ, flags }): void => {
      const [w = NaN, x = 0, y = 0, z = 0] = q;
      const pitch = Math.asin(clamp(2 * (w * y - z * x), -1, 1));
      const yaw = Math.atan2(2 * (w * z + x * y), 1 - 2 * (y * y + z * z));
      if (!this.#point(pitch, yaw, flags)) this.#turn(angularVelocityY, angularVelocityZ);
    });
  }

  step(): void {
    const { craft } = this.board;
    const [series, slew] = [this.#series, this.#slew];
    if (this.#aim && craft.time >= this.#aim.tellAt) {
      this.board.hardware.log("gimbal", this.#aim.words);
      this.#aim.tellAt = Infinity;
    }
    if (slew && craft.time < slew.until) craft.gimbal = { mode: "rate", pitch: slew.pitch, yaw: slew.yaw };
    if (!series || series.left <= 0 || craft.time < series.dueAt) return;
    series.left -= 1;
    series.dueAt = craft.time + series.interval;
    craft.request({ kind: "capture" });
  }

  get #hasMount(): boolean {
    return can(this.board.craft.profile, "gimbal") && this.board.parameters.get("MNT1_TYPE") !== 0;
  }

  #capture(order: Order): undefined {
    this.#ask(order, "camera", "photo", { kind: "capture" });
  }

  #triggerByDistance(order: Order): undefined {
    const [, distance, , now] = order.p;
    const trigger = distance > 0 ? ({ mode: "distance", distance } as const) : ({ mode: "manual" } as const);
    const detail = distance > 0 ? `a photo every ${round(distance, 2)} m` : "no more photos by distance";
    this.#ask(order, "camera", detail, { kind: "trigger", trigger });
    if (now === 1) this.board.craft.request({ kind: "capture" });
    return undefined;
  }

  #grip(order: Order): number | undefined {
    const [, number, code] = order.p;
    const action = (["release", "grab"] as const)[code];
    const gripper = number || 1;
    if (!action) return RESULT.failed;
    this.#ask(order, "gripper", `${gripper} ${action}`, { kind: "gripper", gripper, action });
    return undefined;
  }

  #ask({ answer }: Order, type: EventType, detail: string, command: Command): undefined {
    const { craft, hardware } = this.board;
    craft.request(command, (refusal): void => {
      hardware.log(refusal ? "refusal" : type, refusal ? `${type}: ${refusal}` : detail);
      answer(refusal ? RESULT.failed : RESULT.accepted);
    });
    return undefined;
  }

  /** MAVLink's pitch is upwards and its yaw clockwise; the simulator's are the other way. */
  #point(pitch: number, yaw: number, flags: number): boolean {
    const { craft } = this.board;
    if (!this.#hasMount || !Number.isFinite(pitch + yaw)) return false;
    const fromNose = flags & YAW_LOCK ? wrapAngle(yaw - swapAngle(craft.pose.yaw)) : yaw;
    craft.gimbal = { mode: "angle", pitch: -pitch, yaw: -fromNose };
    this.#slew = undefined;
    const words = `pitch ${round(pitch / DEGREE, 0)}°, yaw ${round(yaw / DEGREE, 0)}°`;
    if (words !== this.#aim?.words) this.#aim = { words, tellAt: craft.time + STEADY_SECONDS };
    return true;
  }

  #turn(pitchRate: number, yawRate: number): boolean {
    const { craft } = this.board;
    if (!this.#hasMount || !Number.isFinite(pitchRate + yawRate)) return false;
    this.#slew = { pitch: -pitchRate, yaw: -yawRate, until: craft.time + RATE_LAPSE_SECONDS };
    return true;
  }
}
