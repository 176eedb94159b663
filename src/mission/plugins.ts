import { createRequire } from "node:module";
import { extname, resolve } from "node:path";
import type * as Jiti from "jiti";
import { ReadError } from "../basics/diagnostics.ts";
import type { Findings } from "../basics/diagnostics.ts";
import { Source, type Place } from "../basics/source.ts";
import { messageOf, offerNames } from "../basics/words.ts";
import * as api from "../leaf/api.ts";
import { isLayerDefinition } from "../services/costmap/layer.ts";
import type { LayerDefinition } from "../services/costmap/layer.ts";
import type { NodeDefinition } from "../tree/definitions.ts";
import { lineThatThrew } from "../tree/results.ts";
import { isDefinition } from "../tree/user-definitions.ts";

type Definition = NodeDefinition | LayerDefinition;

/** Stands for a plugin that is not to be run. Its nodes stay unknown. */
export const WITHHELD_PLUGIN = new Source("withheld", "");

/**
 * Runs plugin files, in JavaScript or TypeScript, and collects the definitions that they export. Undefined if one
 * could not be loaded, since every use of its nodes would then be reported too. Their costmap layers are added to `layers`.
 */
export function loadPlugins(
  given: readonly Source[],
  findings: Findings,
  layers: LayerDefinition[] = [],
): NodeDefinition[] | undefined {
  const sources = given.filter((source): boolean => source !== WITHHELD_PLUGIN);
  if (sources.length === 0) return [];
  // Loaded on first use: it takes longer than all the rest of a check.
  const { createJiti } = createRequire(import.meta.url)("jiti") as typeof Jiti;
  // A plugin gets this very Sortie, installed beside it or not, and starts afresh for each run.
  const jiti = createJiti(import.meta.url, {
    virtualModules: { sortie: api },
    moduleCache: false,
    fsCache: false,
    interopDefault: false,
  });
  const definitions = new Map<string, { definition: Definition; source: Source }>();

  const loaded = sources.map((source) =>
    findings.attempt((): true => {
      const found = new Set(definitionsIn(run(jiti, source), 3));
      if (found.size === 0) {
        const remedy = "Export what defineAction, defineCondition, defineControl or defineLayer returns.";
        throw new ReadError(source.place(0, 0), {
          code: "bad-plugin",
          message: "This plugin exports no definition.",
          remedy,
        });
      }
      for (const definition of found) {
        const key = isLayerDefinition(definition)
          ? `layer ${definition.type}`
          : `${definition.kind === "control" ? "node" : "leaf"} ${definition.name}`;
        const earlier = definitions.get(key)?.source.file;
        if (earlier !== undefined && resolve(earlier) !== resolve(source.file)) {
          const message = `The ${key} is also defined in ${earlier}.`;
          throw new ReadError(source.place(0, 0), {
            code: "bad-plugin",
            message,
            remedy: "Rename one of them.",
          });
        }
        definitions.set(key, { definition, source });
      }
      return true;
    }),
  );
  const all = [...definitions.values()].map(({ definition, source }): Definition =>
    isDefinition(definition) ? { ...definition, plugin: resolve(source.file) } : definition,
  );
  layers.push(...all.filter(isLayerDefinition));
  return loaded.every(Boolean) ? all.filter(isDefinition) : undefined;
}

function run(jiti: Jiti.Jiti, source: Source): unknown {
  try {
    const ext = extname(source.file).toLowerCase();
    return jiti.evalModule(source.text, { filename: resolve(source.file), ext, forceTranspile: true });
  } catch (thrown) {
    const reason = (messageOf(thrown).split("\n")[0] ?? "")
      .trim()
      .replace(/\.$/, "")
      .replace(TRANSPILED_IMPORT, "$1$2");
    const remedy = remedyFor(reason);
    const message = `This plugin could not be loaded: ${reason}.`;
    throw new ReadError(placeOf(thrown, source), { code: "bad-plugin", message, remedy });
  }
}

/** How the transpiler spells a name that was imported from "sortie". */
const TRANSPILED_IMPORT = /\(0 ?, _sortie\.(\w+)\)|_sortie\.(\w+)/;

function remedyFor(reason: string): string {
  if (/\bawait\b/.test(reason))
    return "A plugin cannot use await outside a function; do that work in an async action.";
  if (reason.startsWith("Cannot find module"))
    return "Correct the import, or install the package beside the plugin.";
  const type = /^input\.(\w+) is not a function/.exec(reason)?.[1];
  return type === undefined ? "Correct the plugin." : offerNames(type, Object.keys(api.input), "ports");
}

/** Named exports, a default export, and lists or objects of definitions. */
function definitionsIn(exported: unknown, depth: number): Definition[] {
  if (isDefinition(exported) || isLayerDefinition(exported)) return [exported];
  if (depth === 0 || typeof exported !== "object" || exported === null) return [];
  return Object.values(exported).flatMap((each): Definition[] => definitionsIn(each, depth - 1));
}

function placeOf(thrown: unknown, source: Source): Place {
  const line = lineThatThrew(thrown, resolve(source.file)) ?? 0;
  const lines = source.text.split("\n");
  const text = lines[line - 1];
  if (text === undefined) return source.place(0, 0);
  const start = lines.slice(0, line - 1).reduce((offset, each): number => offset + each.length + 1, 0);
  return source.place(start + text.length - text.trimStart().length, start + text.length);
}
