// `npm run test:peers`. SORTIE_PYTHON names a Python that has mcap.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { dryRun } from "../../src/index.ts";
import { openLog } from "../../src/log/reader.ts";
import { createLog } from "../../src/log/writer.ts";
import { newFile, SUCCESS, writeTicks } from "../log/support.ts";

const python = process.env.SORTIE_PYTHON ?? "python3";
const read = (file: string) => spawnSync(python, ["test/peers/read_log.py", file], { encoding: "utf8" });

function expectAccepted(file: string, ticks: number) {
  const { stdout, stderr } = read(file);
  expect(stderr).toBe("");
  const { streamed, indexed, stated, version } = JSON.parse(stdout);
  expect([indexed, stated, version]).toEqual([streamed, streamed, 1]);
  expect(streamed).toMatchObject({ "/tick": ticks, "/ending": 1 });
}

describe("Python's mcap", () => {
  const log = newFile();
  dryRun("trees/loop.yaml", { log });
  const ticks = [...openLog(log).ticks()].length;

  it("reads a dry-run's log", () => expectAccepted(log, ticks));

  it("reads a live log that went on from another", async () => {
    const [after, file] = [openLog(log), newFile()];
    const writer = createLog(file, after.header, { live: true, after });
    writeTicks(writer, ticks, ticks + 100);
    await writer.close(SUCCESS);
    expectAccepted(file, ticks + 100);
  });

  it("does check the CRCs", () => {
    const [bytes, file] = [readFileSync(log), newFile()];
    bytes[bytes.indexOf("\x04\0\0\0zstd") - 1] ^= 1;
    writeFileSync(file, bytes);
    expect(read(file).stderr).toContain("CRCValidationError");
  });
});
