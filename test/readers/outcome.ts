import { tmpdir } from "node:os";
import { Findings, ReadError, SortieError, type Diagnostic } from "../../src/basics/diagnostics.ts";
import { Source } from "../../src/basics/source.ts";

/** A mistake in a flag, or in a file as a whole, has no line. */
export type Refusal = Partial<Diagnostic> & Pick<Diagnostic, "code" | "message">;

export interface Outcome {
  /** Undefined if there are errors. */
  readonly value?: unknown;
  readonly errors: readonly Refusal[];
  readonly warnings?: readonly Refusal[];
}

/** What a reader makes of its input. Anything that it throws, but for a proper refusal, is passed on. */
export function outcomeOf(read: () => unknown): Outcome {
  try {
    const value = read();
    const { diagnostics = [] } = Object(value) as { diagnostics?: Diagnostic[] };
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    const warnings = diagnostics.filter(({ severity }) => severity === "warning");
    return { value: errors.length > 0 ? undefined : value, errors, warnings };
  } catch (thrown) {
    if (thrown instanceof SortieError) {
      const { code, message, remedy, diagnostics } = thrown;
      return { errors: diagnostics.length > 0 ? diagnostics : [{ code, message, remedy }] };
    }
    if (!(thrown instanceof ReadError)) throw thrown;
    const findings = new Findings();
    findings.error(thrown.place, thrown.problem);
    return { errors: findings.list() };
  }
}

/** They say where and how a thing was written, and not what it is. */
const SPELLING = new Set([
  "place",
  "file",
  "text",
  "comments",
  "line",
  "column",
  "length",
  "assumptions",
  "message",
  "spaced",
]);

/** Every plain value in a result, by its path. */
export function factsIn(result: unknown): Map<string, unknown> {
  const facts = new Map<string, unknown>();
  const seen = new Set<object>();
  const visit = (value: unknown, path: string): void => {
    if (typeof value === "string" && value.includes(tmpdir())) return;
    if (typeof value === "function" || value instanceof Source) return;
    if (typeof value !== "object" || value === null) return void facts.set(path, value);
    if (seen.has(value) || ("source" in value && "start" in value)) return;
    seen.add(value);
    const entries = value instanceof Map || value instanceof Set ? value.entries() : Object.entries(value);
    for (const [key, each] of entries) if (!SPELLING.has(key)) visit(each, `${path}.${String(key)}`);
  };
  visit(result, "");
  return facts;
}

/** The errors, or else the facts in which an outcome is not the clean one. */
export function differences({ value, errors }: Outcome, clean: Outcome): string[] {
  if (errors.length > 0) return errors.map(({ line, message, remedy }) => `${line}: ${message} ${remedy}`);
  const [found, wanted] = [factsIn(value), factsIn(clean.value)];
  return [...new Set([...found.keys(), ...wanted.keys()])]
    .filter((path) => !Object.is(found.get(path), wanted.get(path)))
    .map((path) => `${path} is ${String(found.get(path))}, not ${String(wanted.get(path))}`);
}
