import { SortieError, type Diagnostic } from "../basics/diagnostics.ts";
import type { Log, Header } from "../log/log.ts";
import { changesSince, type Bundle } from "../mission/bundle.ts";
import { loadBundle } from "../mission/load-bundle.ts";
import { loadMission, type LoadOptions } from "../mission/load.ts";
import type { Mission, Member } from "../mission/mission.ts";

export interface SubjectOptions extends LoadOptions {
  /** A mission to replay in place of the logged one. Its plugins are run. */
  readonly mission?: string | undefined;
  /** Runs the plugins that the log names. Without it, only those in `plugins` or in `mission` are run. */
  readonly trustPlugins?: boolean | undefined;
}

/** The mission that is to be replayed. */
export interface Subject {
  /** Undefined if the one that the user gave has errors. */
  readonly mission: Mission | undefined;
  readonly diagnostics: readonly Diagnostic[];
  readonly changes: string[];
}

export function chooseSubject({ file, header: { bundle } }: Log, options: SubjectOptions): Subject {
  const { nodes, trustPlugins = false } = options;
  const set = { ...bundle.set, ...options.set };
  if (options.mission === undefined) {
    if (options.vehicle !== undefined)
      throw new SortieError("bad-option", "--vehicle goes with --mission.", "Give both, or neither.");
    const plugins = trustPlugins || (options.plugins ?? []);
    const mission = loadBundle({ ...bundle, set }, { plugins, nodes, beside: file });
    return { mission, diagnostics: [], changes: changesSince(bundle, { ...bundle, set }) };
  }

  const vehicle = options.vehicle ?? loggedProfile(bundle);
  const today = loadMission(
    options.mission,
    { ...options, vehicle, set, withoutWorld: true },
    true,
    bundle.launch,
  );
  const { mission, diagnostics } = today;
  return { mission, diagnostics, changes: changesSince(bundle, today.bundle) };
}

/** A path from a log is never read as the user's own. */
function loggedProfile({ vehicle }: Bundle): string | undefined {
  if (vehicle === undefined || !/[./\\]/.test(vehicle)) return vehicle;
  throw new SortieError(
    "bad-option",
    `The run was given the vehicle file ${vehicle}.`,
    "Give it again with --vehicle.",
  );
}

/** The mission's member for one of the log's. A lone vehicle is named for its profile, which may be another today. */
export function memberNamed(name: string, { members }: Mission, header: Header): Member | undefined {
  const isAlone = members.length === 1 && header.members.length === 1;
  return members.find((member): boolean => isAlone || member.name === name);
}
