import { McapIndexedReader } from "@mcap/core";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { dryRun } from "../../src/index.ts";
import { openLog } from "../../src/log/reader.ts";
import { decompress } from "../../src/log/zstd.ts";
import { PROJECT, sortie } from "../support/command.ts";
import { DIVE, missionFile } from "../support/missions.ts";
import { scratch } from "../support/scratch.ts";
import { codesOf, newFile } from "./support.ts";

const origin = { lat: 47.6, lon: -122.3 };
const mission = missionFile(`timeout [2s] { ${DIVE} }`, { settings: { origin } });

/** By topic, as the library finds them through the summary and the indexes. */
async function messagesOf(file: string) {
  const bytes = readFileSync(file);
  const reader = await McapIndexedReader.Initialize({
    readable: {
      size: async () => BigInt(bytes.length),
      read: async (at, size) => bytes.subarray(Number(at), Number(at + size)),
    },
    decompressHandlers: { zstd: (data, size) => decompress(data, Number(size))! },
  });
  const topics: Record<string, ReturnType<typeof JSON.parse>[]> = {};
  for await (const { channelId, data } of reader.readMessages({ validateCrcs: true }))
    (topics[reader.channelsById.get(channelId)!.topic] ??= []).push(JSON.parse(Buffer.from(data).toString()));
  expect(reader.statistics?.messageCount).toBe(BigInt(Object.values(topics).flat().length));
  return topics;
}

describe("the log of a dry-run", () => {
  const file = newFile();
  const report = dryRun(mission, { log: file, seed: 3, faults: ["current@1"] });

  it("changes nothing in the run, and has the same bytes for the same seed", () => {
    const again = newFile();
    dryRun(mission, { log: again, seed: 3, faults: ["current@1"] });
    expect(readFileSync(again).equals(readFileSync(file))).toBe(true);
    expect(report).toEqual(dryRun(mission, { seed: 3, faults: ["current@1"] }));
  });

  it("holds the mission, the events, the machines' states, each node's line and the ending", () => {
    const log = openLog(file);
    const entries = [...log.entries()];
    const events = entries.flatMap((entry) => (entry.kind === "event" ? [entry.event] : []));
    const modes = entries.flatMap((entry) => (entry.kind === "state" ? [entry.mode] : []));
    const changes = [...log.ticks()].flatMap(({ nodes }) => nodes);

    expect(log.header.seed).toBe(3);
    expect(log.header.bundle.files.map(({ text }) => text)).toContainEqual(expect.stringContaining(DIVE));
    expect(events.map(({ type }) => type)).toEqual(report.events.map(({ type }) => type));
    expect([modes[0], modes.includes("AUV"), modes.at(-1)]).toEqual(["DISARMED", true, "DISARMED"]);
    expect(changes.filter(({ name }) => name === "GotoWaypoint")).toMatchObject([
      { change: "start", line: 2, file: expect.stringContaining("tree.mdsl") },
      { change: "halted", line: 2 },
    ]);
    expect(changes.filter(({ code }) => code)).toMatchObject([
      { change: "failure", code: report.cause!.code },
    ]);
    expect([log.ending, log.damage]).toEqual([{ outcome: "failure", cause: report.cause }, []]);
  });

  it("has poses, fixes and lines in Foxglove's shapes", async () => {
    const topics = await messagesOf(file);
    expect(topics["/pose"][1]).toMatchObject({
      timestamp: { sec: 0, nsec: 500_000_000 },
      frame_id: "map",
      pose: { position: { x: expect.closeTo(0, 1) }, orientation: { x: 0, y: 0, w: expect.closeTo(1) } },
    });
    expect(topics["/fix"][0]).toMatchObject({
      latitude: expect.closeTo(47.6, 5),
      longitude: expect.closeTo(-122.3, 5),
    });
    expect(topics["/log"].at(-1)).toMatchObject({
      level: 4,
      message: `failure: ${report.cause!.message}`,
      line: 2,
    });
  });

  it("of a fleet has each member's ticks under its name", async () => {
    const fleet = ["a", "b"].map((name, x) => ({
      name,
      vehicle: "bluerov2",
      tree: "t.mdsl",
      start: [x * 9, 0, 0],
    }));
    const log = newFile();
    dryRun(scratch({ "m.json": JSON.stringify({ fleet }), "t.mdsl": "root { wait [1s] }" }), { log });
    const firsts = [...openLog(log).ticks()].slice(0, 4).map(({ member, inputs }) => [member, inputs.time]);
    expect(firsts).toEqual([
      [0, 0],
      [1, 0],
      [0, 0.05],
      [1, 0.05],
    ]);
    expect((await messagesOf(log))["/b/pose"][0].pose.position.x).toBeCloseTo(9, 0);
  });

  it("is not made for a mission or a fault that is refused", () => {
    const log = newFile();
    expect(dryRun(missionFile("action [Nope]"), { log }).outcome).toBe("rejected");
    expect(() => dryRun(mission, { log, faults: ["nobody:leak@1"] })).toThrow(/nobody/);
    expect(existsSync(log)).toBe(false);
  });
});

describe("dry-run --log", () => {
  it("replaces a file only with --force", () => {
    const file = scratch({ "run.mcap": "precious" });
    expect(sortie("dry-run", mission, "--log", file)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--force"),
    });
    expect(readFileSync(file, "utf8")).toBe("precious");
    sortie("dry-run", mission, "--log", file, "--force");
    expect(openLog(file).ending?.outcome).toBe("failure");
  });

  it("goes on and warns when the file can grow no more", () => {
    const file = newFile();
    const command = [process.execPath, "dist/sortie.js", "dry-run", "trees/loop.yaml", "--log", file];
    const { status, stdout } = spawnSync("sh", ["-c", 'ulimit -f 200; exec "$@"', "sh", ...command], {
      cwd: PROJECT,
      encoding: "utf8",
    });
    expect([status, stdout]).toEqual([0, expect.stringMatching(/log-incomplete[^]*SUCCESS/)]);
    const log = openLog(file);
    expect([[...log.ticks()].length > 0, codesOf(log)]).toEqual([true, ["log-cut"]]);
  });
});

it("a log of version 1 still opens", () => {
  const log = openLog(join(__dirname, "../fixtures/version-1/run.mcap"));
  const ticks = [...log.ticks()];
  expect([log.header.mission, log.header.seed, log.ending?.outcome, log.damage]).toEqual([
    "stored",
    7,
    "success",
    [],
  ]);
  expect(ticks.map(({ inputs }) => inputs.time)).toEqual(ticks.map((_, index) => index / 20));
  expect(ticks[0].nodes).toContainEqual({
    node: expect.any(Number),
    change: "start",
    name: "wait",
    file: "run.mdsl",
    line: 1,
  });
  expect(ticks.length).toBeGreaterThanOrEqual(20);
});
