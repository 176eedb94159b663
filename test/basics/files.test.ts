import { dirname } from "node:path";
import { readSource } from "../../src/basics/files.ts";
import { ENCODINGS } from "../support/encodings.ts";
import { scratch } from "../support/scratch.ts";

const TEXT = "name: récif\nslope: 5°\n";

describe("a file", () => {
  it.each(Object.entries({ ...ENCODINGS, "Windows-1252": (text: string) => Buffer.from(text, "latin1") }))(
    "saved with %s reads the same",
    (_, encode) => {
      expect(readSource(scratch({ file: encode(TEXT) })).text).toBe(TEXT);
    },
  );

  it.each([
    { what: "nothing", content: "", code: "empty-file" },
    { what: "only a byte-order mark and spaces", content: "\uFEFF \r\n", code: "empty-file" },
    { what: "a picture", content: Buffer.from("89504e470d0a1a0a0000000d", "hex"), code: "binary-file" },
    { what: "more than 16 MiB", content: "a".repeat(16 * 2 ** 20 + 1), code: "size-limit" },
  ])("that holds $what is a finding, $code", ({ content, code }) => {
    expect(() => readSource(scratch({ file: content }))).toThrow(
      expect.objectContaining({ problem: expect.objectContaining({ code }) }),
    );
  });

  it("is found however the accents of its name are stored, and is pointed to in another letter case", () => {
    const folder = dirname(scratch({ "e\u0301te\u0301.MDSL": TEXT }));
    expect(readSource(`${folder}/\u00E9t\u00E9.MDSL`).text).toBe(TEXT);
    // Windows and macOS open it.
    if (process.platform === "linux")
      expect(() => readSource(`${folder}/\u00E9t\u00E9.mdsl`)).toThrow("but there is e\u0301te\u0301.MDSL");
  });

  it("that is missing, or a folder, cannot be opened", () => {
    const file = scratch({ file: TEXT });
    expect(() => readSource(`${file}.gone`)).toThrow("no such file");
    expect(() => readSource(dirname(file))).toThrow("it is a folder");
  });
});
