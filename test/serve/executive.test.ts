// The executive and the adapter fly `sim`'s vehicle with no socket between them, for what takes too long in real time.
import { MavlinkAdapter } from "../../src/adapters/mavlink/adapter.ts";
import { FrameReader, minimal } from "../../src/adapters/mavlink/wire/index.ts";
import { Executive } from "../../src/executive/executive.ts";
import { loadMission } from "../../src/mission/load.ts";
import { prepareStandIn } from "../../src/serve/prepare-stand-in.ts";
import type { SimFlags } from "../../src/serve/prepare.ts";
import { gap, missionFile } from "../support/missions.ts";

const BAD_LINK = { loss: "20%", delay: "300ms" };

function fly(
  vehicle: string,
  steps: string,
  flags: SimFlags,
  silentFrom = Infinity,
  drive?: "depth-hold",
  more = {},
) {
  const settings = { vehicle, world: undefined, origin: { lat: 47.6, lon: -122.3 }, ...more };
  const { mission, diagnostics } = loadMission(
    missionFile(`${steps} action [SetMode, "DISARMED"]`, { settings }),
    {},
    true,
  );
  if (!mission) throw new Error(diagnostics[0].message);
  const { orders } = mission.members[0];
  const { standIn } = prepareStandIn(mission, flags);
  const reader = new FrameReader(false);
  let heartbeats = 0;
  const send = (bytes: Uint8Array) => {
    for (const frame of reader.read(Buffer.from(bytes))) {
      if (frame.id === minimal.Heartbeat.MSG_ID) heartbeats += 1;
      standIn.receive(frame, "run");
    }
  };
  const link = new MavlinkAdapter(
    { profile: orders.profile, origin: orders.origin, drive, start: { ...orders.home, yaw: 0 } },
    { isStream: false, send, date: () => 0 },
  );
  const events: { type: string; code?: string }[] = [];
  const observer = new Proxy(
    {},
    { get: (_, name) => (name === "onEvent" ? events.push.bind(events) : () => undefined) },
  );
  const executive = new Executive(orders, 1, observer as never);
  let startedAt: number | undefined;
  while (!executive.ending && standIn.time < Math.min(900, silentFrom + 40)) {
    const { time } = standIn;
    if (time < silentFrom) {
      const inputs = link.sense(time);
      if (link.examination?.isLocated && inputs.pose) startedAt ??= time;
      link.act(
        startedAt === undefined ? { abort: false } : executive.tick({ ...inputs, time: time - startedAt }),
      );
    }
    for (const { bytes, from } of standIn.step()) if (!from) link.receive(bytes, "sim");
  }
  const { summary } = standIn;
  const alarms = [...events, ...summary.events].filter(({ type }) => type === "failsafe");
  const warnings = events.filter(({ type }) => type === "warning").map(({ code }) => code);
  return { ending: executive.ending, warnings, alarms, heartbeats, ...summary };
}

const TAKE_OFF = "action [Takeoff, altitude=5]";
const SEEDS = Array.from({ length: Number(process.env.SORTIE_FUZZ_RUNS ?? 1) }, (_, seed) => `${seed + 1}`);

describe.each([
  {
    vehicle: "bluerov2",
    lap: "action [GotoWaypoint, x=8, y=3, depth=3] action [GotoWaypoint, x=0, y=0, depth=2]",
    before: "",
    after: "action [Surface]",
    far: "x=200, y=0, depth=3",
  },
  {
    vehicle: "quadrotor",
    lap: "action [GotoWaypoint, x=90, y=30, altitude=8] action [GotoWaypoint, x=0, y=0, altitude=5]",
    before: TAKE_OFF,
    after: "action [Land]",
    far: "x=500, y=0, altitude=5",
  },
  {
    vehicle: "rover",
    lap: "action [GotoWaypoint, x=20, y=8] action [GotoWaypoint, x=0, y=0]",
    before: "",
    after: "",
    far: "x=200, y=0",
  },
])("$vehicle", ({ vehicle, lap, before, after, far }) => {
  it.each(SEEDS)("does three laps on a bad link with no failsafe at either end (seed %s)", (seed) => {
    const flown = fly(vehicle, `${before} repeat [3] { sequence { ${lap} } } ${after}`, {
      ...BAD_LINK,
      seed,
    });
    expect(flown.alarms).toEqual([]);
    expect([flown.ending, flown.armed, flown.violations]).toEqual([
      { outcome: "success", cause: null },
      false,
      [],
    ]);
    expect(gap(flown.position, [0, 0, 0])).toBeLessThan(1.5);
  });

  it("comes to rest, unharmed, when Sortie falls silent under way", () => {
    const flown = fly(vehicle, `${before} action [GotoWaypoint, ${far}] ${after}`, {}, 25);
    expect(flown.distance).toBeGreaterThan(6);
    expect(flown.violations).toEqual([]);
    expect(flown.speed).toBeLessThan(0.15);
  });

  it.each([
    { fault: "pilot@20", code: "pilot-takeover" },
    // A drone that reboots in flight falls, and is never heard again.
    { fault: "reboot@20", code: vehicle === "quadrotor" ? "link-lost" : "autopilot-reboot" },
  ])("is let go after $fault, and not armed or guided again", ({ fault, code }) => {
    const flown = fly(vehicle, `${before} action [GotoWaypoint, ${far}] ${after}`, { fault: [fault] });
    expect(flown.ending).toMatchObject({ outcome: "aborted", cause: { code } });
    expect(flown.events.filter(({ type, detail }) => type === "armed" || detail === "GUIDED")).toHaveLength(
      2,
    );
  });
});

