import { clamp, norm, type Point2 } from "../../../basics/vectors.ts";

/** The weight of a new sounding. */
const SMOOTHING = 0.5;

/** A reading that has not changed is taken to be the same one, for this many ticks. */
const REPEAT_TICKS = 10;

/** The slope is measured over this much travel, or sooner once the floor has changed by more than noise. */
const SLOPE_RUN = 0.5;
const SLOPE_RISE = 0.12;
const SHORTEST_RUN = 0.02;
const STEEPEST = 6;

/** The seafloor as the altimeter shows it: its height beneath the vehicle, and its slope along the track. */
export class FloorEstimate {
  known = false;
  /** In `map`. */
  z = 0;
  /** The first `z`: where the vehicle was launched. */
  first: number | undefined;
  /** Metres of rise for each metre east and north. */
  riseEast = 0;
  riseNorth = 0;
  #altitude = 0;
  #repeats = 0;
  readonly #mark = { x: Infinity, y: Infinity, z: 0 };

  /** `rise` is how far the floor is expected to have risen under the vehicle since the last call. */
  update(altitude: number, vehicleZ: number, position: Readonly<Point2> | undefined, rise: number): void {
    this.z += rise;
    // Pairing an old altitude with a new depth would make the floor seem to move with the vehicle.
    if (this.known && altitude === this.#altitude && ++this.#repeats < REPEAT_TICKS) return;
    const sounding = vehicleZ - altitude;
    this.z = this.known ? this.z + SMOOTHING * (sounding - this.z) : sounding;
    this.first ??= sounding;
    this.known = true;
    this.#altitude = altitude;
    this.#repeats = 0;
    if (position) this.#measureSlope(position, sounding);
  }

  forget(): void {
    this.known = false;
    this.riseEast = this.riseNorth = 0;
    this.#mark.x = Infinity;
  }

  #measureSlope(position: Readonly<Point2>, sounding: number): void {
    const mark = this.#mark;
    const east = position.x - mark.x;
    const north = position.y - mark.y;
    const run = norm(east, north);
    const rise = sounding - mark.z;
    if (run < SLOPE_RUN && Math.abs(rise) < SLOPE_RISE) return;
    if (run > SHORTEST_RUN && run < Infinity) {
      // Only the slope along the track was seen; that across it stays as it was.
      const surprise =
        clamp(rise / run, -STEEPEST, STEEPEST) - (this.riseEast * east + this.riseNorth * north) / run;
      this.riseEast += (surprise * east) / run;
      this.riseNorth += (surprise * north) / run;
    }
    mark.x = position.x;
    mark.y = position.y;
    mark.z = sounding;
  }
}
