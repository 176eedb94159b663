import { McapRecordBuilder, McapStreamReader } from "@mcap/core";
import fc from "fast-check";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { SortieError } from "../../src/index.ts";
import { openLog } from "../../src/log/reader.ts";
import { createLog } from "../../src/log/writer.ts";
import { decompress } from "../../src/log/zstd.ts";
import { scratch } from "../support/scratch.ts";
import { codesOf, HEADER, newFile, range, SUCCESS, ticksIn, writeTicks } from "./support.ts";

const handlers = { zstd: (data: Uint8Array, size: bigint) => decompress(data, Number(size))! };

/** Four chunks of 20 ticks, then that of the ending. Where each lies is as the library's reader has it. */
function sample() {
  const file = newFile();
  const log = createLog(file, HEADER);
  for (const from of [0, 20, 40, 60]) {
    writeTicks(log, from, from + 20);
    void log.commit();
  }
  log.close(SUCCESS);
  const bytes = readFileSync(file);
  const reader = new McapStreamReader({ decompressHandlers: handlers });
  reader.append(bytes);
  const chunks: { start: number; end: number }[] = [];
  let headerEnd = 0;
  for (let record = reader.nextRecord(); record; record = reader.nextRecord()) {
    if (record.type === "AttachmentIndex") headerEnd = Number(record.offset + record.length);
    if (record.type === "ChunkIndex")
      chunks.push({
        start: Number(record.chunkStartOffset),
        end: Number(record.chunkStartOffset + record.chunkLength),
      });
  }
  return { bytes, chunks, headerEnd };
}

const { bytes, chunks, headerEnd } = sample();
const copy = newFile();

function open(content: Uint8Array) {
  writeFileSync(copy, content);
  return openLog(copy);
}

function flipped(at: number, mask = 0xff) {
  const changed = Buffer.from(bytes);
  changed[at] ^= mask;
  return changed;
}

const refusal = (code: string, says = /./) =>
  expect.objectContaining({ code, message: expect.stringMatching(says) });

describe("a log that is cut", () => {
  it("gives every whole chunk before any byte, or says that it has no header", () => {
    const edges = [
      0,
      1,
      headerEnd,
      bytes.length - 1,
      ...chunks.flatMap(({ start, end }) => [start, end - 1, end]),
    ];
    fc.assert(
      fc.property(fc.nat(bytes.length - 1), (size) => {
        const cut = bytes.subarray(0, size);
        if (size < headerEnd) return expect(() => open(cut)).toThrow(refusal("log-cut"));
        const log = open(cut);
        const whole = chunks.filter(({ end }) => end <= size).length;
        const ticks = Math.min(whole, 4) * 20;
        expect(log.lastPose?.x).toBe(ticks > 0 ? ticks - 1 : undefined);
        expect(ticksIn(log)).toEqual(range(0, ticks));
        expect([log.ending, log.hasGap, codesOf(log)]).toEqual([
          whole === 5 ? SUCCESS : undefined,
          false,
          ["log-cut"],
        ]);
      }),
      { seed: 8, numRuns: 150, examples: edges.map((size) => [size]) },
    );
  });

  it("has no gap if a power cut left zeros in its last write", () => {
    const log = open(Buffer.concat([bytes.subarray(0, chunks[2].start + 80), Buffer.alloc(4096)]));
    expect([ticksIn(log), log.hasGap, codesOf(log)]).toEqual([
      range(0, 40),
      false,
      ["log-corrupt", "log-cut"],
    ]);
  });
});

describe("a log with a changed byte", () => {
  it("never gives a wrong tick, and never loses one in silence", () => {
    const fields = [
      ...range(0, 53).map((at) => chunks[1].start + at),
      ...range(0, 53).map((at) => chunks[3].start + at),
    ];
    fc.assert(
      fc.property(fc.nat(bytes.length - 1), fc.integer({ min: 1, max: 255 }), (at, mask) => {
        if (at < headerEnd) return expect(() => open(flipped(at, mask))).toThrow(SortieError);
        const log = open(flipped(at, mask));
        const ticks = ticksIn(log);
        expect(ticks).toEqual(range(0, ticks.length));
        expect(ticks.length).toBeGreaterThanOrEqual(
          Math.min(chunks.filter(({ end }) => end <= at).length, 4) * 20,
        );
        if (ticks.length < 80) expect([log.hasGap, codesOf(log)]).toEqual([true, ["log-corrupt"]]);
      }),
      { seed: 8, numRuns: 200, examples: fields.map((at) => [at, 9]) },
    );
  });

  it("names the chunk, and gives the track beyond it", () => {
    const log = open(flipped(chunks[1].start + 100));
    expect([log.hasGap, log.ending, log.lastPose?.x]).toEqual([true, SUCCESS, 79]);
    expect(ticksIn(log)).toEqual(range(0, 20));
    expect(Array.from(log.entries(), ({ time }) => time)).toEqual([0, 2, 3]);
    expect(log.damage).toMatchObject([
      { severity: "error", message: expect.stringMatching(`bytes ${chunks[1].start} to .* CRC.* 20 to 39`) },
    ]);
  });

  it("has a gap if it was closed and its last chunks cannot be read", () => {
    const log = open(Buffer.from(bytes).fill(0, chunks[3].start + 60, chunks[4].end));
    expect([ticksIn(log), log.hasGap, log.ending]).toEqual([range(0, 60), true, undefined]);
  });
});

