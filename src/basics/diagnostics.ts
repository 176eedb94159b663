import { withLookalikeHint } from "./lookalikes.ts";
import type { Place } from "./source.ts";
import { count, listOf } from "./words.ts";

/** A mistake in a user's file. Lines and columns count from 1. */
export interface Diagnostic {
  /** What is certain is an error; what rests on an estimate is a warning, and does not stop a dry-run. */
  severity: "error" | "warning";
  /** Stable, for scripts. */
  code: string;
  message: string;
  remedy?: string;
  file: string;
  line: number;
  column: number;
  /** How many characters are at fault. Absent when it is the file as a whole. */
  length?: number;
}

export function isError({ severity }: { readonly severity: string }): boolean {
  return severity === "error";
}

/** What is wrong and what to do about it, before it is tied to a place. */
export interface Problem {
  readonly code: string;
  readonly message: string;
  readonly remedy: string;
}

/** Sortie could not do what was asked: a missing file, or an option that makes no sense. */
export class SortieError extends Error {
  override readonly name = "SortieError";

  constructor(
    readonly code: string,
    message: string,
    readonly remedy?: string,
    /** The mistakes in a file, where those are the reason. */
    readonly diagnostics: readonly Diagnostic[] = [],
  ) {
    super(message);
  }
}

/** A mistake after which a file cannot be read any further. `Findings.attempt` turns it into a diagnostic. */
export class ReadError extends Error {
  override readonly name = "ReadError";

  constructor(
    readonly place: Place,
    readonly problem: Problem,
  ) {
    super(problem.message);
  }
}

export const MAX_DIAGNOSTICS = 1000;

/** Collects diagnostics, each once, so that one check reports them all. */
export class Findings {
  readonly #found = new Map<string, Diagnostic>();
  #errors = 0;
  /** The members of a fleet for which each was found. */
  readonly #members = new Map<Diagnostic, Set<string>>();
  #member: string | undefined;

  get hasErrors(): boolean {
    return this.#errors > 0;
  }

  /** Once true, further findings are dropped, so there is no point in working out their remedies. */
  get isFull(): boolean {
    return this.#errors >= MAX_DIAGNOSTICS;
  }

  error(place: Place, problem: Problem): void {
    if (this.isFull) return;
    if (this.#add("error", place, withLookalikeHint(place, problem))) this.#errors += 1;
    if (this.#errors < MAX_DIAGNOSTICS) return;
    this.#add("error", place, {
      code: "too-many-findings",
      message: `Stopped reporting after ${count(MAX_DIAGNOSTICS, "error")}.`,
      remedy: "Correct these, then check again.",
    });
  }

  warning(place: Place, problem: Problem): void {
    if (this.#found.size - this.#errors >= MAX_DIAGNOSTICS || isSilenced(place, problem.code)) return;
    this.#add("warning", place, problem);
  }

  /** Runs a reader; if it gives up, records why and returns undefined. */
  attempt<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (thrown) {
      if (!(thrown instanceof ReadError)) throw thrown;
      this.error(thrown.place, thrown.problem);
      return undefined;
    }
  }

  /** Runs checks whose findings are to name a member of a fleet; or, without a name, to name none. */
  about<T>(member: string | undefined, run: () => T): T {
    const before = this.#member;
    this.#member = member;
    try {
      return run();
    } finally {
      this.#member = before;
    }
  }

  /** By file, in the order the files were first named, then by position. */
  list(): Diagnostic[] {
    const found = Array.from(this.#found.values(), (each): Diagnostic => {
      const members = [...(this.#members.get(each) ?? [])];
      const message = each.message.replace(/\.?$/, (stop) => ` (for ${listOf(members, "and")})${stop}`);
      return members.length > 0 ? { ...each, message } : each;
    });
    const files = [...new Set(found.map(({ file }) => file))];
    return found.sort(
      (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line || a.column - b.column,
    );
  }

  #add(severity: Diagnostic["severity"], { source, start, end }: Place, problem: Problem): boolean {
    const { code, message, remedy } = problem;
    const key = `${source.file}:${start}:${code}:${message}`;
    const earlier = this.#found.get(key);
    if (earlier) {
      if (this.#member !== undefined) this.#members.get(earlier)?.add(this.#member);
      return false;
    }
    const diagnostic = { severity, code, message, remedy, file: source.file, ...source.lineAndColumn(start) };
    const found = end > start ? { ...diagnostic, length: end - start } : diagnostic;
    this.#found.set(key, found);
    if (this.#member !== undefined) this.#members.set(found, new Set([this.#member]));
    return true;
  }
}

/** How far from a warning its silencing comment is looked for, in characters. */
const SILENCING_REACH = 2000;

/** `sortie-ignore CODE` on the warning's line, or in the comment lines just above it, in any format. */
function isSilenced({ source: { text }, start }: Place, code: string): boolean {
  const before = text.slice(Math.max(0, start - SILENCING_REACH), start).split("\n");
  const lines = [
    `${before.pop() ?? ""}${text.slice(start, start + SILENCING_REACH).split("\n", 1)[0] ?? ""}`,
  ];
  for (let line = before.pop(); line !== undefined && /^\s*(\/[/*]|#|<!--)/.test(line); line = before.pop())
    lines.push(line);
  return lines.some(
    (line): boolean =>
      /sortie-ignore((?:[ ,]+[a-z][a-z-]*)+)/.exec(line)?.[1]?.split(/[ ,]+/).includes(code) ?? false,
  );
}
