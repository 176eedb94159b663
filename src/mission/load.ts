import { basename, extname } from "node:path";
import { Findings, SortieError } from "../basics/diagnostics.ts";
import type { Diagnostic } from "../basics/diagnostics.ts";
import { childOf, placeAt } from "../basics/document.ts";
import type { Json } from "../basics/document.ts";
import { DISK, readSource, withShelf, type Shelf } from "../basics/files.ts";
import type { Place, Source } from "../basics/source.ts";
import { noRadio } from "../leaf/radio.ts";
import type { InspectionOrders } from "../services/inspection/settings.ts";
import { link } from "../tree/link/link.ts";
import type { Program } from "../tree/link/program.ts";
import type { Library } from "../tree/link/library.ts";
import { REST_HEIGHT } from "../vehicle/air.ts";
import type { Failsafes } from "../vehicle/limits.ts";
import { flies, mediumOf } from "../vehicle/media.ts";
import type { Profile } from "../vehicle/profile.ts";
import { PROFILES } from "../vehicle/profiles/index.ts";
import type { Fleet } from "../vehicle/radio.ts";
import type { World } from "../vehicle/world.ts";
import { Bundler, type Bundle } from "./bundle.ts";
import { checkInspection } from "./check-inspection.ts";
import { checkStart } from "./check-navigation.ts";
import { checkProgram, checkRunnable } from "./check-program.ts";
import { withKeyFrameReaders, withoutCommons } from "./check-radio.ts";
import { checkRosScript } from "./check-ros.ts";
import { checkArea, checkFailsafes, checkSetting, standardResponse } from "./check-settings.ts";
import { checkZone, readZone } from "./check-zone.ts";
import { DESCRIBED, readDraft } from "./draft.ts";
import type { Draft } from "./draft.ts";
import type { MissionFile } from "./file-formats.ts";
import { recruitFleet, unitsOf } from "./fleet/roster.ts";
import type { Recruit } from "./fleet/roster.ts";
import { settingsFor } from "./foreign-keys.ts";
import { loadCampaign } from "./load-campaign.ts";
import { readNamedMap } from "./load-ground.ts";
import { atLaunch, type Launch } from "./launch.ts";
import { loadInspection } from "./load-inspection.ts";
import { readInterface } from "./load-interface.ts";
import { checkRecovery, localizationOf, withRecovery } from "./load-localization.ts";
import { loadNavigation } from "./load-navigation.ts";
import { loadLimits, loadRallyPoints } from "./load-places.ts";
import { loadLibrary, requireMain } from "./load-trees.ts";
import { vehicleFromMission, vehicleFromOption } from "./load-vehicle.ts";
import { loadWorld } from "./load-world.ts";
import type { Member, Mission } from "./mission.ts";
import { readModels, withDeclarations } from "./node-options.ts";
import type { NodeOptions } from "./node-options.ts";
import { checkOverrides, parameterNames, parametersOf } from "./parameters.ts";
import { noVehicle } from "./stations/read.ts";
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

/** Afloat, as Orca4's simulation starts; or on the ground. */
const DEFAULT_STARTS = { water: [0, 0, -0.2, 0], ground: [0, 0, 0, 0], air: [0, 0, REST_HEIGHT, 0] } as const;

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
  const load = (): Mission | undefined => {
    const source = readSource(file);
    const draft = readDraft(source, options, findings);
    route = draft.station && summarise(file, draft.station.list);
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
  const diagnostics = route ? findings.list().map(withStationRemedy) : findings.list();
  return { mission: findings.hasErrors ? undefined : mission, unchecked: mission, diagnostics, route };
}

/** What all the members have in common. What takes long to read is read once, for the first that needs it. */
interface Shared {
  readonly units: Fleet["units"] | undefined;
  readonly inspection: InspectionOrders | undefined;
  air?: { readonly world: World | undefined };
  /** Every name that --set may give; undefined if a tree could not be linked. */
  parameters: readonly string[] | undefined;
}

/** Checks a draft. The mission that comes back is sound only if `findings` has no error. */
export function muster(
  source: Source,
  draft: Draft,
  { launch, ...options }: CheckOptions & { launch?: Launch | undefined },
  toRun: boolean,
  findings: Findings,
): Mission | undefined {
  const { settings, document } = draft;
  const written = draft.members
    ? recruitFleet(draft.members, options, findings)
    : [{ draft, profile: chooseVehicle(source, draft, options, toRun, findings) }];
  const recruits = launch ? written.map((recruit) => atLaunch(recruit, launch)) : written;
  // The drones of an inspection lay out one grid by the starts, and none knows where another really stands.
  const listed = settings.inspection && written.length > 1 ? written : recruits;
  const shared: Shared = {
    units: unitsOf(draft, listed, startOf, findings),
    inspection:
      document && loadInspection(settings.inspection, (...path) => placeAt(document, ...path), findings),
    parameters: [],
  };
  const members = recruits.flatMap(
    (recruit: Recruit) =>
      findings.about(recruit.name, () => assemble(source, recruit, shared, options, toRun, findings)) ?? [],
  );
  const [first, ...others] = withKeyFrameReaders(members);
  const radio = settings.world?.radio;
  if (radio && document && !shared.units)
    findings.error(placeAt(document, "world", "radio"), noRadio("world.radio"));
  const ros = settings.world?.ros;
  const programs = members.map(({ orders }): Program => orders.program);
  if (ros && document) checkRosScript(ros, programs, (...path) => placeAt(document, ...path), findings);
  if (shared.parameters) checkOverrides(Object.keys(options.set ?? {}), shared.parameters, findings);
  const { bounds, scenarios, ...expect } = settings.expect ?? {};
  const campaign =
    document && first && members.length === recruits.length
      ? loadCampaign({ ...settings.campaign, bounds, scenarios }, members, document, findings)
      : undefined;
  const name = settings.name ?? basename(source.file, extname(source.file));
  return (
    first && {
      name,
      members: [first, ...others],
      radio,
      ros,
      expect,
      campaign,
      assumptions: draft.assumptions,
    }
  );
}

