import { round } from "../../basics/units.ts";
import { clip } from "../../basics/words.ts";
import { Allowance } from "./allowance.ts";
import type { Happening } from "./story.ts";

/** Of an event's line, in characters. */
export const MAX_STORY_LINE = 300;

/** A node that fails in the same words again within this many seconds is not told of again. */
const ECHO_SECONDS = 10;
/** Of these there are few in any run, and each may be why it ended. */
const ALWAYS = new Set(["violation", "ending"]);

/** One member's events. Each level has its own allowance, so that chatter cannot crowd out an alarm. */
export class Journal {
  isThinned = false;
  readonly #allowances: Record<Happening["level"], Allowance>;
  readonly #failures = new Map<number | undefined, Pick<Happening, "time" | "text">>();

  constructor(
    private readonly events: Happening[],
    portion: number,
  ) {
    this.#allowances = {
      info: new Allowance("remarks", portion),
      warning: new Allowance("warnings", portion),
      error: new Allowance("errors", portion),
    };
  }

  add(event: Happening): void {
    const { time, type, node, text } = event;
    const allowance = this.#allowances[event.level];
    const earlier = type === "failure" ? this.#failures.get(node) : undefined;
    const isEcho = earlier?.text === text && time - earlier.time < ECHO_SECONDS;
    // A tree can fail without end, and must leave room for the faults and failsafes.
    if (isEcho || !(ALWAYS.has(type) || allowance.hasRoom(time, type === "failure" ? 0.6 : 1))) {
      this.isThinned = true;
      return;
    }
    if (type === "failure") this.#failures.set(node, { time, text });
    const brief = { ...event, time: round(time, 3), text: clip(text, MAX_STORY_LINE) };
    allowance.spendOn(brief);
    // Some come to light late, such as a fault of the radio.
    this.events.splice(this.events.findLastIndex((each): boolean => each.time <= brief.time) + 1, 0, brief);
  }
}
