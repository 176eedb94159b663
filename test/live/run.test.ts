import { defineAction, dryRun, success } from "../../src/index.ts";
import { endingOf, errorsOf, eventsOf, gap, missionFile } from "../support/missions.ts";
import { benchLink, runOnFakeClock } from "./bench-link.ts";

let mockOpen;
jest.mock("../../src/log/disk.ts", () => jest.requireActual("./instant-disk.ts"));
jest.mock("../../src/adapters/open-link.ts", () => ({ openLink: async (_, settings) => mockOpen(settings) }));

const ORIGIN = { lat: 47.6, lon: -122.3 };
const OUT_AND_BACK = "action [GotoWaypoint, x=8, y=0, depth=3] action [ReturnHome]";
const START = { x: 0, y: 0, z: -0.2, yaw: 0 };

async function fly({ steps = OUT_AND_BACK, settings = {}, vehicle = {}, options = {}, meanwhile } = {}) {
  let link;
  mockOpen = (given) => (link = benchLink(given, vehicle));
  const file = missionFile(steps, { settings: { origin: ORIGIN, ...settings } });
  const report = await runOnFakeClock(file, options, meanwhile);
  const requests = link.sent.flatMap(({ requests = [] }) => requests);
  return { file, report, link, requests, truth: link.simulator.truth };
}

describe("a run on a vehicle", () => {
  it("takes as long as its dry-run, and leaves the vehicle disarmed at the surface", async () => {
    const { file, report, link, truth } = await fly();
    const rehearsed = dryRun(file);
    expect(endingOf(report)).toBe("success");
    expect(report.seconds / rehearsed.seconds).toBeCloseTo(1, 1);
    expect(report.vehicles[0].distance / rehearsed.vehicles[0].distance).toBeGreaterThan(0.9);
    expect(report.vehicles[0].distance / rehearsed.vehicles[0].distance).toBeLessThan(1.1);
    expect([truth.armed, truth.z > -0.5, link.closed]).toEqual([false, true, true]);
  });

  it("comes home to where it was armed, and says if that is far from the mission's start", async () => {
    const { report, truth } = await fly({ vehicle: { at: { ...START, x: 30 } } });
    expect(report.diagnostics.map(({ code }) => code)).toEqual(["away-from-start"]);
    expect(gap([truth.x, truth.y], [30, 0])).toBeLessThan(1.5);
  });

  it("really runs an async action", async () => {
    const called = jest.fn(async () => success());
    const nodes = [defineAction({ name: "Call", description: "Calls.", run: async () => called() })];
    const { report } = await fly({ steps: "action [Call]", options: { nodes } });
    expect([endingOf(report), called.mock.calls.length]).toEqual(["success", 1]);
  });

  it("waits for a stream of positions, where one has come long before the rest", async () => {
    const alter = (inputs) =>
      inputs.time > 0.1 && inputs.time < 5 ? { ...inputs, pose: undefined } : inputs;
    const { report } = await fly({ vehicle: { alter } });
    expect([endingOf(report), eventsOf(report, "failsafe")]).toEqual(["success", []]);
  });

  it("shows the running node", async () => {
    const nodes = new Set();
    await fly({ options: { onStatus: (status) => status.nodes.forEach((node) => nodes.add(node)) } });
    expect(nodes).toContain("GotoWaypoint x=8, y=0, depth=3");
  });
});

