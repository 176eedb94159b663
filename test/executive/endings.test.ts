import { defineAction } from "../../src/index.ts";
import { DIVE, endingOf, eventsOf, expectSafeAtSurface, fly, stepsNamed } from "../support/missions.ts";

const FAR = "action [GotoWaypoint, x=40, y=0]";

describe("a tree that stops with the vehicle under way", () => {
  it.each([
    { how: "succeeds", steps: `race { ${FAR} wait [20000] }`, ending: "success" },
    { how: "fails", steps: `parallel { ${FAR} fail { wait [20000] } }`, ending: "failure: failed" },
    { how: "throws", steps: `parallel { ${FAR} action [Throw, 20s] }`, ending: "failure: threw" },
  ])("leaves it stopped, surfaced and disarmed when it $how", ({ steps, ending }) => {
    const report = fly(`${DIVE} ${steps}`);
    expect(endingOf(report)).toBe(ending);
    expect(stepsNamed(report, "GotoWaypoint")[1].result).toBe("halted");
    expect(report.vehicles[0].position[0]).toBeLessThan(20 * 0.4 + 0.5);
    expectSafeAtSurface(report);
  });

  it("names the node, the place and the reason of a failure", () => {
    expect(fly("action [Throw, 1s]").cause).toEqual({
      code: "threw",
      node: "Throw",
      line: 2,
      file: expect.stringMatching(/tree\.mdsl$/),
      message: expect.stringContaining("out of film"),
    });
  });

  it("stays a failure when a leak follows on the way up", () => {
    const report = fly(`${DIVE} action [Throw, 0s]`, { faults: ["leak@22"] });
    expect(endingOf(report)).toBe("failure: threw");
    expectSafeAtSurface(report);
  });

  it("is no success when a leak follows on the way up", () => {
    expect(endingOf(fly(DIVE, { faults: ["leak@22"] }))).toBe("aborted: leak");
  });

  it("goes on with a failsafe when a halted leaf's clean-up throws", () => {
    const untidy = defineAction({
      name: "Untidy",
      description: "Throws as it is halted.",
      *run(_, { claim }) {
        claim("vertical");
        try {
          for (;;) yield;
        } finally {
          JSON.parse("{");
        }
      },
    });
    const report = fly(`${DIVE} action [Untidy]`, { nodes: [untidy], faults: ["battery@30"] });
    expect(eventsOf(report, "warning")).toMatchObject([{ node: "Untidy" }]);
    expect(stepsNamed(report, "ReturnHome")).toMatchObject([{ result: "success" }]);
    expectSafeAtSurface(report);
  });

  it("leaves a vehicle that it has handed to the pilot where it is", () => {
    const [{ mode, position }] = fly(`${DIVE} action [SetMode, "ROV"]`).vehicles;
    expect(mode).toBe("ROV");
    expect(position[2]).toBeLessThan(-4);
  });

  it("waits for a vehicle that it has disarmed under water to float up", () => {
    expectSafeAtSurface(fly(`${DIVE} action [SetMode, "DISARMED"]`));
  });
});
