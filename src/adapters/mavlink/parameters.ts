import type { Outbox } from "./outbox.ts";
import { common, type Fields } from "./wire/index.ts";

const RETRY_SECONDS = 0.4;
/** An unknown name gets no answer, so only silence tells that a parameter is not there. */
const TRIES = 8;
/** While it is disarmed, somebody may be changing them. */
const REFRESH_SECONDS = 10;

/** One setting, by its names in different versions, the newest first. */
export type Names = readonly string[];

interface Question {
  readonly names: Names;
  askedAt: number;
  tries: number;
}

/** Reads the autopilot's settings. It never writes one. */
export class Parameters {
  readonly #questions: Question[];
  readonly #values = new Map<string, number>();
  #time = 0;

  constructor(
    wanted: readonly Names[],
    private readonly outbox: Outbox,
  ) {
    this.#questions = wanted.map((names) => ({ names, askedAt: -Infinity, tries: 0 }));
  }

  /** Each has been read or given up on. */
  get areSettled(): boolean {
    return this.#questions.every(
      ({ names, tries, askedAt }) =>
        this.nameOf(names) !== undefined ||
        tries > TRIES ||
        (tries === TRIES && this.#time - askedAt > RETRY_SECONDS),
    );
  }

  get(name: string | undefined): number | undefined {
    return this.#values.get(name ?? "");
  }

  /** The one that this autopilot knows. */
  nameOf(names: Names): string | undefined {
    return names.find((name): boolean => this.#values.has(name));
  }

  take({ paramId, paramValue }: Fields<common.ParamValue>): void {
    const isWanted = this.#questions.some(({ names }): boolean => names.includes(paramId));
    if (isWanted && Number.isFinite(paramValue)) this.#values.set(paramId, paramValue);
  }

  tick(time: number, isArmed: boolean): void {
    this.#time = time;
    const due = this.#questions.filter(({ names, tries, askedAt }) =>
      this.nameOf(names) === undefined && tries < TRIES
        ? time - askedAt >= RETRY_SECONDS
        : !isArmed && time - askedAt >= REFRESH_SECONDS,
    );
    for (const question of due.slice(0, 2)) {
      question.askedAt = time;
      question.tries += 1;
      for (const paramId of question.names)
        this.outbox.send(common.ParamRequestRead, { paramId, paramIndex: -1 });
    }
  }
}
