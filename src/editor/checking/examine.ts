import { basename, resolve } from "node:path";
import type { Diagnostic as Shown } from "vscode-languageserver";
import { Findings, type Diagnostic } from "../../basics/diagnostics.ts";
import { withShelf } from "../../basics/files.ts";
import { Source, type Place } from "../../basics/source.ts";
import { listOf } from "../../basics/words.ts";
import { BUILT_IN } from "../../mission/catalogue.ts";
import { DESCRIBED, readDraft, type Draft } from "../../mission/draft.ts";
import { loadFrom } from "../../mission/load.ts";
import { muster } from "../../mission/muster.ts";
import { DeskShelf, mayRunPluginsOf, type Desk } from "../desk.ts";
import { entryOf, type Entry } from "../entries.ts";
import { endOfLine, offsetAt, rangeOf } from "../ranges.ts";
import { quickFixOf } from "./quick-fix.ts";
import type { Subject } from "./plan.ts";

export interface Examined {
  /** By the path of the file that each is in. */
  readonly findings: readonly (readonly [string, Shown])[];
  /** The files whose change would call for another check. */
  readonly read: readonly string[];
  /** The nodes of the plugins that were run. */
  readonly nodes: readonly Entry[];
}

const SEVERITY = { error: 1, warning: 2, information: 3 } as const;

/** Checks one file as `sortie check` would, if all were saved. */
export function examine(desk: Desk, { file, trees }: Subject): Examined {
  const runsPlugins = mayRunPluginsOf(desk, file);
  const shelf = new DeskShelf(desk, runsPlugins);
  const { draft, diagnostics } = checkFile(file, shelf, runsPlugins);
  // A mission that is itself half typed never gets as far as its trees.
  const missed = trees.filter((tree): boolean => !shelf.asked.has(tree));
  const alone = missed.flatMap((tree) => loadFrom(shelf, tree, {}, false).diagnostics);

  const placeOf = ({ file, line, column, length }: Diagnostic): Place => {
    const source = shelf.asked.get(resolve(file)) ?? new Source(file, "");
    const start = offsetAt(source, { line: line - 1, character: column - 1 });
    return source.place(start, length === undefined ? endOfLine(source, start) : start + length);
  };
  const drafts: readonly Draft[] = draft ? [draft, ...(draft.members ?? [])] : [];
  const hasPlugins = draft
    ? drafts.some(({ settings }): boolean => (settings.plugins?.length ?? 0) > 0)
    : /\bplugins["']?\s*:/.test(shelf.asked.get(file)?.text ?? "");
  const all = [...diagnostics, ...alone];
  const unknown = new Set(hasPlugins ? (runsPlugins ? alone : all).filter(mayBeOfPlugin) : []);
  const findings = all
    .filter((each): boolean => !unknown.has(each))
    .map((each) => [resolve(each.file), shown(each, placeOf(each))] as const);
  const [first, ...others] = [...unknown].map(placeOf);
  if (first) findings.push([resolve(first.source.file), notRun(first, others, file, desk)]);

  const definitions = new Set(drafts.flatMap(({ catalogue }) => catalogue.definitions));
  const own = [...definitions].filter((each): boolean => BUILT_IN.find(each.name, each.kind) !== each);
  return { findings, read: [...shelf.asked.keys()], nodes: own.map(entryOf) };
}

function checkFile(
  file: string,
  shelf: DeskShelf,
  runsPlugins: boolean,
): { draft?: Draft; diagnostics: Diagnostic[] } {
  const findings = new Findings();
  return withShelf(shelf, () => {
    const source = findings.attempt(() => shelf.text(file));
    const draft =
      source && findings.attempt(() => readDraft(source, { withoutPlugins: !runsPlugins }, findings));
    if (draft && DESCRIBED[draft.kind] !== undefined) return loadFrom(shelf, file, {}, false);
    if (draft) findings.attempt(() => muster(source, draft, { worldShelf: shelf }, false, findings));
    return { draft, diagnostics: findings.list() };
  });
}

function mayBeOfPlugin({ code, remedy = "" }: Diagnostic): boolean {
  return (
    /^(unknown-leaf|unknown-node|not-implemented)$/.test(code) ||
    (code === "bad-layer" && remedy.includes("Known types"))
  );
}

function shown({ severity, code, message, remedy }: Diagnostic, place: Place): Shown {
  return {
    range: rangeOf(place),
    severity: SEVERITY[severity],
    source: "sortie",
    code,
    message: remedy ? `${message}\n${remedy}` : message,
    data: quickFixOf(place, remedy ?? ""),
  };
}

/** It gives the names, so that a misspelt one still shows. */
function notRun(first: Place, others: readonly Place[], mission: string, desk: Desk): Shown {
  const nameAt = ({ source, start, end }: Place): string =>
    /[^\s"'<>/]+/.exec(source.text.slice(start, Math.min(end, start + 80)))?.[0] ?? "";
  const names = [...new Set([first, ...others].map(nameAt))];
  const listed = listOf(names.length > 12 ? [...names.slice(0, 12), "more"] : names, "and");
  const remedy = desk.runPlugins
    ? "They are run only for a mission that can be read and is in the workspace."
    : "Run sortie check, or turn on the setting sortie.runPlugins if you trust them.";
  return {
    range: rangeOf(first),
    severity: SEVERITY.information,
    source: "sortie",
    message: `Not checked: ${listed}. The editor has not run the plugins of ${basename(mission)}.\n${remedy}`,
  };
}
