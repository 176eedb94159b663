import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { convert } from "../../src/mission/convert.ts";
import { sortie } from "../support/command.ts";
import { missionFile } from "../support/missions.ts";
import { convertTo, latitudeOf, numbered, planFile, rowsIn, waypoint, waypointFile } from "./support.ts";

const origin = { lat: 47, lon: -122 };
const go = (y: number | string, more = "") => `action [GotoWaypoint, x=0, y=${y}${more}]`;

/** Each item as "command p1 p2", and then its metres north, altitude and frame if it has a place. */
function written(steps: string, settings: object = {}, subtrees = "") {
  const result = convertTo(missionFile(steps, { settings: { origin, ...settings }, subtrees }), ".waypoints");
  const rows = result.ok ? rowsIn(result.text) : [];
  const items = rows.map(([command, frame, p1, p2, , , lat, , alt]) =>
    [
      command,
      p1,
      p2,
      ...(lat > 1 ? [`@${Math.round((lat - 47) / (latitudeOf(1) - 47))}`, alt, frame] : []),
    ].join(" "),
  );
  return { items, messages: result.diagnostics.map(({ severity, message }) => `${severity}: ${message}`) };
}

describe("a mission written as items", () => {
  it.each([
    {
      what: "depths, altitudes and a height that is kept",
      steps: `${go(10, ", depth=3")} ${go(20)} ${go(30, ", altitude=2")} action [Surface]`,
      items: ["16 0 0 @10 -3 3", "16 0 0 @20 -3 3", "16 0 0 @30 2 10", "21 0 0"],
    },
    {
      what: "a leg's own speed, and then the cruising speed again",
      steps: `${go(10, ", depth=1, speed=0.7")} action [Hold, 4s] ${go(20)}`,
      items: ["178 1 0.7", "16 4 0 @10 -1 3", "178 1 0.4", "16 0 0 @20 -1 3"],
    },
    {
      what: "loops as jumps",
      steps: `repeat [3] { sequence { ${go(10, ", depth=1")} repeat [2] { sequence { ${go(20)} ${go(30)} } } } }`,
      items: ["16 0 0 @10 -1 3", "16 0 0 @20 -1 3", "16 0 0 @30 -1 3", "177 2 1", "177 1 2"],
    },
    {
      what: "a first lap that differs from the others",
      steps: `${go(5, ", depth=1")} repeat [4] { sequence { ${go(10)} ${go(20, ", depth=2")} } }`,
      items: [
        "16 0 0 @5 -1 3",
        "16 0 0 @10 -1 3",
        "16 0 0 @20 -2 3",
        "16 0 0 @10 -2 3",
        "16 0 0 @20 -2 3",
        "177 4 2",
      ],
    },
    {
      what: "places that the tree works out",
      steps: `action [$y := 0] repeat [2] { sequence { action [$y += 10] branch [Leg, to=$y + 1] } } foreach [[40], item=$n] { ${go("$n")} }`,
      items: ["16 0 0 @11 -1 3", "16 0 0 @21 -1 3", "16 0 0 @40 -1 3"],
    },
    {
      what: "errands beside a leg",
      steps: `parallel { ${go(30, ", depth=1")} sequence { wait [5s] action [Gripper, "release"] action [SetServo, 9, 1900] } }`,
      items: ["112 5 0", "211 1 0", "183 9 1900", "16 0 0 @30 -1 3"],
    },
  ])("keeps $what", ({ steps, items }) => {
    const subtrees = steps.includes("Leg") ? `root [Leg, to] { ${go("$to", ", depth=1")} }` : "";
    expect(written(steps, {}, subtrees)).toEqual({ items, messages: [] });
  });

  it.each([
    [`timeout [3min] { ${go(9)} }`, {}, /warning: .*no timeout/i],
    [`selector { ${go(9)} action [Surface] }`, {}, /warning: .*no alternatives/],
    [`${go(9)} while(BatteryAbove, 0.3)`, {}, /warning: .*no while/],
    [`condition [BatteryAbove, 30%] ${go(9)}`, {}, /warning: .*BatteryAbove/],
    [`action [ToggleSensor, "sidescan"] ${go(9)}`, {}, /warning: .*ToggleSensor/],
    [`action [PlanPath, [0, 5]] ${go(9)}`, {}, /warning: .*nothing for PlanPath/],
    [go(9, ", tolerance=3"), {}, /warning: .*tolerance/],
    [`${go(9, ", depth=2")} ${go(19, ", depth=0")}`, {}, /warning: .*altitude of 0/],
    [
      go(9),
      { limits: { maxDepth: 5 }, failsafes: { leak: "surface" } },
      /warning: .*limits.maxDepth or failsafes.leak/,
    ],
    [`lotto { ${go(9)} ${go(19)} }`, {}, /error: .*only during the run/],
    [go(9), { origin: undefined }, /error: .*where on earth/],
    [go(9, ", depth=150"), {}, /error: .*150 m/],
  ])("names what is lost of %s", (steps, settings, message) => {
    expect(written(steps, settings).messages).toEqual([expect.stringMatching(message)]);
  });
});

describe("convert", () => {
  it("gives a submarine's heights from home, where ArduSub would skip them in frame 0", () => {
    const { text, diagnostics } = convertTo(
      planFile(numbered(waypoint(9, 396, 0)), { vehicleType: 12 }),
      ".waypoints",
    );
    expect([rowsIn(text), diagnostics.length]).toEqual([[waypoint(9, -4, 3)], 1]);
  });

  it("draws longitude before latitude, and a fence anticlockwise and closed", () => {
    const clockwise = [
      [46, -123],
      [48, -123],
      [48, -121],
    ];
    const file = planFile(numbered(waypoint(0, 5), waypoint(9, 5)), {
      geoFence: { polygons: [{ inclusion: true, polygon: clockwise }] },
    });
    const { features } = JSON.parse(convertTo(file, ".geojson").text);
    expect(features[0].geometry).toEqual({
      type: "LineString",
      coordinates: [
        [-122, 47],
        [-122, latitudeOf(9)],
      ],
    });
    expect(features[1].properties).toMatchObject({ item: 1, aboveHome: 5 });
    expect(features.at(-1).geometry.coordinates).toEqual([
      [
        [-123, 46],
        [-121, 48],
        [-123, 48],
        [-123, 46],
      ],
    ]);
    expect(convertTo(file, ".kml").text).toContain(
      `<coordinates>-122,47 -122,${latitudeOf(9)}</coordinates></LineString>`,
    );
  });

  it("writes no mission if its tree's name is taken", () => {
    const file = waypointFile(waypoint(9));
    const [mission, tree] = [".yaml", ".mdsl"].map((extension) => file.replace(".txt", extension));
    writeFileSync(tree, "mine");
    expect(() => convert(file, mission, { vehicle: "rover" })).toThrow(/already exists/);
    expect([existsSync(mission), readFileSync(tree, "utf8")]).toEqual([false, "mine"]);
  });

  it("prints what it wrote as JSON", () => {
    const file = waypointFile(waypoint(10), waypoint(110));
    const { status, stdout } = sortie("convert", file, `${file}.plan`, "--vehicle", "rover", "--json");
    expect([status, JSON.parse(stdout)]).toMatchObject([
      0,
      { ok: true, routes: [{ items: 2, waypoints: 2, length: 100, fromHome: 10 }] },
    ]);
    expect(JSON.parse(readFileSync(`${file}.plan`, "utf8")).mission.vehicleType).toBe(10);
  });
});
