import { once } from "node:events";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { connect } from "node:net";
import { dirname, join } from "node:path";
import { Writable } from "node:stream";
import fc from "fast-check";
import { reachOf } from "../../src/console/server/address.ts";
import { Audience } from "../../src/console/server/audience.ts";
import { parseOrder } from "../../src/console/server/read-order.ts";
import type { Story } from "../../src/console/story/story.ts";
import { LOG_NOTES } from "../../src/console/story/tell-log.ts";
import { dryRun } from "../../src/index.ts";
import { limitOf } from "../limits/table.ts";
import { sortie } from "../support/command.ts";
import { startConsole } from "../support/console.ts";
import { scratch } from "../support/scratch.ts";

const treeOf = (steps: string) =>
  `root { sequence { action [SetMode, "AUV"] ${steps} action [Surface] action [SetMode, "DISARMED"] } }`;
const DIVE = treeOf("action [GotoWaypoint, x=5, y=2, depth=2]");
const missionOf = () => scratch({ "m.yaml": "vehicle: bluerov2\ntree: t.mdsl\n", "t.mdsl": DIVE });
const namesIn = ({ members }: Story) => members.flatMap(({ nodes }) => nodes.map(({ name }) => name));

describe("the console's server", () => {
  const file = missionOf();
  let desk: Awaited<ReturnType<typeof startConsole>>;
  let token: string;
  beforeAll(async () => {
    desk = await startConsole(file);
    token = desk.url.search;
  });

  it("serves its page on loopback, and lets it be neither framed nor kept", async () => {
    const { status, headers, text } = await desk.ask(`/${token}`);

    expect(desk.url.hostname).toBe("127.0.0.1");
    expect([status, text.slice(0, 15)]).toEqual([200, "<!doctype html>"]);
    expect(headers).toMatchObject({ "cache-control": "no-store", "x-frame-options": "DENY" });
    expect(Object.keys(headers).filter((name) => /cookie|access-control/.test(name))).toEqual([]);
  });

  it.each(["/", "/events", "/orders"])(
    "refuses %s without the token, or from another origin or host",
    async (path) => {
      const method = path === "/orders" ? "POST" : "GET";
      const { host, port } = desk.url;
      const attempts: [string, Record<string, string>?][] = [
        [""],
        ["?token="],
        [token.slice(0, -1)],
        [`${token}0`],
        [`?token=${"A".repeat(32)}`],
        ["", { cookie: token.slice(1) }],
        [token, { origin: "http://other.example" }],
        [token, { origin: "null" }],
        [token, { origin: "http://127.0.0.1:1" }],
        [token, { origin: `http://${host}.other.example` }],
        [token, { host: `other.example:${port}` }],
        [token, { host: "127.0.0.1.other.example" }],
        [token, { host: `other.example:${port}`, origin: `http://other.example:${port}` }],
      ];
      for (const [query, headers] of attempts) {
        const { status } = await desk.ask(path + query, { method, headers });
        expect({ query, headers, status }).toEqual({ query, headers, status: 403 });
      }
    },
  );

  it("answers through a tunnel, where the port is another", async () => {
    const headers = { host: "localhost:8080", origin: "http://localhost:8080" };
    expect((await desk.ask(`/${token}`, { headers })).status).toBe(200);
  });

  it("serves no file", async () => {
    for (const path of [
      "/package.json",
      "/../package.json",
      "/%2e%2e/package.json",
      "/console.html",
      "//",
      file,
    ])
      expect((await desk.ask(path + token)).status).toBe(404);
  });

  it("takes only small, well-formed orders, by POST", async () => {
    const post = async (body: string) => (await desk.ask(`/orders${token}`, { method: "POST", body })).status;

    expect((await desk.ask(`/orders${token}`)).status).toBe(405);
    const most = limitOf("Bytes in an order to the console");
    expect([await post(" ".repeat(most)), await post(" ".repeat(most + 1))]).toEqual([400, 413]);
    for (const body of ["", "null", '{"type":"arm"}', '{"type":"rehearse","faults":[1],"seed":1}'])
      expect(await post(body)).toBe(400);
    expect(await desk.order({ type: "abort" })).toMatch(/dry-run/);
  });

  it("reads any text as an order or as none", () => {
    const isOrder = (text: string) =>
      [undefined, "pause", "resume", "abort", "rehearse"].includes(parseOrder(text)?.type);
    fc.assert(fc.property(fc.oneof(fc.string(), fc.json()), isOrder), { seed: 1 });
  });

  it("still answers while idle connections are held, and limits its pages", async () => {
    const idle = Array.from({ length: limitOf("Other connections to a console") + 1 }, () =>
      connect(Number(desk.url.port), "127.0.0.1")
        .on("error", () => undefined)
        .resume(),
    );
    await Promise.any(idle.map((socket) => once(socket, "close")));
    const [pages, most] = [[] as Awaited<ReturnType<typeof desk.open>>[], limitOf("Open pages of a console")];
    while (pages.length <= most) pages.push(await desk.open(`/events${token}`));

    expect(pages.map(({ statusCode }) => statusCode)).toEqual([...Array(most).fill(200), 503]);
    for (const each of [...idle, ...pages]) each.destroy();
  });

  it("cuts off a page that stops reading, but not for the size of its story", () => {
    const [audience, stalled] = [new Audience(), new Writable({ write: () => undefined })];
    const most = limitOf("Bytes that wait for a console's page");
    const half = { type: "pulse", busy: "x".repeat(most / 2) } as const;
    audience.admit(stalled as ServerResponse, new Uint8Array(2 * most), half);
    audience.tell(half);
    expect(stalled.destroyed).toBe(false);
    audience.tell(half);
    expect(stalled.destroyed).toBe(true);
  });

  it.each([
    ["::1", "http://[::1]:80/?token=t", false],
    ["192.0.2.1", "http://192.0.2.1:80/?token=t", true],
    ["0.0.0.0", "http://127.0.0.1:80/?token=t", true],
  ])("spells its address on %s, and knows whether to warn", (address, url, isExposed) => {
    const reach = reachOf(address, { address, family: "", port: 80 }, "t");
    expect([reach.urls[0], reach.isExposed]).toEqual([url, isExposed]);
  });

  it("says that a port is taken", () => {
    const { status, stderr } = sortie("console", file, "--port", desk.url.port);
    expect([status, stderr]).toEqual([2, expect.stringContaining("the port is in use")]);
  });

  it("ends well on Ctrl-C", async () => {
    expect(await desk.command.kill("SIGINT")).toBe(0);
  });
});

