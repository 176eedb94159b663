import { pathToFileURL } from "node:url";
import type { BrowserContextOptions, Page } from "playwright-core";
import { describeInBrowser } from "../support/browser.ts";
import { sortie } from "../support/command.ts";
import { scratch } from "../support/scratch.ts";

const MARKUP = "</script><img src=x onerror=alert(1)>";

/** The waits take 10 s and 20 s, and then the leaf on line 7 fails. */
const TREE = `root {
  sequence {
    action [$stage := "early"]
    wait [10s]
    action [$stage := "late"]
    wait [20s]
    action [AlwaysFailure, code="jammed", message="${MARKUP}"]
  }
}`;

/** Both members are still diving when the leak comes. */
const FLEET = {
  "mission.json": JSON.stringify({
    fleet: [
      { name: "first", vehicle: "bluerov2", tree: "first.mdsl", start: [0, 0, -0.2] },
      { name: "second", vehicle: "bluerov2", tree: "second.mdsl", start: [9, 0, -0.2] },
    ],
    world: { seafloorDepth: 8 },
  }),
  "first.mdsl": 'root { sequence { action [SetMode, "AUV"] action [GotoDepth, depth=4] action [Surface] } }',
  "second.mdsl":
    'root { sequence { action [SetMode, "AUV"]\naction [GotoDepth, depth=5] action [Surface] } }',
};

function reportOf(files: Record<string, string>, ...flags: string[]) {
  const mission = scratch(files);
  sortie("dry-run", mission, ...flags, "--report", `${mission}.html`);
  return pathToFileURL(`${mission}.html`).href;
}

function loneMission(tree: string) {
  return {
    "mission.json": JSON.stringify({ name: MARKUP, vehicle: "bluerov2", tree: "tree.mdsl" }),
    "tree.mdsl": tree,
  };
}

/** The page draws on the frame after a change. */
async function drawn(page: Page) {
  await page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
}

async function textsOf(page: Page, selector: string) {
  await drawn(page);
  return page.locator(selector).allTextContents();
}

async function secondsOf(page: Page) {
  await drawn(page);
  return Number(await page.getByRole("slider", { name: "Time" }).inputValue());
}

async function scrubTo(page: Page, seconds: number) {
  await page.getByRole("slider", { name: "Time" }).fill(String(seconds));
}

const CHOSEN_NODE = '[role="treeitem"][aria-selected="true"]';
const CHOSEN_LINE = '.source [aria-current="true"] .source-number';

describeInBrowser("a report", (openPage) => {
  let failed: string | undefined;

  async function open(url = (failed ??= reportOf(loneMission(TREE))), options?: BrowserContextOptions) {
    const page = await openPage(options);
    const [requests, complaints]: [string[], string[]] = [[], []];
    page.on("request", (request) => requests.push(request.url()));
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    await page.goto(url);
    await drawn(page);
    return { page, requests, complaints };
  }

  it("opens from the disk alone, fits the window, says its outcome first, and keeps markup as text", async () => {
    const { page, requests, complaints } = await open();

    expect(await page.getByRole("button").first().textContent()).toBe(
      `✕ Failure ${MARKUP} jammed · at 0:30 · AlwaysFailure · tree.mdsl:7`,
    );
    expect(await textsOf(page, "h1")).toEqual([MARKUP]);
    for (const selector of [CHOSEN_NODE, '[aria-label="Events"][role="listbox"]', ".source"])
      expect(await textsOf(page, selector)).toEqual([expect.stringContaining("<img src=x")]);
    expect(await page.locator("img").count()).toBe(0);
    for (const [width, height] of [
      [1366, 768],
      [820, 1180],
    ] as const) {
      await page.setViewportSize({ width, height });
      const size = "[document.documentElement.scrollWidth, document.documentElement.scrollHeight]";
      expect(await page.evaluate(size)).toEqual([width, height]);
    }
    expect(requests).toEqual([failed]);
    expect(complaints).toEqual([]);
  });

  it("is scrubbed to a failure, and a click on that shows its node and its line", async () => {
    const { page } = await open();
    await page.locator('.source [data-line="2"]').click();

    await scrubTo(page, 5);
    expect(await textsOf(page, ".board code")).toEqual([expect.stringContaining("early")]);
    expect(await textsOf(page, ".source .running .source-number")).toEqual(["1", "2", "4"]);
    expect(await textsOf(page, '[aria-label="Manager"] [aria-current="true"]')).toEqual(["Disarmed"]);
    await scrubTo(page, 11);
    expect(await textsOf(page, ".board .recent code")).toEqual([expect.stringContaining("late")]);
    await scrubTo(page, 29);
    expect(await textsOf(page, ".board .recent")).toEqual([]);
    expect(await textsOf(page, CHOSEN_LINE)).toEqual(["2"]);

    await page.getByRole("listbox", { name: "Events" }).getByRole("option", { name: "<img" }).first().click();
    expect(await secondsOf(page)).toBeCloseTo(30, 0);
    expect(await textsOf(page, CHOSEN_NODE)).toEqual([expect.stringContaining("AlwaysFailure")]);
    expect(await textsOf(page, CHOSEN_LINE)).toEqual(["7"]);
  });

  it("is worked by the keyboard alone, and follows the system's theme until that is switched", async () => {
    const { page } = await open(undefined, { colorScheme: "dark" });
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
      return secondsOf(page);
    };
    const theme = () => page.locator("html").getAttribute("data-theme");

    expect(await press("Home", "Shift+ArrowRight", "ArrowLeft", ".")).toBeCloseTo(9.05);
    expect(await press("Shift+N")).toBeCloseTo(30, 0);
    await press("Home", "Space");
    await page.waitForFunction('document.querySelector(".track input").value > 0');
    expect(await press("Space")).toBe(await press());
    expect(await press("Home", "Tab", "Enter")).toBeCloseTo(30, 0);
    expect(await theme()).toBe("night");
    await press("t", "?");
    expect(await theme()).toBe("day");
    expect(await page.getByRole("heading", { name: "Keys" }).isVisible()).toBe(true);
  });

  it("shows each member of a fleet, and opens on the one that the cause befell", async () => {
    const { page } = await open(reportOf(FLEET, "--fault", "second:leak@10"));
    const cards = page.getByRole("navigation", { name: "Fleet" }).getByRole("button");

    expect(await textsOf(page, '.fleet [aria-pressed="true"] b')).toEqual(["second"]);
    expect(await textsOf(page, CHOSEN_LINE)).toEqual(["2"]);
    await scrubTo(page, 9);
    await cards.first().click();
    await drawn(page);
    expect(await cards.allTextContents()).toEqual([
      expect.stringMatching(/^first AUV \d+% GotoDepth depth=4/),
      expect.stringMatching(/^second AUV \d+% GotoDepth depth=5/),
    ]);
    expect(await textsOf(page, ".source option:checked")).toEqual(["first.mdsl"]);
  });

  it("shows why a mission was rejected at its line, far down a long file", async () => {
    const { page } = await open(reportOf(loneMission(`root {${"\n".repeat(20_000)}action [Surfase] }`)));

    expect(await textsOf(page, ".verdict strong")).toEqual(["✕ Rejected"]);
    expect(await textsOf(page, ".diagnostic u")).toEqual(["Surfase"]);
    expect(await textsOf(page, '.source [data-line="20001"] em')).toEqual([
      expect.stringContaining("Surfase"),
    ]);
    expect(await page.locator(".source [data-line]").count()).toBeLessThan(100);
  });
});
