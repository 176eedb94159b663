/** Levels of nodes, counted through subtrees. */
export const MAX_TREE_DEPTH = 256;

/** Nodes in a file, and in a tree once every call of a subtree is expanded. */
export const MAX_TREE_NODES = 200_000;

/** Characters of arguments in the expanded tree. */
export const MAX_ARGUMENT_TEXT = 16_000_000;

/** Levels of brackets and operators in one expression. */
export const MAX_EXPRESSION_DEPTH = 100;

/** Characters in one text, as it is written or as an expression builds it. */
export const MAX_TEXT_LENGTH = 1_000_000;

/** Ticks of one node at one moment: past this, a control node is looping without letting time pass. */
export const MAX_REPEATS_PER_TICK = 1000;

/** Items in a list or a record that an expression builds, those inside others included. */
export const MAX_VALUE_ITEMS = 5_000_000;
