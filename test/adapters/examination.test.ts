import { common, minimal } from "../../src/adapters/mavlink/wire/index.ts";
import { bluerov2 } from "../../src/vehicle/profiles/bluerov2.ts";
import { torpedo } from "../../src/vehicle/profiles/torpedo.ts";
import { Bench, type Kind } from "./bench.ts";

const verdict = (bench: Bench) =>
  bench.run(5).link.examination?.concerns.map(({ severity, code }) => `${severity} ${code}`);

describe("the examination", () => {
  it.each([
    ["sub", {}, []],
    ["sub", { FS_GCS_ENABLE: 4 }, []],
    ["sub", { FS_GCS_ENABLE: 3 }, ["warning no-link-failsafe"]],
    ["sub", { FS_LEAK_ENABLE: 0 }, ["warning no-leak-report"]],
    ["sub", { MAV_GCS_SYSID: undefined, SYSID_MYGCS: 255 }, []],
    ["sub", { MAV_GCS_SYSID: undefined, SYSID_MYGCS: 250 }, ["error system-id"]],
    ["sub", { MAV_GCS_SYSID: undefined }, ["warning system-id"]],
    ["copter", {}, []],
    ["copter", { FS_GCS_ENABLE: 0 }, ["warning no-link-failsafe"]],
    ["copter", { FS_GCS_TIMEOUT: 120 }, ["warning no-link-failsafe"]],
    ["copter", { GUID_TIMEOUT: 60 }, ["hazard drives-on"]],
    ["rover", {}, []],
    ["rover", { FS_ACTION: 0 }, ["warning no-link-failsafe"]],
    ["rover", { WP_SPEED: 0.5 }, ["warning slower-vehicle"]],
  ] as [Kind, Bench["parameters"], string[]][])("of a %s with %j finds %j", (kind, parameters, expected) => {
    const bench = new Bench(kind, {}, parameters);
    expect(verdict(bench)).toEqual(expected);
    expect([bench.of(common.ParamSet), bench.commands]).toEqual([[], []]);
  });

  it.each([
    [{}, []],
    [{ FS_PILOT_INPUT: 0 }, []],
    [{ FS_PILOT_INPUT: 0, FS_GCS_ENABLE: 4 }, ["hazard drives-on"]],
    [{ FS_PILOT_TIMEOUT: 60, FS_GCS_ENABLE: 0 }, ["hazard drives-on"]],
    [{ FS_PILOT_INPUT: undefined, FS_GCS_ENABLE: undefined }, ["hazard drives-on"]],
    [{ RC_OVERRIDE_TIME: -1 }, ["hazard drives-on"]],
    [{ RC_OVERRIDE_TIME: 0 }, ["error no-override"]],
    [{ VISO_TYPE: 0 }, ["warning no-external-pose"]],
  ])("for depth hold with %j finds %j", (parameters, expected) => {
    expect(
      verdict(new Bench("sub", { drive: "depth-hold" }, { VISO_TYPE: 1, EK3_SRC1_POSXY: 6, ...parameters })),
    ).toEqual(expected);
  });

  it.each([
    [{}, {}, ["warning other-failsafe"]],
    [{}, { FS_PILOT_INPUT: 1 }, []],
    [{ profile: torpedo }, { FS_PILOT_INPUT: 1 }, ["hazard untested-vehicle"]],
    [{ profile: torpedo, drive: "depth-hold" as const }, {}, ["error wrong-vehicle"]],
    [
      { drive: "depth-hold" as const },
      { EK3_SRC1_POSXY: 6 },
      ["warning unmeasured-thrust", "warning other-failsafe"],
    ],
  ])("of a stock profile finds what case %# calls for", (settings, parameters, expected) => {
    expect(verdict(new Bench("sub", { profile: bluerov2, ...settings }, parameters))).toEqual(expected);
  });

  it("finds a gimbal only once a mount has given its angles", () => {
    const bench = new Bench("copter", {}, { MNT1_TYPE: 0 }).run(5);
    expect(bench.link.examination?.lacks.gimbal).toMatch(/MNT1_TYPE 0/);
    bench.say(common.GimbalDeviceAttitudeStatus, { q: [1, 0, 0, 0] });
    expect(bench.tick().gimbal).toMatchObject({ pitch: 0, yaw: 0 });
    expect(bench.link.examination?.lacks.gimbal).toBeUndefined();
  });

  it("counts on no failsafe that a ground station would mask", () => {
    const bench = new Bench("sub", { drive: "depth-hold" }, { EK3_SRC1_POSXY: 6, FS_PILOT_INPUT: 0 }).run(1);
    bench.run(4).sayAs(255, 190, minimal.Heartbeat, { type: 6, autopilot: 8 });
    expect(bench.link.examination?.concerns.map(({ code }) => code)).toEqual([
      "shared-system-id",
      "drives-on",
    ]);
  });

  it.each([
    [{ autopilot: 12 }, /PX4.*untested/],
    [{ type: 1 }, /vehicle type 1.*untested/],
    [{ type: 10 }, /quadrotor.*ArduRover/],
  ])("refuses %j, and sends it nothing but a heartbeat", (heartbeat, words) => {
    const bench = new Bench("copter");
    Object.assign(bench.heartbeat, heartbeat);
    bench.run(4).ask({ kind: "arm", armed: true });
    expect(bench.link.examination?.concerns).toMatchObject([
      { severity: "error", message: expect.stringMatching(words) },
    ]);
    expect(new Set(bench.sent.map(({ id }) => id))).toEqual(new Set([0]));
  });

  it.each([
    { system: 2, target: undefined, expected: ["error several-vehicles"] },
    { system: 1, target: undefined, expected: ["error several-vehicles"] },
    { system: 2, target: 1, expected: [] },
  ])(
    "of a link with another autopilot, $system, and the target $target finds $expected",
    ({ system, target, expected }) => {
      const bench = new Bench("rover", { target });
      for (let beat = 0; beat < 2; beat++)
        bench.run(1).sayAs(system, 1, minimal.Heartbeat, { type: 10, autopilot: 3 }, "elsewhere");
      expect(verdict(bench)).toEqual(expected);
    },
  );

  it("names what the link lacks, until it is heard", () => {
    const bench = new Bench("sub").run(5);
    const lacks = () => Object.keys(bench.link.examination!.lacks).sort();
    expect(lacks()).toEqual(["altimeter", "attitude-control", "ctd", "gps", "sidescan"]);
    bench.say(common.DistanceSensor, { orientation: 25 });
    bench.say(common.GpsRawInt, { fixType: 1 });
    bench.tick();
    expect(lacks()).toEqual(["attitude-control", "ctd", "sidescan"]);
  });
});
