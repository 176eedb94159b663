import { Findings, SortieError } from "../basics/diagnostics.ts";
import { readCode, readSource } from "../basics/files.ts";
import type { Source } from "../basics/source.ts";
import type { LayerDefinition } from "../services/costmap/layer.ts";
import type { Catalogue } from "../tree/catalogue.ts";
import type { NodeDefinition } from "../tree/definitions.ts";
import { LANGUAGE } from "../tree/language.ts";
import { definitionOf } from "../tree/link/declared.ts";
import type { Declaration } from "../tree/model.ts";
import { BUILT_IN } from "./catalogue.ts";
import { readTreeFile } from "./load-trees.ts";
import { loadPlugins } from "./plugins.ts";

/** Where a tree's nodes come from, besides Sortie's own. One of yours replaces a built-in one of the same name. */
export interface NodeOptions {
  /** Your own definitions. */
  readonly nodes?: readonly NodeDefinition[];
  /** Files that export definitions. They are code, and are run. */
  readonly plugins?: readonly string[];
}

/** Undefined if a plugin could not be loaded. The plugins' costmap layers are added to `layers`. */
export function catalogueFor(
  base: Catalogue,
  options: NodeOptions,
  ownPlugins: readonly Source[],
  findings: Findings,
  layers?: LayerDefinition[],
): Catalogue | undefined {
  if (options.nodes?.some((node: Partial<NodeDefinition> | undefined): boolean => !node?.kind)) {
    const remedy = "Give what defineAction, defineCondition or defineControl returns.";
    throw new SortieError("bad-option", "Something in nodes is not a definition.", remedy);
  }
  const plugins = loadPlugins([...ownPlugins, ...(options.plugins ?? []).map(readCode)], findings, layers);
  return plugins && base.with([...plugins, ...(options.nodes ?? [])]);
}

/** A file that declares nodes and has no tree. */
export function isNodeModel(file: string): boolean {
  try {
    const source = readSource(file);
    const read = /<TreeNodesModel|\bdeclare\b/.test(source.text)
      ? readTreeFile(source, BUILT_IN, new Findings())
      : undefined;
    return read?.trees.length === 0 && read.declarations.length > 0;
  } catch {
    // Checking the file itself will say what is wrong with it.
    return false;
  }
}

export function readModels(files: readonly string[], findings: Findings): Declaration[] {
  return files.flatMap(
    (file) => findings.attempt(() => readTreeFile(readSource(file), BUILT_IN, findings))?.declarations ?? [],
  );
}

/**
 * Adds what node models declare. Groot2 copies a node's ports into each file that uses it, so a declaration replaces
 * a vehicle leaf of Sortie's only if it has other ports, and so is another program's node of the same name.
 */
export function withDeclarations(catalogue: Catalogue, declarations: readonly Declaration[]): Catalogue {
  const isNew = ({ name, kind, ports }: NodeDefinition): boolean => {
    const known = catalogue.find(name, kind);
    if (!known) return !LANGUAGE.find(name, "control");
    const isVehicleLeaf = known === BUILT_IN.find(name, kind) && !LANGUAGE.find(name, kind);
    return isVehicleLeaf && Object.keys(ports).some((port): boolean => !Object.hasOwn(known.ports, port));
  };
  return declarations.length === 0
    ? catalogue
    : catalogue.with(declarations.flatMap((each) => definitionOf(each) ?? []).filter(isNew));
}
