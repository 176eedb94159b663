import { Findings } from "../basics/diagnostics.ts";
import { placeAt } from "../basics/document.ts";
import { DISK, withShelf } from "../basics/files.ts";
import type { Place, Source } from "../basics/source.ts";
import type { InspectionOrders } from "../services/inspection/settings.ts";
import type { Library } from "../tree/link/library.ts";
import { link } from "../tree/link/link.ts";
import type { Program } from "../tree/link/program.ts";
import { REST_HEIGHT } from "../vehicle/air.ts";
import type { Failsafes } from "../vehicle/limits.ts";
import { flies, mediumOf } from "../vehicle/media.ts";
import type { Fleet } from "../vehicle/radio.ts";
import type { World } from "../vehicle/world.ts";
import { checkArea } from "./check-area.ts";
import { checkFailsafes, standardResponse } from "./check-failsafes.ts";
import { checkInspection } from "./check-inspection.ts";
import { checkStart } from "./check-navigation.ts";
import { checkProgram, checkRunnable } from "./check-program.ts";
import { checkSetting } from "./check-settings.ts";
import { checkZone, readZone } from "./check-zone.ts";
import type { Draft } from "./draft.ts";
import type { MissionFile } from "./file-formats.ts";
import { withoutCommons } from "./fleet/commons.ts";
import type { Recruit } from "./fleet/roster.ts";
import { settingsFor } from "./foreign-keys.ts";
import { readNamedMap } from "./load-ground.ts";
import { checkRecovery, localizationOf, withRecovery } from "./load-localization.ts";
import { loadNavigation } from "./load-navigation.ts";
import { loadLimits, loadRallyPoints } from "./load-places.ts";
import { loadLibrary, requireMain } from "./load-trees.ts";
import { loadWorld } from "./load-world.ts";
import type { CheckOptions } from "./load.ts";
import type { Member } from "./mission.ts";
import { readModels, withDeclarations } from "./node-options.ts";
import { parameterNames, parametersOf } from "./parameters.ts";

/** Afloat, as Orca4's simulation starts; or on the ground. */
const DEFAULT_STARTS = { water: [0, 0, -0.2, 0], ground: [0, 0, 0, 0], air: [0, 0, REST_HEIGHT, 0] } as const;

/** What all the members have in common. What takes long to read is read once, for the first that needs it. */
export interface Shared {
  readonly units: Fleet["units"] | undefined;
  readonly inspection: InspectionOrders | undefined;
  air?: { readonly world: World | undefined };
  /** Every name that --set may give; undefined if a tree could not be linked. */
  parameters: readonly string[] | undefined;
}

export function startOf({ draft, profile }: Recruit): Readonly<NonNullable<MissionFile["start"]>> {
  return draft.settings.start ?? DEFAULT_STARTS[profile ? mediumOf(profile) : "water"];
}

export function assemble(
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
