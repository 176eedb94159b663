import {
  byHand,
  codesOf,
  graph,
  interfaceOf,
  near,
  quaternion,
  Rig,
  type Said,
} from "../../support/ros2/water.ts";
import { QOS } from "../../../src/adapters/ros2/wire/index.ts";
import { replay } from "../../../src/index.ts";
import { endingOf, eventsOf, missionFile } from "../../support/missions.ts";

const FAR = "action [GotoWaypoint, x=3, y=0, depth=4] wait [100s]";
const TAKING = ["ALT_HOLD", "armed", "conn taken"];
const open = (steps, options = {}, settings = {}) =>
  Rig.open(missionFile(steps, { settings: { world: { seafloorDepth: 6 }, ...settings } }), {
    interface: "orca",
    ...options,
  });
const storyOf = ({ robot }: Rig) => robot.summary.events.map(({ type, detail }) => detail || type);

describe("a mission on orca", () => {
  it("is flown through the base controller, is localized by SLAM, and replays", async () => {
    const rig = await open("action [GotoWaypoint, x=2, y=2, depth=3] condition [IsLocalized]");
    const { report, truth, summary, dropped, log } = await rig.fly();
    expect(endingOf(report)).toBe("success");
    expect(Math.hypot(truth.x - 2, truth.y - 2)).toBeLessThan(0.8);
    expect({ z: truth.z > -0.5, dropped, violations: summary.violations }).toEqual({
      z: true,
      dropped: [],
      violations: [],
    });
    expect(storyOf(rig)).toEqual([...TAKING, "disarmed", "conn released", "MANUAL"]);
    expect(codesOf(rig)).toEqual(["warning no-altitude", "warning no-lapse"]);
    expect(await replay(log)).toMatchObject({ identical: true, outcome: "success" });
  });

  it("surfaces by SURFACE on a leak, and releases the conn so that it cannot dive again", async () => {
    const rig = await open(FAR, { faults: ["leak@12"] });
    const { report, truth, log } = await rig.fly();
    expect(endingOf(report)).toBe("aborted: leak");
    expect(report.vehicles[0].maxDepth).toBeGreaterThan(1);
    expect(truth.z).toBeGreaterThan(-0.5);
    expect(storyOf(rig).slice(3, 6)).toEqual(["leak", "SURFACE", "conn released"]);
    expect(await replay(log)).toMatchObject({ identical: true });
  });

  it("climbs by its velocities if the autopilot does not take SURFACE", async () => {
    const rig = await open(FAR, {
      faults: ["leak@12"],
      robotInterface: interfaceOf({ extends: "orca", outputs: { mode: "/inner" } }),
    });
    const inner = rig.peer.serviceClient({ name: "/inner", type: "mavros_msgs/SetMode" });
    const inbox = rig.peer.serveCalls({ name: "/mavros/set_mode", type: "mavros_msgs/SetMode" });
    rig.each = () => {
      for (const call of inbox.take()) {
        if (call.request.custom_mode !== "SURFACE") inner.call(call.request, 1);
        call.answer({ mode_sent: true });
      }
    };
    const { report, truth } = await rig.fly();
    expect([endingOf(report), truth.z > -0.5, storyOf(rig).includes("SURFACE")]).toEqual([
      "aborted: leak",
      true,
      false,
    ]);
  });

  it("gives way to a pilot, and leaves the vehicle armed in the pilot's mode", async () => {
    const velocities = graph.record("/cmd_vel");
    const rig = await open(FAR, { faults: ["pilot@7.5"] });
    expect(endingOf((await rig.fly()).report)).toBe("aborted: pilot-takeover");
    expect(storyOf(rig)).toEqual([...TAKING, "pilot", "POSHOLD", "conn released"]);
    expect(velocities.at(-1)).toEqual({ linear: { x: 0, y: 0, z: 0 }, angular: { x: 0, y: 0, z: 0 } });
  });

  it("takes the vehicle back when the pilot has done and the operator resumes", async () => {
    const rig = await open(
      "action [GotoWaypoint, x=3, y=0]",
      { faults: ["pilot@6+2"] },
      { onTakeover: "pause" },
    );
    await rig.board();
    await rig.wait(8);
    rig.command("resume");
    expect(endingOf((await rig.fly()).report)).toBe("success");
    expect(storyOf(rig).slice(3, 8)).toEqual(["pilot", "POSHOLD", "conn released", "ALT_HOLD", "conn taken"]);
  });

  it("releases the conn in ROV mode, and on leaving", async () => {
    const rig = await open(`action [SetMode, "ROV"] wait [1s] action [SetMode, "AUV"] ${FAR}`);
    await rig.fly(9);
    expect(storyOf(rig)).toEqual([...TAKING, "conn released", "conn taken", "conn released"]);
  });

  it.each([0.15, 0.5, 0.85])("arms once, with its heartbeat %s s out of step", async (offset) => {
    const rig = await open("wait [1s]");
    await rig.examine();
    await rig.wait(offset);
    await rig.fly();
    expect(storyOf(rig).slice(0, 4)).toEqual([...TAKING, "disarmed"]);
  });

  it("does not take mode_sent for a change of mode", async () => {
    const rig = await open(
      FAR,
      { faults: ["pilot@0"] },
      { vehicle: { extends: "bluerov2", autopilot: { modeTimeout: 5 } } },
    );
    const { report, truth } = await rig.fly();
    expect(report.cause.message).toContain("the autopilot stayed in POSHOLD, and did not take ALT_HOLD");
    expect(truth.armed).toBe(false);
  });

  it("says when the base controller's limit is below the mission's speed", async () => {
    const slow = {
      extends: "bluerov2",
      motion: { forward: { speed: 0.2 } },
      navigation: { forward: { speed: 0.2 } },
    };
    const rig = await open("action [GotoWaypoint, x=0, y=30]", {
      robotMission: missionFile(FAR, { settings: { vehicle: slow, start: [0, 0, 0, Math.PI / 2] } }),
    });
    expect(eventsOf((await rig.fly(12)).report, "notice")).toMatchObject([
      { message: expect.stringMatching(/gives 0.2 m\/s .* x_vel/) },
    ]);
  });

  it("clears a velocity and a conn that a dead run left, before it arms", async () => {
    const rig = await open("wait [1s]");
    const stale = rig.peer.advertise({ name: "/cmd_vel", type: "geometry_msgs/Twist" }, QOS.command);
    rig.peer.serviceClient({ name: "/conn", type: "std_srvs/SetBool" }).call({ data: true }, 1);
    await rig.wait(0.2);
    stale.publish({ linear: { x: 0.5, z: -0.5 } });
    const { truth } = await rig.fly();
    expect(codesOf(rig)).toContain("warning already-driven");
    expect(storyOf(rig).slice(0, 5)).toEqual(["conn taken", "conn released", ...TAKING]);
    expect(Math.hypot(truth.x, truth.y, truth.z)).toBeLessThan(0.3);
  });
});

