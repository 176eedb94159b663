import { resolve } from "node:path";
import { Findings } from "../basics/diagnostics.ts";
import type { Place, Source } from "../basics/source.ts";
import { BUILT_IN } from "../mission/catalogue.ts";
import { pathFrom, syntaxOf } from "../mission/documents.ts";
import { STANDARD_RECOVERY } from "../mission/load-localization.ts";
import { MAX_TREE_FILES, readTreeFile } from "../mission/load-trees.ts";
import { Scanner } from "../tree/expressions/scanner.ts";
import { readSignature } from "../tree/formats/mdsl-arguments.ts";
import type { Declaration, Tree } from "../tree/model.ts";
import { unlessFaulty, type DeskShelf } from "./desk.ts";
import { recognise } from "./recognise.ts";
import { scalarsOf } from "./scalars.ts";
import { tokensOf, unquote } from "./spots/mdsl-tokens.ts";

/** A longer file is still checked, but gets none of the help that is worked out while the editor waits. */
export const MAX_HELPED_CHARACTERS = 1_000_000;

export type Heading = Pick<Tree, "id" | "parameters" | "place" | "comments">;

/** What a tree or a mission offers and names, read so that a mistake elsewhere in it hides nothing. */
export interface Outline {
  readonly source: Source;
  readonly trees: Heading[];
  readonly declarations: Declaration[];
  /** The tree files that it names, as written. */
  readonly imports: string[];
  /** A mission's parameters. */
  readonly keys: string[];
}

const recent = new Map<string, Outline>();

export function outlineOf(source: Source): Outline {
  const known = recent.get(source.file);
  if (known?.source.text === source.text) return known;
  const outline: Outline = { source, trees: [], declarations: [], imports: [], keys: [] };
  if (source.text.length > MAX_HELPED_CHARACTERS) return outline;
  if (syntaxOf(source) === "mdsl") outlineMdsl(outline);
  else if (syntaxOf(source) === "yaml" || recognise(source) === "mission") outlineMission(outline);
  else outlineJsonOrXml(outline);
  if (recent.size >= MAX_TREE_FILES) recent.clear();
  recent.set(source.file, outline);
  return outline;
}

/** The outlines of these files and of all that they import, nearest first, by path. */
export function outlinesFrom(files: readonly string[], shelf: DeskShelf): Map<string, Outline> {
  const outlines = new Map<string, Outline>();
  const wanted = new Set(files);
  for (const file of wanted) {
    const source = outlines.size < MAX_TREE_FILES ? shelf.find(file) : undefined;
    if (!source) continue;
    const outline = outlineOf(source);
    outlines.set(file, outline);
    for (const path of outline.imports) wanted.add(resolve(pathFrom(source.place(0), path)));
  }
  return outlines;
}

function outlineMdsl({ source, trees, declarations, imports }: Outline): void {
  const tokens = tokensOf(source.text);
  const signatureAt = (offset: number): Partial<ReturnType<typeof readSignature>> | undefined =>
    unlessFaulty(() =>
      readSignature(
        new Scanner(source.text.slice(offset), (start, end): Place =>
          source.place(offset + start, offset + end),
        ),
      ),
    );
  tokens.forEach(({ text, start, end }, index): void => {
    const word = text.toLowerCase();
    const [next, second] = [tokens[index + 1], tokens[index + 2]];
    if (!next || !/^(root|import|declare)$/.test(word)) return;
    // Inside brackets it is a name; but at the start of a line, those brackets were left open.
    if (/^[[(,=]$/.test(tokens[index - 1]?.text ?? "") && source.text[start - 1] !== "\n") return;
    const place = source.place(start, end);
    if (word === "import" && next.kind === "text") imports.push(unquote(next.text));
    else if (word === "root") {
      const named = /^[[(]$/.test(next.text) && second?.kind === "word" ? second.text : undefined;
      const { name, parameters = [] } = signatureAt(end) ?? { name: named };
      trees.push({ id: name, parameters, place, comments: commentsAbove(place) });
    } else if (word === "declare") {
      const { name, parameters = [] } = signatureAt(next.end) ?? {};
      const kind = next.text.toLowerCase() as Declaration["kind"];
      if (name !== undefined) declarations.push({ kind, name, parameters, place, comments: [] });
    }
  });
}

function commentsAbove({ source, start }: Place): Heading["comments"] {
  const lines = source.text
    .slice(Math.max(0, start - 2000), start)
    .split("\n")
    .slice(0, -1);
  return lines
    .slice(lines.findLastIndex((line): boolean => !/^\s*\/\//.test(line)) + 1)
    .map((line) => ({ text: line.trim().slice(2), block: false }));
}

function outlineJsonOrXml({ source, trees, declarations, imports }: Outline): void {
  const file = unlessFaulty(() => readTreeFile(source, BUILT_IN, new Findings()));
  if (file) {
    for (const { id, parameters, place, comments } of file.trees)
      trees.push({ id, parameters, place, comments });
    for (const declaration of file.declarations) declarations.push(declaration);
    for (const { path } of file.imports) imports.push(path);
    return;
  }
  for (const { 0: text, 1: id, index } of source.text.matchAll(
    /(?:<BehaviorTree\s+ID\s*=|"id"\s*:)\s*"([^"\n]*)"/g,
  ))
    trees.push({ id, parameters: [], place: source.place(index, index + text.length), comments: [] });
  for (const [, path = ""] of source.text.matchAll(/(?:<include\s+path\s*=|"path"\s*:)\s*"([^"\n]*)"/g))
    imports.push(path);
}

function outlineMission({ source, trees, imports, keys }: Outline): void {
  for (const { path, value, place } of scalarsOf(source, MAX_HELPED_CHARACTERS)) {
    const key = path.join(".").replace(/^fleet\.\d+\./, "");
    if (/^tree(\.\d+\.path)?$/.test(key)) imports.push(value);
    else if (/^tree\.\d+\.id$/.test(key)) trees.push({ id: value, parameters: [], place, comments: [] });
    else if (key.startsWith("parameters.")) keys.push(key.split(".")[1] ?? "");
    else if (key === "localization.lostPolicy" && value === "recover") imports.push(STANDARD_RECOVERY.file);
  }
}
