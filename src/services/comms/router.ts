import type { Problem } from "../../basics/diagnostics.ts";
import { offerNames, quote } from "../../basics/words.ts";
import { NodeFailure } from "../../tree/results.ts";
import { EVERY_UNIT } from "../../vehicle/radio.ts";

export function unknownUnit(name: string, known: readonly string[]): Problem | undefined {
  if (known.includes(name)) return undefined;
  return {
    code: "unknown-target",
    message: `The fleet has no unit called ${quote(name)}.`,
    remedy: offerNames(name, known, "units"),
  };
}

export function requireUnit(name: string, known: readonly string[]): void {
  const problem = unknownUnit(name, known);
  if (problem) throw new NodeFailure(problem.code, `${problem.message} ${problem.remedy}`);
}

/** Turns targets into units, and keeps those that one sender has registered for each topic. */
export class Router {
  readonly others: readonly string[];
  readonly #registered = new Map<string, readonly string[]>();

  constructor(
    self: string,
    private readonly names: readonly string[],
  ) {
    this.others = names.filter((name): boolean => name !== self);
  }

  /** In the fleet's order, each once, and never the sender. */
  resolve(targets: readonly string[]): readonly string[] {
    for (const target of targets) if (target !== EVERY_UNIT) requireUnit(target, this.names);
    return targets.includes(EVERY_UNIT) ? this.others : this.others.filter((name) => targets.includes(name));
  }

  /** Registering again adds targets. */
  register(topic: string, targets: readonly string[]): void {
    this.#registered.set(topic, this.resolve([...this.targetsOf(topic), ...targets]));
  }

  targetsOf(topic: string): readonly string[] {
    return this.#registered.get(topic) ?? [];
  }
}
