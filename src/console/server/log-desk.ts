import type { Pulse } from "../story/messages.ts";
import type { LogStoryOptions } from "../story/tell-log.ts";
import { Audience } from "./audience.ts";
import type { Desk, Opening } from "./desk.ts";
import { errorOf, Telling } from "./telling.ts";

/** Shows a log: first what is quick to read, and then all that a replay adds. */
export class LogDesk implements Desk {
  readonly audience = new Audience();
  story: Uint8Array | undefined;
  #telling: Telling | undefined;

  constructor(
    private readonly file: string,
    private readonly options: LogStoryOptions,
    private readonly warn: (message: string) => void,
  ) {}

  get pulse(): Pulse {
    return { type: "pulse", busy: this.#telling?.busy };
  }

  open(opening: Opening): void {
    this.#telling = new Telling({ type: "log", file: this.file, options: this.options }, (word): void => {
      if (word.type === "story") {
        this.audience.tellStory((this.story = word.story));
        opening.accept();
      }
      if (word.type !== "trouble") return;
      if (this.story) this.warn(`The log is shown, but could not be replayed. ${word.trouble.message}`);
      else opening.refuse(errorOf(word.trouble));
    });
  }

  obey(): Promise<string> {
    return Promise.resolve("This is a log, which takes no orders.");
  }

  close(): void {
    this.#telling?.cancel();
  }
}
