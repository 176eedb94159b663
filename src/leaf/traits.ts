import type { Problem } from "../basics/diagnostics.ts";
import { listOf, messageOf, quote } from "../basics/words.ts";
import { AXES } from "../services/control/axes.ts";
import type { NodeDefinition } from "../tree/definitions.ts";
import type { LinkedNode } from "../tree/link/program.ts";
import { faultyCallback } from "../tree/user-definitions.ts";
import type { VehicleTraits } from "./define.ts";
import { FACT_NAMES } from "./facts.ts";

const DERIVED = ["needs", "ensures", "drives", "route", "timing", "talksTo", "reaches"] as const;
type Derived = (typeof DERIVED)[number];
type Resolved<Name extends Derived> = Exclude<VehicleTraits[Name], (...args: never[]) => unknown>;

type Test = (value: unknown) => boolean;
const oneOf =
  (words: readonly string[]): Test =>
  (value): boolean =>
    words.includes(value as string);
const listOfSuch =
  (fits: Test): Test =>
  (value): boolean =>
    Array.isArray(value) && value.every(fits);
const recordOfSuch =
  (fits: (name: string, value: unknown) => boolean): Test =>
  (value): boolean =>
    typeof value === "object" &&
    value !== null &&
    !Array.isArray(value) &&
    !(value instanceof Promise) &&
    Object.entries(value).every(([name, each]): boolean => each === undefined || fits(name, each));

const FACT_CHOICE = listOf(FACT_NAMES.map(quote), "or");
const MEASURES = ["x", "y", "lat", "lon", "depth", "altitude", "z", "speed", "tolerance"];

/** What each trait must come to. A plugin in JavaScript has had no compiler to tell it. */
const SHAPES: Record<Derived | "requires" | "doneIf" | "once", readonly [string, Test]> = {
  needs: ["a list of capabilities", listOfSuch((each): boolean => typeof each === "string")],
  talksTo: ["a list of units", listOfSuch((each): boolean => typeof each === "string")],
  reaches: ["a record, as { verb, name, type }", recordOfSuch((): boolean => true)],
  requires: [`a list of ${FACT_CHOICE}`, listOfSuch(oneOf(FACT_NAMES))],
  doneIf: [FACT_CHOICE, oneOf(FACT_NAMES)],
  once: ["true or false", (value): boolean => typeof value === "boolean"],
  ensures: [
    `a record of ${FACT_CHOICE}, each true or false`,
    recordOfSuch((name, value) => oneOf(FACT_NAMES)(name) && typeof value === "boolean"),
  ],
  drives: [`a list of ${listOf(AXES.map(quote), "or")}`, listOfSuch(oneOf(AXES))],
  route: [
    "a list of waypoints, as { x, y, depth } in numbers",
    listOfSuch(recordOfSuch((name, value) => !MEASURES.includes(name) || Number.isFinite(value))),
  ],
  timing: [
    "a record of numbers, as { waits }",
    recordOfSuch((_, value) => typeof value === "number" && value >= 0),
  ],
};

export function traitsOf(node: LinkedNode): VehicleTraits {
  return node.definition ?? {};
}

/** Completes "The definition of X …", if one of its keys is a trait's but for a last "s" or the letter case. */
export function misspeltTrait(definition: NodeDefinition): string | undefined {
  const stem = (name: string): string => name.toLowerCase().replace(/s$/, "");
  for (const key of Object.keys(definition)) {
    const meant = Object.keys(SHAPES).find((name): boolean => stem(name) === stem(key));
    if (meant !== undefined && meant !== key) return `has ${quote(key)} where it needs ${quote(meant)}.`;
  }
  return undefined;
}

/** Completes "The definition of X …", if a trait that it gives as a fixed value has the wrong shape. */
export function fixedTraitFault(definition: NodeDefinition): string | undefined {
  const traits: Partial<Record<string, unknown>> = { ...definition };
  const faulty = Object.entries(SHAPES).find(([name, [, fits]]): boolean => {
    const isDerived = typeof traits[name] === "function" && oneOf(DERIVED)(name);
    return traits[name] !== undefined && !isDerived && !fits(traits[name]);
  });
  return faulty && `needs its ${faulty[0]} to be ${faulty[1][0]}.`;
}

interface Resolution {
  readonly values: Partial<Record<Derived, unknown>>;
  readonly problems: Problem[];
}

const RESOLUTIONS = new WeakMap<LinkedNode, Resolution>();

/** A trait of one node, given the arguments that are known before the run. Undefined if its function went wrong. */
export function traitOf<Name extends Derived>(node: LinkedNode, name: Name): Resolved<Name> {
  const trait = traitsOf(node)[name];
  return (typeof trait === "function" ? resolve(node).values[name] : trait) as Resolved<Name>;
}

/** How the functions among a node's traits went wrong. */
export function traitProblems(node: LinkedNode): readonly Problem[] {
  return DERIVED.some((name): boolean => typeof traitsOf(node)[name] === "function")
    ? resolve(node).problems
    : [];
}

function resolve(node: LinkedNode): Resolution {
  const known = RESOLUTIONS.get(node);
  if (known) return known;
  const resolution: Resolution = { values: {}, problems: [] };
  RESOLUTIONS.set(node, resolution);
  for (const name of DERIVED) {
    const trait = traitsOf(node)[name];
    if (typeof trait !== "function") continue;
    const [wanted, fits] = SHAPES[name];
    try {
      const value: unknown = trait(node.constants, node.given);
      if (value === undefined || fits(value)) resolution.values[name] = value;
      else resolution.problems.push(faultyCallback(node.name, name, `must give ${wanted}.`));
    } catch (thrown) {
      resolution.problems.push(faultyCallback(node.name, name, `threw: ${messageOf(thrown)}`));
    }
  }
  return resolution;
}
