import { basename, extname } from "node:path";
import { checkSeed } from "../../basics/random.ts";
import type { LoadOptions } from "../../mission/load.ts";
import { parseFault } from "../../mission/parse-fault.ts";
import type { Order, Pulse } from "../story/messages.ts";
import type { Story } from "../story/story.ts";
import { Audience, encodeNews } from "./audience.ts";
import type { Desk, Opening } from "./desk.ts";
import { Saves } from "./saves.ts";
import { errorOf, Telling, troubleOf, type Rehearsal, type Trouble } from "./telling.ts";

/** An order is answered within this, even if its mission has not loaded by then. */
const ANSWER_MILLISECONDS = 3000;

/** Told once it is known whether the faults and flags fit the mission. */
type Verdict = (trouble?: Trouble) => void;

/** Shows a mission's dry-run, and makes it again whenever one of its files is saved or other faults are asked for. */
export class Workbench implements Desk {
  readonly audience = new Audience();
  story: Uint8Array | undefined;
  readonly #saves = new Saves(() => this.#rehearse(this.#wanted));
  /** The latest that was not refused. */
  #accepted: Rehearsal;
  #wanted: Rehearsal;
  #telling: Telling | undefined;
  #verdict: Verdict | undefined;

  constructor(
    private readonly file: string,
    private readonly options: LoadOptions,
    rehearsal: Rehearsal,
  ) {
    this.#accepted = this.#wanted = rehearsal;
  }

  get pulse(): Pulse {
    return { type: "pulse", busy: this.#telling?.busy };
  }

  open(opening: Opening): void {
    this.#rehearse(this.#wanted, (trouble): void => {
      // A plugin that crashes is a mistake to be mended here, like any other.
      if (!trouble || trouble.code === "internal") opening.accept();
      else opening.refuse(errorOf(trouble));
    });
  }

  async obey(order: Order): Promise<string | undefined> {
    if (order.type !== "rehearse") return "This is a dry-run, and no vehicle is under way.";
    const { faults, seed } = order;
    try {
      checkSeed(seed);
      faults.forEach(parseFault);
    } catch (thrown) {
      return inWords(troubleOf(thrown));
    }
    return new Promise((answer): void => {
      setTimeout(() => answer(undefined), ANSWER_MILLISECONDS);
      this.#rehearse({ faults, seed }, (trouble) => answer(trouble && inWords(trouble)));
    });
  }

  close(): void {
    this.#saves.close();
    this.#telling?.cancel();
  }

  #rehearse(rehearsal: Rehearsal, verdict?: Verdict): void {
    const { file, options } = this;
    const read = new Set<string>();
    this.#telling?.cancel();
    this.#settle();
    [this.#wanted, this.#verdict] = [rehearsal, verdict];
    const task = { type: "mission", file, options, ...rehearsal, isStrict: verdict !== undefined } as const;
    this.#telling = new Telling(task, (word): void => {
      if (word.type === "reading") {
        read.add(word.file);
        this.#saves.watch(word.file, word.stamp);
      } else if (word.type === "trouble") this.#fail(word.trouble);
      else {
        this.#accepted = rehearsal;
        this.#settle();
        if (word.type === "story") this.#show(word.story);
        if (word.type === "done") this.#saves.keepOnly(read);
      }
    });
  }

  #fail(trouble: Trouble): void {
    this.#settle(trouble);
    // The order may have cancelled the dry-run of a save, so the story that is shown cannot simply stay.
    if (trouble.code === "bad-option" && this.#wanted !== this.#accepted) this.#rehearse(this.#accepted);
    else
      this.#show(encodeNews({ type: "story", story: storyOfTrouble(this.file, trouble), mode: "workbench" }));
  }

  #settle(trouble?: Trouble): void {
    this.#verdict?.(trouble);
    this.#verdict = undefined;
  }

  #show(story: Uint8Array): void {
    this.audience.tellStory((this.story = story));
  }
}

function inWords({ message, remedy }: Trouble): string {
  return remedy === undefined ? message : `${message} ${remedy}`;
}

function storyOfTrouble(file: string, { diagnostics, ...problem }: Trouble): Story {
  return {
    kind: "dry-run",
    mission: basename(file, extname(file)),
    sources: [],
    diagnostics: [{ severity: "error", ...problem, file, line: 1, column: 1 }, ...diagnostics],
    members: [],
    scenery: { areas: [] },
    runs: [],
  };
}
