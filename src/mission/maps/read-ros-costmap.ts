import { ReadError } from "../../basics/diagnostics.ts";
import type { Findings } from "../../basics/diagnostics.ts";
import { childOf, textOf, toJson } from "../../basics/document.ts";
import type { DocumentEntry, DocumentNode, Json } from "../../basics/document.ts";
import { readYaml } from "../../basics/read-yaml.ts";
import { Source, type Place } from "../../basics/source.ts";
import { listOf, offerNames, quote } from "../../basics/words.ts";
import { findLayer } from "../../services/costmap/layout.ts";
import { COSTMAP_DEFAULTS } from "../../services/costmap/settings.ts";
import type { CostmapSettings } from "../../services/costmap/settings.ts";
import { readDocument } from "../documents.ts";
import { ALIASES, LAYER_TYPES, NOT_KEPT, WIRING } from "./ros-costmap-names.ts";

export interface ImportedCostmap {
  /** Not yet checked: give them to `checkCostmap`. */
  readonly settings: CostmapSettings;
  /** Where the setting at a finding's path was written. */
  readonly placeOf: (path: readonly string[]) => Place;
}

/** Nav2 sets these on the costmap, for its static layer. */
const SHARED = ["lethalCostThreshold", "trinaryCostmap", "unknownCostValue", "useMaximum"];

type Entries = ReadonlyMap<string, DocumentEntry>;

/** Settings by Sortie's names, each with the key and the place that gave it. */
type Gathered = Map<string, { readonly key: string; readonly value: Json; readonly place: Place }>;

interface Plugin {
  readonly place: Place;
  readonly name: string;
  readonly className: string;
}

/** Reads the costmap parameters of ROS 1 or Nav2, and warns of what it cannot keep. Throws ReadError if there are none. */
export function readRosCostmap(source: Source, findings: Findings): ImportedCostmap {
  const section = chooseSection(readDocument(source), findings);
  const plugins = pluginsOf(section);
  const own: Gathered = new Map();
  const known = [
    ...Object.keys(COSTMAP_DEFAULTS).filter((key) => !["origin", "layers"].includes(key)),
    "originX",
    "originY",
    ...SHARED,
  ];
  for (const [key, entry] of entriesOf(section)) {
    if (key === "plugins" || plugins.some(({ name }) => name === key)) continue;
    if (entry.value.kind === "map")
      notKept(findings, entry.keyPlace, `${quote(key)} is not among the plugins, so it is left out.`);
    else gather(own, key, entry, known, findings);
  }
  const layers = plugins.flatMap(
    (plugin) => readLayer(plugin, entriesOf(childOf(section, plugin.name)), findings) ?? [],
  );
  for (const key of SHARED) {
    const given = own.get(key);
    own.delete(key);
    for (const layer of layers)
      if (given && layer.get("type")?.value === "static" && !layer.has(key)) layer.set(key, given);
  }
  const { originX, originY, ...rest } = valuesOf(own);
  const origin = (originX ?? originY) === undefined ? {} : { origin: [originX ?? 0, originY ?? 0] };
  return {
    settings: { ...rest, ...origin, layers: layers.map(valuesOf) } as unknown as CostmapSettings,
    placeOf([key = "", index, inner = ""]): Place {
      const layer = key === "layers" ? layers[Number(index)] : undefined;
      const origins = key === "origin" ? ["originX", "originY"].map((axis) => own.get(axis)) : [];
      const faulty = origins.find((given): boolean => given !== undefined && typeof given.value !== "number");
      return (layer?.get(inner) ?? layer?.get("type") ?? own.get(key) ?? faulty ?? section).place;
    },
  };
}

/** A file of Nav2 has two costmaps. Sortie plans on one, so it takes the global one. */
function chooseSection(document: DocumentNode, findings: Findings): DocumentNode {
  const find = (node: DocumentNode, path: string): { node: DocumentNode; path: string }[] =>
    childOf(node, "plugins")?.kind === "list"
      ? [{ node, path }]
      : [...entriesOf(node)].flatMap(([key, { value }]) => find(value, `${path}/${key}`));
  const all = find(document, "");
  const named = all.filter(({ path }) => path.includes("costmap"));
  const chosen = named.find(({ path }) => path.includes("global")) ?? named[0] ?? all[0];
  if (!chosen) {
    throw new ReadError(document.place.source.place(0, 0), {
      code: "missing-key",
      message: 'A file of ROS costmap parameters needs the list "plugins".',
      remedy: "List the layers there, or write the settings under the mission's costmap key.",
    });
  }
  for (const { node, path } of named)
    if (node !== chosen.node)
      notKept(findings, node.place, `Sortie has one costmap, so ${quote(path)} is left out.`);
  return chosen.node;
}

