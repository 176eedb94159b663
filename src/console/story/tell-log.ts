import { SortieError } from "../../basics/diagnostics.ts";
import type { Header, Log } from "../../log/log.ts";
import { openLog } from "../../log/reader.ts";
import { loadBundle, outlineBundle } from "../../mission/load-bundle.ts";
import type { Mission } from "../../mission/mission.ts";
import type { NodeOptions } from "../../mission/node-options.ts";
import { memberNamed } from "../../replay/subject.ts";
import { frameOf, type Frame } from "./frame.ts";
import { EntryReader } from "./read-entries.ts";
import { Recording } from "./recording.ts";
import type { Cast, Run, Story } from "./story.ts";

export interface LogStoryOptions extends NodeOptions {
  /** Runs the plugins that the log names. Without it, only those in `plugins` are run. */
  readonly trustPlugins?: boolean | undefined;
}

export const LOG_NOTES = {
  rehearsed:
    "This is the log of a dry-run. It has only what the vehicle believed, and not its true track or the judge's violations.",
  unfinished: "The log has no ending: the run was cut off, or is still going on.",
  puzzled: "Some of the log's messages are not as Sortie writes them, and are left out.",
  unreplayed: "Conditions, the blackboard, plans and costmaps are shown only once the log has been replayed.",
} as const;

/** The logged mission, with the log's members in the log's order. With a `lack`, it can be shown but not run. */
export function missionOfLog(
  { file, header }: Log,
  { trustPlugins = false, plugins = [], nodes }: LogStoryOptions,
): { mission: Mission | undefined; lack?: SortieError } {
  const options = { plugins: trustPlugins || plugins, nodes, beside: file };
  try {
    return { mission: asLogged(loadBundle(header.bundle, options), header) };
  } catch (thrown) {
    if (!(thrown instanceof SortieError)) throw thrown;
    return { mission: asLogged(outlineBundle(header.bundle, options), header), lack: thrown };
  }
}

/** Quick, as it runs nothing again. Throws SortieError if the file is not a log, or lacks a sound header. */
export function storyOfLog(file: string, options: LogStoryOptions = {}): Story {
  const log = openLog(file);
  const { header, ending } = log;
  const { mission, lack } = missionOfLog(log, options);
  const frame = frameOfLog(header, mission);
  const recording = new Recording(frame.members, headingOf(header));
  const readers = recording.diaries.map(
    (diary) => new EntryReader(diary, mission?.members[diary.member]?.orders.program),
  );
  for (const entry of log.entries()) readers[entry.member]?.read(entry);

  const notes = [
    ...log.damage.map(({ message }): string => message),
    !ending && LOG_NOTES.unfinished,
    readers.some(({ isPuzzled }): boolean => isPuzzled) && LOG_NOTES.puzzled,
    !header.live && LOG_NOTES.rehearsed,
    lack &&
      `${lack.message} So it cannot be replayed${mission ? "" : ", and its tree is not shown"}. ${lack.remedy ?? ""}`.trim(),
    LOG_NOTES.unreplayed,
  ];
  recording.run.notes.push(...notes.filter((note) => typeof note === "string"));
  const seconds = Math.max(0, ...recording.diaries.map(({ time }): number => time));
  return { kind: "log", ...frame, runs: [recording.finish(seconds, ending)] };
}

export function headingOf({ live, seed }: Header): Pick<Run, "title" | "seed" | "faults"> {
  return { title: live ? `on ${live.vehicle}` : `the log of a dry-run with seed ${seed}`, seed, faults: [] };
}

function asLogged(mission: Mission | undefined, header: Header): Mission | undefined {
  if (!mission) return undefined;

  const found = header.members.flatMap(({ name }) => memberNamed(name, mission, header) ?? []);
  const [first, ...others] = found;
  return first && found.length === header.members.length
    ? { ...mission, members: [first, ...others] }
    : undefined;
}

function frameOfLog({ mission: name, bundle, members }: Header, mission: Mission | undefined): Frame {
  const frame = { ...frameOf({ mission, diagnostics: [], bundle }), mission: name };
  return mission ? frame : { ...frame, members: members.map((member): Cast => strangerNamed(member.name)) };
}

/** A vehicle of which only the track is known. */
function strangerNamed(name: string): Cast {
  return {
    name,
    profile: "unknown",
    medium: "water",
    nodes: [],
    roots: [],
    keys: [],
    home: [0, 0, 0],
    route: [],
    limits: {},
  };
}
