import { codesOf, graph, interfaceOf, Rig } from "../../support/ros2/water.ts";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { QOS } from "../../../src/adapters/ros2/wire/index.ts";
import { replay } from "../../../src/index.ts";
import { PROJECT } from "../../support/command.ts";
import { endingOf, eventsOf, missionFile } from "../../support/missions.ts";
import { scratch } from "../../support/scratch.ts";

const ORIGIN = { lat: 58.25, lon: 11.45 };
const FAR = "action [GotoWaypoint, x=60, y=0, depth=3]";
const NO_CONTROLLERS = { heading: false, depth: false, speed: false, pitch: false, roll: false };
const smarcWith = (outputs, inputs = {}) => interfaceOf({ extends: "smarc", inputs, outputs });
const bySetpoints = () => ({ interface: smarcWith({ goal: false }) });
const fileOf = (steps, settings = {}) =>
  missionFile(steps, { settings: { vehicle: "torpedo", origin: ORIGIN, ...settings } });
const open = (steps, options = {}, settings = {}) =>
  Rig.open(fileOf(steps, settings), { interface: "smarc", ...options });
const storyOf = ({ robot }: Rig) =>
  robot.summary.events.map(({ detail }) => detail.replace(" controller", ""));
const [ON, OFF] = ["on", "off"].map((state) =>
  ["heading", "depth", "speed"].map((target) => `${target} ${state}`),
);

describe("a mission on smarc", () => {
  it("is flown by setpoints to a latitude and longitude, and its log replays", async () => {
    // 11.137 m north and 17.612 m east of the origin.
    const steps = `action [ToggleSensor, "sidescan", true] action [GotoWaypoint, lat=58.2501, lon=11.4503, depth=2]
      condition [IsSensor, "sidescan"]`;
    const depths = graph.record("/robot/ctrl/depth_setpoint");
    const rig = await open(steps, bySetpoints());
    await rig.board();
    let nearest = Infinity;
    rig.each = () => (nearest = Math.min(nearest, Math.hypot(rig.truth.x - 17.612, rig.truth.y - 11.137)));
    const { report, truth, summary, dropped, log } = await rig.fly();
    expect(endingOf(report)).toBe("success");
    expect(nearest).toBeLessThan(1);
    expect(Math.max(...depths.map(({ data }) => data as number))).toBeCloseTo(2, 0);
    expect(truth.z).toBeGreaterThan(-0.5);
    expect({ story: storyOf(rig), dropped, violations: summary.violations }).toEqual({
      story: [...ON, ...OFF],
      dropped: [],
      violations: [],
    });
    expect(codesOf(rig)).toEqual(["warning no-lapse"]);
    expect(await replay(log)).toMatchObject({ identical: true, outcome: "success" });
  });

  it("lends the controllers to the waypoint action, and has none on while that runs", async () => {
    const rig = await open("action [GotoWaypoint, x=10, y=2, depth=1]", {}, { origin: undefined });
    const { report, log } = await rig.fly();
    expect(endingOf(report)).toBe("success");
    expect(storyOf(rig)).toEqual([...ON, ...OFF, "to (10, 2)", "succeeded", ...ON, ...OFF]);
    expect(await replay(log)).toMatchObject({ identical: true });
  });

  it("keeps the depth itself under a goal that has none", async () => {
    const rig = await open("action [GotoWaypoint, x=5, y=0]");
    await rig.fly();
    expect(storyOf(rig).slice(3, 7)).toEqual(["heading off", "speed off", "to (5, 0)", "succeeded"]);
  });

  it.each([
    { way: "setpoints", options: bySetpoints },
    { way: "goals alone", options: () => ({ robotInterface: smarcWith(NO_CONTROLLERS) }) },
  ])("by $way, aborts on a leak and surfaces", async ({ options }) => {
    const rig = await open("action [GotoWaypoint, x=20, y=0, depth=4]", {
      ...options(),
      faults: ["leak@12"],
    });
    const { report, truth, log } = await rig.fly();
    expect(endingOf(report)).toBe("aborted: leak");
    expect(report.vehicles[0].maxDepth).toBeGreaterThan(1);
    expect(truth.z).toBeGreaterThan(-0.5);
    expect(storyOf(rig)).toContain("abort");
    expect(await replay(log)).toMatchObject({ identical: true });
  });

  it("is stopped and sent up by its setpoints, if it has no abort", async () => {
    const rig = await open(FAR, { interface: smarcWith({ goal: false, abort: false }), faults: ["leak@9"] });
    const { report, truth } = await rig.fly();
    expect([endingOf(report), truth.z > -0.5]).toEqual(["aborted: leak", true]);
  });

  it("ends when somebody else aborts the vehicle", async () => {
    const rig = await open(FAR, bySetpoints());
    const button = rig.peer.advertise({ name: "core/abort", type: "std_msgs/Empty" }, QOS.command);
    await rig.board();
    await rig.wait(4);
    button.publish({});
    const { report } = await rig.fly();
    expect(report.outcome).toBe("aborted");
    expect(eventsOf(report, "notice")).toMatchObject([{ message: expect.stringContaining("Somebody else") }]);
  });

  it("stops the vehicle and switches its controllers off on leaving", async () => {
    const speeds = graph.record("/robot/ctrl/speed_setpoint");
    const rig = await open(FAR, bySetpoints());
    await rig.fly(6);
    expect(speeds.slice(-2)).toEqual([{ data: expect.closeTo(1.2, 0) }, { data: 0 }]);
    expect(storyOf(rig)).toEqual([...ON, ...OFF]);
  });

  it("sets an actuator in SAM's units while its controller is off, and puts it back", async () => {
    const [tank, weight] = ["vbs", "lcg"].map((name) => graph.record(`/robot/core/${name}_cmd`));
    const rig = await open(
      'action [SetActuator, "vbs", 0.25] action [SetActuator, "lcg", -0.5] wait [500ms]',
      bySetpoints(),
    );
    expect(endingOf((await rig.fly()).report)).toBe("success");
    expect([tank, weight].map((sent) => sent.map(({ value }) => value))).toEqual([
      [25, 0],
      [25, 50],
    ]);
    expect(storyOf(rig).slice(0, 5)).toEqual([...ON, "depth off", "depth on"]);
  });

  it("does not reach AUV mode if a controller is refused, and lets go of the others", async () => {
    const rig = await open(
      FAR,
      { ...bySetpoints(), robotInterface: smarcWith({ depth: { toggle: "unused" } }) },
      { vehicle: { extends: "torpedo", autopilot: { modeTimeout: 2 } } },
    );
    const inbox = rig.peer.serveCalls({ name: "ctrl/toggle_depth_ctrl", type: "std_srvs/SetBool" });
    rig.each = () =>
      inbox
        .take()
        .forEach((call) => call.answer({ success: !call.request.data, message: "altitude holds it" }));
    const { report } = await rig.fly();
    expect(report.cause.message).toContain("/robot/ctrl/toggle_depth_ctrl refused (altitude holds it)");
    expect(storyOf(rig).slice(-2)).toEqual(["heading off", "speed off"]);
  });

  it("counts the link as lost when the heartbeat stops, though the sensors go on", async () => {
    const rig = await open(FAR, { ...bySetpoints(), robotInterface: smarcWith({}, { heartbeat: false }) });
    const heart = rig.peer.advertise({ name: "core/heartbeat", type: "std_msgs/Empty" }, QOS.command);
    rig.each = () => rig.time < 3 && heart.publish({});
    expect(eventsOf((await rig.fly(8)).report, "failsafe")).toMatchObject([{ name: "linkLost" }]);
  });
});

