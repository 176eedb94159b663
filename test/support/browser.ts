import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, type Browser, type BrowserContextOptions, type Page } from "playwright-core";

const HOW = "install Debian's chromium, or set SORTIE_CHROMIUM to a Chromium or a Chrome";
const FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-sync"];

const executablePath =
  process.env.SORTIE_CHROMIUM ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
    .find(existsSync);

export type OpenPage = (options?: BrowserContextOptions) => Promise<Page>;

/** For tests in a real browser, which they share. Each test's pages are closed after it, and what they threw fails it. */
export function describeInBrowser(title: string, tests: (openPage: OpenPage) => void) {
  let browser: Promise<Browser> | undefined;
  const pages: Page[] = [];
  const thrown: string[] = [];
  const openPage: OpenPage = async (options) => {
    browser ??= chromium.launch({ executablePath, args: FLAGS });
    const page = await (await browser).newPage({ viewport: { width: 1366, height: 768 }, ...options });
    page.on("pageerror", (error) => thrown.push(error.message));
    pages.push(page);
    return page;
  };
  if (executablePath === undefined) return describe.skip(`${title} (skipped: ${HOW})`, () => tests(openPage));
  describe(title, () => {
    afterEach(async () => {
      await Promise.all(pages.splice(0).map((page) => page.close()));
      expect(thrown.splice(0)).toEqual([]);
    });
    afterAll(async () => (await browser)?.close());
    tests(openPage);
  });
}
