import { ACTIONS } from "../actions/index.ts";
import { CONDITIONS } from "../conditions/index.ts";
import { LANGUAGE } from "../tree/language.ts";

/** Every node that Sortie ships. */
export const BUILT_IN = LANGUAGE.with([...ACTIONS, ...CONDITIONS]);
