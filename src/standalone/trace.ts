import { isDeepStrictEqual } from "node:util";
import { Findings } from "../basics/diagnostics.ts";
import type { Diagnostic } from "../basics/diagnostics.ts";
import { placeAt } from "../basics/document.ts";
import { readSource } from "../basics/files.ts";
import { TICKS_PER_SECOND } from "../basics/time.ts";
import { quote } from "../basics/words.ts";
import { readDocument } from "../mission/documents.ts";
import type { TraceResult, TraceScript } from "../mission/file-formats.ts";
import { catalogueFor } from "../mission/node-options.ts";
import type { NodeOptions } from "../mission/node-options.ts";
import { parametersOf } from "../mission/parameters.ts";
import { validateTrace } from "../mission/validate.ts";
import { action, condition } from "../tree/definitions.ts";
import type { Body, NodeDefinition } from "../tree/definitions.ts";
import { LANGUAGE } from "../tree/language.ts";
import { failure, success } from "../tree/results.ts";
import type { Status } from "../tree/results.ts";
import { TreeRun } from "../tree/runtime/tree-run.ts";
import { prepareTree } from "./prepare.ts";

const DEFAULT_TICKS = 5000;

export interface Traced {
  /** Undefined if the tree or the script has errors. */
  readonly result: TraceResult | undefined;
  /** How the result differs from the script's `expect`. */
  readonly mismatches: string[];
  readonly diagnostics: Diagnostic[];
}

/** Runs a tree whose leaves do what a script says: a unit test of the tree's logic. */
export function trace(treeFile: string, scriptFile: string, options: NodeOptions = {}): Traced {
  const findings = new Findings();
  const traced = findings.attempt((): Omit<Traced, "diagnostics"> | undefined => {
    const source = readSource(treeFile);
    const script = readScript(scriptFile, findings);
    const stage = new Stage(script);
    // Of a plugin only the control nodes count: the script's names are the only leaves.
    const controls = catalogueFor(LANGUAGE, options, [], findings)?.definitions.filter(
      ({ kind }): boolean => kind === "control",
    );
    const catalogue = LANGUAGE.with([...(controls ?? []), ...stage.leaves()]);
    const prepared = findings.hasErrors
      ? undefined
      : prepareTree(source, catalogue, parametersOf(script.parameters), findings);
    if (!prepared) return undefined;

    const tree = new TreeRun(prepared.program, script.seed ?? 1, {}).start(prepared.main);
    let status: Status = "running";
    for (; stage.tick < (script.ticks ?? DEFAULT_TICKS) && status === "running"; stage.tick++)
      status = tree.tick(stage.tick / TICKS_PER_SECOND);
    tree.halt();
    const result = {
      outcome: status === "skipped" ? "success" : status,
      starts: stage.starts,
      ends: Object.fromEntries(stage.ends),
    };
    return { result, mismatches: compare(script.expect ?? {}, result) };
  });
  return { result: undefined, mismatches: [], ...traced, diagnostics: findings.list() };
}

function readScript(file: string, findings: Findings): TraceScript {
  const document = readDocument(readSource(file));
  const script = validateTrace(document, findings);
  for (const name of Object.keys(script.conditions ?? {}).filter((each): boolean =>
    Object.hasOwn(script.actions ?? {}, each),
  )) {
    const message = `${quote(name)} is both an action and a condition.`;
    findings.error(placeAt(document, "conditions", name), {
      code: "duplicate-key",
      message,
      remedy: "Keep the one you mean.",
    });
  }
  return script;
}

/** Plays the script's leaves, and writes down what they are asked to do. */
class Stage {
  tick = 0;
  readonly starts: string[] = [];
  readonly ends = new Map<string, TraceResult["ends"][string]>();

  constructor(private readonly script: TraceScript) {}

  leaves(): NodeDefinition[] {
    const scripted = { description: "Scripted.", open: true };
    const actions = Object.entries(this.script.actions ?? {}).map(([name, runs]) => {
      let started = 0;
      return action({
        ...scripted,
        name,
        run: (_, { write }): Body => this.#play(name, runs[started++] ?? runs.at(-1) ?? {}, write as Write),
      });
    });
    const conditions = Object.entries(this.script.conditions ?? {}).map(([name, changes]) => {
      const inOrder = changes.toSorted((a, b): number => a.from - b.from);
      return condition({
        ...scripted,
        name,
        test: (): boolean => inOrder.findLast(({ from }): boolean => from <= this.tick)?.value ?? false,
      });
    });
    return [...actions, ...conditions];
  }

  *#play(
    name: string,
    {
      ticks = 0,
      result = "success",
      code = "scripted",
      outputs,
    }: NonNullable<TraceScript["actions"]>[string][number],
    write: Write,
  ): Body {
    const ends = this.ends.get(name) ?? [];
    this.ends.set(name, ends);
    this.starts.push(name);
    let end: (typeof ends)[number] = "halted";
    try {
      for (const last = this.tick + ticks; this.tick < last;) yield;
      for (const [port, value] of parametersOf(outputs)) write(port, value);
      end = result;
      return result === "success" ? success() : failure(code, `${name} failed, as the script says.`);
    } finally {
      ends.push(end);
    }
  }
}

type Write = (port: string, value: unknown) => void;

function compare(expected: Partial<TraceResult>, result: TraceResult): string[] {
  const differs = (what: string, wanted: unknown, found: unknown): string[] =>
    wanted === undefined || isDeepStrictEqual(wanted, found)
      ? []
      : [`Expected ${what} to be ${JSON.stringify(wanted)}, but it was ${JSON.stringify(found)}.`];
  const endsOf = (ends: TraceResult["ends"], name: string): string[] =>
    Object.hasOwn(ends, name) ? (ends[name] ?? []) : [];
  const { ends } = expected;
  const names = ends ? [...new Set([...Object.keys(ends), ...Object.keys(result.ends)])] : [];
  return [
    ...differs("outcome", expected.outcome, result.outcome),
    ...differs("starts", expected.starts && [...expected.starts], result.starts),
    ...names.flatMap((name): string[] =>
      differs(`ends.${name}`, [...endsOf(ends ?? {}, name)], endsOf(result.ends, name)),
    ),
  ];
}
