import { stringify } from "yaml";
import { check, dryRun } from "../../../src/index.ts";
import { endingOf, errorsOf, gap, stepsNamed } from "../../support/missions.ts";
import { scratch } from "../../support/scratch.ts";

/** A closed block of 6 by 3 by 5 m, on the origin. */
const BLOCK = `${[0, 5].flatMap((z) => ["-3 -1.5", "3 -1.5", "3 1.5", "-3 1.5"].map((xy) => `v ${xy} ${z}`)).join("\n")}
f 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\nf 5 6 7 8\n`;
const BOXES = [{ centre: [0, 0, 2.5], size: [6.5, 3.5, 5.5] }];
const POINTS = 60;

const drone = (name, role, y) => ({
  name,
  vehicle: `quadrotor-${role}`,
  tree: `sortie:inspect-${role}.mdsl`,
  start: [-9, y, 0.1],
});
const file = (mission, files = {}) =>
  scratch({ "mission.yaml": stringify(mission), "block.obj": BLOCK, ...files });
const alone = (keys = {}, files = {}) =>
  file(
    {
      vehicle: "quadrotor",
      tree: "sortie:inspect-photographer.mdsl",
      start: [-9, 0, 0.1],
      inspection: { mesh: "block.obj" },
      world: { interestPoints: { count: POINTS }, wind: { velocity: [3, 1], gusts: 0.5 } },
      ...keys,
    },
    files,
  );
const fleet = (members, inspection = {}, keys = {}) =>
  file({
    fleet: members,
    groundStation: [-12, 0, 0.1],
    inspection: { boxes: BOXES, ...inspection },
    world: { structures: ["block.obj"], interestPoints: { count: POINTS } },
    ...keys,
  });

describe("one drone with the mesh of a block", () => {
  it.each([
    ["a quick camera", {}],
    ["a camera that needs 2 s for a picture", { sensors: { inspectionCamera: { interval: 2 } } }],
  ])("photographs every side in a wind with %s, and lands at its start", (_, changes) => {
    const report = dryRun(alone({ vehicle: { extends: "quadrotor", ...changes } }));
    expect(endingOf(report)).toBe("success");
    expect(report.inspection.score).toBeGreaterThan(0.95 * POINTS);
    expect(gap(report.vehicles[0].position, [-9, 0, 0.1])).toBeLessThan(1);
  });

  it("comes home round the block when its battery fails", () => {
    const report = dryRun(alone(), { faults: ["battery@20"] });
    expect(endingOf(report)).toBe("aborted: low-battery");
    expect(report.vehicles[0].clearance.closest).toBeGreaterThan(0.3);
    expect(gap(report.vehicles[0].position, [-9, 0, 0.1])).toBeLessThan(1);
  });

  it("keeps to its fence, and so leaves the far side", () => {
    const fence = [
      [-15, -12],
      [2, -12],
      [2, 12],
      [-15, 12],
    ];
    const { violations, inspection } = dryRun(alone({ limits: { fence } }));
    expect(violations).toEqual([]);
    expect(inspection.missed.length).toBeGreaterThan(0);
    expect(inspection.missed.filter(({ position: [x] }) => x < 0)).toEqual([]);
  });
});

