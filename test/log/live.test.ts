import { randomBytes } from "node:crypto";
import { readFileSync, writeSync, openSync, closeSync } from "node:fs";
import { openLog } from "../../src/log/reader.ts";
import { createLog } from "../../src/log/writer.ts";
import { scratch } from "../support/scratch.ts";
import { codesOf, HEADER, newFile, range, SUCCESS, ticksIn, VEHICLE, writeTicks } from "./support.ts";

it("a live log is on a real disk once it is committed, and whole once it is closed", async () => {
  const file = newFile();
  const log = createLog(file, HEADER, { live: true });
  writeTicks(log, 0, 3);
  expect(ticksIn(openLog(file))).toEqual([]);
  expect(await log.commit()).toBe(true);
  expect(ticksIn(openLog(file))).toEqual([0, 1, 2]);
  await log.close(SUCCESS);
  const closed = openLog(file);
  expect([ticksIn(closed), closed.ending, closed.damage]).toEqual([[0, 1, 2], SUCCESS, []]);
  expect(await log.commit()).toBe(false);
});

it("a live log does not blame the disk for a stall of the process", async () => {
  const warnings: string[] = [];
  const turn = () => new Promise<void>((resolve) => setImmediate(resolve));
  const log = createLog(newFile(), HEADER, {
    live: true,
    onWarning: (message) => warnings.push(message),
    // The first sync of a real file takes several turns of the event loop too.
    throughDisk: (real) => ({
      write: async ({ length }) => length,
      sync: () => turn().then(turn).then(turn).then(turn),
      close: () => real.close(),
    }),
  });
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1100);
  await log.close(SUCCESS);
  expect(warnings).toEqual([]);
});

describe("a live log on a scripted disk", () => {
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());
  const wait = (milliseconds: number) => jest.advanceTimersByTimeAsync(milliseconds);

  function start() {
    const file = newFile();
    const warnings: string[] = [];
    const disk = { room: Infinity, stall: Promise.resolve(), canSync: true, synced: Buffer.alloc(0) };
    const log = createLog(file, HEADER, {
      live: true,
      onWarning: (message) => warnings.push(message),
      throughDisk: (real) => ({
        async write(bytes, position) {
          await disk.stall;
          if (disk.room === 0) throw Object.assign(new Error("no space"), { code: "ENOSPC" });
          const descriptor = openSync(file, "r+");
          const written = writeSync(descriptor, bytes, 0, Math.min(bytes.length, disk.room), position);
          closeSync(descriptor);
          disk.room -= written;
          return written;
        },
        async sync() {
          if (!disk.canSync) throw new Error("EIO");
          disk.synced = readFileSync(file);
        },
        close: async () => void real.close(),
      }),
    });
    async function after<T>(milliseconds: number, promise: T) {
      await wait(milliseconds);
      return promise;
    }
    const stall = () => {
      let release = () => {};
      disk.stall = new Promise((resolve) => (release = resolve));
      return release;
    };
    const afterPowerCut = () => ticksIn(openLog(scratch({ cut: disk.synced })));
    return { file, log, disk, warnings, after, stall, afterPowerCut };
  }

  it.each([
    { speed: 100, ticks: 90, atRisk: 20 },
    { speed: 1, ticks: 50, atRisk: 20 },
    { speed: 0.1, ticks: 9, atRisk: 2 },
  ])("at $speed times real time loses under a second of either clock", async ({ speed, ticks, atRisk }) => {
    const { log, afterPowerCut } = start();
    for (const tick of range(0, ticks)) {
      writeTicks(log, tick, tick + 1);
      await wait(Math.ceil(50 / speed));
      expect(tick + 1 - afterPowerCut().length).toBeLessThan(atRisk);
    }
  });

  it("warns once of a full disk, refuses to commit, and catches up when there is room", async () => {
    const { file, log, disk, warnings, after } = start();
    disk.room = 100;
    writeTicks(log, 0, 40);
    expect(await after(1, log.commit())).toBe(false);
    writeTicks(log, 40, 80);
    expect(await after(1, log.commit())).toBe(false);
    expect(ticksIn(openLog(file))).toEqual([]);
    disk.room = Infinity;
    expect(await after(1, log.commit())).toBe(true);
    await after(10, log.close(SUCCESS));
    const read = openLog(file);
    expect([ticksIn(read), read.damage]).toEqual([range(0, 80), []]);
    expect(warnings).toEqual([expect.stringContaining("the disk is full")]);
  });

  it("goes on while the disk hangs, warns once, and gives up a commit and the close", async () => {
    const { log, warnings, after, stall } = start();
    stall();
    writeTicks(log, 0, 40);
    await wait(1100);
    expect(warnings).toEqual([expect.stringContaining("too slow")]);
    writeTicks(log, 40, 80);
    expect(await after(3000, log.commit())).toBe(false);
    await after(10_000, log.close(SUCCESS));
    expect(warnings).toHaveLength(1);
  });

  it("drops ticks rather than grow without bound, and the reader finds the gap", async () => {
    const { file, log, after, stall } = start();
    const release = stall();
    const messages = [{ from: "a", topic: "noise", payload: randomBytes(2 ** 22) }];
    for (const tick of range(0, 6)) log.tick(0, { time: tick / 20, messages }, { abort: false }, VEHICLE);
    release();
    await wait(1);
    writeTicks(log, 6, 30);
    expect(await after(1, log.commit())).toBe(false);
    await after(10, log.close(SUCCESS));
    const read = openLog(file);
    // Base64 makes each tick 5.3 MiB, so the third takes the backlog over its 16.
    expect([ticksIn(read).length, read.hasGap, codesOf(read), read.lastPose?.x]).toEqual([
      3,
      true,
      ["log-gap"],
      29,
    ]);
  });

  it("never commits again once a sync has failed", async () => {
    const { log, disk, warnings, after } = start();
    for (const canSync of [false, true]) {
      disk.canSync = canSync;
      writeTicks(log, 0, 1);
      expect(await after(1, log.commit())).toBe(false);
    }
    expect(warnings).toEqual([expect.stringContaining("EIO")]);
  });
});
