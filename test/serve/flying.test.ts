import { ardupilotmega, common, minimal } from "../../src/adapters/mavlink/wire/index.ts";
import type { SimFlags } from "../../src/serve/prepare.ts";
import { Peer } from "../support/stand-in.ts";

const MASK = { position: 3576, velocity: 3527, velocityAndYaw: 2503, velocityAndRate: 1479, depth: 3579 };
const [ARM, MODE, TAKE_OFF] = [400, 176, 22];
const [ACCEPTED, FAILED] = [0, 4];

/** Armed in GUIDED and facing east; a drone is 5 m up. */
function guided(vehicle: string, flags: SimFlags = {}, mission: object = {}) {
  const peer = new Peer(vehicle, flags, mission);
  expect([peer.command(MODE, 1, vehicle === "rover" ? 15 : 4), peer.command(ARM, 1)]).toEqual([0, 0]);
  if (vehicle === "quadrotor") {
    peer.command(TAKE_OFF, 0, 0, 0, 0, 0, 0, 5);
    peer.wait(8);
  }
  return peer;
}

function expectNear(actual: number, wanted: number, tolerance: number) {
  expect(actual).toBeGreaterThan(wanted - tolerance);
  expect(actual).toBeLessThan(wanted + tolerance);
}

describe.each(["bluerov2", "quadrotor", "rover"])("%s in GUIDED", (vehicle) => {
  const down = { bluerov2: 3, quadrotor: -8, rover: 0 }[vehicle]!;

  it("goes to a position that is sent once, and reports it north, east and down", () => {
    const peer = guided(vehicle, {}, { origin: { lat: 0, lon: 0 } });
    peer.aim(MASK.position, { x: 6, y: -3, z: down });
    peer.wait(20);

    expectNear(peer.truth.y, 6, 0.3);
    expectNear(peer.truth.x, -3, 0.3);
    expectNear(peer.truth.z, -down, 0.3);
    const local = peer.ask(common.LocalPositionNed);
    expect(Math.hypot(local.x - 6, local.y + 3, local.z - down)).toBeLessThan(0.5);
    // On the equator a degree is 110.574 km north and 111.319 km east.
    const { lat, lon } = peer.ask(common.GlobalPositionInt);
    expect(Math.hypot(lat * 0.0110574 - 6, lon * 0.0111319 + 3)).toBeLessThan(0.5);
  });

  it("keeps its position without GPS if it does in a dry-run", () => {
    const peer = guided(vehicle, { fault: ["gps@12"] });
    peer.wait(25);
    const HORIZONTAL_POSITION = 16;
    const isLocated = (peer.ask(ardupilotmega.EkfStatusReport).flags & HORIZONTAL_POSITION) !== 0;
    expect([peer.ask(common.GpsRawInt).fixType < 2, isLocated]).toEqual([true, vehicle !== "quadrotor"]);
  });

  it("keeps a velocity for 3 s after the last setpoint, and then stops", () => {
    const peer = guided(vehicle);
    peer.wait(4, () => peer.aim(MASK.velocity, { vy: 0.5 }));
    peer.wait(2.8);
    expectNear(peer.ask(common.LocalPositionNed).vy, 0.5, 0.06);
    peer.wait(3);
    expect(peer.truth.speed).toBeLessThan(0.15);
  });

  it(`${vehicle === "bluerov2" ? "goes on" : "stops"} turning when a yaw rate is not renewed`, () => {
    const peer = guided(vehicle);
    peer.aim(MASK.velocityAndRate, { yawRate: 0.2 });
    peer.wait(2.5);
    expectNear(peer.ask(common.Attitude).yaw, Math.PI / 2 + 0.5, 0.1);
    peer.wait(5);
    expectNear(peer.ask(common.Attitude).yawspeed, vehicle === "bluerov2" ? 0.2 : 0, 0.02);
  });

  it.each([
    { what: "a mask that ignores one axis of each group", mask: 3555, fields: { vy: 1 } },
    {
      what: "a global frame in a local setpoint",
      mask: MASK.velocity,
      fields: { vy: 1, coordinateFrame: 0 },
    },
    { what: "a setpoint for another system", mask: MASK.velocity, fields: { vy: 1, targetSystem: 2 } },
    { what: "NaN", mask: MASK.velocity, fields: { vy: NaN } },
  ])("is not moved by $what", ({ mask, fields }) => {
    const peer = guided(vehicle);
    peer.wait(2, () => peer.aim(mask, fields));
    expect(Math.hypot(peer.truth.x, peer.truth.y)).toBeLessThan(0.2);
  });

  it("takes frame 8 as forward and right", () => {
    const peer = guided(vehicle);
    peer.aim(MASK.position, { coordinateFrame: 8, x: 3, y: 2 });
    peer.wait(12);
    expect(Math.hypot(peer.truth.x - 3, peer.truth.y + 2)).toBeLessThan(0.4);
  });

  it("is taken over by the pilot fault, and then ignores setpoints", () => {
    const peer = guided(vehicle, { fault: ["pilot@9"] });
    peer.wait(14, () => peer.aim(MASK.velocity, { vy: 0.5 }));
    expect(peer.state).toBe(vehicle === "quadrotor" ? "LOITER armed" : "MANUAL armed");
    expect(peer.truth.speed).toBeLessThan(0.15);
  });
});

