import { grow } from "../../story/growth.ts";
import type { News, Order, Pulse } from "../../story/messages.ts";
import type { Story } from "../../story/story.ts";
import { goToCause } from "../shell/verdict.ts";
import type { Stage } from "../stage.ts";
import { isAtEnd } from "../timeline/player.ts";

type Mode = Extract<News, { type: "story" }>["mode"];

const RETRY_MILLISECONDS = 1000;
const CHECK_MILLISECONDS = 250;
const ORDER_MILLISECONDS = 6000;
/** A stream that is silent for this long is opened again: a dropped wireless link closes nothing. */
const DEAD_SECONDS = 5;

/** Keeps the stage up to date with the server's news, and takes orders to it. */
export class Connection {
  mode: Mode | undefined;
  pulse: Pulse | undefined;
  /** `refused`: the server answers, but not to this token. */
  state: "opening" | "open" | "lost" | "refused" = "opening";
  /** A story that failed its check, while the stage keeps the last that did not. */
  rejected: Story | undefined;
  readonly #stage: Stage;
  readonly #query = `?token=${encodeURIComponent(new URLSearchParams(location.search).get("token") ?? "")}`;
  readonly #watchers: (() => void)[] = [];
  #source: EventSource | undefined;
  #heardAt = performance.now();

  constructor(stage: Stage) {
    this.#stage = stage;
    this.#open();
    setInterval(() => {
      if (this.state === "open" && this.silence > DEAD_SECONDS) this.#lose("lost");
      this.#notify();
    }, CHECK_MILLISECONDS);
  }

  /** The seconds since the server last said anything. */
  get silence(): number {
    return (performance.now() - this.#heardAt) / 1000;
  }

  /** A live run that has ended has nothing more to say, so its server may go. */
  get isOver(): boolean {
    const { run, story } = this.#stage;
    return this.mode === "live" && (run ? run.ending !== undefined : story.diagnostics.some(isError));
  }

  /** It is called at any news, and several times a second without any. */
  watch(watcher: () => void): void {
    this.#watchers.push(watcher);
  }

  /** Resolves to why the order was not taken, if it was not. */
  async order(order: Order): Promise<string | undefined> {
    try {
      const response = await fetch(`orders${this.#query}`, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(order),
        signal: AbortSignal.timeout(ORDER_MILLISECONDS),
      });
      const { refusal } = (await response.json().catch(() => ({}))) as { refusal?: string };
      return refusal ?? (response.ok ? undefined : `Sortie refused it, with status ${response.status}.`);
    } catch {
      return "Sortie did not answer, so it may not have got the order.";
    }
  }

  #open(): void {
    const source = (this.#source = new EventSource(`events${this.#query}`));
    source.addEventListener("message", ({ data }: MessageEvent<string>) => {
      this.#take(JSON.parse(data) as News);
      [this.state, this.#heardAt] = ["open", performance.now()];
      this.#notify();
    });
    source.addEventListener("error", () =>
      this.#lose(source.readyState === EventSource.CLOSED ? "refused" : "lost"),
    );
  }

  #lose(state: "lost" | "refused"): void {
    this.#source?.close();
    this.state = state;
    if (!this.isOver) setTimeout(() => this.#open(), RETRY_MILLISECONDS);
    this.#notify();
  }

  #take(news: News): void {
    const stage = this.#stage;
    const [isFirst, wasAtEnd] = [stage.run === undefined, isAtEnd(stage)];
    if (news.type === "pulse") {
      this.pulse = news;
      // A live run can be watched and aborted before it has a story.
      if (news.status) this.mode = "live";
      return;
    }
    if (news.type === "more") {
      const [run] = stage.story.runs;
      if (run) grow(run, news.run);
      stage.announce("data");
    } else {
      this.mode = news.mode;
      this.rejected =
        !isFirst && news.mode === "workbench" && news.story.runs.length === 0 ? news.story : undefined;
      if (this.rejected) return;
      stage.tell(news.story);
    }
    if (isFirst && this.mode !== "live") goToCause(stage);
    else if (wasAtEnd) stage.seek(stage.run?.seconds ?? 0);
  }

  #notify(): void {
    for (const watcher of this.#watchers) watcher();
  }
}

function isError({ severity }: Story["diagnostics"][number]): boolean {
  return severity === "error";
}