it("drives the vehicle of the manual's own table, which has few toggles and no abort", async () => {
  const page = readFileSync(join(PROJECT, "docs/ros2-underwater.md"), "utf8");
  const table = scratch({ "own.yaml": /```yaml\n([^`]*)```/.exec(page)[1] });
  const rig = await open(
    "action [GotoWaypoint, x=1, y=1, depth=1]",
    { interface: table },
    { vehicle: "bluerov2" },
  );
  const { report, truth } = await rig.fly();
  expect([endingOf(report), codesOf(rig)]).toEqual([
    "success",
    ["warning no-lapse", "warning no-battery-gauge"],
  ]);
  expect(report.vehicles[0].maxDepth).toBeGreaterThan(0.5);
  expect(Math.hypot(truth.x - 1, truth.y - 1, truth.z)).toBeLessThan(0.9);
});

describe("before a SMaRC vehicle is armed", () => {
  const lacking = (outputs, inputs = {}) => ({ robotInterface: smarcWith(outputs, inputs) });

  it.each([
    [
      "it is at another site",
      FAR,
      () => ({ robotMission: fileOf(FAR, { origin: { lat: 59.3, lon: 18.1 } }) }),
      ["warning no-lapse", "error wrong-site"],
    ],
    ["it takes only goals", FAR, () => lacking(NO_CONTROLLERS), ["warning goals-only"]],
    [
      "a node needs the setpoints that it lacks",
      "action [GotoDepth, depth=2]",
      () => lacking(NO_CONTROLLERS),
      ["warning goals-only", "error not-on-link"],
    ],
    ["nothing can drive it", FAR, () => lacking({ speed: false, goal: false }), ["error ros-missing"]],
    [
      "only Sortie listens for an abort",
      FAR,
      () => lacking({ abort: false }),
      ["error ros-missing", "warning no-lapse"],
    ],
    [
      "it has no leak sensor",
      FAR,
      () => lacking({}, { leak: false }),
      ["warning no-leak-sensor", "warning no-lapse"],
    ],
    [
      "it has no DVL for an altitude",
      "action [GotoWaypoint, x=30, y=0, altitude=4]",
      () => lacking({}, { dvl: false }),
      ["warning no-altitude", "warning no-lapse", "error not-on-link"],
    ],
    [
      "a setpoint names no field of its type",
      FAR,
      () => ({ interface: smarcWith({ depth: { field: "depth" } }) }),
      ["error ros-wrong-type", "warning no-lapse"],
    ],
  ])("Sortie says that %s", async (_, steps, options, codes) => {
    const rig = await open(steps, { wait: 1.5, ...options() });
    await rig.examine();
    expect(codesOf(rig)).toEqual(codes);
    expect(storyOf(rig)).toEqual([]);
  });

  it("Sortie says that it is not ready, since it has aborted", async () => {
    const rig = await open(FAR, { interface: smarcWith({ abort: false }), robotInterface: "smarc" });
    const button = rig.peer.advertise({ name: "core/abort", type: "std_msgs/Empty" }, QOS.command);
    await graph.settle();
    button.publish({});
    await graph.settle();
    await rig.examine();
    expect(codesOf(rig)).toContain("error not-ready");
  });
});
