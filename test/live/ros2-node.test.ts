import { graph } from "../support/ros2/index.ts";
import { QOS } from "../../src/adapters/ros2/wire/index.ts";
import { replay, run } from "../../src/index.ts";
import { loadMission } from "../../src/mission/load.ts";
import { serve } from "../../src/serve/service.ts";
import { AUV, DISARMED, LONG_DRIVE, openOperator, ROV } from "../support/ros2/operator.ts";
import { scratch } from "../support/scratch.ts";

const LINK = "ros2://r?interface=base";
const closers: (() => unknown)[] = [];

afterEach(async () => {
  for (const close of closers.splice(0)) await close();
});

/** `run` against `sim` on the double, with an operator looking on. */
async function start(confirm: (operator) => Promise<boolean> = async () => true) {
  const file = scratch(LONG_DRIVE);
  graph.followClock();
  const sim = await serve(loadMission(file, {}, true).mission, [LINK], { speed: "20" });
  const operator = await openOperator("/r");
  const running = run(file, { link: LINK, clock: "vehicle", confirm: () => confirm(operator) });
  closers.push(
    () => (running.leave(), running.report),
    sim.close,
    () => operator.node.close(),
  );
  return { ...operator, sim, report: running.report };
}

describe("Sortie as a ROS 2 node", () => {
  it("shows its status, nodes, costmap and path, and is paused, resumed and aborted by its services", async () => {
    const { sim, node, until, wait, call, status, statuses, report } = await start();
    const running = graph.record("/r/sortie/running");
    const paths = node.subscribe({ name: "sortie/path", type: "nav_msgs/Path" }, QOS.latched);
    const costmaps = node.subscribe({ name: "sortie/costmap", type: "nav_msgs/OccupancyGrid" }, QOS.latched);
    let path;
    await until(() => (path = paths.take()[0])?.poses.length > 0);
    expect(path.header.frame_id).toBe("map");
    expect(path.poses.length).toBeLessThanOrEqual(40);
    expect(Math.abs(path.poses.at(-1).pose.position.x - 4)).toBeLessThan(0.3);
    await until(() => status().nodes[0]?.startsWith("GotoWaypoint"));
    const [{ info, data }] = costmaps.take();
    expect(data).toHaveLength(info.width * info.height);
    expect(running.map(({ data }) => JSON.parse(data).join().slice(0, 4)).filter(Boolean)).toEqual([
      "SetM",
      "Navi",
      "Goto",
    ]);

    await wait(2);
    expect(await call("pause")).toMatchObject({ success: true });
    expect(status()).toMatchObject({
      version: 1,
      mission: "m",
      stage: "paused",
      driver: "AUV",
      outcome: null,
    });
    await wait(3);
    const told = statuses.length;
    await wait(3);
    expect(statuses.length - told).toBeGreaterThanOrEqual(2);
    expect(statuses.length - told).toBeLessThanOrEqual(4);
    expect(sim.summary().speed).toBe(0);
    expect(await call("resume")).toMatchObject({ success: true });
    await wait(3);
    expect(sim.summary().speed).toBeGreaterThan(0.3);

    expect(await call("abort")).toMatchObject({ success: true });
    const { outcome, cause, log } = await report;
    expect([outcome, cause?.code]).toEqual(["aborted", "operator-abort"]);
    expect(status()).toMatchObject({ stage: "ended", outcome: "aborted", cause: { code: "operator-abort" } });
    expect(replay(log).identical).toBe(true);
  });

  it("lends the robot to a pilot, takes it back and disarms it, by the mode action", async () => {
    const { sim, until, wait, setMode, status, report } = await start();
    const commands = graph.record("/r/cmd_vel");
    await until(() => status().nodes[0]?.startsWith("GotoWaypoint"));

    expect([await setMode(7), await setMode(AUV), await setMode(ROV)]).toEqual([
      "rejected",
      "succeeded",
      "succeeded",
    ]);
    await wait(2);
    const sent = commands.length;
    await wait(2);
    expect([commands.length - sent, sim.summary().speed]).toEqual([0, 0]);
    expect(await setMode(AUV)).toBe("succeeded");
    await until(() => sim.summary().speed > 0.3);
    expect(await setMode(DISARMED)).toBe("succeeded");
    expect((await report).cause?.code).toBe("operator-abort");
  });

  it("lets nothing on the network start a mission that the operator has not agreed to", async () => {
    const answers = [];
    const { sim, report } = await start(async ({ call, setMode }) => {
      answers.push(await call("resume"), await setMode(AUV));
      await call("abort");
      return true;
    });

    expect((await report).cause?.code).toBe("not-confirmed");
    expect(answers).toEqual([{ success: false, message: "The mission has not begun." }, "rejected"]);
    expect(sim.summary().distance).toBe(0);
  });
});
