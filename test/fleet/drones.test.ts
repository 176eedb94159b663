import { defineAction, dryRun, type Report } from "../../src/index.ts";
import { endingOf } from "../support/missions.ts";
import { fleetFile, member, treeOf } from "./support.ts";

const FLY = treeOf("action [Takeoff, altitude=3] action [GotoWaypoint, x=$x, y=$y, z=3] action [Land]");
const drone = (name: string, start: number[], goal: number[], more: object = {}) =>
  member(name, [...start, 0.1], goal, { vehicle: "quadrotor", ...more });
const lost = ({ vehicles }: Report) => vehicles.map(({ member }) => member?.lost);

describe("drones in a fleet", () => {
  it("are both lost when they meet in the air, and the others go on", () => {
    const fleet = [drone("a", [0, 0], [20, 0]), drone("b", [20, 0], [0, 0]), drone("c", [10, -30], [10, 30])];
    const report = dryRun(fleetFile(fleet, {}, { "go.mdsl": FLY }));

    expect([endingOf(report), lost(report)]).toEqual(["failure: collision", [true, true, false]]);
    expect(report.violations.map(({ message }) => message)).toEqual([
      "a collided with b, and is lost.",
      "b collided with a, and is lost.",
    ]);
    expect(report.vehicles[2].member?.outcome).toBe("success");
    expect(report.vehicles[2].position[1]).toBeCloseTo(30, 0);
  });

  it("lose only the one that flies, when it comes down on another", () => {
    const fleet = [drone("a", [0, 0], [5, 0]), drone("b", [5, 0], [0, 0], { tree: "stay.mdsl" })];
    const report = dryRun(fleetFile(fleet, {}, { "go.mdsl": FLY, "stay.mdsl": treeOf("") }));
    expect([report.violations.length, lost(report)]).toEqual([2, [true, false]]);
  });

  it("share one clock, which starts as the first lifts off and ends the run in the air", () => {
    const readings: (number | undefined)[] = [];
    const Watch = defineAction({
      name: "Watch",
      description: "Reads the clock for ever.",
      *run(_, { vehicle }) {
        for (;;) yield void readings.push(vehicle.timeLeft);
      },
    });
    const file = fleetFile(
      [
        drone("a", [0, 0], [500, 0]),
        drone("b", [0, 5], [0, 0], { tree: "watch.mdsl", vehicle: "quadrotor-photographer" }),
      ],
      { inspection: { boxes: [{ centre: [0, 30, 5], size: [4, 4, 4] }], duration: 12 } },
      {
        "go.mdsl": FLY.replace("action [SetMode", "wait [5000] action [SetMode"),
        "watch.mdsl": treeOf("action [Watch]"),
      },
    );
    const report = dryRun(file, { nodes: [Watch] });
    const takeoff = report.steps.find(({ node }) => node.startsWith("Takeoff"))!;

    expect([report.ok, report.vehicles[0].mode]).toEqual([true, "AUV"]);
    expect(report.vehicles[0].position[2]).toBeCloseTo(3, 0);
    expect(report.seconds - takeoff.start - 12).toBeGreaterThan(0);
    expect(report.seconds - takeoff.start - 12).toBeLessThan(1);
    expect([readings[0], readings.at(-1)]).toEqual([12, 0.05]);
    expect(readings.filter((left) => left! < 12)).toHaveLength(12 * 20 - 1);
  });
});
