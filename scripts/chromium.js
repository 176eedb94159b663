// The browser of the tests, the benchmarks and the README's picture.
import { chromium } from "playwright-core";
import { findProgram } from "./find-program.js";

const FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-sync"];

export const HOW_TO_GET_CHROMIUM =
  "install Debian's chromium, or set SORTIE_CHROMIUM to a Chromium or a Chrome";

export const chromiumPath =
  process.env.SORTIE_CHROMIUM ?? findProgram("chromium") ?? findProgram("chromium-browser");

export function launchChromium() {
  if (chromiumPath === undefined) throw new Error(`There is no browser: ${HOW_TO_GET_CHROMIUM}.`);
  return chromium.launch({ executablePath: chromiumPath, args: FLAGS });
}