describe("a file that this Sortie did not write", () => {
  function mcap(library: string, head: object) {
    const builder = new McapRecordBuilder();
    builder.writeMagic();
    builder.writeHeader({ profile: "", library });
    const data = Buffer.from(JSON.stringify(head));
    builder.writeAttachment({
      name: "sortie.json",
      mediaType: "application/json",
      logTime: 0n,
      createTime: 0n,
      data,
    });
    return Buffer.concat([builder.buffer, bytes.subarray(headerEnd)]);
  }

  it.each([
    { file: () => scratch({ f: "vehicle: bluerov2\n" }), code: "not-a-log", says: /does not begin as MCAP/ },
    { file: () => scratch({ f: mcap("rosbag2", {}) }), code: "not-a-log", says: /another program/ },
    { file: () => dirname(copy), code: "not-a-log", says: /folder/ },
    { file: () => `${copy}.gone`, code: "missing-file", says: /gone/ },
    { file: () => scratch({ f: mcap("sortie", { version: 1 }) }), code: "log-corrupt", says: /header/ },
    {
      file: () => scratch({ f: mcap("sortie", { version: 2 }) }),
      code: "unknown-version",
      says: /1.*says 2/,
    },
  ])("is refused as $code, with $says", ({ file, code, says }) => {
    expect(() => openLog(file())).toThrow(refusal(code, says));
  });

  it("gives its track but not its ticks, if it is of a newer version with a header like ours", () => {
    const log = open(mcap("sortie", { version: 2, inherited: 0, header: HEADER }));
    expect(Array.from(log.entries(), ({ time }) => time)).toEqual([0, 1, 2, 3]);
    expect(codesOf(log)).toEqual(["unknown-version"]);
    expect(() => ticksIn(log)).toThrow(refusal("unknown-version"));
  });
});

describe("a log that goes on from another", () => {
  function resumed(from: Uint8Array, first: number) {
    const file = newFile();
    const log = createLog(file, HEADER, { after: open(from) });
    writeTicks(log, first, first + 10);
    log.close();
    expect(readFileSync(copy).equals(from)).toBe(true);
    return readFileSync(file);
  }

  it("stands alone, and can be gone on from again", () => {
    const log = open(resumed(resumed(bytes.subarray(0, chunks[2].end - 1), 40), 50));
    expect([ticksIn(log), log.damage, log.ending]).toEqual([range(0, 60), [], undefined]);
  });

  it("takes neither the ending nor what lies beyond a gap", () => {
    expect(open(resumed(bytes, 80)).ending).toBeUndefined();
    const log = open(resumed(flipped(chunks[1].start + 100), 20));
    expect([ticksIn(log), log.damage]).toEqual([range(0, 30), []]);
  });

  it("has a gap if it was cut while the other was copied", () => {
    const log = open(resumed(bytes, 80).subarray(0, chunks[2].start + 100));
    expect([log.hasGap, codesOf(log)]).toEqual([true, ["log-cut", "log-gap"]]);
  });

  it("never replaces the other, and leaves no file if the other is gone", () => {
    const after = open(bytes);
    expect(() => createLog(copy, HEADER, { after, overwrite: true })).toThrow(refusal("file-exists"));
    expect(readFileSync(copy).equals(bytes)).toBe(true);
    const file = newFile();
    const unbroken = () => ({
      ticks: 1,
      bytes: (function* () {
        yield readFileSync(`${copy}.gone`);
      })(),
    });
    expect(() => createLog(file, HEADER, { after: { ...after, unbroken } })).toThrow(SortieError);
    expect(existsSync(file)).toBe(false);
  });
});
