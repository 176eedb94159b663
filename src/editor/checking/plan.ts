import { readdirSync, type Dirent } from "node:fs";
import { dirname, join, parse } from "node:path";
import { DeskShelf, isInWorkspace, type Desk } from "../desk.ts";
import { outlinesFrom } from "../outline.ts";
import { recognise } from "../recognise.ts";

/** Files that are read in looking for a mission that uses a tree. */
export const MAX_NEARBY_FILES = 200;

/** One file to check, and the open trees that it answers for. */
export interface Subject {
  readonly file: string;
  readonly trees: string[];
}

/** A tree is checked through every open mission that uses it, or else through the nearest on disk, or else alone. */
export function planChecks(desk: Desk): Subject[] {
  const shelf = new DeskShelf(desk);
  const subjects = new Map<string, Subject>();
  const subjectOf = (file: string): Subject => {
    const subject = subjects.get(file) ?? { file, trees: [] };
    subjects.set(file, subject);
    return subject;
  };
  const used = new Map<string, ReadonlyMap<string, unknown> | undefined>();
  const uses = (mission: string, tree: string): boolean => {
    if (!used.has(mission)) {
      const source = shelf.find(mission);
      const kind = desk.open.get(mission)?.kind ?? (source && recognise(source));
      used.set(mission, kind === "mission" ? outlinesFrom([mission], shelf) : undefined);
    }
    return used.get(mission)?.has(tree) ?? false;
  };
  const missions = [...desk.open].filter(([, { kind }]) => kind === "mission").map(([file]) => file);
  for (const [file, { kind, text }] of desk.open) {
    // A file that has just been made has no mistake yet.
    if (kind === undefined || text.trim() === "") continue;
    const isUser = (mission: string): boolean => uses(mission, file);
    const open = kind === "tree" ? missions.filter(isUser) : [];
    const users = open.length > 0 || kind !== "tree" ? open : [nearby(file, desk).find(isUser) ?? []].flat();
    if (users.length === 0) subjectOf(file);
    for (const mission of users) subjectOf(mission).trees.push(file);
  }
  return [...subjects.values()].map(({ file, trees }) => ({ file, trees: trees.sort() }));
}

/** Beside the tree, one folder up and, inside the workspace, in the folders beside its own. Its namesake comes first. */
function nearby(tree: string, desk: Desk): string[] {
  const own = dirname(tree);
  const above = dirname(own);
  const beside = (isInWorkspace(desk, above) ? entriesOf(above) : [])
    .filter((entry): boolean => entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name))
    .map(({ name }): string => join(above, name));
  const isNamesake = (file: string): number => Number(parse(file).name === parse(tree).name);
  return [...new Set([own, above, ...beside.slice(0, MAX_NEARBY_FILES)])]
    .flatMap((folder) => entriesOf(folder).map(({ name }): string => join(folder, name)))
    .filter((file): boolean => /\.(ya?ml|jsonc?)$/i.test(file))
    .sort((a, b): number => isNamesake(b) - isNamesake(a))
    .slice(0, MAX_NEARBY_FILES);
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    // A new file's folder may not exist yet.
    return [];
  }
}
