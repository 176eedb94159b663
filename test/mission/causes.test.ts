import { readdirSync, readFileSync } from "node:fs";
import { check } from "../../src/index.ts";
import { ABORT_CAUSES } from "../../src/mission/check-causes.ts";
import { DIVE, missionFile } from "../support/missions.ts";

const findingsOf = (expectation: object) =>
  check(missionFile(DIVE, { settings: { expect: expectation } })).diagnostics;

describe("an expected cause", () => {
  it.each([
    [{ outcome: "aborted", cause: "leek" }, 'Did you mean "leak"?'],
    [{ outcome: "aborted", cause: "lowBattery" }, 'Did you mean "low-battery"?'],
    [{ outcome: "timeout", cause: "timeout" }, "max-duration"],
    [{ outcome: "failure", cause: "noProgress" }, "small letters and hyphens"],
    [{ cause: "leak" }, "outcome: aborted"],
    [{ cause: "no-progress" }, "outcome: failure"],
    [{ scenarios: { one: { outcome: "aborted", cause: "pilot" } } }, 'Did you mean "pilot-takeover"?'],
  ])("is warned of in %j", (expectation, remedy) => {
    expect(findingsOf(expectation)).toMatchObject([
      { severity: "warning", code: "bad-expectation", remedy: expect.stringContaining(remedy) },
    ]);
  });

  it.each([
    { outcome: "aborted", cause: "max-dive-time" },
    { outcome: "aborted", cause: "tree-abort" },
    { outcome: "timeout", cause: "max-duration" },
    { outcome: "failure", cause: "my-own-code" },
  ])("may be $cause, for $outcome", (expectation) => {
    expect(findingsOf(expectation)).toEqual([]);
  });

  it("may be any that the executive names as it aborts", () => {
    const named = readdirSync("src/executive", { recursive: true, encoding: "utf8" })
      .filter((file) => file.endsWith(".ts"))
      .flatMap((file) => [
        ...readFileSync(`src/executive/${file}`, "utf8").matchAll(/aborted\(\s*"([a-z-]+)"/g),
      ])
      .map(([, code]) => code);
    // Only a campaign's own trials end with the first, and the second is a failsafe's.
    const others = new Set(named.filter((code) => !ABORT_CAUSES.includes(code)));
    expect([...others].sort()).toEqual(["intervention", "link-lost"]);
  });
});
