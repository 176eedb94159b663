import type { Point2 } from "../basics/vectors.ts";
import type { Trigger } from "../vehicle/outputs.ts";
import type { Camera } from "./plant.ts";
import { Shutter } from "./shutter.ts";

/** A camera whose pictures are only counted, for a vehicle whose plant has none of its own. */
export class StillCamera implements Camera {
  photos = 0;
  readonly #shutter: Shutter;
  #time = 0;

  constructor(interval: number) {
    this.#shutter = new Shutter({ interval, trigger: "manual" });
  }

  setTrigger(trigger: Trigger): void {
    this.#shutter.set(trigger);
  }

  capture(): string | undefined {
    const refusal = this.#shutter.press(this.#time);
    if (refusal === undefined) this.photos += 1;
    return refusal;
  }

  step(time: number, position: Readonly<Point2>): void {
    this.#time = time;
    if (this.#shutter.fires(time, position)) this.photos += 1;
  }
}
