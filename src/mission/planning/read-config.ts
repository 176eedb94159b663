import { ReadError } from "../../basics/diagnostics.ts";
import type { Findings } from "../../basics/diagnostics.ts";
import { toJson } from "../../basics/document.ts";
import type { DocumentEntry, Json } from "../../basics/document.ts";
import { readSource } from "../../basics/files.ts";
import type { Place } from "../../basics/source.ts";
import { parseQuantity } from "../../basics/units.ts";
import type { QuantityKind } from "../../basics/units.ts";
import { settingsFromConfig } from "../../services/planner/settings.ts";
import type { PlannerSettings } from "../../services/planner/settings.ts";
import { readDocument } from "../documents.ts";

/** A file of planner settings, in SI but not yet checked. */
export interface Config {
  readonly values: Readonly<Record<string, Json>>;
  readonly entries: ReadonlyMap<string, DocumentEntry>;
  readonly place: Place;
}

/** The settings that may have a unit. */
const KINDS: readonly [RegExp, QuantityKind][] = [
  [/^(?:maxSlope|inclineLimitting\w+)$/, "angle"],
  [/^translationSpeed$/, "speed"],
  [/^rotationSpeed$/, "turnRate"],
  [/Percentage$/, "fraction"],
  [/(?:[rR]esolution|Size[XY]?|Height|Length|Ground|(?:Turning|search)Radius)$/, "length"],
];

/** Throws SortieError if the file cannot be opened, and ReadError if it is not a set of keys. */
export function readConfig(file: string): Config {
  const document = readDocument(readSource(file));
  if (document.kind !== "map")
    throw new ReadError(document.place, {
      code: "wrong-type",
      message: "The planner's settings must be a set of keys.",
      remedy: "Write one on each line, as in maxSlope: 0.3.",
    });
  const { entries, place } = document;
  const values = Array.from(entries, ([key, { value }]) => [key, inSi(key, toJson(value))] as const);
  return { values: Object.fromEntries(values), entries, place };
}

function inSi(key: string, value: Json): Json {
  const amount = typeof value === "string" ? parseQuantity(value) : undefined;
  if (typeof amount === "number") return amount;
  const kind = KINDS.find(([pattern]): boolean => pattern.test(key))?.[1];
  return kind && amount?.is(kind) ? amount.si : value;
}

/** Lays the file's settings over `base`, and reports each mistake at its key. */
export function applyConfig(
  { values, entries, place }: Config,
  base: PlannerSettings,
  findings: Findings,
): PlannerSettings {
  const { settings, errors } = settingsFromConfig(values, base);
  for (const { field, message } of errors) {
    const isUnknown = message.includes("is not a planner setting");
    const entry = entries.get(field);
    findings.error((isUnknown ? entry?.keyPlace : entry?.value.place) ?? place, {
      code: isUnknown ? "unknown-key" : "out-of-range",
      message,
      remedy: isUnknown ? "Correct the key, or remove it." : `Set ${field} to such a value.`,
    });
  }
  return settings;
}
