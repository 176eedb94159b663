import type { ErrorObject, ValidateFunction } from "ajv";
import { createRequire } from "node:module";
import type { Findings, Problem } from "../basics/diagnostics.ts";
import { childOf, toJson } from "../basics/document.ts";
import type { DocumentNode, Json } from "../basics/document.ts";
import { swapRemedy } from "../basics/geodesy.ts";
import { shippedPath } from "../basics/shipped.ts";
import type { Place } from "../basics/source.ts";
import { describeKind, formatQuantity, parseQuantity, Quantity, quantityRemedy } from "../basics/units.ts";
import type { QuantityKind } from "../basics/units.ts";
import { checkVersion } from "../basics/versions.ts";
import { didYouMean, listOf, nearestName, offerNames, quote } from "../basics/words.ts";
import { wrongType } from "../tree/ports.ts";
import type { InterfaceFile } from "../vehicle/ros-interface.ts";
import type { MissionFile, TraceScript, VehicleFile } from "./file-formats.ts";
import { doubtsIn } from "./parameters.ts";

interface Schema {
  readonly description?: string;
  readonly type?: string | readonly string[];
  readonly required?: readonly string[];
  readonly quantity?: QuantityKind;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | boolean;
  readonly items?: Schema | readonly Schema[];
}

type Format = "mission" | "vehicle" | "trace" | "interface";

/** As scripts/build-validators.js writes it. */
interface Compiled {
  readonly schema: Schema;
  readonly validator: ValidateFunction;
}

const load = createRequire(import.meta.url);

const TYPE_NAMES: Partial<Record<string, string>> = {
  string: "text",
  number: "a number",
  integer: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "a set of keys",
};

/** What is left of a file after its faulty values are taken out, so that the rest can still be checked. */
export type Checked<File> = Partial<File>;

export function validateMission(document: DocumentNode, findings: Findings): Checked<MissionFile> {
  return validate("mission", document, findings);
}

export function validateVehicle(document: DocumentNode, findings: Findings): Checked<VehicleFile> {
  return validate("vehicle", document, findings);
}

export function validateInterface(document: DocumentNode, findings: Findings): InterfaceFile {
  return validate("interface", document, findings);
}

export function validateTrace(document: DocumentNode, findings: Findings): TraceScript {
  return validate("trace", document, findings);
}

/** Converts units to SI, validates, and reports each mistake at its place. */
function validate(format: Format, document: DocumentNode, findings: Findings): object {
  const version = childOf(document, "version");
  if (version) checkVersion(format, toJson(version), version.place);
  const { schema, validator } = load(shippedPath("dist", "validators", `${format}.cjs`)) as Compiled;
  const faulty: string[][] = [];
  const report = (path: string[], place: Place, problem: Problem): void => {
    faulty.push(path);
    findings.error(place, problem);
  };

  const convert = (node: DocumentNode, part: Schema | undefined, path: string[]): Json => {
    const inner = (child: DocumentNode, key: string): Json =>
      convert(child, schemaAt(part, key), [...path, key]);
    if (!part) return toJson(node);
    if (path.at(-1) === "parameters")
      for (const { place, problem } of doubtsIn(node))
        findings[problem.code === "decimal-comma" ? "warning" : "error"](place, problem);
    if (node.kind === "list") return node.items.map((item, index): Json => inner(item, String(index)));
    if (node.kind === "map") {
      // A key with nothing under it, as is left when its lines are commented out, counts as absent.
      const given = [...node.entries].filter(
        ([key, { value }]) =>
          !(value.kind === "scalar" && value.value === null && isSection(schemaAt(part, key))),
      );
      return Object.fromEntries(given.map(([key, { value }]) => [key, inner(value, key)] as const));
    }
    if (typeof node.value !== "string" || findings.isFull) return node.value;
    if (!part.quantity)
      return part.type === "number" || part.type === "integer" ? plainNumber(node.value, path) : node.value;
    const amount = parseQuantity(node.value) ?? node.value;
    if (typeof amount === "number") return amount;
    if (amount instanceof Quantity && amount.is(part.quantity)) return amount.si;
    report(
      path,
      node.place,
      wrongType(nameOf(path), describeKind(part.quantity), amount, quantityRemedy(node.value, part.quantity)),
    );
    return node.value;
  };
  const data = convert(document, schema, []);

  for (const error of findings.isFull || validator(data) ? [] : (validator.errors ?? [])) {
    if (findings.isFull) break;
    const path = error.instancePath
      .split("/")
      .slice(1)
      .map((step): string => step.replaceAll("~1", "/").replaceAll("~0", "~"));
    const node = path.reduce<DocumentNode>((parent, key) => childOf(parent, key) ?? parent, document);
    const part = path.reduce<Schema | undefined>(schemaAt, schema);
    const { additionalProperty: extra } = error.params as { additionalProperty?: string };
    const keyPlace =
      extra !== undefined && node.kind === "map" ? node.entries.get(extra)?.keyPlace : undefined;
    const problem = explain(error, path.length > 0 ? nameOf(path) : `The ${format}`, node, part);
    const at = extra === undefined ? path : [...path, extra];
    if (problem) report(at, keyPlace ?? node.place, problem);
    else faulty.push(at);
  }
  // Not every faulty value is known, so none can be trusted.
  if (findings.isFull) return {};
  for (const path of faulty) discard(data, path, schema);
  return typeof data === "object" && data !== null && !Array.isArray(data) ? data : {};
}

