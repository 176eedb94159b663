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
const fleet = (members, inspection = {}) =>
  file({
    fleet: members,
    groundStation: [-12, 0, 0.1],
    inspection: { boxes: BOXES, ...inspection },
    world: { structures: ["block.obj"], interestPoints: { count: POINTS } },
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

  it("is refused if nobody has a lidar", () => {
    const codes = errorsOf(check(fleet([crew[1]]))).map(({ code }) => code);
    expect(new Set(codes)).toEqual(new Set(["no-inspection"]));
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
