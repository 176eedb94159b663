import { lineOf } from "../../basics/source.ts";
import type { Entry, NodeChange } from "../../log/log.ts";
import type { Program } from "../../tree/link/program.ts";
import type { Ending } from "../../tree/results.ts";
import { saysNo } from "./diary.ts";
import type { Diary } from "./diary.ts";

const ENDINGS: readonly string[] = ["success", "failure", "skipped", "halted"] satisfies Ending[];

/** A log has a state for every second. */
const GAP_SECONDS = 2.5;

const nameOf = (file: string): string =>
  file.slice(Math.max(file.lastIndexOf("/"), file.lastIndexOf("\\")) + 1);

/** Tells one member's diary what a log's entries say. */
export class EntryReader {
  /** Some entry was not as Sortie writes them. */
  isPuzzled = false;

  constructor(
    readonly diary: Diary,
    private readonly program: Program | undefined,
  ) {}

  read(entry: Entry): void {
    const { diary } = this;
    try {
      if (!Number.isFinite(entry.time)) throw new Error("it has no time");
      if (entry.time > diary.time) {
        diary.settle();
        // No line is to be drawn across what was lost.
        if (entry.time - diary.time > GAP_SECONDS && diary.trace.samples.time.length > 0) {
          diary.time += 1;
          diary.sample(undefined);
        }
        diary.time = entry.time;
      }
      if (entry.kind === "nodes") for (const change of entry.changes) this.#change(change);
      else if (entry.kind === "event") diary.event(entry.event, diary.time);
      else if (typeof entry.mode === "string" && typeof entry.localization === "string") diary.sample(entry);
      else throw new Error("it has no state");
    } catch {
      this.isPuzzled = true;
    }
  }

  #change({ node: id, change, name, file, line, deed, code, message }: NodeChange): void {
    const { diary, program } = this;
    const place = program?.nodes[id]?.written.place;
    const reason = code === undefined || message === undefined ? undefined : { code, message };
    const matters = !saysNo(reason) && reason?.code !== "guard";
    // Sortie's own trees, such as the one that surfaces, number their nodes too.
    if (place && lineOf(place) === line && nameOf(place.source.file) === nameOf(file)) {
      if (change === "start") diary.start(id, deed === true);
      else if (ENDINGS.includes(change)) diary.end(id, change as Ending, reason, matters);
    } else if (program) {
      if (change === "start" && deed) diary.startOwn(name);
    } else if (reason && matters) diary.tell("failure", "warning", `${name} failed: ${message}`, diary.spot);
  }
}
