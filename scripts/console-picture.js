// Makes the README's picture of the console from a real dry-run. It needs the build, and Chromium on PATH or in SORTIE_CHROMIUM.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launchChromium } from "./chromium.js";

const folder = mkdtempSync(join(tmpdir(), "sortie-picture-"));
const report = join(folder, "report.html");
const faults = ["--fault", "current@40+60", "--fault", "leak@160"];
spawnSync(process.execPath, ["dist/sortie.js", "dry-run", "trees/loop.yaml", ...faults, "--report", report]);

const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, colorScheme: "light" });
  await page.goto(pathToFileURL(report).href);
  await page.getByText("The leak sensor is wet.").first().waitFor();
  // The map and the plots are drawn in the frames after they are given their size.
  await page.waitForTimeout(500);
  await page.screenshot({ path: "docs/console.png" });
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