/** A number in quotes is still that number, and a latitude or longitude may say that it is in degrees. */
function plainNumber(text: string, path: readonly string[]): number | string {
  const amount = parseQuantity(text);
  if (typeof amount === "number") return amount;
  return amount?.is("angle") && ["lat", "lon"].includes(path.at(-1) ?? "") ? amount.in("deg") : text;
}

function explain(
  { keyword, params, message }: ErrorObject,
  name: string,
  node: DocumentNode,
  schema: Schema | undefined,
): Problem | undefined {
  const detail = params as Partial<Record<string, string | number | string[]>>;
  const keys = Object.keys(schema?.properties ?? {}).filter((key): boolean => key !== "$schema");
  if (keyword === "additionalProperties") {
    const key = String(detail.additionalProperty);
    const sections = keys.filter(
      (each): boolean => schemaAt(schemaAt(schema, each), key) !== undefined && !/^\d/.test(key),
    );
    return {
      code: "unknown-key",
      message: `${name} has no key ${quote(key)}.`,
      remedy:
        sections.length > 0 ? `Indent it under ${listOf(sections, "or")}.` : offerNames(key, keys, "keys"),
    };
  }
  const value = toJson(node);
  switch (keyword) {
    case "required": {
      const key = String(detail.missingProperty);
      const written = node.kind === "map" ? [...node.entries.keys()] : [];
      // A misspelt key is reported as that, not a second time as a missing one.
      if (written.some((each): boolean => nearestName(each, keys) === key && each !== key)) return undefined;
      return {
        code: "missing-key",
        message: `${name} needs the key ${quote(key)}.`,
        remedy: `Add it. ${schemaAt(schema, key)?.description ?? ""}`.trim(),
      };
    }
    case "type": {
      const types = [detail.type].flat().map((type): string => TYPE_NAMES[String(type)] ?? String(type));
      const wanted = schema?.quantity ? describeKind(schema.quantity) : listOf(types, "or");
      return wrongType(name, wanted, value, typeRemedy(name, value, schema));
    }
    case "enum": {
      const choices = [detail.allowedValues].flat().map(String);
      const wanted = listOf(choices, "or");
      return wrongType(
        name,
        wanted,
        value,
        `${didYouMean(typeof value === "string" ? value : "", choices)}Give ${wanted}.`,
      );
    }
    case "minItems":
    case "maxItems": {
      const bound = `${keyword === "minItems" ? "at least" : "at most"} ${String(detail.limit)} items`;
      return {
        code: "wrong-type",
        message: `${name} must have ${bound}.`,
        remedy: schema?.description ?? `Give ${bound}.`,
      };
    }
    default: {
      const bound = (message ?? "")
        .replace("<=", "at most")
        .replace(">=", "at least")
        .replace(">", "more than")
        .replace(/-?[\d.]+$/, (limit): string =>
          schema?.quantity ? formatQuantity(Number(limit), schema.quantity) : limit,
        );
      const remedy =
        (name.endsWith(".lat") ? swapRemedy(value) : bareRemedy(value, schema?.quantity)) ??
        schema?.description ??
        "Correct the value.";
      return { code: "out-of-range", message: `${name} ${bound}, but is ${JSON.stringify(value)}.`, remedy };
    }
  }
}

function typeRemedy(name: string, value: Json, schema: Schema | undefined): string | undefined {
  const { type, required, description = "" } = schema ?? {};
  if (type === "array") return `Write it in brackets. ${description}`.trim();
  if (type === "object" && required?.length)
    return `Write it as { ${required.map((key): string => `${key}: …`).join(", ")} }.`;
  if (type !== "number" || typeof value !== "string") return undefined;
  const plain = /\.(lat|lon)$/.test(name)
    ? "Write decimal degrees, negative to the south and west: 58°15′N is 58.25."
    : "Write a bare number, with no unit.";
  return quantityRemedy(value).replace(/.*, bare or.*/, plain);
}

/** For a number that is out of range only because its unit was left off. */
function bareRemedy(value: Json, kind: QuantityKind | undefined): string | undefined {
  if (typeof value !== "number") return undefined;
  if (kind === "fraction" && value > 1 && value <= 100)
    return `A bare number is a share of 1: write ${value}%.`;
  return kind === "angle" && Math.abs(value) > 1
    ? `A bare angle is in radians: write ${value}deg.`
    : undefined;
}

function schemaAt(schema: Schema | undefined, key: string): Schema | undefined {
  const { properties, items, additionalProperties } = schema ?? {};
  if (typeof additionalProperties === "object") return additionalProperties;
  if (properties && Object.hasOwn(properties, key)) return properties[key];
  return Array.isArray(items)
    ? (items as Schema[])[Number(key)]
    : /^\d+$/.test(key)
      ? (items as Schema | undefined)
      : undefined;
}

function isSection(schema: Schema | undefined): boolean {
  return schema?.type === "object";
}

function nameOf(path: readonly string[]): string {
  return path
    .map((step): string => (/^\d+$/.test(step) ? `[${step}]` : `.${step}`))
    .join("")
    .replace(/^\./, "");
}

/** Removes a faulty value, or the whole list or record that cannot do without it. */
function discard(
  data: Json | undefined,
  [key, ...rest]: readonly string[],
  schema: Schema | undefined,
): boolean {
  if (key === undefined || typeof data !== "object" || data === null || Array.isArray(data))
    return key === undefined || Array.isArray(data);
  if (!discard(data[key], rest, schemaAt(schema, key))) return false;
  Reflect.deleteProperty(data, key);
  return schema?.required?.includes(key) ?? false;
}
