import { ProgressLine } from "../../src/cli/progress-line.ts";

function written(isTTY: boolean, seconds: number[]) {
  const before = process.stderr.isTTY;
  const now = jest.spyOn(performance, "now").mockReturnValue(0);
  const write = jest.spyOn(process.stderr, "write").mockReturnValue(true);
  try {
    process.stderr.isTTY = isTTY;
    const line = new ProgressLine();
    for (const second of seconds) {
      now.mockReturnValue(1000 * second);
      line.show(`at ${second}`);
    }
    line.clear();
    return write.mock.calls.map(([text]) => text).join("");
  } finally {
    process.stderr.isTTY = before;
    jest.restoreAllMocks();
  }
}

describe("progress", () => {
  it("is written over on a terminal, and erased at the end", () => {
    expect(written(true, [1, 2])).toBe("\r\x1b[Kat 1\r\x1b[Kat 2\r\x1b[K");
  });

  it("is a plain line every 20 s in a log", () => {
    expect(written(false, [1, 19, 21, 40, 41])).toBe("at 21\nat 41\n");
  });
});