it.each([{}, ...SEEDS.map((seed) => ({ ...BAD_LINK, seed }))])(
  "a sub in depth hold reckons its way, with %j",
  (link) => {
    const param = ["VISO_TYPE=1", "EK3_SRC1_POSXY=6", "EK3_SRC1_YAW=6"];
    const steps = "action [GotoWaypoint, x=5, y=2, depth=2] action [Surface]";
    const flown = fly("bluerov2", steps, { ...link, param }, Infinity, "depth-hold");
    expect([flown.ending, flown.alarms]).toEqual([{ outcome: "success", cause: null }, []]);
    expect(gap(flown.position, [5, 2, 0])).toBeLessThan(1.5);
  },
);

it("a sub that loses its position still knows its depth, and is disarmed at the surface", () => {
  const steps =
    "action [GotoWaypoint, x=0, y=0, depth=3] action [GotoWaypoint, x=200, y=0, depth=3] action [Surface]";
  const flown = fly("bluerov2", steps, { fault: ["pose@30"] });
  expect([flown.ending?.cause?.code, flown.armed]).toEqual(["pose-lost", false]);
});

describe.each([{}, BAD_LINK])("a drone, with %j,", (link) => {
  const LAND = "action [Land]";

  it.each(["", "wait [30s]", "action [PointGimbal, pitch=30deg]"])(
    "lands and takes off again, with [%s] between",
    (between) => {
      const steps = `${TAKE_OFF} ${LAND} ${between} ${TAKE_OFF} action [GotoWaypoint, x=9, y=0] ${LAND}`;
      const flown = fly("quadrotor", steps, link);
      expect([flown.ending, flown.alarms, flown.counts.armed]).toEqual([
        { outcome: "success", cause: null },
        [],
        2,
      ]);
      expect(gap(flown.position, [9, 0, 0])).toBeLessThan(1.5);
    },
  );

  it("is not armed again once a pilot has chosen its mode on the ground", () => {
    const flown = fly("quadrotor", `${TAKE_OFF} ${LAND} wait [60s] ${TAKE_OFF} ${LAND}`, {
      ...link,
      fault: ["pilot@60"],
    });
    expect([flown.ending?.cause?.code, flown.counts.armed]).toEqual(["pilot-takeover", 1]);
  });

  it("points its gimbal, and turns it by a rate", () => {
    const steps =
      "action [PointGimbal, pitch=90deg, yaw=40deg] action [TurnGimbal, pitchRate=-10deg/s, duration=3s] wait [2s]";
    const flown = fly("quadrotor", `${TAKE_OFF} ${steps} ${LAND}`, link);
    expect(flown.ending).toEqual({ outcome: "success", cause: null });
    // MAVLink's pitch is upwards, and its yaw clockwise.
    expect(flown.events.findLast(({ type }) => type === "gimbal")?.detail).toBe("pitch -60°, yaw -40°");
  });
});

it.each([
  { mode: "survey", outcome: "success", warnings: ["request-skipped"] },
  { mode: "photo", outcome: "success", warnings: ["request-skipped"] },
  { mode: "video", outcome: "failure", warnings: [] },
])("an autopilot with no camera modes, asked for $mode, gives $outcome", ({ mode, outcome, warnings }) => {
  const flown = fly("quadrotor", `action [SetCameraMode, "${mode}"]`, {});
  expect([flown.ending?.outcome, flown.warnings]).toEqual([outcome, warnings]);
});

it.each([
  { link: {}, rate: 1 },
  { link: BAD_LINK, rate: 5 },
])("Sortie's heart beats at $rate Hz with $link", ({ link, rate }) => {
  const { heartbeats, seconds } = fly("rover", "action [GotoWaypoint, x=30, y=0]", link);
  expect(heartbeats / seconds).toBeCloseTo(rate, 0);
});

it.each([
  { drive: undefined, cause: undefined },
  { drive: "depth-hold" as const, cause: "pose-lost" },
])("a sub driven by $drive meets maxBlindTime with the cause $cause", ({ drive, cause }) => {
  const flags = drive ? { param: ["GPS1_TYPE=0", "VISO_TYPE=1", "EK3_SRC1_POSXY=6", "EK3_SRC1_YAW=6"] } : {};
  const more = { localization: { maxBlindTime: 5 } };
  const { ending } = fly(
    "bluerov2",
    "action [GotoDepth, depth=2] action [Hold, 8s]",
    flags,
    Infinity,
    drive,
    more,
  );

  expect([ending?.outcome, ending?.cause?.code]).toEqual([cause ? "aborted" : "success", cause]);
});
