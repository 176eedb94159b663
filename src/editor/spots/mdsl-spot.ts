import { ATTRIBUTES, isCallback } from "../../tree/model.ts";
import { tokensOf, unquote, type Token } from "./mdsl-tokens.ts";
import type { Owner, Slot, Spot } from "./spot.ts";

/** What the brackets after each word start by naming. */
const CALLERS = new Map<string, Owner["kind"]>([
  ["action", "action"],
  ["condition", "condition"],
  ["branch", "subtree"],
  ...ATTRIBUTES.map((name) => [name.toLowerCase(), isCallback(name) ? "action" : "condition"] as const),
]);

/** Works from the tokens around the cursor, so the text need not parse. */
export function mdslSpot(text: string, offset: number): Spot | undefined {
  const tokens = tokensOf(text, offset);
  if (tokens.some(({ kind }): boolean => kind === "comment")) return undefined;
  const own = tokens.find(({ kind, start, end }) => kind !== "mark" && start <= offset && offset <= end);
  const { start, end } = own ?? { start: offset, end: offset };
  if (own?.text.startsWith("$")) return { wants: "key", start: start + 1, end, bare: true };
  const before = tokens.filter((token): boolean => token.end <= start);
  const after = tokens.filter((token): boolean => token.start >= end);
  const slot = slotAfter(before, after, text, start);
  if (!slot) return undefined;
  if (own?.kind === "text") {
    const inner = { start: start + 1, end: start + 1 + unquote(own.text).length, bare: true };
    if (slot.wants !== "port" || after[0]?.text === "=") return { ...slot, ...inner };
    return slot.position === undefined
      ? undefined
      : { wants: "value", owner: slot.owner, port: slot.position, ...inner };
  }
  const follower = { name: /^,$/, port: /^=$/, node: /^[[({]$/, top: /^[[({"]/ }[slot.wants as string];
  return { ...slot, start, end, bare: follower?.test(after[0]?.text ?? "") ?? false };
}

function slotAfter(before: Token[], after: Token[], text: string, offset: number): Slot | undefined {
  const openers: number[] = [];
  let depth = 0;
  // Brackets that were left open end at a brace, or at a line that starts a node.
  const startsNode = ({ text: word, start }: Token, previous: Token | undefined): boolean =>
    CALLERS.has(word) && text.slice(previous?.end, start).includes("\n");
  before.forEach((token, index): void => {
    if (token.text === "[" || token.text === "(") openers.push(index);
    else if (token.text === "]" || token.text === ")") openers.pop();
    else if (token.text === "{" || token.text === "}" || startsNode(token, before[index - 1]))
      openers.length = 0;
    if (token.text.toLowerCase() === "root" && openers.length === 0) depth = 0;
    depth += Number(token.text === "{") - Number(token.text === "}");
  });
  const [opener] = openers;
  const last = before.at(-1);
  const isLeftOpen = !/^[[(,=]$/.test(last?.text ?? "") && text.slice(last?.end, offset).includes("\n");
  if (opener === undefined || isLeftOpen) {
    if (last?.text.toLowerCase() === "import") return { wants: "file" };
    return { wants: depth > 0 ? "node" : "top" };
  }
  if (depth <= 0 && /^(root|declare)$/i.test(before[opener - 1]?.text ?? "")) return undefined;
  const closer = after.findIndex(
    (token, index) => /^[\]){}]$/.test(token.text) || startsNode(token, after[index - 1] ?? last),
  );
  const later = after.slice(0, closer < 0 ? undefined : closer);
  return openers.length > 1
    ? undefined
    : argumentSlot(before[opener - 1]?.text ?? "", before.slice(opener + 1), later);
}

function argumentSlot(head: string, inside: Token[], later: Token[]): Slot | undefined {
  const kind = CALLERS.get(head.toLowerCase());
  if (kind && inside.length === 0) return { wants: "name", kind };
  const owner: Owner = kind
    ? { kind, name: unquote(inside[0]?.text ?? "") }
    : { kind: "control", name: unquote(head) };
  const last = inside.at(-1)?.text ?? ",";
  if (last === "=") return { wants: "value", owner, port: unquote(inside.at(-2)?.text ?? "") };
  if (last !== ",") return undefined;
  let level = 0;
  const commas = inside.filter(({ text }): boolean => {
    level += Number(text === "[" || text === "(") - Number(text === "]" || text === ")");
    return text === "," && level === 0;
  });
  const named = (tokens: Token[]): string[] =>
    tokens.filter((_, index) => tokens[index + 1]?.text === "=").map(({ text }) => unquote(text));
  const position = named(inside).length > 0 ? undefined : commas.length - (kind ? 1 : 0);
  return { wants: "port", owner, given: [...named(inside), ...named(later)], position };
}
