/** `enclosed`: no known space that is wide enough leads there. `uninformed`: there may be more work, and nobody to ask. */
export type TaskEnding = "done" | "enclosed" | "uninformed";

/** After giving way, time for the other drone to move before a new route is planned. */
export const GIVE_WAY_SECONDS = 0.4;
