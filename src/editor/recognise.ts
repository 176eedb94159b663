import { extname } from "node:path";
import type { Source } from "../basics/source.ts";
import { PROFILES } from "../vehicle/profiles/index.ts";
import { scalarsOf } from "./scalars.ts";

export type FileKind = "tree" | "mission" | "vehicle";

/** A file shows what it is within so many characters. */
const TELLING_LENGTH = 100_000;

/** An editor sends every YAML, JSON and XML file. This tells Sortie's from the rest, also while they do not parse. */
export function recognise(source: Source): FileKind | undefined {
  const extension = extname(source.file).toLowerCase();
  const start = source.text.slice(0, TELLING_LENGTH);
  if (extension === ".mdsl") return "tree";
  if (extension === ".xml")
    return /<root\b/.test(start) && /<(BehaviorTree|TreeNodesModel)\b/.test(start) ? "tree" : undefined;
  if (!/^\.(ya?ml|jsonc?)$/.test(extension) || !/\b(tree|root|extends)\b/.test(start)) return undefined;

  const values = new Map(
    scalarsOf(source, TELLING_LENGTH).map(({ path, value }) => [
      path.join(".").replaceAll(/\b\d+\b/g, "#"),
      value,
    ]),
  );
  const keys = [...values.keys()];
  const has = (key: string): boolean => keys.some((each) => each === key || each.startsWith(`${key}.`));
  if (has("fleet.#.tree") || (has("tree") && has("vehicle")) || /\.mdsl$/i.test(values.get("tree") ?? ""))
    return "mission";
  // Syntax trees, such as Markdown's, have a root too, but it has children.
  const isRoot = (above: string): boolean =>
    values.get(`${above}type`) === "root" && !has(`${above}children`);
  if (isRoot("") || isRoot("#.") || has("#.child.type")) return "tree";
  return PROFILES.has(values.get("extends") ?? "") ? "vehicle" : undefined;
}
