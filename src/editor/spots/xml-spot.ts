import { wordAround, type Owner, type Slot, type Spot } from "./spot.ts";

/** The tags that name their node in ID. */
const BY_ID = new Map<string, Owner["kind"]>([
  ["SubTree", "subtree"],
  ["SubTreePlus", "subtree"],
  ["Action", "action"],
  ["Condition", "condition"],
  ["Control", "tag"],
  ["Decorator", "tag"],
]);

const LONGEST_TAG = 5000;

/** Works from the tag around the cursor, which need not be closed. */
export function xmlSpot(text: string, offset: number): Spot | undefined {
  const open = text.lastIndexOf("<", offset - 1);
  if (
    open < 0 ||
    offset - open > LONGEST_TAG ||
    text.lastIndexOf("<!--", offset) > text.lastIndexOf("-->", offset)
  )
    return undefined;
  const whole = /^<\/?([\w.:-]*)(?:[^<>"']|"[^"<]*"?|'[^'<]*'?)*/.exec(
    text.slice(open, offset + LONGEST_TAG),
  );
  const [element = "", tag = ""] = whole ?? [];
  if (offset > open + element.length) return undefined;
  const word = wordAround(text, offset);
  if (/^<\/?$/.test(text.slice(open, word.start)))
    return { wants: "name", kind: "tag", ...word, bare: element.startsWith("</") || element.includes("=") };

  const attributes = [...element.matchAll(/([\w.:-]+)\s*=\s*(?:"([^"\n]*)|'([^'\n]*))["']?/dg)].map(
    (match) => {
      const [start = 0, end = 0] = match.indices?.[2] ?? match.indices?.[3] ?? [];
      return {
        name: match[1] ?? "",
        value: match[2] ?? match[3] ?? "",
        start: open + start,
        end: open + end,
      };
    },
  );
  const kind = BY_ID.get(tag);
  const id = attributes.find(({ name }): boolean => name === "ID")?.value;
  const owner: Owner = kind ? { kind, name: id ?? "" } : { kind: "tag", name: tag };
  const own = attributes.find(({ start, end }): boolean => start <= offset && offset <= end);
  if (!own) {
    const given = attributes
      .map(({ name }) => name)
      .filter((name) => name !== text.slice(word.start, word.end));
    return { wants: "port", owner, given, ...word, bare: text[word.end] === "=" };
  }
  if (text[word.start - 1] === "{") return { wants: "key", ...word, bare: true };
  const slot: Slot =
    own.name === "main_tree_to_execute"
      ? { wants: "name", kind: "subtree" }
      : own.name === "ID" && kind
        ? { wants: "name", kind }
        : own.name === "path" && tag === "include"
          ? { wants: "file" }
          : { wants: "value", owner, port: own.name };
  return { ...slot, start: own.start, end: own.end, bare: true };
}