describe("the workbench", () => {
  const file = missionOf();
  const save = (name: string, text: string) => {
    const path = join(dirname(file), name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}~`, text);
    renameSync(`${path}~`, path);
  };
  let desk: Awaited<ReturnType<typeof startConsole>>;
  let page: Awaited<ReturnType<typeof desk.listen>>;
  beforeAll(async () => {
    desk = await startConsole(file, "--seed", "7", "--fault", "leak@5");
    page = await desk.listen();
  });
  afterAll(() => desk.command.kill());

  it("begins with the command's seed and faults", async () => {
    expect((await page.story()).runs).toMatchObject([
      { seed: 7, faults: ["leak@5"], ending: { cause: { code: "leak" } } },
    ]);
  });

  it("refuses bad faults and seeds in words, and takes good ones", async () => {
    const rehearse = (faults: string[], seed: number) => desk.order({ type: "rehearse", faults, seed });

    expect(await rehearse(["leek@5"], 1)).toMatch(/Cannot read the fault.*leak/);
    expect(await rehearse([], -1)).toMatch(/seed must be a whole number/);
    expect(await rehearse(["nobody:leak@5"], 1)).toMatch(/no member/);
    expect(await rehearse([], 3)).toBeUndefined();
    expect((await page.story(({ runs }) => runs[0].seed === 3)).runs[0].ending?.outcome).toBe("success");
  });

  it("shows errors, and sees a missing file appear in a new folder", async () => {
    save("m.yaml", "vehicle: bluerov2\ntree: later/t.mdsl\n");
    expect(await page.story()).toMatchObject({ runs: [], diagnostics: [{ severity: "error", line: 2 }] });

    save("later/t.mdsl", treeOf("action [ReturnHome]"));
    expect(namesIn(await page.story())).toContain("ReturnHome");
  });

  it("outlives the mission's own file, and plugins that exit or hang, and loads their imports afresh", async () => {
    rmSync(file);
    expect((await page.story()).diagnostics).toMatchObject([{ code: "missing-file" }]);

    save("name.js", "process.exit(3);");
    save(
      "p.js",
      `import { defineCondition } from "sortie"; import { name } from "./name.js";
      export default defineCondition({ name, description: "Holds.", test: () => true });`,
    );
    save("t.mdsl", treeOf("condition [Fresh]"));
    save("m.yaml", "vehicle: bluerov2\ntree: t.mdsl\nplugins: [./p.js]\n");
    expect((await page.story()).diagnostics[0].message).toMatch(/a plugin ended the program/);

    save("name.js", 'console.error("spinning"); for (;;);');
    await desk.command.printed(/spinning/);
    expect((await desk.ask(`/${desk.url.search}`)).status).toBe(200);

    save("name.js", 'export const name = "Fresh";');
    expect(namesIn(await page.story())).toContain("Fresh");
  });
});

describe("sortie console", () => {
  it("shows a log, and then its replay, and writes its report over no other file", async () => {
    const file = missionOf();
    const [log, report] = ["dive.bin", "dive.html"].map((name) => join(dirname(file), name));
    dryRun(file, { log, faults: ["leak@5"] });
    const desk = await startConsole(log);
    const isReplayed = ({ runs }: Story) => !runs[0].notes.includes(LOG_NOTES.unreplayed);
    const story = await (await desk.listen()).story(isReplayed);

    expect(story).toMatchObject({ kind: "log", runs: [{ ending: { cause: { code: "leak" } } }] });
    expect(await desk.order({ type: "rehearse", faults: [], seed: 1 })).toMatch(/log/);
    await desk.command.kill();
    expect(sortie("console", log, "--report", report).status).toBe(0);
    expect(readFileSync(report, "utf8")).toContain('"kind":"log"');
    expect(sortie("console", log, "--report", file).status).toBe(2);
  });

  it.each([
    [["absent.yaml"], /no such file/],
    [["trees/loop.yaml", "--fault", "leek@1"], /Cannot read the fault/],
    [["trees/loop.yaml", "--host", ""], /must be an address/],
    [["dive.mcap", "--seed", "2"], /--seed is for a mission/],
  ])("refuses %j", (args, reason) => {
    const { status, stderr } = sortie("console", ...args);
    expect([status, stderr]).toEqual([2, expect.stringMatching(reason)]);
  });
});
