import type { Findings, Problem } from "../../basics/diagnostics.ts";
import { childOf, toJson } from "../../basics/document.ts";
import type { DocumentEntry, DocumentNode, Json } from "../../basics/document.ts";
import type { Place } from "../../basics/source.ts";
import { DEGREE } from "../../basics/vectors.ts";
import { didYouMean, quote } from "../../basics/words.ts";
import { wrongType } from "../../tree/ports.ts";

/** A value of another program's JSON file. Each way of reading it reports a mistake, and then gives a stand-in. */
export class Field {
  constructor(
    private readonly node: DocumentNode | undefined,
    /** Where it is written, or would be. */
    readonly place: Place,
    readonly name: string,
    private readonly findings: Findings,
  ) {}

  get isGiven(): boolean {
    return this.node !== undefined && !(this.node.kind === "scalar" && this.node.value === null);
  }

  get isEmptyList(): boolean {
    return this.node?.kind === "list" && this.node.items.length === 0;
  }

  get keys(): string[] {
    return this.node?.kind === "map" ? [...this.node.entries.keys()] : [];
  }

  /** A key that must be there. */
  get(key: string): Field {
    const child = this.optional(key);
    if (this.node?.kind === "map" && !child.node)
      this.refuse({
        code: "missing-key",
        message: `${this.name || "The scenario"} needs the key ${quote(key)}.`,
        remedy: didYouMean(key, this.keys) ? "Add it, or correct its spelling." : "Add it.",
      });
    return child;
  }

  optional(key: string): Field {
    if (this.node?.kind !== "map") this.#mistyped("a set of keys");
    const child = this.node?.kind === "map" ? childOf(this.node, key) : undefined;
    const name = this.name ? `${this.name}.${key}` : key;
    return new Field(child, child?.place ?? this.place, name, this.findings);
  }

  list(): Field[] {
    if (this.node?.kind !== "list") this.#mistyped("a list");
    const items = this.node?.kind === "list" ? this.node.items : [];
    return items.map((item, index) => new Field(item, item.place, `${this.name}[${index}]`, this.findings));
  }

  text(): string {
    return this.#scalar("text", "");
  }

  flag(): boolean {
    return this.#scalar("true or false", false);
  }

  number(): number {
    return this.#scalar("a number", NaN);
  }

  positive(): number {
    const value = this.number();
    if (value <= 0)
      this.refuse({
        code: "out-of-range",
        message: `${this.name} must be more than 0, but is ${value}.`,
        remedy: "Correct the value.",
      });
    return value;
  }

  /** In radians, from degrees. */
  angle(): number {
    return this.number() * DEGREE;
  }

  /** A list of just `length` items. */
  tuple(length: number, read: (item: Field) => number = (item) => item.number()): number[] {
    const items = this.list();
    if (this.node?.kind === "list" && items.length !== length)
      this.refuse({
        code: "wrong-type",
        message: `${this.name} must have ${length} numbers, but has ${items.length}.`,
        remedy: `Give ${length}.`,
      });
    return items.map(read);
  }

  /** A value for the mission, which is reported here if the mission cannot take it. */
  as(value: Written): Placed {
    return new Placed(value, this.place);
  }

  refuse(problem: Problem): void {
    this.findings.error(this.place, problem);
  }

  warn(problem: Problem): void {
    this.findings.warning(this.place, problem);
  }

  #scalar<T extends Json>(wanted: string, standIn: T): T {
    if (this.node?.kind === "scalar" && typeof this.node.value === typeof standIn)
      return this.node.value as T;
    this.#mistyped(wanted);
    return standIn;
  }

  /** One that is missing has been reported as that. */
  #mistyped(wanted: string): void {
    if (this.node) this.refuse(wrongType(this.name, wanted, toJson(this.node), `Give ${wanted}.`));
  }
}

export class Placed {
  constructor(
    readonly value: Written,
    readonly place: Place,
  ) {}
}

/** JSON, parts of which know the place that they came from. */
export type Written = boolean | number | string | Placed | Written[] | { [key: string]: Written | undefined };

export function documentOf(value: Written, place: Place): DocumentNode {
  if (value instanceof Placed) return documentOf(value.value, value.place);
  if (typeof value !== "object") return { kind: "scalar", value, place };
  if (Array.isArray(value))
    return { kind: "list", items: value.map((item) => documentOf(item, place)), place };
  const entries = new Map<string, DocumentEntry>();
  for (const [key, child] of Object.entries(value))
    if (child !== undefined) entries.set(key, { keyPlace: place, value: documentOf(child, place) });
  return { kind: "map", entries, place };
}
