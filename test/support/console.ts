import { request, type IncomingHttpHeaders, type IncomingMessage } from "node:http";
import { createInterface } from "node:readline";
import type { News } from "../../src/console/story/messages.ts";
import type { Story } from "../../src/console/story/story.ts";
import { startSortie, type Running } from "./live.ts";

interface Asking {
  method?: string;
  headers?: Record<string, string>;
  body?: string;
}

/** Speaks to the console of a command, as its page does. */
export class Caller {
  constructor(readonly url: URL) {}

  static async of(command: Running) {
    return new Caller(new URL((await command.printed(/^Console: (\S+)\n/m))[1]));
  }

  /** `path` is sent as it is written. */
  open(path: string, { method, headers, body }: Asking = {}) {
    return new Promise<IncomingMessage>((resolve, reject) => {
      request(this.url, { path, method, headers, agent: false }, resolve).on("error", reject).end(body);
    });
  }

  async ask(
    path: string,
    asking?: Asking,
  ): Promise<{ status?: number; headers: IncomingHttpHeaders; text: string }> {
    const response = await this.open(path, asking);
    const text = Buffer.concat(await response.toArray()).toString();
    return { status: response.statusCode, headers: response.headers, text };
  }

  /** Gives the refusal, if there is one. */
  async order(order: object) {
    const { text } = await this.ask(`/orders${this.url.search}`, {
      method: "POST",
      body: JSON.stringify(order),
    });
    return (JSON.parse(text) as { refusal?: string }).refusal;
  }

  async listen() {
    const response = await this.open(`/events${this.url.search}`);
    const reader = createInterface({ input: response }).on("error", () => undefined);
    const lines = reader[Symbol.asyncIterator]();
    const heard: News[] = [];
    /** Reads on until this holds of some news; undefined if the stream ends first. */
    const until = async (isWanted: (news: News) => unknown) => {
      for (let line = await lines.next(); !line.done; line = await lines.next()) {
        if (!line.value.startsWith("data: ")) continue;
        const news = JSON.parse(line.value.slice("data: ".length)) as News;
        heard.push(news);
        if (isWanted(news)) return news;
      }
      return undefined;
    };
    const story = async (isWanted: (story: Story) => unknown = () => true) =>
      ((await until((news) => news.type === "story" && isWanted(news.story))) as { story: Story }).story;
    return { heard, until, story, close: () => response.destroy() };
  }
}

export async function startConsole(...args: string[]) {
  const command = startSortie("console", ...args);
  return Object.assign(await Caller.of(command), { command });
}
