import { join } from "node:path";
import { LONG_DRIVE } from "../support/ros2/operator.ts";
import { scratch } from "../support/scratch.ts";
import { describeWithTypes, freeDomain } from "./domain.ts";

async function serve() {
  const file = scratch(LONG_DRIVE);
  const domain = await freeDomain();
  const link = `ros2://${domain.namespace}?interface=base`;
  const sim = domain.sortie("sim", file, "--link", link, "--speed", "3", "--json");
  await sim.says("Serving");
  return { ...domain, file, link };
}

describeWithTypes(["orca_msgs/action/TargetMode"], "Sortie as a node", () => {
  it.each([
    ["abort", true],
    ["disarm", "succeeded"],
  ])("is watched, paused, lent out and ended by %s", async (ending, end) => {
    const { file, link, namespace, sortie, script } = await serve();
    const operator = script(join(__dirname, "../support/ros2/operator.ts"), "supervise", namespace, ending);
    await operator.says("ready");
    const run = sortie("run", file, "--link", link, "--clock", "vehicle", "--yes", "--json");

    expect(JSON.parse((await operator.ended).stdout)).toEqual({
      pathEnd: expect.closeTo(4, 0),
      isGridWhole: true,
      pause: [true, "paused", false],
      resume: [true, "running", true],
      rov: ["succeeded", "paused", false],
      auv: ["succeeded", "running", true],
      end,
    });
    expect(JSON.parse((await run.ended).stdout).cause.code).toBe("operator-abort");
  });
});

describeWithTypes(["nav_msgs/msg/Odometry"], "before arming", () => {
  it("lists each row that is missing, or of another type or QoS", async () => {
    const { file, namespace, sortie } = await serve();
    const table = scratch({
      "robot.yaml": `extends: base
inputs: { pose: { reliability: reliable }, battery: { type: std_msgs/Float32, optional: false } }
outputs: { velocity: drive }`,
    });
    const link = `ros2://${namespace}?interface=${table}`;
    const { status, stdout } = await sortie("run", file, "--link", link, "--wait", "4s", "--yes", "--json")
      .ended;

    expect(status).toBe(1);
    expect(JSON.parse(stdout).diagnostics.map(({ code }) => code)).toEqual(
      expect.arrayContaining(["ros-wrong-qos", "ros-wrong-type", "ros-missing"]),
    );
  });
});