function pluginsOf(section: DocumentNode): Plugin[] {
  const list = childOf(section, "plugins");
  const items = list?.kind === "list" ? list.items : [];
  if (items.length > 32)
    throw new ReadError(list?.place ?? section.place, {
      code: "size-limit",
      message: "There are more than 32 plugins.",
      remedy: "Use fewer.",
    });
  return items.map((item): Plugin => {
    const name = textOf(item) ?? textOf(childOf(item, "name"));
    const className = textOf(childOf(item, "type") ?? childOf(childOf(section, name ?? ""), "plugin"));
    if (name !== undefined && className !== undefined) return { place: item.place, name, className };
    throw new ReadError(item.place, {
      code: "missing-key",
      message: "This plugin needs a name and a class.",
      remedy: "Write { name, type } here, or as in Nav2 a name whose section has the key plugin.",
    });
  });
}

function readLayer(
  { place, name, className }: Plugin,
  entries: Entries,
  findings: Findings,
): Gathered | undefined {
  const shortName = className.replace(/.*[:/]/, "");
  const type = LAYER_TYPES.get(shortName);
  if (type === undefined) {
    notKept(
      findings,
      place,
      `Sortie has no layer like ${quote(className)}, so ${quote(name)} and its costs are left out.`,
    );
    return undefined;
  }
  if (shortName === "VoxelLayer")
    notKept(findings, place, `${quote(name)} becomes a flat obstacle layer, without voxels.`);
  const layer: Gathered = new Map([
    ["type", { key: "type", value: type, place }],
    ["name", { key: "name", value: name, place }],
  ]);
  const known = ["enabled", ...Object.keys(findLayer(type)?.defaults ?? {})];
  const sensors = namesIn(entries.get("observation_sources")?.value);
  for (const [key, entry] of entries) if (!sensors.includes(key)) gather(layer, key, entry, known, findings);

  const [first, ...others] = sensors;
  if (others.length > 0)
    notKept(
      findings,
      place,
      `Sortie has one range sensor, so the settings of ${listOf(others.map(quote), "and")} are left out.`,
    );
  const sensor: Gathered = new Map();
  for (const [key, entry] of entriesOf(entries.get(first ?? "")?.value))
    gather(sensor, key, entry, known, findings);
  for (const [key, given] of sensor) {
    // Both the layer and its sensor have a greatest height, and a point must be under both.
    if (key !== "maxObstacleHeight" || !(Number(layer.get(key)?.value) < Number(given.value)))
      layer.set(key, given);
  }
  return layer;
}

function gather(
  into: Gathered,
  key: string,
  { keyPlace, value: node }: DocumentEntry,
  known: readonly string[],
  findings: Findings,
): void {
  if (WIRING.has(key)) return;
  const name = ALIASES.get(key) ?? key.replaceAll(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  const value = ["footprint", "detectionFootprint"].includes(name) ? outlineOf(node) : toJson(node);
  if (NOT_KEPT.has(key)) {
    if (value !== 0 && value !== false)
      notKept(findings, keyPlace, `Sortie has nothing like ${key}, so it is left out.`);
    return;
  }
  if (name !== "topic" && !known.includes(name)) {
    const keys = known.map((each): string =>
      each.replaceAll(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
    );
    findings.error(keyPlace, {
      code: "unknown-key",
      message: `There is no parameter ${quote(key)} here.`,
      remedy: offerNames(key, keys, "parameters"),
    });
    return;
  }
  const twin = into.get(name);
  if (twin && JSON.stringify(twin.value) !== JSON.stringify(value)) {
    const message = `${key} and ${twin.key} are the same setting, but have different values.`;
    findings.error(keyPlace, { code: "duplicate-key", message, remedy: "Keep the one you mean." });
  } else into.set(name, { key, value, place: node.place });
}

/** ROS takes an outline as a list, or as that list in quotes. */
function outlineOf(node: DocumentNode): Json {
  const text = textOf(node)?.trim();
  if (text === undefined) return toJson(node);
  try {
    return text === "" ? [] : toJson(readYaml(new Source(node.place.source.file, text)));
  } catch (thrown) {
    throw thrown instanceof ReadError ? new ReadError(node.place, thrown.problem) : thrown;
  }
}

function valuesOf(gathered: Gathered): Partial<Record<string, Json>> {
  return Object.fromEntries(
    [...gathered].filter(([name]) => name !== "topic").map(([name, { value }]) => [name, value]),
  );
}

function entriesOf(node: DocumentNode | undefined): Entries {
  return node?.kind === "map" ? node.entries : new Map();
}

function namesIn(node: DocumentNode | undefined): string[] {
  return node?.kind === "list" ? node.items.flatMap(namesIn) : (textOf(node)?.match(/\S+/g) ?? []);
}

function notKept(findings: Findings, place: Place, message: string): void {
  findings.warning(place, { code: "not-kept", message, remedy: "Remove it, if the mission can do without." });
}
