import { check } from "../../src/index.ts";
import { AUV, DIVE, errorsOf, fly, missionFile } from "../support/missions.ts";
import { scratch } from "../support/scratch.ts";

const TREE = `root { sequence { ${AUV} action [Surface] } }`;
const checkYaml = (lines: string) =>
  check(scratch({ "m.yaml": `vehicle: bluerov2\ntree: t.mdsl\n${lines}\n`, "t.mdsl": TREE }));

describe("a mission's keys", () => {
  it.each([
    ["limts: {}", "unknown-key", 'Did you mean "limits"?'],
    ["limits: { max_depth: 5 }", "unknown-key", 'Did you mean "maxDepth"?'],
    ["batteryReserve: 20%", "unknown-key", "under limits"],
    ["world: { seafloordepth: 10 }", "unknown-key", 'Did you mean "seafloorDepth"?'],
    ["world: { current: [0, 1] }", "missing-key", "seafloorDepth"],
    ["name: [a]", "wrong-type", "text"],
    ["limits: { maxDepth: 9s }", "wrong-unit", "m, km"],
    ["limits: { maxDiveTime: 30mins }", "wrong-type", 'Did you mean "min"?'],
    ["world: { seafloorDepth: 9, current: 1kn }", "wrong-type", "towards the east and the north"],
    ["world: { seafloorDepth: 9, seafloorSlope: [2, 0] }", "out-of-range", "write 2deg"],
    ["origin: [58.25, 11.45]", "wrong-type", "{ lat: …, lon: … }"],
    ["origin: { lat: 58°15N, lon: 11 }", "wrong-type", "decimal degrees"],
    ["limits: { maxDepth: .inf }", "wrong-type", "length"],
    ["limits: { maxDepth: 9,5 }", "decimal-comma", "decimal point"],
    ["limits: { maxDepth: -1 }", "out-of-range", "at least 0 m"],
    ["limits: { maxDuration: 200h }", "out-of-range", "at most 168 h"],
    ["limits: { batteryReserve: 20 }", "out-of-range", "20%"],
    ["limits: { maxDepth: 120 }", "depth-limit", "rated to 100 m"],
    ["limits: { fence: [[0, 0], [1, 1]] }", "wrong-type", "at least 3"],
    ["limits: { fence: [[-9, -9], [9, 9], [9, -9], [-9, 9]] }", "bad-fence", "in order"],
    ["limits: { fence: [[0, 0], [0, 0], [0, 0]] }", "bad-fence", "encloses nothing"],
    ["limits: { fence: [[3, -9], [9, -9], [9, 9], [3, 9]] }", "outside-fence", "3 m outside"],
    ["limits: { fence: [[-9, -9], [9, -9], [0, 5e6]] }", "far-from-origin", "UTM"],
    ["start: [1e300, 0, 0]", "far-from-origin", "start"],
    ["start: [0, 0, 2]", "out-of-range", "z points up"],
    ["origin: { lat: -122, lon: 47 }", "out-of-range", "lat"],
    ["world: { seafloorDepth: 9, current: [1e300, 0] }", "out-of-range", "20 m/s"],
    ["failsafes: { leak: abrot }", "unknown-response", 'Did you mean "abort"?'],
    ["failsafes: { leak: constructor }", "unknown-response", "Known responses"],
    ["failsafes: { leak: land }", "unsupported-response", "cannot land"],
    ["expect: { outcome: sucess }", "wrong-type", 'Did you mean "success"?'],
    ["tree: other.mdsl", "duplicate-key", "twice"],
  ])("%s is one error, %s", (line, code, words) => {
    const errors = errorsOf(checkYaml(line));
    expect(errors).toMatchObject([{ code, line: 3 }]);
    expect(`${errors[0].message} ${errors[0].remedy}`).toContain(words);
  });

  it.each(["limits:", "failsafes: { leak: Abort }", "origin: { lat: 47.6deg, lon: '-122.3' }", "version: 1"])(
    "%s is fine",
    (line) => {
      expect(checkYaml(line)).toEqual({ ok: true, diagnostics: [] });
    },
  );

  it("a start too near the floor is a warning", () => {
    expect(checkYaml("start: [0, 0, -9.5]\nworld: { seafloorDepth: 10 }")).toMatchObject({
      ok: true,
      diagnostics: [{ code: "altitude-limit" }],
    });
  });

  it.each([
    ["tree: t.mdsl", "missing-key"],
    ["vehicle: bluerov2", "missing-key"],
    ["vehicle: bluerov2\ntree: gone.mdsl", "missing-file"],
    ["Some notes.", "unknown-format"],
  ])("the file %j is an error, %s", (text, code) => {
    expect(errorsOf(check(scratch({ "m.yaml": text, "t.mdsl": TREE })))).toMatchObject([{ code }]);
  });

  it("stop being reported after a thousand", () => {
    const errors = errorsOf(
      checkYaml(Array.from({ length: 5000 }, (_, index) => `key${index}: 1`).join("\n")),
    );
    expect(errors).toHaveLength(1001);
    expect(errors.map(({ code }) => code)).toContain("too-many-findings");
  });
});

