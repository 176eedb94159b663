import { dirname, extname, isAbsolute, relative, resolve } from "node:path";
import { Findings, SortieError } from "../basics/diagnostics.ts";
import { toJson } from "../basics/document.ts";
import { readSource } from "../basics/files.ts";
import { Source } from "../basics/source.ts";
import { didYouMean, offerNames, quote } from "../basics/words.ts";
import { writeFileAtomically } from "../basics/write-file.ts";
import { keywordOf } from "../tree/catalogue.ts";
import type { Catalogue } from "../tree/catalogue.ts";
import { drawMermaid, drawSvg } from "../tree/formats/draw.ts";
import { TREE_FORMATS } from "../tree/formats/index.ts";
import { portFor } from "../tree/formats/spelling.ts";
import { unknownToBehaviorTreeCpp } from "../tree/formats/write-xml.ts";
import { PACKAGE_PREFIX } from "../tree/formats/xml-names.ts";
import { isNote } from "../tree/link/match.ts";
import { descendants } from "../tree/model.ts";
import type { TreeFile, TreeNode } from "../tree/model.ts";
import { BUILT_IN } from "./catalogue.ts";
import { resultOf } from "./check.ts";
import type { CheckResult } from "./check.ts";
import { pathFrom, SHIPPED_PREFIX, syntaxOf } from "./documents.ts";
import { DESCRIBED, readDraft } from "./draft.ts";
import { vehicleFromOption } from "./load-vehicle.ts";
import type { LoadOptions } from "./load.ts";
import { isNav2Tree, translateNav2, withNav2Remedy } from "./nav2/translate.ts";
import { compareWithReadBack } from "./read-back.ts";
import { writeMission } from "./scenario/write-mission.ts";
import { exportItems } from "./stations/export.ts";
import { STATION_FORMATS } from "./stations/formats/index.ts";
import { summarise } from "./stations/summary.ts";
import { writeImported } from "./write-imported.ts";

interface Format {
  readonly write: (file: TreeFile, catalogue: Catalogue) => string;
  /** It cannot be read back. */
  readonly isPicture?: boolean;
}

const FORMATS = new Map<string, Format>([
  ...Object.values(TREE_FORMATS).flatMap((format) =>
    format.extensions.map((each) => [each, format] as const),
  ),
  [".svg", { write: drawSvg, isPicture: true }],
  [".mmd", { write: drawMermaid, isPicture: true }],
  [".mermaid", { write: drawMermaid, isPicture: true }],
]);

const NAV2_NOTES = [
  "Add what Nav2 was told outside its tree: the map, the initial pose, and the keys that its program set. As in:",
  "  map: maps/site.yaml",
  "  start: [0, 0, 0, 90deg]",
  "  parameters: { goal: { x: 5, y: 2, yaw: 0deg } }",
];

export interface ConvertOptions extends LoadOptions {
  /** Replace `output` if it exists. */
  readonly force?: boolean;
}

export interface ConvertResult extends CheckResult {
  /** The tree that was written beside a mission. */
  tree?: string;
}

/**
 * Writes a tree or a route in the format that `output`'s extension names, or another tool's file as a mission in YAML.
 * Nothing is written if there is an error.
 */
export function convert(input: string, output: string, options: ConvertOptions = {}): ConvertResult {
  const extension = extname(output).toLowerCase();
  const format = FORMATS.get(extension);
  const items = STATION_FORMATS.get(extension);
  if (items) return exportItems(input, output, items, options);
  if (/^\.ya?ml$/.test(extension)) return convertToMission(input, output, options);
  if (!format)
    throw new SortieError(
      "bad-option",
      `Cannot tell a format from the name ${quote(output)}.`,
      offerNames(extension, [...FORMATS.keys(), ...STATION_FORMATS.keys(), ".yaml"], "extensions"),
    );

  const findings = new Findings();
  const draft = findings.attempt(() => {
    const source = readSource(input);
    // A waypoint file names no vehicle. With none given, its tree is that of a dive.
    const vehicle = options.vehicle ?? (syntaxOf(source) === "waypoints" ? "bluerov2" : undefined);
    return readDraft(source, { ...options, vehicle }, findings);
  });
  if (draft && draft.kind in DESCRIBED)
    throw new SortieError(
      "bad-option",
      `${input} describes ${DESCRIBED[draft.kind] ?? ""}, and holds no tree.`,
    );
  if (draft?.members)
    throw new SortieError(
      "bad-option",
      `${input} has a fleet, with a tree for each member.`,
      draft.kind === "scenario"
        ? "Convert it to a mission, with a name that ends in .yaml."
        : "Name one of its trees.",
    );
  if (!draft?.tree || findings.hasErrors) return resultOf(findings.list());
  const { catalogue, kind } = draft;
  const tree = withImportsFrom(output, draft.tree);
  const text = format.write(tree, catalogue);
  if (!format.isPicture) {
    const nodes = tree.trees.flatMap(({ root }): TreeNode[] => descendants(root));
    warnOfStrangers(nodes, catalogue, findings);
    if (extension === ".xml") warnOfSortieOnly(nodes, catalogue, findings);
    if (kind !== "tree") {
      const message = `A tree file cannot hold ${kind === "mission" ? "the mission's vehicle, parameters, limits or world" : "the vehicle, the home position, fences or rally points"}.`;
      findings.warning(readSource(input).place(0, 0), {
        code: "not-kept",
        message,
        remedy: "Keep those in a mission that names the new tree.",
      });
    }
    compareWithReadBack(tree, new Source(output, text), catalogue, findings);
  }
  const result = resultOf(withNav2Remedy(findings.list(), tree));
  if (result.ok) writeFileAtomically(output, text, options.force ?? false);
  return result;
}

