import { SortieError } from "../../basics/diagnostics.ts";
import { formatQuantity } from "../../basics/units.ts";
import type { Log } from "../../log/log.ts";
import { openLog } from "../../log/reader.ts";
import { Retrace } from "../../replay/retrace.ts";
import { LinkNotes } from "./link-notes.ts";
import { onlookerOf } from "./flight-watch.ts";
import { Recording } from "./recording.ts";
import type { Happening, Run, Story, Trace } from "./story.ts";
import { headingOf, LOG_NOTES, missionOfLog, type LogStoryOptions } from "./tell-log.ts";

const TICKS_PER_PROGRESS = 100;
/** A replay knows these better than the log's entries do. It does not make all the others again. */
const RETOLD = ["failure", "violation", "ending"];

export interface RetellOptions extends LogStoryOptions {
  /** Called now and then, with the mission time that has been reached. */
  readonly onProgress?: ((seconds: number) => void) | undefined;
}

/**
 * Replays a log, to add to the story that `storyOfLog` gave of it: conditions, the blackboard, plans and costmaps. That
 * takes about as long as a dry-run. Undefined if it cannot be replayed, as that story's notes say.
 */
export function replayedStory(file: string, story: Story, options: RetellOptions = {}): Story | undefined {
  const log = openLog(file);
  const { mission, lack } = missionOfLog(log, options);
  const [quick] = story.runs;
  if (!mission || lack || !quick) return undefined;
  const recording = new Recording(story.members, headingOf(log.header));
  const retrace = new Retrace(log, mission);
  const watches = retrace.flights.map((flight, index) => {
    const witness = recording.witness(index, flight.member.orders.program);
    flight.onlooker = onlookerOf(flight, witness, log.header.live !== undefined);
    flight.recorder.listener = (event): void => witness.diary.event(event, event.time);
    return { flight, witness };
  });
  const links = new LinkNotes(mission, recording.run);
  const trouble = follow(retrace, log, (): void => {
    const watch = watches.find(({ flight }): boolean => flight === retrace.last?.flight);
    watch?.witness.ground.look(watch.flight.time, watch.flight.executive.navigator);
    if (watch) links.hear(watch.flight.time, watch.flight.member.name, watch.flight.executive.comms);
    if (retrace.ticks % TICKS_PER_PROGRESS === 0) options.onProgress?.(watch?.flight.time ?? 0);
  });
  for (const { flight, witness } of watches) {
    witness.settle(flight.executive, true);
    const { clues, member } = witness.diary;
    const fault = quick.events.findLast(
      (event): boolean => event.type === "fault" && event.member === member,
    );
    clues.fault = fault && { time: fault.time, member, node: fault.node };
  }
  const reached = Math.max(...watches.map(({ flight }): number => flight.time));
  const slow = recording.finish(Math.max(quick.seconds, reached), log.ending);
  const notes = [...new Set([...quick.notes, ...slow.notes])].filter((note) => note !== LOG_NOTES.unreplayed);
  if (trouble === undefined)
    return { ...story, runs: [{ ...slow, notes, events: mergedEvents(quick, slow) }] };
  notes.push(
    `The replay stopped at ${formatQuantity(reached, "duration")}, so conditions are not shown, nor any later blackboard, plan or costmap. ${trouble}`,
  );
  const members = quick.members.map((trace, index): Trace => cutShort(trace, slow.members[index], reached));
  return { ...story, runs: [{ ...quick, notes, members }] };
}

/** Says why it stopped before the log's end, if it did. */
function follow(retrace: Retrace, log: Log, afterTick: () => void): string | undefined {
  try {
    while (retrace.step()) afterTick();
  } catch (thrown) {
    if (thrown instanceof SortieError) return thrown.message;
    throw thrown;
  }
  return retrace.difference?.message ?? (log.hasGap ? "The log has a gap there." : undefined);
}

function mergedEvents(quick: Run, slow: Run): Happening[] {
  const isRetold = ({ type }: Happening): boolean => RETOLD.includes(type);
  const events = [
    ...quick.events.filter((event): boolean => !isRetold(event)),
    ...slow.events.filter(isRetold),
  ];
  return events.sort((a, b): number => a.time - b.time);
}

/** What was last known is not left standing as if it still held. */
function cutShort(quick: Trace, slow: Trace | undefined, time: number): Trace {
  if (!slow) return quick;
  const { board, plans, costmaps } = slow;
  for (const key of new Set(board.key)) {
    board.time.push(time);
    board.key.push(key);
    board.value.push(null);
  }
  if (plans.length > 0) plans.push({ time, path: [] });
  return { ...quick, board, plans, costmaps };
}
