// What passes between a run's thread and its console's.
import type { Status } from "../../live/status.ts";
import type { Order } from "../story/messages.ts";
import type { Run, Story } from "../story/story.ts";
import type { Reach } from "./address.ts";
import type { Trouble } from "./telling.ts";

export type LiveCommand = Exclude<Order["type"], "rehearse">;

export type FromRun =
  | { readonly type: "story"; readonly story: Story }
  | { readonly type: "more"; readonly run: Run }
  /** Sent only by a tick that has finished. */
  | { readonly type: "status"; readonly status: Status }
  | { readonly type: "answer"; readonly command: LiveCommand; readonly refusal: string | undefined }
  | { readonly type: "end" };

export type FromConsole =
  | { readonly type: "open"; readonly reach: Reach }
  | { readonly type: "trouble"; readonly trouble: Trouble }
  /** `sent` is by `sharedSeconds`. */
  | { readonly type: "command"; readonly command: LiveCommand; readonly sent: number };

/** A command that the run has not answered by then is reported as unanswered. */
export const ANSWER_SECONDS = 2;

/** A clock that both threads read alike. */
export function sharedSeconds(): number {
  return Number(process.hrtime.bigint()) / 1e9;
}