function convertToMission(input: string, output: string, options: ConvertOptions): ConvertResult {
  const { force = false } = options;
  const findings = new Findings();
  const draft = findings.attempt(() => readDraft(readSource(input), options, findings));
  if (draft?.kind === "tree" && draft.tree && isNav2Tree(draft.tree))
    return convertNav2(draft.tree, output, options, findings);
  if (draft && draft.kind !== "scenario" && !draft.station)
    throw new SortieError(
      "bad-option",
      `Only a ground station's file, a scenario or a tree with Nav2's leaves converts to a mission, and ${input} is a ${draft.kind}.`,
      offerNames("", [...FORMATS.keys(), ...STATION_FORMATS.keys()], "extensions"),
    );
  const result = resultOf(findings.list());
  if (!draft?.document || !result.ok) return result;
  const { document, tree, station, assumptions = [] } = draft;
  if (!tree || !station?.profile) {
    writeFileAtomically(output, writeMission(document, assumptions, output), force);
    return result;
  }
  const vehicle = options.vehicle ?? station.profile.name;
  const settings = toJson(document) as object;
  const written = writeImported({ settings, tree, notes: assumptions, vehicle }, output, force);
  return { ...result, routes: [summarise(input, station.list)], tree: written };
}

function convertNav2(
  nav2: TreeFile,
  output: string,
  options: ConvertOptions,
  findings: Findings,
): ConvertResult {
  const { vehicle = "rover", force = false } = options;
  vehicleFromOption(vehicle, findings);
  const tree = withImportsFrom(output, translateNav2(nav2, findings));
  const nodes = tree.trees.flatMap(({ root }): TreeNode[] => descendants(root));
  if (!findings.hasErrors) warnOfStrangers(nodes, BUILT_IN, findings);
  const result = resultOf(findings.list());
  if (!result.ok) return result;
  return {
    ...result,
    tree: writeImported({ settings: {}, tree, notes: NAV2_NOTES, vehicle }, output, force),
  };
}

/** An import is relative to the file that it stands in. */
function withImportsFrom(output: string, tree: TreeFile): TreeFile {
  if (resolve(dirname(output)) === resolve(dirname(tree.source.file))) return tree;
  const imports = tree.imports.map((each) => {
    const isFixed =
      isAbsolute(each.path) ||
      [PACKAGE_PREFIX, SHIPPED_PREFIX].some((prefix): boolean => each.path.startsWith(prefix));
    return isFixed
      ? each
      : { ...each, path: relative(dirname(output), pathFrom(each.place, each.path)).replaceAll("\\", "/") };
  });
  return { ...tree, imports };
}

/** Once for each name. */
function warnOfStrangers(nodes: readonly TreeNode[], catalogue: Catalogue, findings: Findings): void {
  const named = new Set<string>();
  for (const node of nodes) {
    const { name, kind, place, args } = node;
    if (kind === "branch" || (name === "Root" && kind === "control") || named.has(name)) continue;
    const definition = catalogue.find(name, kind);
    const stranger =
      definition &&
      args.find((each, position): boolean => !isNote(each) && !portFor(definition, each, position));
    if (definition && !stranger) continue;
    named.add(name);
    const isControl = kind === "control";
    const peers = catalogue.definitions.filter((each): boolean => (each.kind === "control") === isControl);
    const guess = definition
      ? ""
      : didYouMean(
          name,
          peers.map((each): string => (isControl && !place.source.isXml ? keywordOf(each) : each.name)),
        );
    findings.warning(stranger?.place ?? place, {
      code: stranger ? "unknown-port" : isControl ? "unknown-node" : "unknown-leaf",
      message: `Sortie${stranger ? `'s ${name} has no such port` : ` has no ${isControl ? "control node" : "leaf"} named ${quote(name)}`}; it is converted as it stands.`,
      remedy: `${guess}To run the tree, define it in a plugin.`,
    });
  }
}

function warnOfSortieOnly(nodes: readonly TreeNode[], catalogue: Catalogue, findings: Findings): void {
  for (const { what, place } of nodes.flatMap((node) => unknownToBehaviorTreeCpp(node, catalogue))) {
    findings.warning(place, {
      code: "sortie-only",
      message: `BehaviorTree.CPP has no ${what}. It is kept for Sortie, but that library will refuse it or pass over it.`,
      remedy: "If the file is to run there, say it with that library's own nodes and scripts.",
    });
  }
}
