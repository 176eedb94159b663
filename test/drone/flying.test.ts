import type { Outputs } from "../../src/vehicle/outputs.ts";
import { sortie } from "../support/command.ts";
import { endingOf, eventsOf, failsafesOf, gap, stepsNamed } from "../support/missions.ts";
import { CRUISE, EXACT, expectLandedAt, flyDrone, highest, LAND, recordDrone, TAKEOFF } from "./support.ts";

const WIND = { world: { wind: { velocity: [6, -3], gusts: 1.5 } } };
const HOME = "action [ReturnHome]";

describe("a drone's legs", () => {
  it.each(["quadrotor", "quadrotor-photographer", "quadrotor-explorer"])(
    "take %s to a point in the wind, and home again",
    (vehicle) => {
      const steps = `${TAKEOFF} action [GotoWaypoint, x=40, y=-30, altitude=20] ${HOME} ${LAND}`;
      const report = flyDrone(steps, { settings: { vehicle, ...WIND } });
      expect(endingOf(report)).toBe("success");
      expect(failsafesOf(report)).toEqual([]);
      expect(gap(eventsOf(report, "waypoint")[0].position, [40, -30, 20])).toBeLessThan(0.9);
      expectLandedAt(report, 0, 0);
    },
  );

  it("are straight in three dimensions, at the speed asked", () => {
    const steps = `${TAKEOFF} action [GotoWaypoint, x=80, y=60, z=30, speed=8] action [Hold, 2s]`;
    const under = recordDrone(steps, { settings: EXACT }).moments.filter(({ x }) => x > 20 && x < 60);
    expect(highest(under, ({ x, y }) => Math.abs(y - 0.75 * x))).toBeLessThan(0.1);
    expect(highest(under, ({ x, z }) => Math.abs(z - 10 - x / 4))).toBeLessThan(0.3);
    expect(highest(under, ({ velocity }) => Math.abs(Math.hypot(velocity.x, velocity.y) - 8))).toBeLessThan(
      0.2,
    );
  });

  it("arrive on a heading", () => {
    const { last } = recordDrone(`${TAKEOFF} action [GotoWaypoint, x=3, y=0, heading=-120deg] ${LAND}`);
    expect(Math.abs(last.yaw + (2 * Math.PI) / 3)).toBeLessThan(0.2);
  });

  it.each([
    ["GotoWaypoint", "action [GotoWaypoint, x=30, y=20, z=15] action [Hold, 3s]"],
    ["Fly", 'action [Fly, "position", x=30, y=20, z=15]'],
  ])("close the loop by the body velocity alone: %s", (_, steps) => {
    const carry = ({ motion, ...rest }: Outputs) => ({
      ...rest,
      motion: motion && { ...motion, flight: undefined },
    });
    const { ending, last, moments } = recordDrone(`${TAKEOFF} ${steps} ${LAND}`, { settings: WIND, carry });
    expect(ending?.outcome).toBe("success");
    expect(gap([last.x, last.y], [30, 20])).toBeLessThan(0.7);
    expect(Math.abs(highest(moments, ({ z }) => z) - 15)).toBeLessThan(0.5);
  });

  it.each([
    ["Hold", "action [GotoWaypoint, x=10, y=5, z=12] action [Hold, 60s]"],
    ["Loiter", "action [Loiter, 60s, x=10, y=5, z=12]"],
    ["a free axis", "action [GotoWaypoint, x=10, y=5, altitude=12] wait [60s]"],
  ])("end in a hover that %s keeps in gusts", (_, steps) => {
    const { worst } = recordDrone(`${TAKEOFF} ${steps} ${LAND}`, { settings: WIND });
    expect(worst(20, 65, ({ x, y, z }) => gap([x, y, z], [10, 5, 12]))).toBeLessThan(0.4);
  });

  it("cover a polygon under Survey", () => {
    const survey =
      "action [Survey, polygon=[[0, 0], [40, 0], [40, 30], [0, 30]], spacing=10, altitude=12, sidescan=false]";
    const report = flyDrone(`${TAKEOFF} ${survey} ${HOME} ${LAND}`, { settings: WIND });
    expect(endingOf(report)).toBe("success");
    expect(eventsOf(report, "waypoint")).toHaveLength(3);
  });

  it("follow the controllers", () => {
    const steps = `${TAKEOFF} action [ToggleController, "heading"] action [ToggleController, "speed"]
      action [ToggleController, "altitude"] action [SendSetpoint, heading=90deg, speed=3, altitude=14] wait [20s]`;
    const { velocity, z } = recordDrone(steps, { settings: EXACT }).at(25);
    expect(gap([velocity.x, velocity.y, z], [0, 3, 14])).toBeLessThan(0.05);
  });

  it("may run along the fence and the ceiling", () => {
    const limits = {
      maxAltitude: 12,
      fence: [
        [-20, -20],
        [20, -20],
        [20, 20],
        [-20, 20],
      ],
    };
    const lap = "action [FollowWaypoints, [[20, 20], [-20, 20], [-20, -20], [20, -20]], altitude=12]";
    const report = flyDrone(`${TAKEOFF} ${lap} ${HOME} ${LAND}`, { settings: { ...WIND, limits } });
    expect(endingOf(report)).toBe("success");
    expectLandedAt(report, 0, 0);
  });

  it("fail at once on the ground", () => {
    expect(endingOf(flyDrone("action [Steer, 5, 0, 5]"))).toBe("failure: not-airborne");
  });
});

