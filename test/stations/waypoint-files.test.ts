import { check, dryRun } from "../../src/index.ts";
import { errorsOf, eventsOf, gap, stepsNamed } from "../support/missions.ts";
import { scratch } from "../support/scratch.ts";

const options = { vehicle: "bluerov2" };
/** On a lake 400 m above the sea. */
const HOME = "0 1 0 16 0 0 0 0 47 -122 400 1";
const file = (...rows: string[]) => scratch({ "route.txt": ["QGC WPL 110", ...rows].join("\n") });

describe("a waypoint file", () => {
  it.each([
    { frame: 0, alt: 396 },
    { frame: 3, alt: -4 },
    { frame: 6, alt: -4 },
  ])("in frame $frame at $alt m goes 4 m deep", ({ frame, alt }) => {
    const report = dryRun(file(HOME, `1 0 ${frame} 16 0 0 0 0 47.0001 -122 ${alt} 1`), options);
    const reached = eventsOf(report, "waypoint");
    expect([report.outcome, reached.length]).toEqual(["success", 1]);
    expect(gap(reached[0].position, [0, 11.12, -4])).toBeLessThan(1.2);
  });

  it("in frame 10 keeps above the seafloor", () => {
    const [{ margins }] = dryRun(file(HOME, "1 0 10 16 0 0 0 0 47.0002 -122 3 1"), options).vehicles;
    expect(margins.find(({ limit }) => limit === "minAltitude")?.closest).toBeCloseTo(3, 0);
  });

  it("holds for as long as the first parameter says", () => {
    const [{ start, end }] = stepsNamed(
      dryRun(file(HOME, "1 0 3 16 12.5 0 0 nan 47.0001 -122 -2 1"), options),
      "Hold",
    );
    expect(end - start).toBeCloseTo(12.5, 1);
  });

  it("takes a position of 0, 0 to mean here", () => {
    const [{ position, maxDepth }] = dryRun(file(HOME, "1 0 3 16 5 0 0 0 0 0 -3 1"), options).vehicles;
    expect(gap(position, [0, 0])).toBeLessThan(0.5);
    expect(maxDepth).toBeCloseTo(3, 0);
  });

  it.each([
    ["1 0 3 94 1 2 0 0 0 0 0 1", "unsupported-command", "NAV_PAYLOAD_PLACE"],
    ["1 0 3 77 0 0 0 0 0 0 0 1", "unsupported-command", "command 77"],
    ["1 0 1 16 0 0 0 0 47 -122 -2 1", "unsupported-frame", "frame 1"],
    ["1 0 3 16 0 0 0 0 47 -122 2 1", "above-surface", "2 m above"],
    ["1 0 3 16 0 0 0 0 47 -122 -120 1", "depth-limit", "120 m"],
    ["1 0 3 16 0 0 0 0 47,1 -122 -2 1", "decimal-comma", "lat"],
    ["1 0 3 16 0 0 0 0 47 -122 -2", "syntax", "12 columns"],
  ])("with the row %s is an error, %s", (row, code, words) => {
    expect(errorsOf(check(file(HOME, row), options))).toMatchObject([
      { code, line: 3, message: expect.stringContaining(words) },
    ]);
  });

  it.each([
    { fault: "only a home row", text: `QGC WPL 110\n${HOME}`, code: "no-waypoints" },
    { fault: "no home row", text: "QGC WPL 110\n1 0 3 16 0 0 0 0 47 -122 -2 1", code: "no-home-row" },
    { fault: "another version", text: `QGC WPL 120\n${HOME}`, code: "unknown-version" },
  ])("with $fault is an error, $code", ({ text, code }) => {
    expect(errorsOf(check(scratch({ "route.waypoints": text }), options))).toMatchObject([{ code }]);
  });
});
