import { dirname, join } from "node:path";
import { replay, type Report } from "../../src/index.ts";
import type { SimSummary } from "../../src/serve/journal.ts";
import { smallInspection } from "../support/ros2/small-inspection.ts";
import { scratch } from "../support/scratch.ts";
import { describeWithTypes, freeDomain } from "./domain.ts";

type Served = SimSummary & { vehicles: SimSummary[]; inspection: NonNullable<Report["inspection"]> };

/** One `sim`, and a `run` for each member, each in its own process. A lone vehicle has no name. */
async function fly(file: string, table: string, members: string[], speed = 1) {
  const { namespace, sortie } = await freeDomain();
  const link = (name = "") => ["--link", `ros2://${namespace}/${name}?interface=${table}`];
  const sim = sortie("sim", file, ...link(), "--json", "--speed", `${speed}`);
  await sim.says("Serving");
  const folder = dirname(scratch({ keep: "" }));
  const reports = await Promise.all(
    members.map(async (name) => {
      const log = join(folder, `${name}-run.mcap`);
      const flags = [...(name ? ["--as", name] : []), ...(speed > 1 ? ["--clock", "vehicle"] : [])];
      const { status, stdout, stderr } = await sortie(
        "run",
        file,
        ...link(name),
        ...flags,
        "--yes",
        "--json",
        "--log",
        log,
      ).ended;
      if (status !== 0) throw new Error(`${name} exited with ${status}:\n${stderr}${stdout.slice(0, 2000)}`);
      const report = JSON.parse(stdout) as Report;
      expect(replay(log)).toMatchObject({ outcome: "success", events: report.events });
      process.stderr.write(`${name}: ${report.seconds} s, ${JSON.stringify(report.link)}\n`);
      return report;
    }),
  );
  sim.kill("SIGINT");
  const { status, stdout, stderr } = await sim.ended;
  expect(status).toBe(0);
  return { reports, served: JSON.parse(stdout) as Served, said: stderr };
}

describeWithTypes(["trajectory_msgs/msg/MultiDOFJointTrajectory"], "drones on the caric interface", () => {
  it("one takes off, flies, points its camera and lands", async () => {
    const file = scratch({
      "mission.json": JSON.stringify({ vehicle: "quadrotor-explorer", tree: "tree.mdsl" }),
      "tree.mdsl": `root { sequence { action [SetMode, "AUV"] action [Takeoff, altitude=3]
        action [GotoWaypoint, x=8, y=-4, altitude=4] action [PointGimbal, pitch=30deg] action [Land] } }`,
    });
    const { served } = await fly(file, "caric", [""]);
    expect(served.position).toEqual([expect.closeTo(8, 0), expect.closeTo(-4, 0), 0.1]);
  });

  it("one photographs a wall by the map that another sends it", async () => {
    const { served } = await fly(smallInspection(), "caric", ["scout", "lens"]);
    expect(served.inspection.passed).toBeGreaterThan(served.inspection.points / 2);
    expect(served.vehicles.map(({ position }) => position[2])).toEqual([0.1, 0.1]);
  });
});

describeWithTypes(["nav_msgs/msg/Odometry", "tf2_msgs/msg/TFMessage"], "rovers on the base interface", () => {
  it("one carries another's report to the ground station, five times as fast", async () => {
    const { said } = await fly("trees/relay.yaml", "base", ["scout", "mule"], 5);
    expect(said).toContain('message from scout on "found": [40,2]');
  });
});

describeWithTypes(
  ["trajectory_msgs/msg/MultiDOFJointTrajectory"],
  "a ground station in its own process",
  () => {
    it("acknowledges a message and prints it", async () => {
      const { namespace, sortie } = await freeDomain();
      const file = scratch({
        "mission.json": JSON.stringify({ vehicle: "quadrotor", tree: "tree.mdsl", groundStation: [5, 0, 0] }),
        "tree.mdsl": 'root { timeout [20s] { action [Send, "gcs", "hello", 7, wait=true] } }',
      });
      const link = ["--link", `ros2://${namespace}?interface=caric`];
      const station = sortie("run", file, ...link, "--as", "gcs");
      await Promise.all([
        station.says("ground station"),
        sortie("sim", file, ...link, "--as", "quadrotor").says("Serving"),
      ]);
      const { status } = await sortie("run", file, ...link, "--yes", "--log", join(dirname(file), "run.mcap"))
        .ended;
      station.kill("SIGINT");

      expect(status).toBe(0);
      expect(await station.ended).toMatchObject({
        status: 0,
        stdout: expect.stringMatching(/"hello": 7[^]*Received 1 message/),
      });
    });
  },
);
