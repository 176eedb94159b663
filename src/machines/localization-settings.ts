import type { Duration, Fraction } from "../basics/units.ts";

/** How the vehicle keeps track of where it is. */
export interface LocalizationSettings {
  /** When the camera loses the seafloor: go on by dead reckoning, search for the old map, or start a new one. */
  lostPolicy: "continue" | "recover" | "newMap";
  /** The subtree that searches for the old map. Without it, the one in sortie:recover.mdsl. */
  recovery?: string;
  /**
   * How long the vehicle may be lost before the search begins.
   * @minimum 0
   */
  recoveryDelay: Duration;
  /**
   * A search that takes longer than this fails the mission.
   * @exclusiveMinimum 0
   */
  recoveryTimeout: Duration;
  /**
   * Under water, going this long without the seafloor or a GPS fix trips the failsafe poseLost. Without it, no limit.
   * @exclusiveMinimum 0
   */
  maxBlindTime?: Duration;
  /** The error expected of dead reckoning, as a share of the distance travelled. GPS fixes are weighed against it. */
  driftRate: Fraction;
}

export const DEFAULT_LOCALIZATION: Readonly<LocalizationSettings> = {
  lostPolicy: "continue",
  recoveryDelay: 2,
  recoveryTimeout: 400,
  driftRate: 0.02,
};
