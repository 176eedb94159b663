import type { Reply } from "../../vehicle/inputs.ts";
import type { Command, Request } from "../../vehicle/outputs.ts";
import { type Errand, NO_ANSWER } from "./commands.ts";
import { NO_CAMERA_MODES } from "./errands.ts";

/** A tree may ask for a picture on every tick. */
const OPEN_REQUESTS = 64;

/** Of these, a new one undoes the last, so the last must not be sent again after it. */
const STEERING: readonly Command["kind"][] = ["arm", "mode", "land", "takeoff"];

/** The executive's requests that are under way, and the replies to those that have ended. */
export class Requests {
  readonly #open = new Map<number, { readonly command: Command; readonly errand: Errand }>();
  #replies: Reply[] = [];

  start({ id, command }: Request, errand: Errand): void {
    for (const [earlier, open] of this.#open) {
      // Leaving the guided mode must not end a disarming that is still being tried.
      const stands = open.command.kind === "arm" && !open.command.armed && command.kind !== "arm";
      const awaits = command.kind === "takeoff" && open.command.kind === "mode";
      if (STEERING.includes(command.kind) && STEERING.includes(open.command.kind) && !stands && !awaits)
        this.refuse(earlier, "a later request replaced it");
    }
    if (this.#open.size >= OPEN_REQUESTS) {
      this.refuse(id, "too many requests are waiting");
      return;
    }
    this.#open.set(id, { command, errand });
    this.#advance(id, errand);
  }

  /** It is not sent again. */
  cancel(id: number): void {
    this.#open.get(id)?.errand.return(undefined);
    this.#open.delete(id);
  }

  refuse(id: number, reason: string): void {
    this.cancel(id);
    this.#replies.push({ id, accepted: false, reason });
  }

  refuseAll(reason: string, spares: (command: Command) => boolean = () => false): void {
    for (const [id, { command }] of this.#open) if (!spares(command)) this.refuse(id, reason);
  }

  /** Moves each on by a tick, and returns the replies since the last call. */
  advance(): Reply[] | undefined {
    for (const [id, { errand }] of this.#open) this.#advance(id, errand);
    const replies = this.#replies;
    this.#replies = [];
    return replies.length > 0 ? replies : undefined;
  }

  #advance(id: number, errand: Errand): void {
    const { done, value: reason } = errand.next();
    if (!done) return;
    this.#open.delete(id);
    // Silence is no refusal: the vehicle may have obeyed, and the ticket's own timeout says so.
    if (reason === NO_ANSWER) return;
    this.#replies.push(
      reason === undefined ? { id, accepted: true } : { id, accepted: reason === NO_CAMERA_MODES, reason },
    );
  }
}
