/** The ways of moving that an action can own, each apart from the others. */
export const AXES = ["horizontal", "heading", "vertical", "pitch", "roll", "gimbal"] as const;
export type Axis = (typeof AXES)[number];

/** What it takes to go to a point in three dimensions. */
export const TRAVEL_AXES = ["horizontal", "heading", "vertical"] as const;