function startOf({ draft, profile }: Recruit): Readonly<NonNullable<MissionFile["start"]>> {
  return draft.settings.start ?? DEFAULT_STARTS[profile ? mediumOf(profile) : "water"];
}

function assemble(
  source: Source,
  recruit: Recruit,
  shared: Shared,
  options: CheckOptions,
  toRun: boolean,
  findings: Findings,
): Member | undefined {
  const { draft, profile } = recruit;
  const { document, tree, catalogue } = draft;
  const locate = (...path: string[]): Place => (document ? placeAt(document, ...path) : source.place(0, 0));
  const settings = profile ? settingsFor(profile, draft.settings, locate, findings) : draft.settings;
  const localization = localizationOf(settings.localization);
  const whole = tree && withRecovery(tree, settings.localization, locate("localization"));
  const library = whole && loadLibrary(whole, catalogue, findings);
  if (library) checkRecovery(localization, library, locate("localization", "recovery"), findings);
  // A subtree of just that name wins over a standard response in another letter case.
  const spell = (response: string): string =>
    library?.subtrees.has(response) ? response : (standardResponse(response) ?? response);
  const written = Object.entries({ ...profile?.failsafes, ...settings.failsafes });
  const responses = Object.fromEntries(written.map(([name, response]) => [name, spell(response)]));
  const [x, y, z, homeYaw] = startOf(recruit);
  const { map: mapPath } = settings;
  const map =
    profile?.ground && mapPath !== undefined
      ? findings.attempt(() => readNamedMap(mapPath, locate("map")))
      : undefined;
  const setting = profile && {
    profile,
    limits: { ...profile.limits, ...loadLimits(settings.limits, settings.origin, locate, findings) },
    origin: settings.origin,
    utm: readZone(settings.utm, locate, findings),
    home: { x, y, z },
    homeYaw,
    fleet: shared.units && { name: recruit.name ?? profile.name, units: shared.units },
    inspection: shared.inspection,
    navigation: loadNavigation(settings, map?.map, profile, draft.layers ?? [], locate, findings),
  };
  if (setting && !checkArea(setting, locate, findings))
    setting.limits = { ...setting.limits, fence: undefined, keepIn: undefined, keepOut: undefined };

  // Another program's tree is started by that program, which may set keys first.
  const callerSetsKeys = !toRun && draft.kind === "tree" && source.isXml;
  const entries = Object.values(responses).filter(
    (response): boolean => response !== standardResponse(response),
  );
  if (localization.recovery !== undefined) entries.push(localization.recovery);
  const program =
    library && linkDraft(draft, library, { ...options, entries, toRun, callerSetsKeys }, findings);
  shared.parameters = program &&
    shared.parameters && [...shared.parameters, ...parameterNames(settings.parameters, program)];
  if (program) checkProgram(program, setting, callerSetsKeys, findings);
  if (!setting) return undefined;

  const failsafes = responses as unknown as Failsafes;
  checkZone(setting, program, locate, findings);
  // Straight from the disk, and so into no log's bundle: only the simulator has any use for it.
  const readWorld = (): World | undefined =>
    options.withoutWorld
      ? undefined
      : findings.about(undefined, () =>
          withShelf(options.worldShelf ?? DISK, () =>
            loadWorld(withoutCommons(settings.world), document, setting, locate, findings, map),
          ),
        );
  const world = flies(setting.profile) ? (shared.air ??= { world: readWorld() }).world : readWorld();
  checkSetting(setting, world, locate, findings);
  checkStart(setting, locate, findings);
  checkInspection(setting, locate, findings);
  checkFailsafes(failsafes, setting.profile, library && [...library.subtrees.keys()], locate, findings);
  const rallyPoints = loadRallyPoints(settings.rallyPoints, setting, locate, findings);
  if (!program?.main) return undefined;
  return {
    name: recruit.name ?? setting.profile.name,
    orders: {
      ...setting,
      program,
      main: program.main,
      failsafes,
      onTakeover: settings.onTakeover,
      localization,
      rallyPoints,
    },
    world,
  };
}

function linkDraft(
  { kind, settings, catalogue: known }: Draft,
  library: Library,
  {
    set = {},
    models = [],
    entries,
    toRun,
    callerSetsKeys,
  }: CheckOptions & { entries: string[]; toRun: boolean; callerSetsKeys: boolean },
  findings: Findings,
): Program | undefined {
  const declarations = library.files.flatMap((file) => file.declarations);
  const mustRun = toRun || kind !== "tree";
  if (mustRun || library.subtrees.size + declarations.length === 0) requireMain(library, findings);
  const catalogue = withDeclarations(known, [...declarations, ...readModels(models, findings)]);
  const program = link(
    library,
    { catalogue, parameters: parametersOf(settings.parameters, set), entries, callerSetsKeys },
    findings,
  );
  if (program && mustRun && models.length === 0) checkRunnable(program, toRun, findings);
  return program;
}

function chooseVehicle(
  source: Source,
  draft: Draft,
  options: LoadOptions,
  toRun: boolean,
  findings: Findings,
): Profile | undefined {
  const { settings, document, kind, station } = draft;
  if (station) return station.profile;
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
  } else if (kind !== "tree" || toRun) throw noVehicle(source.file);
  return undefined;
}
