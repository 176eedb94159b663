import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { launchChromium } from "../../scripts/chromium.js";
import { describeWith } from "./needs.ts";

export type OpenPage = (options?: BrowserContextOptions) => Promise<Page>;

/** For tests in a real browser, which they share. Each test's pages are closed after it, and what they threw fails it. */
export function describeInBrowser(title: string, tests: (openPage: OpenPage) => void) {
  let browser: Promise<Browser> | undefined;
  const pages: Page[] = [];
  const thrown: string[] = [];
  const openPage: OpenPage = async (options) => {
    browser ??= launchChromium();
    const page = await (await browser).newPage({ viewport: { width: 1366, height: 768 }, ...options });
    page.on("pageerror", (error) => thrown.push(error.message));
    pages.push(page);
    return page;
  };
  describeWith("Chromium", title, () => {
    afterEach(async () => {
      await Promise.all(pages.splice(0).map((page) => page.close()));
      expect(thrown.splice(0)).toEqual([]);
    });
    afterAll(async () => (await browser)?.close());
    tests(openPage);
  });
}
