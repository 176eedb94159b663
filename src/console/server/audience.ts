import type { ServerResponse } from "node:http";
import type { News } from "../story/messages.ts";
import { MAX_CONSOLE_PAGES, MAX_PAGE_BACKLOG_BYTES } from "./limits.ts";

/** How soon a browser is to connect again. */
const RETRY_MILLISECONDS = 500;

/** As it goes down the stream. All pages are sent the same bytes, so a long story is held once. */
export function encodeNews(news: News): Uint8Array {
  return new TextEncoder().encode(`data: ${JSON.stringify(news)}\n\n`);
}

/** The pages that are open. One that falls too far behind is cut off, and gets the whole story when it connects again. */
export class Audience {
  /** With the size of the story that each was last sent. */
  readonly #pages = new Map<ServerResponse, number>();

  get isFull(): boolean {
    return this.#pages.size >= MAX_CONSOLE_PAGES;
  }

  admit(page: ServerResponse, story: Uint8Array | undefined, pulse: News): void {
    this.#pages.set(page, story?.length ?? 0);
    page.on("close", () => this.#pages.delete(page));
    page.write(`retry: ${RETRY_MILLISECONDS}\n\n`);
    if (story) page.write(story);
    page.write(encodeNews(pulse));
  }

  tellStory(story: Uint8Array): void {
    for (const page of this.#pages.keys()) {
      this.#pages.set(page, story.length);
      this.#write(page, story, MAX_PAGE_BACKLOG_BYTES);
    }
  }

  tell(news: News): void {
    if (this.#pages.size === 0) return;
    const bytes = encodeNews(news);
    for (const [page, storyBytes] of this.#pages)
      this.#write(page, bytes, storyBytes + MAX_PAGE_BACKLOG_BYTES);
  }

  /** Resolves when every page has been sent all that was meant for it, or has gone. */
  async dismiss(): Promise<void> {
    const pages = [...this.#pages.keys()];
    this.#pages.clear();
    await Promise.all(pages.map((page) => new Promise((resolve) => page.once("close", resolve).end())));
  }

  #write(page: ServerResponse, bytes: Uint8Array, mostWaiting: number): void {
    if (page.writableLength <= mostWaiting) page.write(bytes);
    else {
      this.#pages.delete(page);
      page.destroy();
    }
  }
}
