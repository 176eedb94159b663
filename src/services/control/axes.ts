/** The ways of moving that an action can own, each apart from the others. */
export type Axis = "horizontal" | "vertical" | "heading" | "pitch" | "roll";
