import type { LoggedEvent } from "../../log/log.ts";

/** What Sortie does in the tree's stead, in words. */
export class Stance {
  /** Empty while a tree that is shown drives. */
  words = "";
  #isMissionOver = false;

  /** One of Sortie's own actions has started. */
  startOwn(name: string): void {
    this.#isMissionOver ||= name !== "Resume";
    this.words = name === "Resume" ? "Going back to where it left off" : `${name}, to make it safe`;
  }

  /** Sortie's own SetMode is its last step, and a fleet's run can go on long after it. */
  noteMode(mode: string): void {
    if (mode === "DISARMED" && this.words.startsWith("SetMode")) this.words = "Ended";
  }

  hear(event: LoggedEvent): void {
    if (event.type === "paused") this.words = event.by === "pilot" ? "Paused: a pilot drives" : "Paused";
    else if (event.type === "restart") this.words = "Resuming from the log";
    else if (event.type === "resumed") this.words = event.heldBy ? onHoldFor(event.heldBy) : "";
    else if (event.type !== "failsafe" || event.overruled || event.response === "continue") return;
    else if (event.response !== "hold") {
      this.#isMissionOver = true;
      this.words = event.response === "abort" ? "Aborting, to make it safe" : "";
    }
    // Nothing tells when a hold ends during a response, and a pause outlasts one.
    else if (!this.#isMissionOver && !this.words.startsWith("Paused")) this.words = onHoldFor(event.name);
  }
}

function onHoldFor(failsafe: string): string {
  return `On hold, for failsafe ${failsafe}`;
}
