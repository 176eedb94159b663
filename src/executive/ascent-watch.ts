import type { Vehicle } from "../leaf/context.ts";

/** In metres since the last picture. The least shows a climb out of the camera's range; the other, one in any water. */
const LEAST_RISE = 0.02;
const CLEAR_RISE = 0.2;

/** Tells a loss of the seafloor that the mission asked for, by climbing, from one that it did not. */
export class AscentWatch {
  #picture: Vehicle["estimate"]["lastLocalized"];
  #zAtPicture = 0;
  #altitudeAtPicture = 0;
  #planned = false;

  /** Call once a tick. Once true, it stays true until the vehicle is localized again. */
  explainsLoss(
    { estimate, localization, altitude = Infinity, profile }: Vehicle,
    intendedZ: number,
  ): boolean {
    if (localization !== "RUN_LOCALIZED") {
      const rise = intendedZ - this.#zAtPicture;
      // Following a rising floor is no ascent: the altitude stays the same.
      this.#planned ||=
        altitude > (profile.sensors.camera?.range ?? 0)
          ? rise > LEAST_RISE
          : Math.min(rise, altitude - this.#altitudeAtPicture) > CLEAR_RISE;
    } else if (estimate.lastLocalized !== this.#picture) {
      this.#picture = estimate.lastLocalized;
      this.#zAtPicture = intendedZ;
      this.#altitudeAtPicture = Number.isFinite(altitude) ? altitude : 0;
      this.#planned = false;
    }
    return this.#planned;
  }
}
