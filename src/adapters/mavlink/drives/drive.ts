import type { MotionSetpoint } from "../../../vehicle/outputs.ts";

/** One way of moving a vehicle. Each method sends what one tick needs. */
export interface Drive {
  move(motion: MotionSetpoint, seconds: number): void;
  /** Undoes the last motion. `isGuided` is false if the vehicle has left Sortie's mode, or a pilot has it. */
  stop(isGuided: boolean): void;
  /** Gives back what it has overridden. */
  release(): void;
}
