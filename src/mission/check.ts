import { isError, type Diagnostic } from "../basics/diagnostics.ts";
import { loadMission } from "./load.ts";
import type { CheckOptions } from "./load.ts";
import type { RouteSummary } from "./stations/summary.ts";

export interface CheckResult {
  /** There is no error. There may be warnings. */
  ok: boolean;
  diagnostics: Diagnostic[];
  /** One for each ground station's file that was read or written. */
  routes?: RouteSummary[];
}

/**
 * Finds all that is wrong with a mission, a tree or a waypoint file, without running it.
 * Throws SortieError if the file cannot be opened or an option is wrong.
 */
export function check(file: string, options: CheckOptions = {}): CheckResult {
  const { diagnostics, route } = loadMission(file, options, false);
  return { ...resultOf(diagnostics), ...(route && { routes: [route] }) };
}

export function resultOf(diagnostics: Diagnostic[]): CheckResult {
  return { ok: !diagnostics.some(isError), diagnostics };
}
