import { Findings, SortieError } from "../basics/diagnostics.ts";
import type { Diagnostic } from "../basics/diagnostics.ts";
import type { Json } from "../basics/document.ts";
import { readSource, withShelf, type Shelf } from "../basics/files.ts";
import type { TreeFile } from "../tree/model.ts";
import { Bundler, type Bundle } from "./bundle.ts";
import { DESCRIBED, readDraft } from "./draft.ts";
import type { Launch } from "./launch.ts";
import { readInterface } from "./load-interface.ts";
import { vehicleFromOption } from "./load-vehicle.ts";
import type { Mission } from "./mission.ts";
import { muster } from "./muster.ts";
import type { NodeOptions } from "./node-options.ts";
import { withNav2Remedy } from "./nav2/translate.ts";
import { withStationRemedy } from "./stations/remedies.ts";
import { summarise, type RouteSummary } from "./stations/summary.ts";

export interface LoadOptions extends NodeOptions {
  /** A built-in profile or a vehicle file. It replaces the mission's own; a fleet refuses it. */
  readonly vehicle?: string;
  /** Overrides of the mission's parameters. */
  readonly set?: Readonly<Record<string, Json>>;
}

export interface CheckOptions extends LoadOptions {
  /** Node models, which give the ports of nodes that Sortie does not have. */
  readonly models?: readonly string[];
  /** For a mission that no simulator is to run. @internal */
  readonly withoutWorld?: boolean;
  /** Where the world's files come from, if not from the disk. @internal */
  readonly worldShelf?: Shelf;
}

export interface Loaded {
  /** Undefined if there are errors, or if the file is a tree that can only be checked. */
  readonly mission: Mission | undefined;
  readonly diagnostics: Diagnostic[];
  /** What a ground station's file holds. */
  readonly route?: RouteSummary | undefined;
  /** It is hashed when first read, which copying this object does too. */
  readonly bundle: Bundle;
}

/**
 * Reads and checks a mission, a bare tree or a waypoint file. Throws SortieError if the file cannot be opened or an
 * option is wrong. A bare tree can be checked without a vehicle, or without a main tree, unless it is `toRun`.
 */
export function loadMission(file: string, options: CheckOptions, toRun: boolean, launch?: Launch): Loaded {
  const bundler = new Bundler(file, options, launch);
  const { mission, diagnostics, route } = loadFrom(bundler, file, options, toRun, bundler.launch);
  return {
    mission,
    diagnostics,
    route,
    get bundle(): Bundle {
      return bundler.bundle;
    },
  };
}

/** `unchecked` is as much as could be put together in spite of errors. It must never be run. */
export function loadFrom(
  shelf: Shelf,
  file: string,
  options: CheckOptions,
  toRun: boolean,
  launch?: Launch,
): Omit<Loaded, "bundle"> & { readonly unchecked: Mission | undefined } {
  const findings = new Findings();
  let route: RouteSummary | undefined;
  let tree: TreeFile | undefined;
  const load = (): Mission | undefined => {
    const source = readSource(file);
    const draft = readDraft(source, options, findings);
    route = draft.station && summarise(file, draft.station.list);
    tree = draft.tree;
    const described = DESCRIBED[draft.kind];
    if (described === undefined) return muster(source, draft, { ...options, launch }, toRun, findings);
    const isVehicle = draft.kind === "vehicle";
    if (toRun)
      throw new SortieError(
        "bad-option",
        `${file} describes ${described}, not a mission.`,
        `Name a mission or a tree, and give this file ${isVehicle ? "with --vehicle" : "in the link"}.`,
      );
    if (isVehicle) vehicleFromOption(file, findings);
    else readInterface(source, findings);
    return undefined;
  };
  const mission = findings.attempt(() => withShelf(shelf, load));
  const diagnostics = route ? findings.list().map(withStationRemedy) : withNav2Remedy(findings.list(), tree);
  return { mission: findings.hasErrors ? undefined : mission, unchecked: mission, diagnostics, route };
}