describe("before it arms", () => {
  const hazard = { severity: "hazard", code: "drives-on", message: "It would drive on." };
  const fence = [
    [-10, -10],
    [10, -10],
    [10, 10],
    [-10, 10],
  ];

  it.each([
    ["wrong-site", /12.0 km|12 km/, { vehicle: { at: { ...START, y: 12_000 } } }],
    ["battery-low", /15%/, { vehicle: { charge: 0.15 } }],
    ["no-position", /estimate/, { vehicle: { examination: { isLocated: false } } }],
    ["leak", /leak/, { vehicle: { faults: [{ kind: "leak", time: 0 }] } }],
    ["drives-on", /drive on/, { vehicle: { examination: { concerns: [hazard] } } }],
    ["outside-fence", /fence/, { settings: { limits: { fence } }, vehicle: { at: { ...START, x: 15 } } }],
    [
      "not-on-link",
      /GotoWaypoint needs altimeter, and there is no rangefinder/,
      {
        steps: "action [GotoWaypoint, x=5, y=0, altitude=3]",
        vehicle: { examination: { lacks: { altimeter: "there is no rangefinder" } } },
      },
    ],
  ])(
    "it refuses with %s, and asks nothing of the vehicle or the operator",
    async (code, message, situation) => {
      const confirm = jest.fn(() => true);
      const { report, requests } = await fly({ ...situation, options: { confirm } });
      expect(endingOf(report)).toBe(`rejected: ${code}`);
      expect(errorsOf(report)[0].message).toMatch(message);
      expect([requests, confirm.mock.calls]).toEqual([[], []]);
    },
  );

  it("says of the wrong vehicle only that it is", async () => {
    const concerns = [{ severity: "error", code: "wrong-vehicle", message: "It is a Rover." }];
    const { report } = await fly({ vehicle: { examination: { concerns, isLocated: false } } });
    expect(report.diagnostics.map(({ code }) => code)).toEqual(["wrong-vehicle"]);
  });

  it("runs in spite of a hazard that is allowed, and still warns of it", async () => {
    const vehicle = { examination: { concerns: [hazard] } };
    const { report } = await fly({ steps: "", vehicle, options: { allow: ["drives-on"] } });
    expect(endingOf(report)).toBe("success");
    expect(report.diagnostics).toMatchObject([{ severity: "warning", code: "drives-on" }]);
  });

  it.each([
    ["drives_on", 'Did you mean "drives-on"?'],
    ["battery-low", "Known hazards"],
  ])("refuses to allow %s, which is no hazard", async (code, remedy) => {
    await expect(fly({ options: { allow: [code] } })).rejects.toMatchObject({
      code: "bad-option",
      remedy: expect.stringContaining(remedy),
    });
  });

  it.each([[false], ["yes"], [undefined]])("arms nothing if the answer is %j", async (answer) => {
    const { report, requests } = await fly({ options: { confirm: async () => answer } });
    expect([endingOf(report), requests]).toEqual(["aborted: not-confirmed", []]);
  });

  it("checks again after the operator has taken a while", async () => {
    const confirm = () => new Promise((resolve) => setTimeout(resolve, 20_000, true));
    const { report, requests } = await fly({
      vehicle: { faults: [{ kind: "leak", time: 10 }] },
      options: { confirm },
    });
    expect([endingOf(report), requests]).toEqual(["rejected: leak", []]);
  });

  it("says so if nothing answers", async () => {
    await expect(fly({ vehicle: { silent: true } })).rejects.toMatchObject({ code: "no-vehicle" });
  });
});

describe("under way", () => {
  const at = (time, change) => ({
    alter: (inputs) => (Math.abs(inputs.time - time) < 0.01 ? { ...inputs, ...change } : inputs),
  });

  it("an abort brings the vehicle up and disarms it", async () => {
    const { report, truth } = await fly({ meanwhile: (seconds, run) => seconds === 20 && run.abort() });
    expect(endingOf(report)).toBe("aborted: operator-abort");
    expect([truth.armed, truth.z > -0.5]).toEqual([false, true]);
  });

  it("leaving closes the link within a tick", async () => {
    const { report, link } = await fly({ meanwhile: (seconds, run) => seconds === 20 && run.leave() });
    expect([endingOf(report), link.closed]).toEqual(["aborted: operator-left", true]);
    expect(link.simulator.time).toBeLessThan(20.2);
  });

  it("a reboot ends it, and nothing is asked afterwards", async () => {
    const { report, link } = await fly({ vehicle: at(20, { rebooted: true, notices: ["Starting"] }) });
    expect(endingOf(report)).toBe("aborted: autopilot-reboot");
    expect(eventsOf(report, "notice")).toMatchObject([{ message: "Starting" }]);
    expect(link.sent.slice(400).filter(({ motion, requests }) => motion ?? requests)).toEqual([]);
  });

  it("the autopilot's own failsafe is given with its words", async () => {
    const autopilot = { armed: true, mode: "recovering", airborne: false };
    const { report } = await fly({ vehicle: at(20, { autopilot, notices: ["Battery 1 is low"] }) });
    expect(report.cause.message).toContain('"Battery 1 is low"');
  });

  it("a fault in Sortie's own tick tells the vehicle to abort before it is reported", async () => {
    let link;
    mockOpen = (given) => (link = benchLink(given, {}));
    const onStatus = ({ seconds }) => seconds > 10 && JSON.parse("{");
    await expect(runOnFakeClock(missionFile(OUT_AND_BACK), { onStatus })).rejects.toThrow(SyntaxError);
    expect(link.sent.at(-1)).toEqual({ abort: true });
  });
});
