import { clip } from "../../basics/words.ts";
import { escapeXml } from "../../basics/xml.ts";
import { keywordOf } from "../catalogue.ts";
import type { Catalogue } from "../catalogue.ts";
import type { Tree, TreeFile, TreeNode } from "../model.ts";
import { scriptOf } from "./spelling.ts";
import { attributeText } from "./write-mdsl.ts";

const LONGEST_LINE = 56;

/** What a picture shows of a node. Shape tells its kind too, so nothing rests on colour. */
interface Box {
  readonly kind: TreeNode["kind"] | "root";
  readonly title: string;
  readonly details: readonly string[];
  readonly children: readonly Box[];
}

const FILLS = {
  root: "#e2e4e8",
  control: "#ffffff",
  action: "#d9e8fb",
  condition: "#fdf0c8",
  branch: "#e6ddf5",
};

function boxOfTree({ id, isMain, root, parameters }: Tree, catalogue: Catalogue): Box {
  const details = [
    ...parameters.map(({ name, type }): string => (type === undefined ? name : `${name}: ${type}`)),
    ...root.attributes.map(attributeText),
  ];
  const title = id === undefined ? "root" : isMain ? `root: ${id}` : id;
  return {
    kind: "root",
    title: shorten(title),
    details: details.map(shorten),
    children: root.children.map((child) => boxOf(child, catalogue)),
  };
}

function boxOf(node: TreeNode, catalogue: Catalogue): Box {
  const { kind, name, label, attributes, children } = node;
  const definition = kind === "control" && !node.place.source.isXml ? catalogue.find(name, kind) : undefined;
  const script = kind === "action" || kind === "condition" ? scriptOf(node, kind) : undefined;
  const args = script
    ? []
    : node.args.map((each): string =>
        each.name === undefined ? each.value.text : `${each.name}=${each.value.text}`,
      );
  const joined = args.join(", ");
  const details = [
    ...(label === undefined ? [] : [`“${label}”`]),
    ...(joined.length <= LONGEST_LINE ? [joined] : args),
    ...attributes.map(attributeText),
  ];
  return {
    kind,
    title: shorten(script?.text ?? (definition ? keywordOf(definition) : name)),
    details: details.filter(Boolean).map(shorten),
    children: children.map((child) => boxOf(child, catalogue)),
  };
}

function shorten(text: string): string {
  return clip(text.slice(0, 20 * LONGEST_LINE), LONGEST_LINE);
}

export function drawMermaid(file: TreeFile, catalogue: Catalogue): string {
  const brackets = {
    root: ["[(", ")]"],
    control: ["{{", "}}"],
    action: ["[", "]"],
    condition: ["([", "])"],
    branch: ["[[", "]]"],
  };
  const escape = (text: string): string =>
    text.replaceAll(/[^\p{L}\p{N} ,.=_]/gu, (character): string => `#${character.codePointAt(0) ?? 0};`);
  const lines = ["flowchart LR"];
  let boxes = 0;
  const add = ({ kind, title, details, children }: Box, parent?: string): void => {
    const id = `n${boxes++}`;
    const [open = "", close = ""] = brackets[kind];
    lines.push(
      `  ${parent === undefined ? "" : `${parent} --> `}${id}${open}"${[title, ...details].map(escape).join("<br/>")}"${close}`,
    );
    for (const child of children) add(child, id);
  };
  for (const tree of file.trees) add(boxOfTree(tree, catalogue));
  return `${lines.join("\n")}\n`;
}

const CHARACTER_WIDTH = 7.3;
const LINE_HEIGHT = 16;
const PADDING = 6;
const ROW_GAP = 8;
const COLUMN_GAP = 28;
const MARGIN = 16;

/** Left to right, a first child level with its parent, so that the picture reads down like the file. */
export function drawSvg(file: TreeFile, catalogue: Catalogue): string {
  const edges: string[] = [];
  const shapes: string[] = [];
  let right = 0;

  /** Returns the lowest y that the box and its children reach. */
  const place = ({ kind, title, details, children }: Box, x: number, y: number): number => {
    const columns = Math.max(...[title, ...details].map(columnsOf));
    const inset = kind === "condition" || kind === "branch" ? 14 : 10;
    const width = Math.ceil(columns * CHARACTER_WIDTH) + 2 * inset;
    const height = (1 + details.length) * LINE_HEIGHT + 2 * PADDING;
    const radius = kind === "condition" ? 14 : kind === "control" ? 5 : 0;
    shapes.push(
      `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="${radius}" fill="${FILLS[kind]}" stroke="#333" stroke-width="${kind === "root" ? 2 : 1}"/>`,
    );
    if (kind === "branch")
      shapes.push(`<path d="M${x + 5} ${y}v${height}M${x + width - 5} ${y}v${height}" stroke="#333"/>`);
    for (const [row, text] of [title, ...details].entries()) {
      const style = row === 0 ? 'font-weight="bold"' : 'fill="#444"';
      shapes.push(
        `<text x="${x + inset}" y="${y + PADDING + 12 + row * LINE_HEIGHT}" ${style}>${escapeXml(text)}</text>`,
      );
    }
    right = Math.max(right, x + width);

    const middle = PADDING + LINE_HEIGHT / 2;
    let next = y;
    for (const child of children) {
      edges.push(`M${x + width} ${y + middle}h${COLUMN_GAP / 2}V${next + middle}h${COLUMN_GAP / 2}`);
      next = place(child, x + width + COLUMN_GAP, next) + ROW_GAP;
    }
    return Math.max(y + height, next - ROW_GAP);
  };
  const bottom = file.trees.reduce(
    (top, tree): number => place(boxOfTree(tree, catalogue), MARGIN, top + (top === 0 ? 1 : 2) * MARGIN),
    0,
  );
  const [width, height] = [right + MARGIN, bottom + MARGIN];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="12">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    `<path d="${edges.join("")}" fill="none" stroke="#777"/>`,
    ...shapes,
    "</svg>\n",
  ].join("\n");
}

/** East Asian characters and emoji take two columns. */
function columnsOf(text: string): number {
  return text.length + (text.match(/[\u2E80-\uD7A3\uFF00-\uFF60]/g)?.length ?? 0);
}