describe("the GCS failsafe", () => {
  it.each([
    { vehicle: "bluerov2", param: [], soon: "SURFACE armed", later: "ALT_HOLD armed" },
    { vehicle: "bluerov2", param: ["FS_GCS_ENABLE=2"], soon: "GUIDED disarmed", later: "GUIDED disarmed" },
    { vehicle: "bluerov2", param: ["FS_GCS_ENABLE=0"], soon: "GUIDED armed", later: "GUIDED armed" },
    { vehicle: "bluerov2", param: ["MAV_GCS_SYSID=9"], soon: "GUIDED armed", later: "GUIDED armed" },
    { vehicle: "quadrotor", param: [], soon: "LAND armed", later: "LAND disarmed" },
    { vehicle: "quadrotor", param: ["FS_GCS_ENABLE=1"], soon: "RTL armed", later: "RTL disarmed" },
    { vehicle: "rover", param: [], soon: "HOLD armed", later: "HOLD armed" },
  ])(
    "leaves $vehicle with $param in $later, and setpoints do not feed it",
    ({ vehicle, param, soon, later }) => {
      const peer = guided(vehicle, { param });
      peer.send(minimal.Heartbeat);
      peer.isSilent = true;
      peer.wait(4.9, () => peer.aim(MASK.velocity, { vy: 0.5, vz: vehicle === "bluerov2" ? 0.4 : 0 }));
      expect(peer.state).toBe("GUIDED armed");
      peer.wait(0.2);
      expect(peer.state).toBe(soon);
      peer.wait(45);
      expect(peer.state).toBe(later);
      expect(peer.standIn.summary.violations).toEqual([]);
    },
  );
});

