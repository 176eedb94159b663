import { dirname, join } from "node:path";
import { replay, type Report } from "../../src/index.ts";
import type { SimSummary } from "../../src/serve/journal.ts";
import { YARD } from "../navigation/support.ts";
import { scratch } from "../support/scratch.ts";
import { describeWithTypes, freeDomain } from "./domain.ts";

interface Setting {
  steps: string;
  /** Changes to `base`, at both ends and at the robot's alone. */
  both?: object;
  robot?: object;
  speed?: number;
}

async function start({ steps, both, robot, speed }: Setting) {
  const { namespace, sortie } = await freeDomain();
  const world = { map: YARD, obstacles: [{ at: [4, 0.3], size: [0.6, 1.5] }] };
  const file = scratch({
    "mission.json": JSON.stringify({ vehicle: "rover", tree: "tree.mdsl", world }),
    "tree.mdsl": `root { sequence { action [SetMode, "AUV"] ${steps} } }`,
    "own.json": JSON.stringify({ extends: "base", ...both }),
    "robot.json": JSON.stringify({ extends: "base", ...both, ...robot }),
  });
  const link = (name: string) => ["--link", `ros2://${namespace}?interface=${join(dirname(file), name)}`];
  const log = join(dirname(file), "run.mcap");
  const sim = sortie("sim", file, ...link("robot.json"), "--json", "--speed", `${speed ?? 1}`);
  await sim.says("Serving");
  const clock = speed ? ["--clock", "vehicle"] : [];
  const run = sortie("run", file, ...link("own.json"), "--yes", "--json", "--log", log, ...clock);
  const end = async () => {
    const { status, signal, stdout, stderr } = await run.ended;
    if (!stdout) throw new Error(stderr);
    // Long enough for a robot that was left with a speed to show it.
    await new Promise((resolve) => setTimeout(resolve, 1500));
    sim.kill("SIGINT");
    const served = await sim.ended;
    expect([signal, served.signal]).toEqual([null, null]);
    return {
      status,
      log,
      report: JSON.parse(stdout) as Report,
      truth: JSON.parse(served.stdout) as SimSummary,
    };
  };
  return { run, end };
}

describeWithTypes(
  ["nav_msgs/msg/Odometry", "tf2_msgs/msg/TFMessage"],
  "a rover on the base interface",
  () => {
    it.each([
      { how: "at real speed", robot: {} },
      {
        how: "five times as fast",
        speed: 5,
        robot: { outputs: { velocity: { type: "geometry_msgs/TwistStamped" } } },
      },
    ])("plans on the robot's map, round what is not on it, $how", async ({ how, ...setting }) => {
      const steps = "action [NavigateTo, x=9.5, y=0] action [NavigateTo, x=5, y=9]";
      const both = { frames: { mapPose: [4, -7, 0, 0.6] } };
      const { status, report, truth, log } = await (await start({ steps, both, ...setting })).end();

      const [x, y] = truth.position;
      expect([status, report.outcome, report.diagnostics, truth.violations]).toEqual([0, "success", [], []]);
      expect(Math.hypot(x - 5, y - 9)).toBeLessThan(0.3);
      // A /tf that has fallen behind shows as odometry that is stale.
      expect(report.link?.dropped).toEqual([]);
      expect(replay(log).events).toEqual(report.events);
      process.stderr.write(`${how}: ${report.seconds} s, ${JSON.stringify(report.link)}\n`);
    });

    it.each([1, 2])("stops a robot whose cmd_vel never lapses, on %i Ctrl-C", async (presses) => {
      const steps = "action [GotoWaypoint, x=0, y=-1.5] action [GotoWaypoint, x=18, y=-1.5]";
      const { run, end } = await start({ steps, both: { outputs: { velocity: { persists: true } } } });
      await run.says("GotoWaypoint x=18");
      run.kill("SIGINT");
      await run.says("Halting");
      if (presses === 2) run.kill("SIGINT");
      const { status, report, truth } = await end();

      expect([status, report.outcome, truth.speed]).toEqual([1, "aborted", 0]);
      expect(truth.position[0]).toBeGreaterThan(0.5);
      // From 1 m/s it needs about a metre to brake, and the wall is further.
      expect(Math.abs(truth.position[0] - report.vehicles[0].position[0])).toBeLessThan(1.2);
      expect(truth.violations).toEqual([]);
    });
  },
);
