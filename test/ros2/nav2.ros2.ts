import { dirname, join } from "node:path";
import { endingOf, missionFile } from "../support/missions.ts";
import { describeWithTypes, freeDomain } from "./domain.ts";

const FAR = "action [GotoWaypoint, x=30, y=0]";

/** `sim` in one process, and a way to start `run` in another. */
async function serve(steps: string, world = {}) {
  const file = missionFile(steps, { settings: { vehicle: "rover", world } });
  const { namespace, sortie } = await freeDomain();
  const link = `ros2://${namespace}?interface=nav2`;
  const sim = sortie("sim", file, "--link", link, "--json");
  await sim.says("Serving");
  const log = join(dirname(file), "run.mcap");
  return {
    sim,
    log,
    sortie,
    run: (...flags: string[]) =>
      sortie(
        "run",
        file,
        "--link",
        link,
        "--yes",
        "--json",
        "--wait",
        "30s",
        ...(flags[0] ? flags : ["--log", log]),
      ),
    async stop() {
      sim.kill("SIGTERM");
      const summary = await resultOf(sim);
      const goals = summary.events.filter(({ type }) => type === "goal").map(({ detail }) => detail);
      return { ...summary, goals };
    },
  };
}

async function resultOf({ ended }) {
  const { stdout, stderr } = await ended;
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout);
}

describeWithTypes(["nav2_msgs/action/NavigateToPose"], "run against sim on the nav2 interface", () => {
  it("flies a whole mission, with a cancel and then a new goal, and its log replays", async () => {
    const steps = `action [NavigateTo, x=4, y=0, yaw=90deg]
      selector { timeout [2s] { ${FAR} } action [GotoWaypoint, x=4, y=2] } action [ReturnHome]`;
    const { run, stop, sortie, log } = await serve(steps, { obstacles: [{ at: [2, 0], size: [0.5, 1] }] });
    expect(endingOf(await resultOf(run()))).toBe("success");
    const { goals, position, violations } = await stop();
    expect(goals).toEqual([
      ...["to (4, 0)", "succeeded", "to (30, 0)", "canceled"],
      ...["to (4, 2)", "succeeded", "to (0, 0)", "succeeded"],
    ]);
    expect(Math.hypot(position[0], position[1])).toBeLessThan(0.3);
    expect(violations).toEqual([]);
    expect(await resultOf(sortie("replay", log, "--json"))).toMatchObject({ identical: true });
  });

  it("cancels a goal that is halted on the tick after it is sent", async () => {
    const { run, stop } = await serve(`succeed { timeout [50ms] { ${FAR} } } wait [2s]`);
    expect(endingOf(await resultOf(run()))).toBe("success");
    expect(await stop()).toMatchObject({ goals: ["to (30, 0)", "canceled"], speed: expect.closeTo(0, 1) });
  });

  it("cancels the goal at Ctrl-C", async () => {
    const { sim, run, stop } = await serve(FAR);
    const running = run();
    await sim.says("to (30, 0)");
    running.kill("SIGINT");
    expect(endingOf(await resultOf(running))).toBe("aborted: operator-abort");
    expect((await stop()).goals).toEqual(["to (30, 0)", "canceled"]);
  });

  it("cancels the goal of a killed run when it resumes", async () => {
    const { sim, run, stop, log } = await serve(FAR);
    const killed = run();
    await sim.says("to (30, 0)");
    killed.kill("SIGKILL");
    await killed.ended;
    expect(endingOf(await resultOf(run("--resume", log)))).toBe("success");
    expect((await stop()).goals).toEqual(["to (30, 0)", "canceled", "to (30, 0)", "succeeded"]);
  });

  it("says that the robot may still be driving when its server dies", async () => {
    const { sim, run } = await serve(FAR);
    const running = run();
    await sim.says("to (30, 0)");
    sim.kill("SIGKILL");
    await running.says("may still be driving");
  });
});