describe("ArduCopter", () => {
  it("stays down and disarms after 10 s if a setpoint follows its take-off", () => {
    const peer = new Peer("quadrotor");
    expect(peer.command(TAKE_OFF, 0, 0, 0, 0, 0, 0, 5)).toBe(FAILED);
    peer.command(MODE, 1, 4);
    peer.command(ARM, 1);
    expect(peer.command(TAKE_OFF, 0, 0, 0, 0, 0, 0, 5)).toBe(ACCEPTED);
    peer.wait(9.5, () => peer.aim(MASK.velocity, {}));
    expect([peer.state, peer.truth.airborne]).toEqual(["GUIDED armed", false]);
    peer.wait(1);
    expect(peer.state).toBe("GUIDED disarmed");
  });

  it("will not disarm in flight or as it touches down, and then disarms by itself", () => {
    const peer = guided("quadrotor");
    expectNear(peer.ask(common.GlobalPositionInt).relativeAlt, 5000, 400);
    expect([peer.command(ARM, 0), peer.ask(common.ExtendedSysState).landedState]).toEqual([FAILED, 2]);
    peer.command(21);
    for (let tick = 0; tick < 400 && peer.truth.airborne; tick++) peer.wait(0.05);
    expect([peer.command(ARM, 0), peer.ask(common.ExtendedSysState).landedState]).toEqual([FAILED, 4]);
    peer.wait(1.5);
    expect([peer.state, peer.ask(common.ExtendedSysState).landedState]).toEqual(["LAND disarmed", 1]);
    expect(peer.command(ARM, 1)).toBe(FAILED);
    expect(peer.texts.at(-1)).toBe("Arm: LAND mode not armable");
  });

  it("falls if it is forced to disarm", () => {
    const peer = guided("quadrotor");
    peer.command(ARM, 0, 21196);
    peer.wait(3);
    expect(peer.standIn.summary.violations).toMatchObject([{ code: "vehicle-lost" }]);
  });

  it("accepts GUIDED with no position, and refuses to arm in it", () => {
    const peer = new Peer("quadrotor", { fault: ["gps@0"] });
    expect([peer.command(MODE, 1, 4), peer.command(ARM, 1)]).toEqual([ACCEPTED, FAILED]);
    expect(peer.texts).toEqual(["PreArm: Need Position Estimate"]);
  });

  it("points its gimbal, and takes photos on command and by distance", () => {
    const peer = guided("quadrotor");
    expect([peer.command(1000, -60, 0), peer.command(203, 0, 0, 0, 0, 1), peer.command(206, 2)]).toEqual([
      0, 0, 0,
    ]);
    peer.aim(MASK.position, { x: 7, z: -5 });
    peer.wait(10);
    const [w, , y] = peer.ask(common.GimbalDeviceAttitudeStatus).q;
    expect(2 * Math.atan2(y, w)).toBeCloseTo(-Math.PI / 3, 1);
    expect(peer.standIn.summary).toMatchObject({ photos: 1 + 4, counts: { gimbal: 1, camera: 2 } });
  });
});

describe("ArduRover", () => {
  it("caps its speed at WP_SPEED, and reverses for a negative vx with a yaw rate, even in frame 1", () => {
    const peer = guided("rover", { param: ["WP_SPEED=0.4"] });
    peer.wait(3, () => peer.aim(MASK.velocityAndRate, { vx: -0.1, vy: 1 }));
    expectNear(peer.ask(common.LocalPositionNed).vy, -0.4, 0.04);
  });

  it.each([0.5, 0.55])("sends its scan at a slower rate that is asked for at %d s", (time) => {
    const peer = new Peer("rover");
    peer.wait(time);
    for (const microseconds of [-1, 200_000]) peer.command(511, common.ObstacleDistance.MSG_ID, microseconds);
    const before = peer.all(common.ObstacleDistance).length;
    peer.wait(2);
    expectNear(peer.all(common.ObstacleDistance).length - before, 10, 1);
  });

  it("sends its scan clockwise from the nose", () => {
    const peer = new Peer("rover", {}, { world: { obstacles: [{ at: [0, -3], radius: 1 }] } });
    peer.wait(0.5);
    const [{ distances, increment, maxDistance }] = peer.all(common.ObstacleDistance);
    expectNear(distances[90 / increment], 200, 6);
    expect(distances[270 / increment]).toBe(maxDistance + 1);
  });
});

