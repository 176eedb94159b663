// The built command's console, for a run against the built `sim` and as a workbench.
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { dirname, join } from "node:path";
import type { Page } from "playwright-core";
import type { News } from "../../src/console/story/messages.ts";
import { describeInBrowser } from "../support/browser.ts";
import { sortie } from "../support/command.ts";
import { Caller, startConsole } from "../support/console.ts";
import { callerOf, startRun, startSim } from "../support/live.ts";
import { scratch } from "../support/scratch.ts";

const treeOf = (steps: string) =>
  `root { sequence { action [SetMode, "AUV"] ${steps} action [SetMode, "DISARMED"] } }`;

/** Its tree hangs the run's thread for as long as the file `hang` exists. */
function endlessMission() {
  return scratch({
    "m.yaml": "vehicle: bluerov2\ntree: t.mdsl\norigin: { lat: 47.6, lon: -122.3 }\nplugins: [./p.js]\n",
    "t.mdsl": treeOf("action [Linger]"),
    "p.js": `import { existsSync } from "node:fs"; import { defineAction } from "sortie";
      const nap = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
      export default defineAction({ name: "Linger", description: "Waits.",
        *run() { for (;;) { while (existsSync(__dirname + "/hang")) nap(); yield; } } });`,
  });
}

async function fly(file: string) {
  const sim = await startSim(file, "--link", "udpin://127.0.0.1:0", "--speed", "5");
  const run = startRun(file, callerOf(sim.urls[0]), "--console");
  return { sim, run, caller: await Caller.of(run) };
}

async function awaitVehicle() {
  const run = startRun("trees/loop.yaml", "udpin://127.0.0.1:0", "--console", "--wait", "1min");
  return { run, caller: await Caller.of(run) };
}

const isLingering = (news: News) =>
  news.type === "pulse" && news.status?.nodes.some((name) => /Linger/.test(name));

describe("run --console", () => {
  it("gives a late page the story so far, and outlasts a run that hangs", async () => {
    const file = endlessMission();
    const { sim, run, caller } = await fly(file);
    const early = await caller.listen();
    await early.until(isLingering);
    early.close();
    const late = await caller.listen();
    const [{ members }] = (await late.story()).runs;

    expect(members[0].machines.map(({ mode }) => mode)).toEqual(expect.arrayContaining(["DISARMED", "AUV"]));
    expect(await caller.order({ type: "rehearse", faults: [], seed: 1 })).toMatch(/real run/);

    writeFileSync(join(dirname(file), "hang"), "");
    expect(await late.until((news) => news.type === "pulse" && (news.age ?? 0) > 1)).toBeDefined();
    const refusals = await Promise.all((["abort", "resume"] as const).map((type) => caller.order({ type })));
    expect(refusals).toEqual([
      expect.stringMatching(/does not answer/),
      expect.stringMatching(/not been resumed/),
    ]);
    await Promise.all([run.kill("SIGKILL"), sim.kill()]);
  });

  it("can only abort before the mission has begun, and the page is told the ending", async () => {
    const { run, caller } = await awaitVehicle();
    const page = await caller.listen();

    expect(await caller.order({ type: "resume" })).toBe("The mission has not begun.");
    expect(await caller.order({ type: "abort" })).toBeUndefined();
    expect((await page.story(({ runs }) => runs.length > 0)).runs[0].ending?.cause?.code).toBe(
      "not-confirmed",
    );
    expect([await run.ended, (await run.report()).cause?.code]).toEqual([1, "not-confirmed"]);
  });

  it("does not go on without its console", async () => {
    const taken = createServer().listen(0, "127.0.0.1");
    await once(taken, "listening");
    const port = String((taken.address() as AddressInfo).port);
    const link = ["--link", "udpin://127.0.0.1:0", "--yes"];
    const { status, stderr } = sortie("run", "trees/loop.yaml", ...link, "--console", "--port", port);
    taken.close();

    expect([status, stderr]).toEqual([2, expect.stringContaining("the port is in use")]);
  });
});

describeInBrowser("a served page", (openPage) => {
  const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
  const headline = (page: Page, text: RegExp) =>
    page.locator("header").filter({ hasText: text }).first().waitFor();

  it("pauses and aborts a live run, and keeps its ending", async () => {
    const [{ sim, run, caller }, page] = await Promise.all([fly(endlessMission()), openPage()]);
    await page.goto(caller.url.href);
    await headline(page, /Linger/);
    await press(page, "Pause");
    await run.printed(/! paused/);
    await headline(page, /Paused/i);

    await press(page, "Abort");
    await press(page, "Confirm abort");
    const { outcome, cause } = await run.report();
    await headline(page, /aborted/i);
    await sim.kill();

    expect([await run.ended, outcome, cause?.code]).toEqual([1, "aborted", "operator-abort"]);
    expect(await page.getByText("Stale data").isVisible()).toBe(false);
  });

  it("shows that a run which is stopped is stale, before it gives up the stream, and connects again", async () => {
    const [{ run, caller }, page] = await Promise.all([awaitVehicle(), openPage()]);
    const banner = page.getByText("Stale data");
    await page.goto(caller.url.href);
    await headline(page, /loop/);
    const order: string[] = [];
    const reconnecting = page.waitForRequest(/\/events\?/).then(() => order.push("reconnecting"));

    void run.kill("SIGSTOP");
    await banner.waitFor();
    order.push("stale");
    await reconnecting;
    void run.kill("SIGCONT");
    await banner.waitFor({ state: "hidden" });
    await run.kill();

    expect(order).toEqual(["stale", "reconnecting"]);
  });

  it("redraws when a file is saved, and takes a fault at the timeline's moment", async () => {
    const dive = (steps: string) =>
      treeOf(`action [GotoWaypoint, x=5, y=2, depth=2] ${steps} action [Surface]`);
    const file = scratch({ "m.yaml": "vehicle: bluerov2\ntree: t.mdsl\n", "t.mdsl": dive("") });
    const [desk, page] = await Promise.all([startConsole(file), openPage()]);
    await page.goto(desk.url.href);
    await headline(page, /success/i);

    writeFileSync(join(dirname(file), "t.mdsl"), dive("action [ReturnHome]"));
    await page.getByText("ReturnHome").first().waitFor({ state: "attached" });

    const slider = page.getByRole("slider").first();
    const { width = 0, height = 0 } = (await slider.boundingBox()) ?? {};
    await slider.click({ position: { x: width / 4, y: height / 2 } });
    await page.getByLabel("Kind of fault").selectOption("leak");
    await press(page, "Add fault");
    await headline(page, /aborted/i);
    const [{ faults, events }] = (await (await desk.listen()).story()).runs;
    await desk.command.kill();

    const time = Number(/^leak@(.+)$/.exec(faults.join())?.[1]);
    expect(time).toBeGreaterThan(0);
    expect(events.find(({ type }) => type === "fault")?.time).toBeCloseTo(time, 0);
  });
});
