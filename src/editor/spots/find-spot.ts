import type { Source } from "../../basics/source.ts";
import { isPath, syntaxOf } from "../../mission/documents.ts";
import { unlessFaulty } from "../desk.ts";
import { MAX_HELPED_CHARACTERS } from "../outline.ts";
import type { FileKind } from "../recognise.ts";
import { scalarsOf } from "../scalars.ts";
import { jsonSpot } from "./json-spot.ts";
import { mdslSpot } from "./mdsl-spot.ts";
import type { Spot } from "./spot.ts";
import { xmlSpot } from "./xml-spot.ts";

/** `member` is the tree file of the fleet's member that the cursor is in. */
export function findSpot(
  source: Source,
  kind: FileKind,
  offset: number,
): (Spot & { member?: string | undefined }) | undefined {
  const syntax = syntaxOf(source);
  if (syntax === "mdsl") return mdslSpot(source.text, offset);
  if (syntax === "xml") return xmlSpot(source.text, offset);
  const inTree = syntax === "json" ? unlessFaulty(() => jsonSpot(source.text, offset)) : undefined;
  if (kind === "tree") return inTree;

  const scalars = scalarsOf(source, MAX_HELPED_CHARACTERS);
  const own = scalars.find(({ place }): boolean => place.start <= offset && offset <= place.end);
  const [, above = "", key = ""] = /^(fleet\.\d+\.)?(.*)$/s.exec(own?.path.join(".") ?? "") ?? [];
  if (!own || key.startsWith("tree.")) return !own || syntax === "json" ? inTree : undefined;
  const quotes = Number(/["']/.test(source.text.charAt(own.place.start)));
  const word = { start: own.place.start + quotes, end: own.place.end - quotes, bare: true };
  if (/^(tree|plugins\.\d+|(vehicle\.)?extends|vehicle)$/.test(key) && isPath(own.value))
    return { wants: "file", ...word };
  if (!/^(failsafes\.\w+|localization\.recovery)$/.test(key)) return undefined;
  const member = scalars.find(({ path }): boolean => path.join(".") === `${above}tree`)?.value;
  return { wants: "name", kind: "subtree", member, ...word };
}
