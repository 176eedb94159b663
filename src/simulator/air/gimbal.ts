import { longerThan, TICK_SECONDS } from "../../basics/time.ts";
import { clamp, wrapAngle } from "../../basics/vectors.ts";
import { COMMAND_LAPSE, type Gimbal as Figures } from "../../vehicle/air.ts";
import type { GimbalState } from "../../vehicle/capture.ts";
import type { GimbalCommand } from "../../vehicle/outputs.ts";

/** Turns the camera. Its rates are those that it really made, so that an end stop adds no blur. */
export class Gimbal {
  /** A new object on each tick. */
  state: GimbalState = { pitch: 0, yaw: 0, pitchRate: 0, yawRate: 0 };
  #command: GimbalCommand | undefined;
  #age = 0;

  constructor(private readonly figures: Figures) {}

  obey(command: GimbalCommand): void {
    this.#command = command;
    this.#age = 0;
  }

  step(): void {
    if (this.#command?.mode === "rate" && longerThan(this.#age, COMMAND_LAPSE)) this.#command = undefined;
    this.#age += TICK_SECONDS;
    const { state, figures } = this;
    const pitch = this.#turned("pitch", figures.maxPitch);
    const yaw = this.#turned("yaw", figures.maxYaw);
    this.state = {
      pitch,
      yaw,
      pitchRate: (pitch - state.pitch) / TICK_SECONDS,
      yawRate: (yaw - state.yaw) / TICK_SECONDS,
    };
  }

  #turned(axis: "pitch" | "yaw", limit: number): number {
    const command = this.#command;
    const angle = this.state[axis];
    if (!command) return angle;
    const wanted =
      command.mode === "rate"
        ? command[axis] * TICK_SECONDS
        : clamp(wrapAngle(command[axis]), -limit, limit) - angle;
    const most = this.figures.rate * TICK_SECONDS;
    return clamp(angle + clamp(wanted, -most, most), -limit, limit);
  }
}
