import { round } from "../../basics/units.ts";
import { messageOf } from "../../basics/words.ts";
import type { MissionEvent, Report } from "../../dry-run/report.ts";
import { isWritten } from "../../dry-run/written.ts";
import type { Boarding, RunWatcher } from "../../live/watcher.ts";
import type { Loaded } from "../../mission/load.ts";
import type { Member, Mission } from "../../mission/mission.ts";
import type { Flight } from "../../replay/flight.ts";
import { isDeed } from "../../tree/runtime/describe.ts";
import { LinkNotes } from "./link-notes.ts";
import { onlookerOf } from "./flight-watch.ts";
import { frameOf } from "./frame.ts";
import { Recording } from "./recording.ts";
import type { Run, Story } from "./story.ts";
import type { Witness } from "./witness.ts";

/** A live story goes into no file, and should not lag. */
const LIVE_SCALE = 4;

export type Instalment =
  { readonly type: "story"; readonly story: Story } | { readonly type: "more"; readonly run: Run };

/** Follows a live run: give it to `watchRun`. It keeps only what has not been taken, and never throws into the run. */
export class Chronicle implements RunWatcher {
  #story: Story | undefined;
  #isNew = false;
  #aloft: { readonly flight: Flight; readonly recording: Recording; readonly witness: Witness } | undefined;
  #isOver = false;
  #isBroken = false;

  readonly onLoad = this.#guarded((loaded: Loaded, as: string | undefined): void => {
    const { mission, diagnostics, bundle } = loaded;
    const member = mission?.members.find(
      ({ name }): boolean => as === undefined || name.toLowerCase() === as.toLowerCase(),
    );
    const frame = frameOf({ mission: mission && member && alone(mission.name, member), diagnostics, bundle });
    this.#begin({ kind: "live", ...frame, runs: [] });
  });

  readonly onBoard = this.#guarded(({ flight, header, vehicle, diagnostics }: Boarding): void => {
    const { member } = flight;
    const frame = frameOf({
      mission: alone(header.mission, member),
      diagnostics: [...diagnostics],
      bundle: header.bundle,
    });
    const recording = new Recording(
      frame.members,
      { title: `on ${vehicle}`, seed: header.seed, faults: [] },
      LIVE_SCALE,
    );
    const witness = recording.witness(0, member.orders.program);
    this.#aloft = { flight, recording, witness };
    this.#begin({ kind: "live", ...frame, runs: [] });
    if (flight.time > 0) catchUp(flight, witness, recording);
    const onlooker = onlookerOf(flight, witness, true);
    const links = new LinkNotes({ members: [member] }, recording.run);
    flight.onlooker = {
      onStart: this.#guarded(onlooker.onStart),
      onEnd: this.#guarded(onlooker.onEnd),
      onAnswer: this.#guarded(onlooker.onAnswer),
      beforeTick: onlooker.beforeTick,
      afterTick: this.#guarded((): void => {
        onlooker.afterTick();
        links.hear(flight.time, member.name, flight.executive.comms);
      }),
    };
  });

  readonly onEvent = this.#guarded((event: MissionEvent): void =>
    this.#aloft?.witness.diary.event(event, event.time),
  );

  readonly onReport = this.#guarded(({ outcome, cause, seconds, diagnostics }: Report): void => {
    this.#isOver = true;
    if (this.#aloft) {
      this.#aloft.witness.settle(this.#aloft.flight.executive, true);
      this.#aloft.recording.finish(seconds, outcome === "rejected" ? undefined : { outcome, cause });
    } else if (this.#story) this.#begin({ ...this.#story, diagnostics });
  });

  /**
   * What is new since it was last called: a whole story once the mission is read and again when it starts, and then more
   * of that one's run. Call it between ticks, a few times a second, and once more after the report.
   */
  take(): Instalment | undefined {
    const run = this.#drain();
    const [story, isNew] = [this.#story, this.#isNew];
    this.#isNew = false;
    if (story && isNew) return { type: "story", story: { ...story, runs: run ? [run] : [] } };
    return run && { type: "more", run };
  }

  readonly #lookAround = this.#guarded((): void => {
    if (!this.#aloft || this.#isOver) return;
    const { flight, recording, witness } = this.#aloft;
    witness.ground.look(flight.time, flight.executive.navigator);
    recording.run.seconds = round(flight.time, 3);
    recording.noteThinning();
  });

  #drain(): Run | undefined {
    this.#lookAround();
    const run = this.#aloft?.recording.run;
    return (
      run && {
        ...run,
        notes: run.notes.splice(0),
        events: run.events.splice(0),
        links: run.links.splice(0),
        members: run.members.map(drained),
      }
    );
  }

  #begin(story: Story): void {
    [this.#story, this.#isNew] = [story, true];
  }

  /** The vehicle matters more than its picture. */
  #guarded<Args extends unknown[]>(work: ((...args: Args) => void) | undefined): (...args: Args) => void {
    return (...args): void => {
      if (this.#isBroken) return;
      try {
        work?.(...args);
      } catch (thrown) {
        this.#isBroken = true;
        this.#aloft?.recording.run.notes.push(
          `The console has stopped following the run, which goes on: ${messageOf(thrown)}`,
        );
      }
    };
  }
}

/** The mission's world is the simulator's, and says nothing of where a real vehicle is. */
function alone(name: string, member: Member): Mission {
  return { name, members: [{ ...member, world: undefined }], expect: {} };
}

/** A resumed flight has already been brought along its log. */
function catchUp(flight: Flight, { diary }: Witness, { run }: Recording): void {
  const { program } = flight.member.orders;
  const actions = [...flight.running].filter((node): boolean => isWritten(node, program));
  diary.time = flight.time;
  for (const node of program.nodes)
    if (actions.some(({ id }): boolean => node.id <= id && id <= node.lastId))
      diary.start(node.id, isDeed(node));
  run.notes.push(
    "This run goes on from a log. What came before is not shown here, and is in the new log too.",
  );
}

/** Moves the lists of a record into a new one. */
function drained<Lists extends object>(lists: Lists): Lists {
  const entries = Object.entries(lists) as [string, object][];
  return Object.fromEntries(
    entries.map(([name, each]) => [name, Array.isArray(each) ? each.splice(0) : drained(each)]),
  ) as Lists;
}
