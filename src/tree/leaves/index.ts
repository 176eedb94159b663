import type { NodeDefinition } from "../definitions.ts";
import { alwaysFailure, alwaysSuccess } from "./always.ts";
import { setBlackboard, unsetBlackboard, wasEntryUpdated } from "./keys.ts";
import { script, scriptCondition } from "./script.ts";

/** The leaves that need no vehicle. */
export const TREE_LEAVES: readonly NodeDefinition[] = [
  script,
  scriptCondition,
  alwaysSuccess,
  alwaysFailure,
  setBlackboard,
  unsetBlackboard,
  wasEntryUpdated,
];
