import type { Diagnostic } from "vscode-languageserver";
import { messageOf } from "../../basics/words.ts";
import type { Desk } from "../desk.ts";
import type { Entry } from "../entries.ts";
import { Checker } from "./checker.ts";
import type { Examined } from "./examine.ts";
import type { Subject } from "./plan.ts";

/** The pause in typing after which a check starts. */
const PAUSE_MS = 150;
/** How long a round that is out of date may go on before its thread is ended. */
const PATIENCE_MS = 2000;

interface Result extends Examined {
  readonly subject: Subject;
  stale?: boolean;
}

/** Keeps the editor's findings true: after a change, it checks again whatever read the changed file. */
export class Rounds {
  readonly #checker = new Checker();
  readonly #results = new Map<string, Result>();
  /** The files that have findings on show, or that are owed an answer to an edit. */
  readonly #shown = new Map<string, string>();
  #changes = 0;
  #timer: NodeJS.Timeout | undefined;
  #round = Promise.resolve();

  constructor(
    private readonly desk: () => Desk,
    private readonly publish: (file: string, diagnostics: Diagnostic[]) => void,
  ) {}

  /** An open file was edited; or, with none named, anything may have changed. */
  changed(file?: string): void {
    for (const result of this.#results.values())
      if (file === undefined || result.read.includes(file)) result.stale = true;
    if (file !== undefined && this.desk().open.get(file)?.kind) this.#shown.set(file, "");
    const change = ++this.#changes;
    clearTimeout(this.#timer);
    this.#timer = setTimeout((): void => {
      const impatience = setTimeout((): void => this.#checker.stop("it was out of date"), PATIENCE_MS);
      this.#round = this.#round.then(() => {
        clearTimeout(impatience);
        return this.#run((): boolean => change !== this.#changes);
      });
    }, PAUSE_MS);
  }

  /** Forgets all that plugins gave, and ends what they left running. */
  restart(): void {
    this.changed();
    this.#results.clear();
    this.#checker.stop("the settings changed");
  }

  /** The missions through which a file was last checked, and their plugins' nodes. */
  contextOf(file: string): { missions: string[]; nodes: Entry[] } {
    const results = [...this.#results.values()].filter(
      ({ subject }) => subject.file === file || subject.trees.includes(file),
    );
    return {
      missions: results.map(({ subject }) => subject.file),
      nodes: results.flatMap(({ nodes }) => nodes),
    };
  }

  async #run(isOutOfDate: () => boolean): Promise<void> {
    if (isOutOfDate()) return;
    const desk = this.desk();
    const own = [...desk.open].filter(([, { kind }]) => kind).map(([file]): Subject => ({ file, trees: [] }));
    const subjects = own.length === 0 ? [] : await this.#checker.plan(desk).catch(() => own);
    if (isOutOfDate()) return;
    for (const file of this.#results.keys())
      if (!subjects.some((subject): boolean => subject.file === file)) this.#results.delete(file);
    const due = subjects.filter(({ file, trees }): boolean => {
      const result = this.#results.get(file);
      return !result || result.stale === true || result.subject.trees.join() !== trees.join();
    });
    for (let subject = due[0]; subject; subject = due[0]) {
      const { file, trees } = subject;
      const examined = await this.#checker
        .examine(desk, subject)
        .catch((thrown: unknown) => unchecked([file, ...trees], thrown));
      if (isOutOfDate()) return;
      this.#results.set(file, { ...examined, subject });
      due.shift();
      if (due.length > 0) this.#show(due);
    }
    this.#show([]);
  }

  /** A file that a check still `due` may speak of is left as it is, so that nothing flickers. */
  #show(due: readonly Subject[]): void {
    const waiting = new Set(
      due.flatMap(({ file, trees }) => [file, ...trees, ...(this.#results.get(file)?.read ?? [])]),
    );
    const byFile = new Map([...this.#shown.keys()].map((file) => [file, new Map<string, Diagnostic>()]));
    for (const { findings } of this.#results.values())
      for (const [file, finding] of findings) {
        const distinct = byFile.get(file) ?? new Map<string, Diagnostic>();
        byFile.set(file, distinct.set(JSON.stringify([finding.range, finding.message]), finding));
      }
    for (const [file, distinct] of byFile) {
      const summary = `[${[...distinct.keys()].join()}]`;
      if (waiting.has(file) || this.#shown.get(file) === summary) continue;
      this.publish(file, [...distinct.values()]);
      if (distinct.size > 0) this.#shown.set(file, summary);
      else this.#shown.delete(file);
    }
  }
}

/** Silence would read as "nothing is wrong". */
function unchecked(files: string[], thrown: unknown): Examined {
  const start = { line: 0, character: 0 };
  const message = `This file has not been checked: ${messageOf(thrown).replace(/\.$/, "")}.\nRun sortie check on it.`;
  const warning: Diagnostic = { range: { start, end: start }, severity: 2, source: "sortie", message };
  return { findings: files.map((file) => [file, warning] as const), read: files, nodes: [] };
}