describe("Takeoff and Land", () => {
  it("can be flown twice, and are taken for no failsafe", () => {
    const report = flyDrone(`${TAKEOFF} ${LAND} ${TAKEOFF} action [GotoWaypoint, x=9, y=0] ${LAND} ${LAND}`);
    expect(endingOf(report)).toBe("success");
    expect(failsafesOf(report)).toEqual([]);
    expect(eventsOf(report, "mode").map(({ to }) => to)).toEqual(["AUV", "DISARMED"]);
    expectLandedAt(report, 9, 0);
  });

  it("can be flown again however long the drone has stood", () => {
    const report = flyDrone(
      `${TAKEOFF} ${LAND} wait [1min] ${TAKEOFF} action [GotoWaypoint, x=9, y=0] ${LAND}`,
    );
    expect([endingOf(report), failsafesOf(report)]).toEqual(["success", []]);
    expectLandedAt(report, 9, 0);
  });

  it("leave a landed drone to a pilot who takes it", () => {
    const report = flyDrone(`${TAKEOFF} ${LAND} wait [2min] ${TAKEOFF} ${LAND}`, { faults: ["pilot@90+5"] });
    expect(endingOf(report)).toBe("aborted: pilot-takeover");
  });

  it("let the autopilot disarm after a landing", () => {
    const report = flyDrone(`${TAKEOFF} ${LAND} wait [15s] condition [IsMode, "DISARMED"]`);
    expect(endingOf(report)).toBe("success");
  });

  it.each([
    ["Takeoff", "timeout [4s] { action [Takeoff, altitude=50] }"],
    ["Land", `sequence { ${TAKEOFF} timeout [2s] { ${LAND} } }`],
    ["Land that was only just asked for", `sequence { ${TAKEOFF} timeout [50ms] { ${LAND} } }`],
  ])("leave it hovering under Sortie's control after a halted %s", (_, step) => {
    const flight = recordDrone(`succeed { ${step} } wait [15s] action [GotoWaypoint, x=9, y=0] ${LAND}`);
    expect(flight.worst(14, 20, ({ z }) => z - flight.at(14).z)).toBeLessThan(0.05);
    expect(flight.at(20).z).toBeGreaterThan(5);
    expect(flight.ending?.outcome).toBe("success");
  });

  it("are told apart by IsAirborne", () => {
    const down = "flip { condition [IsAirborne] }";
    expect(endingOf(flyDrone(`${down} ${TAKEOFF} condition [IsAirborne] ${LAND} ${down}`))).toBe("success");
  });

  it("cannot be skipped by disarming", () => {
    const report = flyDrone(`${TAKEOFF} action [SetMode, $mode]`, {
      settings: { parameters: { mode: "AUV" } },
    });
    expectLandedAt(report, 0, 0);
    const hidden = `${TAKEOFF} selector { sequence { condition [IsNear, 50, 0] ${LAND} } succeed { wait [1s] } }`;
    const refused = flyDrone(`${hidden} action [SetMode, "DISARMED"]`);
    expect(endingOf(refused)).toBe("failure: mode-refused");
    expectLandedAt(refused, 0, 0);
  });
});

describe("ReturnHome", () => {
  it.each([
    { from: 5, limits: {}, height: 15 },
    { from: 30, limits: {}, height: 30 },
    { from: 5, limits: { maxAltitude: 9 }, height: 8 },
  ])("flies back from $from m at $height m", ({ from, limits, height }) => {
    const steps = `action [Takeoff, ${from}] action [GotoWaypoint, x=40, y=0] ${HOME} ${LAND}`;
    const { moments } = recordDrone(steps, { settings: { ...EXACT, limits } });
    const back = moments.filter(({ velocity }) => velocity.x < -2);
    expect(Math.abs(highest(back, ({ z }) => Math.abs(z - height)))).toBeLessThan(0.25);
  });

  it("goes round a keep-out area", () => {
    const keepOut = [
      [
        [15, -10],
        [25, -10],
        [25, 10],
        [15, 10],
      ],
    ];
    const out = "action [FollowWaypoints, [[0, 20], [40, 20], [40, 0]]]";
    const report = flyDrone(`${TAKEOFF} ${out} ${HOME} ${LAND}`, {
      settings: { ...WIND, limits: { keepOut } },
    });
    expect(endingOf(report)).toBe("success");
    expectLandedAt(report, 0, 0);
  });

  it("never takes off", () => {
    expect(endingOf(flyDrone(HOME))).toBe("success");
    const report = flyDrone(`${CRUISE} ${LAND} ${HOME}`);
    expect(endingOf(report)).toBe("failure: not-airborne");
    expectLandedAt(report, 200, 0);
  });
});

