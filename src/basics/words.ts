import { distance } from "fastest-levenshtein";

const LONGEST_QUOTE = 60;

/** The known name that `name` is most likely a slip for, if any is close. */
export function nearestName(name: string, known: Iterable<string>): string | undefined {
  if (name.length > LONGEST_QUOTE * 2) return undefined;
  const wanted = name.toLowerCase().replaceAll(/[-_]/g, "");
  let best: string | undefined;
  let bestScore = wanted.length < 3 ? 1 : Math.max(2, wanted.length / 3) + 0.5;
  for (const candidate of known) {
    const other = candidate.toLowerCase().replaceAll(/[-_]/g, "");
    const overlaps =
      Math.min(wanted.length, other.length) >= 3 && (other.includes(wanted) || wanted.includes(other));
    const edits = distance(wanted, other);
    // A name that is cut short, as alt is, is likelier than two slips.
    const ceiling = other.startsWith(wanted) ? 1.5 : 2;
    const score = overlaps ? Math.min(edits, ceiling + edits / 1000) : edits;
    if (score < bestScore && edits < Math.max(wanted.length, other.length))
      [best, bestScore] = [candidate, score];
  }
  return best;
}

/** `Did you mean "depth"? ` with its trailing space, or nothing. */
export function didYouMean(name: string, known: Iterable<string>): string {
  const nearest = nearestName(name, known);
  return nearest === undefined ? "" : `Did you mean ${quote(nearest)}? `;
}

/** The remedy for an unknown name: the nearest known one, then all of them if they fit a line or two. */
export function offerNames(name: string, known: Iterable<string>, noun: string): string {
  const names = [...known];
  const shown = names.length > 24 ? `${names.slice(0, 24).join(", ")}, …` : names.join(", ");
  return (
    didYouMean(name, names) + (names.length === 0 ? `There are no ${noun}.` : `Known ${noun}: ${shown}.`)
  );
}

/** A user's text inside a message: quoted, on one line, and cut if long. */
export function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

/** "a", "a or b", "a, b or c". */
export function listOf(items: readonly string[], joint: "and" | "or"): string {
  return items.length < 2
    ? items.join("")
    : `${items.slice(0, -1).join(", ")} ${joint} ${items.at(-1) ?? ""}`;
}

/** "1 error", "12,000 nodes". */
export function count(amount: number, singular: string, plural = `${singular}s`): string {
  return `${String(amount).replace(/\B(?=(\d{3})+$)/g, ",")} ${amount === 1 ? singular : plural}`;
}

/** The message of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  const message: unknown =
    typeof thrown === "object" && thrown && "message" in thrown ? thrown.message : thrown;
  return typeof message === "object" && message !== null ? "an object that is not an Error" : String(message);
}

/** On one line, and no longer than `width`. */
export function clip(text: string, width: number): string {
  const line = text.replaceAll(/\s+/g, " ").trim();
  return line.length > width ? `${line.slice(0, width - 1)}…` : line;
}

/** "low-battery" for "lowBattery". */
export function hyphenated(name: string): string {
  return name.replaceAll(/[A-Z]/g, (capital): string => `-${capital.toLowerCase()}`);
}
