import type { Rule } from "./rule.ts";

export const LOG_RULES: readonly Rule[] = [
  {
    code: "log-cut",
    rule: "The log was never closed: its run was killed or lost power, is still going on, or was not copied whole. All before the cut is read.",
  },
  {
    code: "log-corrupt",
    rule: "A part of the log fails its CRC or cannot be unpacked. It is an error if ticks are lost, since no replay can go past them. The track and the events beyond it are still read.",
  },
  {
    code: "log-gap",
    rule: "Ticks are missing from a log that is otherwise sound: its disk stayed full or slow, or a resume was stopped while it copied the earlier log. No replay can go past them.",
  },
  {
    code: "log-lost-value",
    rule: "An async action gave or was given something that is not data, such as a function. The log marks its place, so a replay sees undefined there, or only an object's own fields.",
  },
  {
    code: "log-incomplete",
    rule: "While the log was written, the disk was full or slow, or a value could not be kept. The run went on regardless.",
  },
];
