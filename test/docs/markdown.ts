import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

export const ROOT = resolve(__dirname, "../..");

export const PAGES = ["README.md", "CONTRIBUTING.md", ...filesUnder("docs", ".md")];

export interface Block {
  readonly language: string;
  readonly title: string | undefined;
  readonly lines: string[];
  /** That of the opening fence, from 1. */
  readonly line: number;
}

export function filesUnder(folder: string, extension: string): string[] {
  return readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(extension))
    .map((file) => join(folder, file))
    .sort();
}

/** A page's fenced blocks, and the lines outside them. */
export function readPage(page: string): { blocks: Block[]; prose: string[] } {
  const blocks: Block[] = [];
  const prose: string[] = [];
  let open: { fence: string; indent: number; lines: string[] } | undefined;
  for (const [index, text] of readFileSync(resolve(ROOT, page), "utf8").split(/\r?\n/).entries()) {
    const [, indent = "", fence, language = "", info = ""] = /^(\s*)(```+|~~~+)(\S*)(.*)$/.exec(text) ?? [];
    if (open && fence?.startsWith(open.fence) && language === "") open = undefined;
    else if (open) open.lines.push(text.slice(open.indent));
    else if (fence === undefined) prose.push(text);
    else {
      open = { fence, indent: indent.length, lines: [] };
      blocks.push({
        language,
        title: /\btitle="([^"]+)"/.exec(info)?.[1],
        lines: open.lines,
        line: index + 1,
      });
    }
  }
  if (open) throw new Error(`${page} ends inside a fenced block.`);
  return { blocks, prose };
}

/** The targets of a page's links that stay inside the repository. */
export function relativeLinks(page: string): string[] {
  const text = readPage(page)
    .prose.join("\n")
    .replaceAll(/`[^`\n]*`/g, "");
  return [...text.matchAll(/\]\(([^)\s]+)[^)]*\)|^\[[^\]]+\]:\s*(\S+)/gm)]
    .map(([, inline, defined]) => inline ?? defined ?? "")
    .filter((target) => !/^[a-z]+:/i.test(target));
}

/** The fragments that GitHub makes of a page's headings. */
export function anchors(page: string): string[] {
  return readPage(page)
    .prose.flatMap((line) => /^#+ (.*)/.exec(line)?.[1] ?? [])
    .map((heading) =>
      heading
        .toLowerCase()
        .replaceAll(/[^\p{L}\p{N} _-]/gu, "")
        .replaceAll(" ", "-"),
    );
}

/** The rows of the first table under a heading, by the names of its columns, without backticks. */
export function tableUnder(page: string, heading: string): Record<string, string>[] {
  const { prose } = readPage(page);
  const top = prose.findIndex((line) => /^#+ (.*)/.exec(line)?.[1] === heading);
  const start = prose.findIndex((line, index) => index > top && line.startsWith("|"));
  if (top < 0 || start < 0) throw new Error(`${page} has no table under the heading "${heading}".`);
  const end = prose.findIndex((line, index) => index > start && !line.startsWith("|"));
  const [names = [], , ...rows] = prose.slice(start, end).map((line) =>
    line
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) => cell.replaceAll("`", "").trim()),
  );
  return rows.map((cells) => Object.fromEntries(names.map((name, index) => [name, cells[index] ?? ""])));
}