describe("ArduSub", () => {
  function holdingDepth(...param: string[]) {
    const peer = new Peer("bluerov2", { param }, { world: { seafloorDepth: 20 } });
    peer.command(MODE, 1, 2);
    peer.command(ARM, 1);
    return peer;
  }

  it("moves 1.1 m for a depth target that is sent once, and reaches one that is streamed", () => {
    const peer = holdingDepth();
    const dive = () => peer.send(common.SetPositionTargetGlobalInt, { typeMask: MASK.depth, alt: -7 });
    dive();
    peer.wait(10);
    expectNear(peer.truth.z, -0.2 - 1.1, 0.15);
    peer.wait(12, dive);
    peer.wait(5);
    expectNear(peer.truth.z, -7, 0.1);
  });

  it("drives on after its channels are released, until the pilot failsafe disarms it", () => {
    const peer = holdingDepth();
    peer.wait(2, () => peer.override({ 5: 1600, 6: 1550 }));
    peer.wait(6, () => peer.override({ 5: 0, 6: 0 }));
    const { vx, vy } = peer.ask(common.LocalPositionNed);
    // A quarter of 95.8 N against a drag of 34.2 v²; to its right is south.
    expectNear(vy, 0.84, 0.08);
    expect(vx).toBeLessThan(-0.3);
    peer.wait(2.8);
    expect(peer.state).toBe("ALT_HOLD armed");
    peer.wait(0.3);
    expect([peer.state, peer.texts.at(-2)]).toEqual(["ALT_HOLD disarmed", "Lost manual control"]);
  });

  it("drops the override of a system that it does not heed, without a word", () => {
    const peer = holdingDepth("MAV_GCS_SYSID=7");
    peer.wait(2, () => peer.override({ 5: 1900 }));
    expect([peer.ask(common.RcChannels).chan5Raw, peer.ask(minimal.Heartbeat).systemStatus]).toEqual([
      1500, 5,
    ]);
    expect(peer.texts).toEqual(["Arming motors"]);
  });

  it("has a position only while external poses come, if its parameters choose them", () => {
    const peer = new Peer("bluerov2", { param: ["VISO_TYPE=1", "EK3_SRC1_POSXY=6", "EK3_SRC1_YAW=6"] });
    peer.wait(1);
    expect([peer.command(MODE, 1, 4), peer.all(common.LocalPositionNed)]).toEqual([FAILED, []]);
    peer.wait(1, () => peer.send(common.VisionPositionEstimate, { x: 30, y: 40, yaw: 1 }));
    expect(peer.command(MODE, 1, 4)).toBe(ACCEPTED);
    expect(peer.ask(common.LocalPositionNed)).toMatchObject({
      x: expect.closeTo(30, 1),
      y: expect.closeTo(40, 1),
    });
    expect([peer.ask(common.Attitude).yaw, peer.ask(common.GlobalPositionInt).lat]).toEqual([
      expect.closeTo(1),
      0,
    ]);
    for (const latitude of [100_000_000, 200_000_000]) peer.send(common.SetGpsGlobalOrigin, { latitude });
    expect(peer.ask(common.GpsGlobalOrigin).latitude).toBe(100_000_000);
    peer.wait(5);
    expect(peer.ask(ardupilotmega.EkfStatusReport).flags & 8).toBe(8);
    peer.wait(3);
    expect(peer.ask(ardupilotmega.EkfStatusReport).flags & (8 | 128)).toBe(128);
  });

  it.each([
    { action: 0, texts: 0, state: "GUIDED armed" },
    { action: 1, texts: 2, state: "GUIDED armed" },
    { action: 2, texts: 2, state: "ALT_HOLD armed" },
  ])("tells of a leak $texts times in 25 s with FS_LEAK_ENABLE $action", ({ action, texts, state }) => {
    const peer = guided("bluerov2", { fault: ["leak@1"], param: [`FS_LEAK_ENABLE=${action}`] });
    peer.wait(25);
    expect([peer.texts.filter((text) => text === "Leak Detected").length, peer.state]).toEqual([
      texts,
      state,
    ]);
  });
});
