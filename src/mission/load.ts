import { basename, extname } from "node:path";
import { Findings, ReadError, SortieError } from "../basics/diagnostics.ts";
import type { Diagnostic } from "../basics/diagnostics.ts";
import { childOf, placeAt } from "../basics/document.ts";
import type { DocumentNode, Json } from "../basics/document.ts";
import { readSource } from "../basics/files.ts";
import type { Place, Source } from "../basics/source.ts";
import { PROFILES } from "../vehicle/profiles/index.ts";
import type { Catalogue } from "../tree/catalogue.ts";
import type { NodeDefinition } from "../tree/definitions.ts";
import { isTreeDocument, readJsonTree } from "../tree/formats/read-json-tree.ts";
import { link } from "../tree/link/link.ts";
import type { TreeFile } from "../tree/model.ts";
import type { Failsafes } from "../vehicle/limits.ts";
import type { Profile } from "../vehicle/profile.ts";
import { BUILT_IN } from "./catalogue.ts";
import { checkLeaves } from "./check-leaves.ts";
import { checkFailsafes, checkSetting, standardResponse } from "./check-settings.ts";
import { readDocument, readNamedSource, syntaxOf } from "./documents.ts";
import type { MissionFile } from "./file-formats.ts";
import { loadLibrary, readTreeFile } from "./load-trees.ts";
import { vehicleFromMission, vehicleFromOption } from "./load-vehicle.ts";
import type { Mission } from "./mission.ts";
import { checkOverrides, parametersOf } from "./parameters.ts";
import { readWaypoints } from "./read-waypoints.ts";
import { validateMission } from "./validate.ts";
import type { Checked } from "./validate.ts";
import { waypointsToTree } from "./waypoints-to-tree.ts";

export interface LoadOptions {
  /** A built-in profile or a vehicle file. It replaces the mission's own. */
  readonly vehicle?: string;
  /** Overrides of the mission's parameters. */
  readonly set?: Readonly<Record<string, Json>>;
  /** Your own actions and conditions. */
  readonly nodes?: readonly NodeDefinition[];
}

export interface Loaded {
  /** Undefined if there are errors, or if the file is a tree that can only be checked. */
  readonly mission: Mission | undefined;
  readonly diagnostics: Diagnostic[];
}

/** What any kind of file comes to: a mission's keys, and its tree. */
interface Draft {
  readonly settings: Checked<MissionFile>;
  /** Undefined for a file that is not a mission. */
  readonly document?: DocumentNode;
  readonly tree: TreeFile | undefined;
  readonly catalogue: Catalogue;
  readonly needsVehicle: boolean;
}

/** Afloat, as Orca4's simulation starts. */
const DEFAULT_START = [0, 0, -0.2] as const;

/**
 * Reads and checks a mission, a bare tree or a waypoint file. Throws SortieError if the file cannot be opened or an
 * option is wrong. A bare tree can be checked without a vehicle, or without a main tree, unless it is `toRun`.
 */
export function loadMission(file: string, options: LoadOptions, toRun: boolean): Loaded {
  const findings = new Findings();
  const mission = findings.attempt((): Mission | undefined => {
    const source = readSource(file);
    return assemble(
      source,
      readDraft(source, BUILT_IN.with(options.nodes ?? []), findings),
      options,
      toRun,
      findings,
    );
  });
  return { mission: findings.hasErrors ? undefined : mission, diagnostics: findings.list() };
}

