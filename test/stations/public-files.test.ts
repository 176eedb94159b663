import { readFileSync } from "node:fs";
import { check, dryRun } from "../../src/index.ts";
import { dataFile, describeWithData } from "../support/data.ts";
import { errorsOf, eventsOf, gap } from "../support/missions.ts";
import { convertTo, rowsIn } from "./support.ts";

const FILES = [
  { name: "sub-dive.txt", vehicle: "bluerov2", counts: [5, 3, 363.5, 12_291_763], codes: ["far-home"] },
  {
    name: "sub-gripper.txt",
    vehicle: "bluerov2",
    counts: [6, 3, 27.6, 33.2],
    codes: ["skipped-item", "zero-altitude", "odd-index"],
  },
  { name: "sub-terrain.txt", vehicle: "bluerov2", counts: [4, 4, 95.9, 23.1], codes: [] },
  {
    name: "sub-mixed-frames.plan",
    counts: [7, 5, 15_561.4, 2119],
    codes: ["beyond-dive-time", "beyond-duration", "ignored-value", "beyond-battery", "zero-altitude"],
  },
  { name: "copter-jump.txt", vehicle: "quadrotor", counts: [12, 7, 553.9, 0], codes: [] },
  { name: "copter-survey.plan", counts: [13, 8, 133.3, 96.1], codes: [] },
  { name: "copter-fence-rally.plan", counts: [10, 8, 2637.6, 361.8], codes: ["outside-fence"] },
  { name: "rover-drive.txt", vehicle: "rover", counts: [20, 16, 262.8, 24.7], codes: ["ignored-value"] },
];

const pathOf = (name: string) => dataFile(`missions/${name}`);
const placesIn = (text: string, commands = [16]) =>
  rowsIn(text).flatMap(([command, , , , , , lat, lon]) =>
    commands.includes(command) && lat ? [[lat, lon]] : [],
  );

describeWithData("missions published by ArduPilot, QGroundControl, MAVSDK and MAVROS", () => {
  describe.each(FILES)("$name", ({ name, vehicle, counts, codes }) => {
    it("has its counts, its length and its findings", () => {
      const { diagnostics, routes: [route] = [] } = check(pathOf(name), { vehicle });
      expect([route.items, route.waypoints, route.length]).toEqual(counts.slice(0, 3));
      expect(route.fromHome).toBeCloseTo(counts[3], 0);
      expect([...new Set(diagnostics.map(({ code }) => code))]).toEqual(codes);
    });

    it.each([".plan", ".waypoints"])(
      "goes out to %s with every waypoint, directly and through a mission",
      (extension) => {
        const original = readFileSync(pathOf(name), "utf8");
        const direct = convertTo(pathOf(name), extension, { vehicle }).text;
        const throughMission = convertTo(convertTo(pathOf(name), ".yaml", { vehicle }).file, extension).text;
        const withoutHeights = (text: string) =>
          rowsIn(text).map(([command, , ...values]) => [command, ...values.slice(0, 6)]);
        expect(withoutHeights(direct)).toEqual(withoutHeights(original));
        // A submarine's landing comes back as a waypoint and an ascent.
        expect(placesIn(throughMission)).toEqual(placesIn(original, [16, 21]));
      },
    );
  });

  it.each(FILES.filter(({ name }) => !/mixed|fence/.test(name)))(
    "$name dry-runs to success",
    ({ name, vehicle }) => {
      expect(dryRun(pathOf(name), { vehicle }).outcome).toBe("success");
    },
  );

  it("copter-jump.txt visits items 8 and 9 twice, and so does the mission made of it", () => {
    const options = { vehicle: "quadrotor" };
    const report = dryRun(pathOf("copter-jump.txt"), options);
    const lastFour = eventsOf(report, "waypoint").slice(-4);
    // Both are 196.5 m south of home; one is 62.8 m west, the other 111.5 m.
    expect(
      lastFour.map(({ position }, n) => gap(position, [n % 2 ? -111.5 : -62.8, -196.5, 20]) < 1),
    ).toEqual([true, true, true, true]);
    expect(dryRun(convertTo(pathOf("copter-jump.txt"), ".yaml", options).file).events).toEqual(report.events);
  });

  it("sub-mixed-frames.plan has depths of 15 and 5 m in frame 0", () => {
    const { text } = convertTo(pathOf("sub-mixed-frames.plan"), ".mdsl");
    expect([...text.matchAll(/depth=(\d+)/g)].map(([, depth]) => Number(depth))).toEqual([
      5, 15, 10, 20, 5, 0,
    ]);
  });

  it("copter-fence-rally.plan has five waypoints and two rally points outside its circle", () => {
    const errors = errorsOf(check(pathOf("copter-fence-rally.plan")));
    expect(errors.map(({ message }) => message.split(" ")[0])).toEqual([
      ...Array(5).fill("GotoWaypoint"),
      "Rally",
      "Rally",
    ]);
  });
});
