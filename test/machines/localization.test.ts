import { IDENTITY, toPose } from "../../src/basics/frames.ts";
import type { Pose } from "../../src/basics/vectors.ts";
import { Localization } from "../../src/machines/localization.ts";
import { OdomFrame } from "../../src/machines/odom-frame.ts";
import { SlamFrame } from "../../src/machines/slam-frame.ts";
import type { SlamPose } from "../../src/vehicle/inputs.ts";
import { bluerov2 } from "../../src/vehicle/profiles/bluerov2.ts";

const { camera } = bluerov2.sensors;
const at = (x: number, y: number, z: number, yaw = 0): Pose => ({ x, y, z, yaw });
const near = (x: number, y: number, z: number, yaw = 0): object => ({
  x: expect.closeTo(x, 5.7),
  y: expect.closeTo(y, 5.7),
  z: expect.closeTo(z, 5.7),
  yaw: expect.closeTo(yaw, 5.7),
});
const seen = (time: number, moved = {}): SlamPose => ({ time, camera: { ...IDENTITY, ...moved } });

let states: string[];
let localization: Localization;
beforeEach(() => {
  states = [];
  localization = new Localization(camera, (to) => states.push(to));
});

describe("before there is a map", () => {
  const odom = at(1, 2, -3, 0.5);

  it("boots on the model's pose, and ignores SLAM until the first fused pose", () => {
    expect(localization.update({ time: 0, slam: seen(0) }, odom)).toEqual(odom);
    expect(localization.state).toBe("BOOT");
  });

  it("takes only the height from the fused pose", () => {
    expect(localization.update({ time: 0, pose: at(9, 9, -3.5, 2) }, odom)).toEqual(near(1, 2, -3.5, 0.5));
    expect(states).toEqual(["RUN_NO_MAP"]);
  });

  it.each([
    { age: 1, state: "RUN_LOCALIZED" },
    { age: 1.05, state: "RUN_NO_MAP" },
  ])("is $state after a SLAM pose $age s old", ({ age, state }) => {
    localization.update({ time: 5, pose: odom, slam: seen(5 - age) }, odom);
    expect(localization.state).toBe(state);
  });
});

describe("the first SLAM pose", () => {
  const vehicle = at(2, 1, -6, Math.PI / 2);

  it("anchors the map at the camera", () => {
    expect(toPose(new SlamFrame(camera, IDENTITY, at(0, 0, 0)).inMap)).toEqual(near(-0.15, 0.18, -0.0675));
    expect(toPose(new SlamFrame(camera, IDENTITY, vehicle).inMap)).toEqual(
      near(1.82, 0.85, -6.0675, Math.PI / 2),
    );
  });

  it("places the later ones, and nothing is sent between them", () => {
    const first = localization.update({ time: 0, pose: vehicle, slam: seen(0) }, vehicle);
    const between = localization.update({ time: 0.05, pose: vehicle }, vehicle);
    const later = localization.update(
      { time: 0.2, pose: vehicle, slam: seen(0.2, { x: 0.5, z: 1 }) },
      vehicle,
    );
    expect([first, between, later]).toEqual([
      near(2, 1, -6, Math.PI / 2),
      undefined,
      near(2, 2, -6.5, Math.PI / 2),
    ]);
    expect(states).toEqual(["RUN_NO_MAP", "RUN_LOCALIZED"]);
  });
});

describe("when the last SLAM pose came at 10 s", () => {
  const odom = at(10, 5, -7);
  const pose = at(10.5, 4.8, -7, 0.1);

  function runTo(end: number): void {
    for (let tick = 201; tick <= Math.round(end * 20); tick++)
      localization.update({ time: tick / 20, pose }, odom);
  }

  beforeEach(() => {
    localization.update({ time: 10, pose: odom, slam: seen(10) }, odom);
  });

  it("the fused pose places odom in the map", () => {
    const frame = new OdomFrame();
    frame.align(pose, odom);
    expect(frame.toMap(at(0, 0, 0))).toEqual(near(1.049125, -1.173355, 0, 0.1));
  });

  it.each([
    { time: 11, state: "RUN_LOCALIZED" },
    { time: 11.05, state: "RUN_NOT_LOCALIZED" },
  ])("the state at $time s is $state", ({ time, state }) => {
    runTo(time);
    expect(localization.state).toBe(state);
  });

  it("dead reckoning goes on from the last fused pose", () => {
    runTo(11.05);
    expect(localization.update({ time: 11.1, pose }, at(12, 5, -7))).toEqual(
      near(12.490008, 4.999667, -7, 0.1),
    );
  });

  it("a new SLAM pose is placed by the old map", () => {
    runTo(12);
    expect(localization.update({ time: 12.05, pose, slam: seen(12.05, { z: 3 }) }, odom)).toEqual(
      near(13, 5, -7),
    );
    expect(states.slice(1)).toEqual(["RUN_LOCALIZED", "RUN_NOT_LOCALIZED", "RUN_LOCALIZED"]);
  });

  it("a reset makes odom the map again", () => {
    runTo(12);
    localization.resetOdom();
    expect(localization.update({ time: 12.05 }, pose)).toEqual(near(10.5, 4.8, -7, 0.1));
  });

  it("SLAM keeps the reckoning right while the fused pose is missing", () => {
    localization.update({ time: 10.8, slam: seen(10.8, { z: 3 }) }, odom);
    expect(localization.update({ time: 12 }, at(11, 5, -7))).toEqual(near(14, 5, -7));
  });

  it("the autopilot's own reckoning is believed after a lost link", () => {
    localization.update({ time: 15 }, odom);
    expect(localization.update({ time: 20, pose: at(14, 6, -1, 1) }, odom)).toEqual(near(14, 6, -1, 1));
  });
});
