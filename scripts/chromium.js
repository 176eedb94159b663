// The browser of the tests, the benchmarks and the README's picture.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-sync"];

export const HOW_TO_GET_CHROMIUM =
  "install Debian's chromium, or set SORTIE_CHROMIUM to a Chromium or a Chrome";

export const chromiumPath =
  process.env.SORTIE_CHROMIUM ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
    .find(existsSync);

export function launchChromium() {
  if (chromiumPath === undefined) throw new Error(`There is no browser: ${HOW_TO_GET_CHROMIUM}.`);
  return chromium.launch({ executablePath: chromiumPath, args: FLAGS });
}