describe("a mission's tree", () => {
  const settings = {
    parameters: { depth: 5 },
    origin: { lat: 47, lon: -122 },
    limits: {
      maxDepth: 7,
      fence: [
        [-20, -20],
        [20, -20],
        [20, 20],
        [-20, 20],
      ],
    },
  };
  const mistakes = [
    ["action [GotoWaypont, x=1, y=1]", 'Did you mean "GotoWaypoint"?'],
    ["action [GotoWaypoint, x=1, y=1, dept=3]", 'Did you mean "depth"?'],
    ["action [GotoWaypoint, x=1, y=1, depth=$dept]", "depth"],
    ["action [GotoWaypoint, x=1, y=1, depth=3s]", "must be a length"],
    ["action [GotoWaypoint, x=1, y=1, depth=3, z=-3]", "at most one"],
    ["action [GotoWaypoint, x=1, lon=1]", "x and y, or lat and lon"],
    ["action [GotoWaypoint, x=1, y=1, depth=7.5]", "maxDepth is 7 m"],
    ["action [GotoWaypoint, x=1, y=1, depth=120]", "rated to 100 m"],
    ["action [GotoWaypoint, x=1, y=1, z=3]", "above the surface"],
    ["action [GotoWaypoint, x=1, y=1, altitude=0.5]", "minAltitude is 1 m"],
    ["action [GotoWaypoint, x=1, y=1, speed=3kn]", "at most 0.8 m/s"],
    ["action [GotoWaypoint, x=25, y=1]", "5 m outside the fence"],
    ["action [GotoWaypoint, lat=47.001, lon=-122]", "outside the fence"],
    ["action [FollowWaypoints, points=[[1, 1], [1, 30]]]", "Point 2"],
    ["condition [BatteryAbove, 30]", "level"],
  ];
  const saidOfLine = (result: ReturnType<typeof check>, line: number) =>
    errorsOf(result)
      .filter((error) => error.line === line)
      .map(({ message, remedy }) => `${message} ${remedy}`)
      .join("\n");

  it.each(mistakes)("%s is an error that says: %s", (step, words) => {
    expect(saidOfLine(check(missionFile(step, { settings })), 2)).toContain(words);
  });

  it("has all its mistakes reported at once, beside those of the mission", () => {
    const result = check(
      missionFile(mistakes.map(([step]) => step).join("\n"), { settings: { ...settings, nmae: "x" } }),
    );
    mistakes.forEach(([, words], index) => expect(saidOfLine(result, index + 2)).toContain(words));
    expect(errorsOf(result).map(({ code }) => code)).toContain("unknown-key");
  });

  it("cannot have subtrees that call each other", () => {
    const result = check(
      missionFile("branch [A]", { subtrees: "root [A] { branch [B] } root [B] { branch [A] }" }),
    );
    expect(errorsOf(result)).toMatchObject([
      { code: expect.stringContaining("cycle"), message: expect.stringMatching(/A.*B.*A/) },
    ]);
  });

  it("can be checked on its own, with no vehicle", () => {
    expect(check(scratch({ "t.mdsl": TREE })).ok).toBe(true);
  });
});

describe("parameters", () => {
  const steps = "action [GotoDepth, depth=$depth] wait [5000]";

  it.each([
    { own: 3, set: undefined, depth: 3 },
    { own: "10ft", set: undefined, depth: 3.048 },
    { own: 3, set: { depth: "600cm" }, depth: 6 },
  ])("$own, overridden by $set, gives a depth of $depth m", ({ own, set, depth }) => {
    expect(fly(steps, { settings: { parameters: { depth: own } }, set }).vehicles[0].maxDepth).toBeCloseTo(
      depth,
      0,
    );
  });

  it("an override is checked against the limits", () => {
    expect(errorsOf(check(missionFile(steps), { set: { depth: 200 } }))).toMatchObject([
      { code: "depth-limit" },
    ]);
  });

  it("an override that nothing reads is refused", () => {
    expect(() =>
      check(missionFile(DIVE, { settings: { parameters: { depth: 3 } } }), { set: { dept: 4 } }),
    ).toThrow(expect.objectContaining({ code: "bad-option", remedy: expect.stringContaining('"depth"') }));
  });
});
