import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { poseAt, trackOf } from "../../src/console/page/space/tracks.ts";
import { pageWith } from "../../src/console/html.ts";
import { storyOfDryRun } from "../../src/console/story/tell-run.ts";
import { describeInBrowser } from "../support/browser.ts";
import { scratch } from "../support/scratch.ts";

describe("a track in three dimensions", () => {
  const samples = {
    ...{ yaw: [], speed: [], altitude: [], battery: [], trueX: [], trueY: [], trueZ: [] },
    time: [0, 2, 4, 6, 8],
    x: [0, 4, null, 10, 12],
    y: [0, 0, null, 0, 0],
    z: [0, -2, null, -2, -2],
  };

  it("is broken where the position was not known", () => {
    expect(trackOf(samples).times).toEqual([2, 8]);
    expect([1, 3, 5, 99].map((time) => poseAt(samples, time)?.place)).toEqual([
      [2, 0, -1],
      [4, 0, -2],
      undefined,
      [12, 0, -2],
    ]);
  });
});

describeInBrowser("the 3D view", (openPage) => {
  const fleet = [3, 9].map((x, at) => ({
    name: "ab"[at],
    vehicle: "rover",
    tree: "tree.mdsl",
    start: [x, 0, 0],
  }));

  /** The page counts the WebGL contexts that it asks for. */
  async function open(hasWebGl: boolean): Promise<Page> {
    const file = scratch({ "mission.json": JSON.stringify({ fleet }), "tree.mdsl": "root { wait [1000] }" });
    const page = await openPage({ viewport: { width: 1000, height: 600 } });
    await page.addInitScript(`{
      window.contexts = 0;
      const { getContext } = HTMLCanvasElement.prototype;
      HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
        if (kind === "webgl2") contexts++;
        return kind === "webgl2" && ${!hasWebGl} ? null : getContext.call(this, kind, ...rest);
      };
    }`);
    await page.goto(pathToFileURL(scratch({ "report.html": pageWith(storyOfDryRun(file)) })).href);
    return page;
  }

  it("asks for WebGL only when it is shown, and says so if there is none", async () => {
    const page = await open(false);
    expect(await page.evaluate("contexts")).toBe(0);

    await page.getByRole("tab", { name: "3D" }).click();

    expect(await page.locator(".space .nothing").textContent()).toContain("no WebGL");
  }, 60_000);

  it("names the vehicles, counts their links, orbits by the keys, and is reset", async () => {
    const page = await open(true);
    await page.getByRole("tab", { name: "3D" }).click();
    await page.locator(".space").getByText("1 radio link").waitFor();
    expect(await page.locator(".space-label").allTextContents()).toEqual(["a", "b"]);
    const north = `document.querySelector(".space-north").style.rotate`;
    const atFirst = JSON.stringify(await page.evaluate(north));

    await page.locator(".space canvas").press("ArrowLeft");
    await page.waitForFunction(`${north} !== ${atFirst}`);
    await page.getByRole("button", { name: "Reset view" }).click();

    await page.waitForFunction(`${north} === ${atFirst}`);
  }, 60_000);
});
