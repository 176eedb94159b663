import type { Medium } from "../../vehicle/media.ts";

/** The built-in profile for each MAV_TYPE that Sortie can drive. Helicopters and other multirotors fly alike. */
export const PROFILE_BY_TYPE = new Map([
  ...[2, 3, 4, 13, 14, 15, 29, 35, 43].map((type) => [type, "quadrotor"] as const),
  [10, "rover"],
  [11, "rover"],
  [12, "bluerov2"],
]);

export const TYPE_BY_MEDIUM: Readonly<Record<Medium, number>> = { air: 2, ground: 10, water: 12 };

/** A plan made with no vehicle connected may have this. */
export const GENERIC_TYPE = 0;

export const ARDUPILOT = 3;