describe("Orca4's messages", () => {
  const state = (message, sec = 1000): Said => [
    "/mavros/state",
    "mavros_msgs/State",
    { header: { stamp: { sec } }, connected: true, ...message },
    QOS.latched,
  ];
  const pose: Said = [
    "/mavros/local_position/pose",
    "geometry_msgs/PoseStamped",
    {
      header: { frame_id: "map" },
      pose: { position: { x: 2, y: 1, z: -6 }, orientation: quaternion(Math.PI / 2) },
    },
  ];
  const orca = () => byHand({}, { interface: "orca", wait: 0.1 });

  it("are not believed of an old state", async () => {
    const { say } = await orca();
    expect((await say(pose, state({ armed: true, mode: "ALT_HOLD" }, 900))).autopilot).toBeUndefined();
    expect(await say(pose, state({ armed: false, mode: "CMODE(19)" }))).toMatchObject({
      autopilot: { armed: false, mode: "manual" },
      pose: { x: 2, y: 1, z: -6, yaw: near(Math.PI / 2) },
      depth: 6,
    });
  });

  it("show a pilot in ALT_HOLD, while Sortie does not have the conn", async () => {
    const { say } = await orca();
    expect((await say(pose, state({ armed: true, mode: "ALT_HOLD" }))).autopilot).toMatchObject({
      armed: true,
      mode: "manual",
    });
  });

  it("ask for the attitude and the position at 20 Hz, every 10 s", async () => {
    const { rig } = await orca();
    const inbox = rig.peer.serveCalls({
      name: "/mavros/set_message_interval",
      type: "mavros_msgs/MessageInterval",
    });
    const asked = [];
    rig.each = () =>
      inbox.take().forEach((call) => (asked.push(call.request), call.answer({ success: true })));
    await rig.wait(11);
    expect(asked).toEqual([31, 32, 31, 32].map((id) => ({ message_id: id, message_rate: 20 })));
  });

  it("give no heartbeat while MAVROS has no autopilot", async () => {
    const { rig, say } = await orca();
    expect((await say(pose, state({ connected: false }))).autopilot).toBeUndefined();
    await rig.wait(1, () => rig.adapter.examination);
    expect(rig.adapter.examination.concerns).toContainEqual(
      expect.objectContaining({ severity: "error", code: "not-ready" }),
    );
  });

  it("give the SLAM pose as it is, at the time of its picture", async () => {
    const { rig, say } = await orca();
    await rig.wait(0.9);
    const picture = {
      header: { stamp: { sec: 1000, nanosec: 8e8 } },
      pose: { position: { x: 0.5, y: 0, z: 1 } },
    };
    const { slam, time } = await say(["/orb_slam2_stereo_node/pose", "geometry_msgs/PoseStamped", picture]);
    expect(slam).toEqual({
      time: near(time - 0.2),
      camera: { x: 0.5, y: 0, z: 1, qx: 0, qy: 0, qz: 0, qw: 1 },
    });
  });

  it("give no charge for MAVROS's −0.01, and a leak only for ArduSub's words for one", async () => {
    const { say } = await orca();
    const words = (text): Said => [
      "/mavros/statustext/recv",
      "mavros_msgs/StatusText",
      { severity: 2, text },
    ];
    const dry = await say(
      ["/mavros/battery", "sensor_msgs/BatteryState", { percentage: -0.01 }],
      words("Leak detector 1 error"),
    );
    expect([dry.battery, dry.leak, dry.notices]).toEqual([undefined, undefined, ["Leak detector 1 error"]]);
    expect((await say(words("Leak Detected"))).leak).toBe(true);
  });

  it("from the served base controller keep one velocity for ever, and give it in the world's frame", async () => {
    const odometry = graph.record("/odom");
    const rig = await open("wait [1s]", {}, { start: [0, 0, 0, Math.PI / 2] });
    const velocity = rig.peer.advertise({ name: "/cmd_vel", type: "geometry_msgs/Twist" }, QOS.command);
    await graph.settle();
    velocity.publish({ linear: { x: 0.4 } });
    await rig.wait(3);
    expect(odometry.at(-1)).toMatchObject({ twist: { twist: { linear: { x: near(0), y: near(0.4) } } } });
  });
});
