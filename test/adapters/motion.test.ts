import { common } from "../../src/adapters/mavlink/wire/index.ts";
import { Bench, motion } from "./bench.ts";

const near = (fields: Record<string, number>) =>
  Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, expect.closeTo(value, 4)]));
const sticks = (bench: Bench) =>
  bench
    .of(common.RcChannelsOverride)
    .map(({ chan4Raw, chan5Raw, chan6Raw }) => [chan4Raw, chan5Raw, chan6Raw]);

describe("a setpoint in GUIDED", () => {
  const asked = { motion: motion({ forward: 0.4, left: 0.1, up: 0.2, yawRate: 0.2 }) };

  it.each([
    {
      kind: "sub",
      sent: {
        coordinateFrame: 1,
        typeMask: 2503,
        vx: 0.1,
        vy: 0.4,
        vz: -0.2,
        yaw: Math.PI / 2 - 0.01,
        yawRate: 0,
      },
    },
    {
      kind: "copter",
      sent: { coordinateFrame: 1, typeMask: 1479, vx: 0.1, vy: 0.4, vz: -0.2, yawRate: -0.2 },
    },
    { kind: "rover", sent: { coordinateFrame: 8, typeMask: 1479, vx: 0.4, vy: 0, vz: 0, yawRate: -0.2 } },
  ] as const)("is a velocity for a $kind that heads east, and ends in zeros", ({ kind, sent }) => {
    const bench = new Bench(kind).engage();
    [bench.attitude.yaw, bench.landedState] = [Math.PI / 2, 2];
    bench.tick(asked);
    const [first, ...rest] = bench.run(2).of(common.SetPositionTargetLocalNed);

    expect(first).toMatchObject(near(sent));
    expect(rest).toMatchObject(Array(6).fill(near({ vx: 0, vy: 0, vz: 0, yawRate: 0 })));
  });

  it("comes with a Sub's pilot input on every tick, until Sortie lets go", () => {
    const bench = new Bench("sub").engage().run(1, asked).run(1);
    expect(sticks(bench)).toEqual(Array(20).fill([65535, 65535, 65535]));
  });

  it("stops when the vehicle is no longer heard, and is never NaN", () => {
    const bench = new Bench("rover").engage().run(1, { motion: motion({ forward: NaN }) });
    expect(bench.of(common.SetPositionTargetLocalNed)).toEqual([]);
    bench.isSilent = true;
    expect(bench.run(4, asked).of(common.SetPositionTargetLocalNed).at(-1)?.vx).toBe(0);
  });
});

describe("depth hold", () => {
  const told = { VISO_TYPE: 1, EK3_SRC1_POSXY: 6 };
  const asked = { motion: motion({ forwardEffort: 0.057206, leftEffort: 0.25, yawEffort: 0.192323, z: -7 }) };

  it("streams sticks and a depth, and ends with neutral and then a release", () => {
    const bench = new Bench("sub", { drive: "depth-hold" }, told).engage().run(0.1, asked).run(1);
    expect(bench.heartbeat.customMode).toBe(2);
    expect(bench.of(common.SetPositionTargetGlobalInt)).toMatchObject(
      Array(2).fill({ typeMask: 3579, alt: -7 }),
    );
    expect(sticks(bench)).toEqual([
      ...Array(2).fill([1423, 1523, 1400]),
      ...Array(6).fill([1500, 1500, 1500]),
      ...Array(4).fill([0, 0, 0]),
    ]);
  });

  it("asks for a turn by the autopilot's own scale, where that is known", () => {
    const bench = new Bench("sub", { drive: "depth-hold" }, { ...told, ACRO_YAW_P: 2, RC4_DZ: 40 }).engage();
    // Half of 90° a second, and a twentieth more for the heading that this tick has put it behind.
    bench.tick({ motion: motion({ yawRate: -Math.PI / 4 / 1.05 }) });
    expect(sticks(bench)[0]?.[0]).toBe(1500 + 20 + 190);
  });

  it("leaves the sticks neutral and released, after a takeover and at the close", () => {
    const [taken, closed] = [0, 1].map(() =>
      new Bench("sub", { drive: "depth-hold" }, told).engage().run(6, asked),
    ) as [Bench, Bench];
    taken.heartbeat.customMode = 19;
    taken.run(2, asked);
    while (closed.link.leave());
    for (const bench of [taken, closed])
      expect(sticks(bench).slice(-5, -3)).toEqual([
        [1500, 1500, 1500],
        [0, 0, 0],
      ]);
  });

  it("sends the start as the pose until it is given one, and counts the jumps", () => {
    const bench = new Bench(
      "sub",
      { drive: "depth-hold", start: { x: 1, y: 2, z: -0.25, yaw: 0 } },
      told,
    ).run(0.1);
    bench.tick({ externalPose: { x: 4, y: 2, z: -3, yaw: Math.PI / 2 } });
    const poses = bench.run(0.2).of(common.VisionPositionEstimate);

    expect(poses).toMatchObject([
      ...Array(2).fill(near({ x: 2, y: 1, z: 0.25, yaw: Math.PI / 2, resetCounter: 0 })),
      near({ x: 2, y: 4, z: 3, yaw: 0, resetCounter: 1 }),
    ]);
    expect(poses.map(({ usec }) => Number(usec))).toEqual([0, 50_000, 100_000]);
    expect(poses[0]?.covariance[0]).toBeNaN();
  });
});
