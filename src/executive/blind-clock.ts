import type { Vehicle } from "../leaf/context.ts";
import { SURFACE_DEPTH } from "../vehicle/limits.ts";

/** Times how long a current may have been carrying the vehicle off unseen. */
export class BlindClock {
  /** When it was first under water with no fix. Surfacing does not undo the drift; only a fix does. */
  #since: number | undefined;
  #fixes = 0;

  constructor(private readonly vehicle: Vehicle) {}

  /** Call once a tick. Returns the seconds without a fix, or 0 at the surface, where there is nothing to break off. */
  tick(time: number): number {
    const { localization, estimate, locatesItself = false, depth = 0 } = this.vehicle;
    const hasFix = locatesItself || localization === "RUN_LOCALIZED" || estimate.acceptedFixes > this.#fixes;
    this.#fixes = estimate.acceptedFixes;
    if (hasFix) this.#since = undefined;
    return hasFix || depth <= SURFACE_DEPTH ? 0 : time - (this.#since ??= time);
  }
}