describe("Fly", () => {
  const settings = {
    vehicle: { extends: "quadrotor-photographer", air: { drag: 0 }, sensors: { poseNoise: 0 } },
  };
  const flown = (call: string, mode: string) =>
    recordDrone(`${TAKEOFF} wait [5s] action [Fly, "${mode}", ${call}, duration=2s] wait [5s]`, { settings });
  /** The first and the last moment of the command, which has a yaw of its own. */
  const span = (call: string, mode: string) => {
    const moments = flown(`${call}, yaw=1`, mode).moments.filter(
      ({ outputs }) => outputs.motion?.flight?.yaw === 1,
    );
    return { first: moments[0], second: moments[1], end: moments[40] };
  };

  it.each([
    { mode: "position", call: "x=1, y=0", acceleration: 6.25 },
    { mode: "position", call: "x=5, y=0", acceleration: 10 },
    { mode: "velocity", call: "vx=1", acceleration: 5 },
    { mode: "acceleration", call: "ax=2", acceleration: 2 },
    { mode: "state", call: "x=0.4, vx=0.5, ax=1", acceleration: 6.25 * 0.4 + 5 * 0.5 + 1 },
  ])("in $mode mode, with $call, starts at $acceleration m/s²", ({ mode, call, acceleration }) => {
    const { first, second } = span(call, mode);
    expect(first.outputs.motion?.flight?.mode).toBe(mode);
    expect(second.velocity.x / 0.05).toBeCloseTo(acceleration, 3);
  });

  it("moves a state on as its velocity and acceleration say", () => {
    const { end } = span("ax=1, vy=0.5", "state");
    expect(gap([end.x, end.y], [2, 1])).toBeLessThan(0.05);
  });

  it("is held to the vehicle's top speed", () => {
    const { moments } = recordDrone(`${TAKEOFF} action [Fly, "acceleration", ax=5, duration=10s] ${LAND}`);
    expect(highest(moments, ({ speed }) => speed)).toBeLessThan(12 * 1.1);
  });

  it("stops short of the ground", () => {
    const { moments } = recordDrone(`${TAKEOFF} action [Fly, "velocity", vz=-5, duration=10s]`);
    expect(moments.filter(({ time }) => time > 7 && time < 16).every(({ z }) => z > 0.25)).toBe(true);
  });
});

describe("the gimbal and the camera", () => {
  const DEGREE = Math.PI / 180;
  const gimbalAfter = (steps: string) => recordDrone(`${steps} wait [1s]`).last.inputs.gimbal!;
  const photosOf = (steps: string) => recordDrone(steps, { settings: EXACT }).last.photos;

  it("PointGimbal stops at the stops, and takes the time of the longer turn", () => {
    const step = "action [PointGimbal, pitch=30deg, yaw=120deg]";
    const { pitch, yaw } = gimbalAfter(step);
    expect(gap([pitch, yaw], [30 * DEGREE, 90 * DEGREE])).toBeLessThan(1e-9);
    const [{ start, end }] = stepsNamed(flyDrone(step), "PointGimbal");
    expect(end - start).toBeCloseTo(90 / 60, 1);
  });

  it("TurnGimbal turns for its duration and no longer", () => {
    const { pitch, yaw } = gimbalAfter(
      "action [TurnGimbal, pitchRate=10deg/s, yawRate=-20deg/s, duration=2s]",
    );
    expect(gap([pitch, yaw], [20 * DEGREE, -40 * DEGREE])).toBeLessThan(1e-9);
  });

  it("Capture takes one picture, and fails if it is too soon for another", () => {
    expect(photosOf("action [Capture] wait [1s] action [Capture]")).toBe(2);
    expect(endingOf(flyDrone("action [Capture] action [Capture]"))).toBe("failure: capture-refused");
  });

  it("the automatic trigger takes ten pictures a second", () => {
    const photos = photosOf(
      'action [SetTrigger, "automatic"] wait [3s] action [SetTrigger, "manual"] wait [3s]',
    );
    expect(Math.abs(photos - 30)).toBeLessThanOrEqual(1);
  });

  it("the distance trigger takes one at once, and one each so many metres", () => {
    expect(photosOf(`${TAKEOFF} action [SetTrigger, "distance", 20m] action [GotoWaypoint, x=90, y=0]`)).toBe(
      5,
    );
  });
});

describe("the shipped example", () => {
  it("succeeds through the command, with nothing to warn of", () => {
    const { status, stdout } = sortie("dry-run", "trees/field-photos.yaml", "--json");
    const report = JSON.parse(stdout);
    expect([status, report.diagnostics]).toEqual([0, []]);
    expectLandedAt(report, 0, 0);
  });
});
