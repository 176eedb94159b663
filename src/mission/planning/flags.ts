import { SortieError } from "../../basics/diagnostics.ts";
import { hyphenated, listOf, quote } from "../../basics/words.ts";
import { parseAmount } from "./parse-pose.ts";

/** The flags of `sortie plan`, as they were typed. */
export interface PlanFlags {
  readonly map?: string;
  readonly start?: string;
  readonly goal?: string;
  readonly vehicle?: string;
  readonly config?: string;
  readonly primitives?: string;
  readonly epsilon?: string;
  readonly maxExpansions?: string;
  readonly timeLimit?: string;
  readonly picture?: string;
  readonly showPrimitives?: boolean;
  readonly dump?: string;
  readonly replay?: string;
  readonly force?: boolean;
}

export interface PlanLimits {
  readonly maxExpansions?: number | undefined;
  /** Seconds. */
  readonly timeLimit?: number | undefined;
}

/** A dump already holds what these would give. */
const IN_A_DUMP = [
  "map",
  "start",
  "goal",
  "vehicle",
  "config",
  "primitives",
  "epsilon",
  "maxExpansions",
  "timeLimit",
  "dump",
] as const;

export function badFlag(message: string, remedy?: string): SortieError {
  return new SortieError("bad-option", message, remedy);
}

/** Throws SortieError if flags contradict each other. */
export function checkFlags(flags: PlanFlags): void {
  const extra = IN_A_DUMP.filter((name): boolean => flags[name] !== undefined).map(
    (name): string => `--${hyphenated(name)}`,
  );
  if (flags.replay !== undefined && extra.length > 0)
    throw badFlag(`--replay takes everything from the dump, so it cannot have ${listOf(extra, "or")}.`);
  if (flags.showPrimitives && flags.picture === undefined)
    throw badFlag("--show-primitives needs --picture.");
}

export function epsilonOf({ epsilon }: PlanFlags): number | undefined {
  if (epsilon === undefined) return undefined;
  const value = Number(epsilon);
  if (Number.isFinite(value) && value >= 1) return value;
  throw badFlag(
    `--epsilon must be a number of 1 or more, not ${quote(epsilon)}.`,
    "1 asks for the cheapest path.",
  );
}

export function limitsOf(flags: PlanFlags): PlanLimits {
  const maxExpansions =
    flags.maxExpansions === undefined ? undefined : Number(flags.maxExpansions.trim() || NaN);
  if (maxExpansions !== undefined && !(Number.isSafeInteger(maxExpansions) && maxExpansions >= 0))
    throw badFlag(`--max-expansions must be a whole number, not ${quote(flags.maxExpansions ?? "")}.`);
  const timeLimit =
    flags.timeLimit === undefined ? undefined : parseAmount("--time-limit", flags.timeLimit, "duration");
  if (timeLimit !== undefined && timeLimit <= 0) throw badFlag("--time-limit must be above 0.");
  return { maxExpansions, timeLimit };
}
