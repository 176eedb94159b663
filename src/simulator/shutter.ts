import { atLeast, longerThan } from "../basics/time.ts";
import { horizontalDistance, type Point2 } from "../basics/vectors.ts";
import type { InspectionCamera } from "../vehicle/air.ts";
import type { Trigger } from "../vehicle/outputs.ts";

/** Decides when the camera takes a picture. */
export class Shutter {
  #trigger: Trigger;
  #takenAt = -Infinity;
  /** Where the distance trigger last fired. */
  #place: Point2 | undefined;

  constructor(private readonly camera: Pick<InspectionCamera, "interval" | "trigger">) {
    this.#trigger = { mode: camera.trigger };
  }

  set(trigger: Trigger): void {
    this.#trigger = trigger;
    this.#place = undefined;
  }

  /** Returns why it took none, if so. */
  press(time: number): string | undefined {
    if (!longerThan(time - this.#takenAt, this.camera.interval)) return "too soon after the last picture";
    this.#takenAt = time;
    return undefined;
  }

  /** Returns whether it takes one by itself. */
  fires(time: number, { x, y }: Readonly<Point2>): boolean {
    const trigger = this.#trigger;
    if (trigger.mode === "manual" || !atLeast(time - this.#takenAt, this.camera.interval)) return false;
    if (trigger.mode === "distance") {
      if (this.#place && horizontalDistance(this.#place, { x, y }) < trigger.distance) return false;
      this.#place = { x, y };
    }
    this.#takenAt = time;
    return true;
  }
}
