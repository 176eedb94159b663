import { TICK_SECONDS } from "../../../basics/time.ts";
import { norm, type Point2 } from "../../../basics/vectors.ts";

const SMOOTHING_SECONDS = 2;

/** A step in the position that is this far from the expected one is a correction, not motion. */
const JUMP = 0.15;

/**
 * The velocity over the ground that the motion model does not explain: mostly the current. It fades under dead
 * reckoning, where the position is the model's own.
 */
export class Drift {
  x = 0;
  y = 0;
  readonly #last: Point2 = { x: Infinity, y: Infinity };
  readonly #expected: Point2 = { x: Infinity, y: Infinity };
  #elapsed = 0;

  /** Call once a tick, with the model's velocity in `map`. */
  update(position: Readonly<Point2>, east: number, north: number): void {
    const last = this.#last;
    const expected = this.#expected;
    // An unchanged position is an old one, and says nothing of how the vehicle has moved since.
    if (position.x !== last.x || position.y !== last.y) {
      const x = position.x - expected.x;
      const y = position.y - expected.y;
      if (norm(x, y) < JUMP) {
        this.x += x / (SMOOTHING_SECONDS + this.#elapsed);
        this.y += y / (SMOOTHING_SECONDS + this.#elapsed);
      }
      last.x = expected.x = position.x;
      last.y = expected.y = position.y;
      this.#elapsed = 0;
    }
    expected.x += (east + this.x) * TICK_SECONDS;
    expected.y += (north + this.y) * TICK_SECONDS;
    this.#elapsed += TICK_SECONDS;
  }

  reset(): void {
    this.x = this.y = 0;
    this.#last.x = this.#expected.x = Infinity;
  }
}