function readDraft(source: Source, catalogue: Catalogue, findings: Findings): Draft {
  const syntax = syntaxOf(source);
  if (syntax === "waypoints") {
    const { tree, origin } = waypointsToTree(readWaypoints(source, findings), findings);
    return { settings: { origin }, tree, catalogue, needsVehicle: true };
  }
  const document = syntax === "json" || syntax === "yaml" ? readDocument(source) : undefined;
  if (!document || isTreeDocument(document)) {
    const tree = document
      ? readJsonTree(document, catalogue, findings)
      : readTreeFile(source, catalogue, findings);
    return { settings: {}, tree, catalogue, needsVehicle: false };
  }
  if (document.kind !== "map" || childOf(document, "fileType")) {
    const message =
      document.kind === "map"
        ? "Sortie cannot read a QGroundControl plan."
        : "This is not a mission, a tree or a waypoint file.";
    const remedy =
      document.kind === "map"
        ? "Save it as a QGC WPL 110 waypoint file."
        : "A mission has the keys vehicle and tree; a tree starts with root.";
    throw new ReadError(source.place(0, 0), { code: "unknown-format", message, remedy });
  }

  const settings = validateMission(document, findings);
  const given = settings.tree === undefined ? undefined : childOf(document, "tree");
  const tree = findings.attempt((): TreeFile | undefined => {
    if (typeof settings.tree !== "string" || !given) return given && readJsonTree(given, catalogue, findings);
    return readTreeFile(readNamedSource(settings.tree, given.place), catalogue, findings);
  });
  return { settings, document, tree, catalogue, needsVehicle: true };
}

function assemble(
  source: Source,
  draft: Draft,
  options: LoadOptions,
  toRun: boolean,
  findings: Findings,
): Mission | undefined {
  const { settings, document, tree, catalogue } = draft;
  const locate = (...path: string[]): Place => (document ? placeAt(document, ...path) : source.place(0, 0));
  const profile = chooseVehicle(source, draft, options, toRun, findings);
  const written = Object.entries({ ...profile?.failsafes, ...settings.failsafes });
  const failsafes = Object.fromEntries(
    written.map(([name, response]) => [name, standardResponse(response) ?? response]),
  );

  const library = tree && loadLibrary(tree, catalogue, findings);
  if (library && !library.main && (toRun || document || library.subtrees.size === 0)) {
    const message = "There is no main tree to run.";
    findings.error(tree.source.place(0, 0), {
      code: "no-main-tree",
      message,
      remedy: "Add a root with no name: root { … }.",
    });
  }
  const parameters = parametersOf(settings.parameters, options.set);
  const entries = Object.values(failsafes).filter((response): boolean => !standardResponse(response));
  const program = library && link(library, { catalogue, parameters, entries }, findings);
  if (program) checkOverrides(Object.keys(options.set ?? {}), settings.parameters, program, findings);
  if (!profile) return undefined;

  const [x, y, z] = settings.start ?? DEFAULT_START;
  const setting = {
    profile,
    limits: { ...profile.limits, ...settings.limits },
    origin: settings.origin,
    home: { x, y, z },
  };
  const responses = failsafes as unknown as Failsafes;
  checkSetting(setting, settings.world, locate, findings);
  checkFailsafes(responses, profile, library && [...library.subtrees.keys()], locate, findings);
  if (program) checkLeaves(program, setting, findings);
  if (!program?.main) return undefined;
  return {
    name: settings.name ?? basename(source.file, extname(source.file)),
    orders: { ...setting, program, main: program.main, failsafes: responses },
    world: settings.world,
    expect: settings.expect ?? {},
  };
}

function chooseVehicle(
  source: Source,
  draft: Draft,
  options: LoadOptions,
  toRun: boolean,
  findings: Findings,
): Profile | undefined {
  const { settings, document, needsVehicle } = draft;
  if (options.vehicle !== undefined) return vehicleFromOption(options.vehicle, findings);
  const node = childOf(document, "vehicle");
  if (node)
    return settings.vehicle === undefined ? undefined : vehicleFromMission(settings.vehicle, node, findings);
  const choices = [...PROFILES.keys()].join(", ");
  if (document) {
    const remedy = `Add vehicle: with one of ${choices}, or the path of a vehicle file.`;
    findings.error(source.place(document.place.start), {
      code: "missing-key",
      message: 'The mission needs the key "vehicle".',
      remedy,
    });
  } else if (needsVehicle || toRun) {
    throw new SortieError(
      "no-vehicle",
      `${source.file} does not say which vehicle it is for.`,
      `Add --vehicle with one of ${choices}, or a vehicle file.`,
    );
  }
  return undefined;
}
