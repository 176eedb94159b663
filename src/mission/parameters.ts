import { ReadError, SortieError } from "../basics/diagnostics.ts";
import type { Findings } from "../basics/diagnostics.ts";
import { toJson } from "../basics/document.ts";
import type { DocumentNode, Json } from "../basics/document.ts";
import { decimalCommaIn } from "../basics/lookalikes.ts";
import { readYaml } from "../basics/read-yaml.ts";
import { Source } from "../basics/source.ts";
import { parseQuantity, Quantity } from "../basics/units.ts";
import { clip, offerNames, quote } from "../basics/words.ts";
import type { Program } from "../tree/link/program.ts";
import type { Value } from "../tree/values.ts";

/** A mission's parameters, with the overrides on top. Text such as "7m" becomes a quantity. */
export function parametersOf(
  own: object | undefined,
  overrides: Readonly<Record<string, Json>> = {},
): Map<string, Value> {
  const entries = [...Object.entries((own ?? {}) as Record<string, Json>), ...Object.entries(overrides)];
  return new Map(entries.map(([name, value]) => [name, valueOf(value)]));
}

function valueOf(json: Json): Value {
  if (Array.isArray(json)) return json.map(valueOf);
  if (typeof json === "object" && json !== null) return Object.fromEntries(parametersOf(json));
  const quantity = typeof json === "string" ? parseQuantity(json) : undefined;
  return quantity instanceof Quantity ? quantity : json;
}

/** Reads `NAME=VALUE`, where the value is written as in a mission file. */
export function parseOverride(text: string): [string, Json] {
  const [, name, value] = /^\$?([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined || value === undefined) {
    throw new SortieError(
      "bad-option",
      `Cannot read --set ${quote(text)}.`,
      "Write NAME=VALUE, as --set depth=5m.",
    );
  }
  try {
    const isPlainText = !/^\s*(?:[[{"'“„‘+.\d-]|[−–]\.?\d|(?:true|false|null)\s*$)/i.test(value);
    if (isPlainText) return [name.trim(), value];
    const node = readYaml(new Source("--set", value));
    const [doubt] = doubtsIn(node);
    if (doubt) throw doubt;
    return [name.trim(), toJson(node)];
  } catch (thrown) {
    if (!(thrown instanceof ReadError)) throw thrown;
    throw new SortieError(
      "bad-option",
      `Cannot read the value of --set ${name}: ${thrown.message}`,
      thrown.problem.remedy,
    );
  }
}

/** A parameter has no type to show these up: text that looks like a number, and a number that is not finite. */
export function doubtsIn(node: DocumentNode): ReadError[] {
  if (node.kind === "list") return node.items.flatMap(doubtsIn);
  if (node.kind === "map") return [...node.entries.values()].flatMap(({ value }) => doubtsIn(value));
  const { value, place } = node;
  const written = place.source.text.slice(place.start, place.end);
  const problem =
    typeof value === "number" && !Number.isFinite(value)
      ? {
          code: "out-of-range",
          message: `${clip(written, 40)} is not a finite number.`,
          remedy: "Write a plain number.",
        }
      : decimalCommaIn(/[a-z%°]"$/i.test(written) ? written.slice(1, -1) : written);
  return problem ? [new ReadError(place, problem)] : [];
}

/** Those that a mission gives, and those that its tree reads. */
export function parameterNames(own: object | undefined, program: Program): string[] {
  return [...parametersOf(own).keys(), ...program.keys.map(({ name }): string => name)];
}

/** An override that nothing reads is a slip that would otherwise rehearse the wrong mission in silence. */
export function checkOverrides(
  names: readonly string[],
  parameters: readonly string[],
  findings: Findings,
): void {
  const known = new Set(parameters);
  const unknown = names.find((name): boolean => !known.has(name));
  if (unknown === undefined || findings.hasErrors) return;
  throw new SortieError(
    "bad-option",
    `The mission has no parameter ${quote(unknown)} to set.`,
    offerNames(unknown, known, "parameters"),
  );
}
