import { callerOf, startRun, startSim } from "../support/live.ts";
import { endingOf, failsafesOf } from "../support/missions.ts";
import { scratch } from "../support/scratch.ts";

/** The servo marks that the vehicle is well under way. */
async function underWay(vehicle: string, steps: string) {
  const file = scratch({
    "mission.json": JSON.stringify({ vehicle, tree: "tree.mdsl" }),
    "tree.mdsl": `root { sequence { action [SetMode, "AUV"] ${steps} action [SetServo, 9, 1900]
      action [GotoWaypoint, x=900, y=0] } }`,
  });
  const sim = await startSim(file, "--link", "udpin://127.0.0.1:0", "--speed", "30");
  const run = startRun(file, callerOf(sim.urls[0]));
  await sim.printed(/servo 9/);
  return { sim, run };
}

it.concurrent("Ctrl-C lands a drone, with no failsafe but the operator's", async () => {
  const { sim, run } = await underWay("quadrotor", "action [Takeoff, altitude=8]");
  expect(await run.kill("SIGINT")).toBe(1);

  const report = await run.report();
  expect([endingOf(report), failsafesOf(report)]).toEqual(["aborted: operator-abort", ["operator: abort"]]);
  const { armed, position, violations } = await sim.stop();
  expect([armed, position[2] < 0.2, violations]).toEqual([false, true, []]);
});

it.concurrent("a second Ctrl-C leaves at once, while a submarine is still deep", async () => {
  const { sim, run } = await underWay("bluerov2", "action [GotoWaypoint, x=0, y=0, depth=30]");
  void run.kill("SIGINT");
  await run.printed(/Halting/);
  await run.kill("SIGINT");

  const { cause, vehicles } = await run.report();
  await sim.stop();
  expect(cause?.message).toMatch(/left before/);
  expect(vehicles[0].position[2]).toBeLessThan(-5);
});
