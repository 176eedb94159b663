import { Findings, ReadError } from "../basics/diagnostics.ts";
import { childOf, placeAt } from "../basics/document.ts";
import type { DocumentNode } from "../basics/document.ts";
import { readCode, readSource } from "../basics/files.ts";
import type { Source } from "../basics/source.ts";
import { nearestName } from "../basics/words.ts";
import type { LayerDefinition } from "../services/costmap/layer.ts";
import type { Catalogue } from "../tree/catalogue.ts";
import { isTreeDocument, readJsonTree } from "../tree/formats/read-json-tree.ts";
import type { TreeFile } from "../tree/model.ts";
import type { Profile } from "../vehicle/profile.ts";
import { BUILT_IN } from "./catalogue.ts";
import { readNamed, readNamedSource } from "./documents.ts";
import type { MissionFile } from "./file-formats.ts";
import { splitFleet } from "./fleet/members.ts";
import type { WrittenMember } from "./fleet/members.ts";
import { readTreeFile } from "./load-trees.ts";
import { catalogueFor } from "./node-options.ts";
import type { NodeOptions } from "./node-options.ts";
import { isScenario, translateScenario } from "./scenario/scenario.ts";
import type { ItemList } from "./stations/items.ts";
import { documentOf, readItemList, vehicleFor } from "./stations/read.ts";
import { translateItems } from "./stations/to-mission/translate.ts";
import { isInterface } from "./load-interface.ts";
import { validateMission } from "./validate.ts";
import type { Checked } from "./validate.ts";

/** What a file that is neither a mission nor a tree describes. */
export const DESCRIBED: Partial<Record<Draft["kind"], string>> = {
  vehicle: "a vehicle",
  interface: "a ROS 2 interface",
};

/** What any kind of file comes to: a mission's keys, and its tree. */
export interface Draft {
  readonly kind: "mission" | "scenario" | "waypoints" | "tree" | "vehicle" | "interface";
  readonly settings: Checked<MissionFile>;
  /** A scenario or a ground station's file has that of the mission that flies it; a tree has none. */
  readonly document?: DocumentNode;
  /** Undefined if it could not be read. */
  readonly tree: TreeFile | undefined;
  readonly catalogue: Catalogue;
  /** The kinds of costmap layer that its plugins define. */
  readonly layers?: readonly LayerDefinition[];
  /** A mission with a fleet has these, in place of a tree. */
  readonly members?: readonly MemberDraft[];
  /** What had to be left out in reading it. */
  readonly assumptions?: readonly string[];
  /** What a ground station's file holds, and the vehicle that its tree was made for. */
  readonly station?: { readonly list: ItemList; readonly profile: Profile | undefined };
}

export type MemberDraft = Draft & WrittenMember;

interface DraftOptions extends NodeOptions {
  /** What a ground station's items mean depends on it. */
  readonly vehicle?: string;
  /** The mission's plugins must be there, but are not run, so their nodes are unknown. */
  readonly withoutPlugins?: boolean;
}

export function readDraft(source: Source, options: DraftOptions, findings: Findings): Draft {
  const document = documentOf(source, findings);
  const list = readItemList(source, document, findings);
  if (list) return readStationFile(list, options, findings);
  if (document && isInterface(document))
    return { kind: "interface", settings: {}, tree: undefined, catalogue: BUILT_IN };
  if (childOf(document, "extends") && !childOf(document, "tree"))
    return { kind: "vehicle", settings: {}, tree: undefined, catalogue: BUILT_IN };
  if (document && isScenario(document)) return readScenario(document, options, findings);
  if (document && !isTreeDocument(document)) return readMission(document, options, findings);
  const catalogue = catalogueFor(BUILT_IN, options, [], findings);
  const tree =
    catalogue &&
    (document ? readJsonTree(document, catalogue, findings) : readTreeFile(source, catalogue, findings));
  return { kind: "tree", settings: {}, tree, catalogue: catalogue ?? BUILT_IN };
}

function readStationFile(list: ItemList, { vehicle }: DraftOptions, findings: Findings): Draft {
  const profile = vehicleFor(list, vehicle, findings);
  const translation = profile && findings.attempt(() => translateItems(list, profile, findings));
  const settings = translation ? validateMission(translation.document, findings) : {};
  return {
    kind: "waypoints",
    settings,
    tree: undefined,
    ...translation,
    catalogue: BUILT_IN,
    station: { list, profile },
  };
}

function readScenario(scenario: DocumentNode, options: NodeOptions, findings: Findings): Draft {
  const translation = translateScenario(scenario, findings);
  if (!translation)
    return { kind: "scenario", settings: {}, tree: undefined, catalogue: BUILT_IN, members: [] };
  const { document, assumptions } = translation;
  return { ...readMission(document, options, findings), kind: "scenario", assumptions };
}

function readMission(document: DocumentNode, options: DraftOptions, findings: Findings): Draft {
  if (document.kind !== "map")
    throw new ReadError(document.place.source.place(0, 0), {
      code: "unknown-format",
      message: "This is not a mission, a tree or a waypoint file.",
      remedy: "A mission has the keys vehicle and tree; a tree starts with root.",
    });
  if (childOf(document, "image") && childOf(document, "resolution") && !childOf(document, "tree"))
    throw new ReadError(document.place.source.place(0, 0), {
      code: "unknown-format",
      message: "This is a map, not a mission.",
      remedy: "Name it as the map of a mission, and check that.",
    });
  const settings = validateMission(document, findings);
  if (!childOf(document, "fleet")) {
    requireTree(document, findings);
    return withTree(document, settings, options, findings);
  }
  const members = splitFleet(document, findings).map((member): MemberDraft => {
    // Its faulty values have been reported, under the names that they have in the file.
    const own = validateMission(member.document, new Findings());
    return { ...withTree(member.document, own, options, findings), ...member };
  });
  return { kind: "mission", settings, document, tree: undefined, catalogue: BUILT_IN, members };
}

/** A misspelt key is reported as that, not a second time as a missing one. */
function requireTree(document: DocumentNode, findings: Findings): void {
  const keys = document.kind === "map" ? [...document.entries.keys()] : [];
  if (keys.some((key): boolean => nearestName(key, ["tree", "fleet"]) !== undefined)) return;
  findings.error(document.place, {
    code: "missing-key",
    message: 'The mission needs the key "tree".',
    remedy: "Add it. A tree file, or the tree's JSON in place.",
  });
}

function withTree(
  document: DocumentNode,
  settings: Checked<MissionFile>,
  options: DraftOptions,
  findings: Findings,
): Draft {
  const { withoutPlugins } = options;
  const plugins = findings.attempt(() =>
    (settings.plugins ?? []).map((path, index) =>
      readNamed(path, placeAt(document, "plugins", String(index)), withoutPlugins ? readSource : readCode),
    ),
  );
  const layers: LayerDefinition[] = [];
  const catalogue =
    plugins && catalogueFor(BUILT_IN, options, withoutPlugins ? [] : plugins, findings, layers);
  const given = settings.tree === undefined ? undefined : childOf(document, "tree");
  const tree = findings.attempt((): TreeFile | undefined => {
    if (!given || !catalogue) return undefined;
    if (typeof settings.tree !== "string") return readJsonTree(given, catalogue, findings);
    return readTreeFile(readNamedSource(settings.tree, given.place), catalogue, findings);
  });
  return { kind: "mission", settings, document, tree, catalogue: catalogue ?? BUILT_IN, layers };
}
