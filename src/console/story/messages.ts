// What passes between the console's server and its page.
import type { Status } from "../../live/status.ts";
import type { Run, Story } from "./story.ts";

/** A report holds its story as JSON, in the script element with this id. Without it, the page asks its server. */
export const STORY_ELEMENT = "story";

/** The server says something at least this often, so that the page can tell when its data is stale. */
export const PULSE_SECONDS = 0.25;

/** The lines of the event stream at `events`. A page that connects, or connects again, first gets the whole story. */
export type News =
  /** `mode` says what the page may ask for. The story replaces any earlier one. */
  | { readonly type: "story"; readonly story: Story; readonly mode: "view" | "workbench" | "live" }
  /** What a live run has added: its lists are appended to the first run's, and its other fields replace that's. */
  | { readonly type: "more"; readonly run: Run }
  /** `busy` says what is being worked out, in words. `age` is the seconds since a live run last ticked. */
  | { readonly type: "pulse"; readonly busy?: string; readonly status?: Status; readonly age?: number };

export type Pulse = Extract<News, { type: "pulse" }>;

/** What is posted to `orders`. The answer is `{ refusal?: string }`. */
export type Order =
  | { readonly type: "pause" | "resume" | "abort" }
  /** The workbench dry-runs the mission again, with these in place of those that it had. */
  | { readonly type: "rehearse"; readonly faults: readonly string[]; readonly seed: number };