describe("a fleet that knows only the box of a block", () => {
  const crew = [drone("scout", "explorer", 2), drone("lens", "photographer", -2)];

  it("maps it, shares the pictures, delivers them and lands", () => {
    const report = dryRun(fleet(crew));
    expect(endingOf(report)).toBe("success");
    expect(report.inspection.score).toBeGreaterThan(0.95 * POINTS);
    expect(report.inspection.shares.map(({ score }) => score > 0)).toEqual([true, true]);
    expect(report.vehicles.map(({ mode }) => mode)).toEqual(["DISARMED", "DISARMED"]);
  });

  it("finishes the work of an explorer that is lost", () => {
    const report = dryRun(fleet([...crew, drone("spare", "explorer", 6)]), { faults: ["scout:crash@8"] });
    expect(endingOf(report)).toBe("success");
    expect(report.inspection.score).toBeGreaterThan(0.95 * POINTS);
  });

  it("is back in touch with its pictures when the time runs out", () => {
    const { inspection, violations } = dryRun(fleet(crew, { duration: 25 }));
    expect(violations).toEqual([]);
    expect(inspection.detected).toBeGreaterThan(0);
    // A drone that is linked works on, so its very last picture may be taken just out of touch.
    expect(inspection.missed.filter(({ reason }) => reason === "undelivered").length).toBeLessThan(
      0.05 * POINTS,
    );
  });

  it("ends, with no map, if its only explorer is lost on the ground", () => {
    const report = dryRun(fleet([...crew, drone("spare", "photographer", 0)]), { faults: ["scout:crash@1"] });
    expect(endingOf(report)).toBe("success");
    expect(report.seconds).toBeLessThan(400);
  });

  it("is refused under a ceiling that leaves no room", () => {
    const codes = errorsOf(check(fleet(crew, {}, { limits: { maxAltitude: 2.2 } }))).map(({ code }) => code);
    expect(new Set(codes)).toEqual(new Set(["out-of-range"]));
  });

  it("fails if its radios never work, though every tree ends well", () => {
    const report = dryRun(fleet(crew, { duration: 20 }), { faults: ["gcs:comms@0"] });
    expect(endingOf(report)).toBe("failure: nothing-delivered");
  });

  it("is refused if nobody has a lidar", () => {
    const codes = errorsOf(check(fleet([crew[1]]))).map(({ code }) => code);
    expect(new Set(codes)).toEqual(new Set(["no-inspection"]));
  });
});

describe("ReturnHome on the map", () => {
  const outAndBack = (x, y) => `root { sequence { action [SetMode, "AUV"] action [Takeoff, altitude=2]
    action [GotoWaypoint, x=${x}, y=${y}, altitude=2, tolerance=0.1] action [ReturnHome] action [Land] } }`;

  it.each([
    ["under a low ceiling", { maxAltitude: 3 }],
    [
      "beside the fence",
      {
        fence: [
          [-10, -9],
          [9, -9],
          [9, 9],
          [-10, 9],
        ],
      },
    ],
  ])("reaches a start %s", (_, limits) => {
    const keys = { vehicle: "quadrotor-photographer", tree: "tree.mdsl", limits, world: {} };
    const report = dryRun(alone(keys, { "tree.mdsl": outAndBack(-5, 5) }));
    expect(endingOf(report)).toBe("success");
    expect(gap(report.vehicles[0].position, [-9, 0, 0.1])).toBeLessThan(0.5);
  });

  it("reaches a start that is nearer to a wall than the margin", () => {
    const start = [-3.65, 0, 0.1];
    const keys = { vehicle: "quadrotor-photographer", tree: "tree.mdsl", start, world: {} };
    const report = dryRun(alone(keys, { "tree.mdsl": outAndBack(-9, 3) }));
    expect(endingOf(report)).toBe("success");
    expect(gap(report.vehicles[0].position, start)).toBeLessThan(0.3);
  });

  it("brings in two drones that each hover over the other's start", () => {
    const tree = `root { sequence { action [SetMode, "AUV"] action [Takeoff, altitude=$height]
      action [GotoWaypoint, x=-9, y=$across, altitude=$height, tolerance=0.1] action [Hold, 3s]
      action [GotoWaypoint, x=-9, y=$across, altitude=2, tolerance=0.1] action [Hold, 3s]
      action [ReturnHome] action [Land] } }`;
    const members = [
      [1, 2],
      [-1, 4],
    ].map(([y, height]) => ({
      ...drone(`at${height}`, "photographer", y),
      tree: "tree.mdsl",
      parameters: { across: -y, height },
    }));
    const report = dryRun(file({ fleet: members, inspection: { mesh: "block.obj" } }, { "tree.mdsl": tree }));
    expect(endingOf(report)).toBe("success");
    for (const [index, { start }] of members.entries())
      expect(gap(report.vehicles[index].position, start)).toBeLessThan(0.5);
  });
});

describe("RegainLink", () => {
  it("flies out from behind the block until the ground station hears it", () => {
    const tree = `root { sequence { action [SetMode, "AUV"] action [Takeoff, altitude=2]
      flip { condition [IsLinked, "gcs"] } action [RegainLink] condition [IsLinked, "gcs"] action [Land] } }`;
    const keys = { tree: "tree.mdsl", start: [6, 0, 0.1], groundStation: [-9, 0, 0.1] };
    const report = dryRun(alone(keys, { "tree.mdsl": tree }));
    expect(endingOf(report)).toBe("success");
    expect(stepsNamed(report, "RegainLink")).toMatchObject([{ result: "success" }]);
  });
});
