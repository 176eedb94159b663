// SORTIE_KILLS=N tries N seeds in place of one.
import { readFileSync, watch } from "node:fs";
import { dirname, join } from "node:path";
import { Random } from "../../src/basics/random.ts";
import { openLog } from "../../src/log/reader.ts";
import { dataFile, describeWithData } from "../support/data.ts";
import { callerOf, startRun, startSim, startSortie } from "../support/live.ts";
import { endingOf, eventsOf, gap, stepsNamed } from "../support/missions.ts";
import { freshPath, scratch } from "../support/scratch.ts";

const SEEDS = Array.from({ length: Number(process.env.SORTIE_KILLS ?? 1) }, (_, seed) => seed + 1);
const SERVE = ["--link", "udpin://127.0.0.1:0", "--speed", "60"];
const CORNERS = [
  [8, 0],
  [8, 8],
  [0, 8],
  [0, 0],
];
const leg = ([x, y]) => `action [GotoWaypoint, x=${x}, y=${y}]`;
/** Each start of it prints a line, which is the test's clock: a second of mission time. */
const TICKER = `import { defineAction } from "sortie";
let seconds = 0;
export const tell = defineAction({ name: "Tell", description: "Tells.", run: async () => (console.log("second " + ++seconds), "success") });`;

function square(vehicle: string, before: string, after: string) {
  const route = `${CORNERS.slice(0, 2).map(leg).join(" ")} action [Gripper, "release"] ${CORNERS.slice(2).map(leg).join(" ")}`;
  return scratch({
    "mission.json": JSON.stringify({ vehicle, tree: "tree.mdsl", plugins: ["tell.js"] }),
    "tell.js": TICKER,
    "tree.mdsl": `root { race { repeat { sequence { wait [1s] action [Tell] } }
      sequence { action [SetMode, "AUV"] ${before} ${route} ${after} } } }`,
  });
}

const logOf = async (run) => (await run.printed(/^Logging to (.*)$/m))[1];

describe.each([
  ["quadrotor", "action [Takeoff, altitude=4]", "action [Land]", 10],
  ["bluerov2", "action [GotoDepth, depth=2]", "action [Surface]", 45],
])("a %s whose run is killed twice", (vehicle, before, after, latest) => {
  it.concurrent.each(SEEDS)(
    "flies each leg once and fires the gripper once, with seed %i",
    async (seed) => {
      const random = new Random(seed, "kills");
      const file = square(vehicle, before, after);
      const sim = await startSim(file, ...SERVE);
      const link = callerOf(sim.urls[0]);
      // The operator looks at the vehicle, and says what became of the drop.
      const resume = (log) =>
        startRun(file, link, "--resume", log, "--assume", /gripper/.test(sim.output) ? "done" : "not-done");

      let run = startRun(file, link, "--log", join(dirname(file), "run.mcap"));
      const left = [];
      for (let kills = 0; kills < 2; kills++) {
        const log = await logOf(run);
        await run.printed(new RegExp(`^second ${random.integer(1, latest)}$`, "m"));
        await run.kill("SIGKILL");
        left.push([log, readFileSync(log)]);
        run = resume(log);
      }
      const report = await run.report();
      const truth = await sim.stop();

      expect([endingOf(report), report.cause ?? report.error]).toEqual(["success", undefined]);
      const reached = eventsOf(report, "waypoint").slice(-CORNERS.length);
      expect(reached.map(({ position }, index) => gap(position, CORNERS[index]) < 1)).toEqual([
        true,
        true,
        true,
        true,
      ]);
      expect(stepsNamed(report, "GotoWaypoint").map(({ result }) => result)).toEqual(
        Array(4).fill("success"),
      );
      // A resume that is killed within its first second leaves no tick of its own.
      expect([1, 2]).toContain(eventsOf(report, "restart").length);
      expect(truth).toMatchObject({ armed: false, violations: [], counts: { gripper: 1 } });
      expect(left.map(([log, bytes]) => readFileSync(log).equals(bytes))).toEqual([true, true]);
      expect(await startSortie("replay", report.log, "--trust-plugins", "--json").json()).toMatchObject({
        identical: true,
      });
    },
    120_000,
  );
});

/** Waits until the log has the vehicle this much further on. */
function flownOn(log: string, metres: number) {
  const place = () => {
    const { x, y } = openLog(log).lastPose;
    return [x, y];
  };
  const from = place();
  return new Promise((resolve) => {
    const watcher = watch(log, () => gap(place(), from) > metres && resolve(watcher.close()));
  });
}

describeWithData("an interrupted copter-survey.plan", () => {
  it.concurrent(
    "goes on with its leg after a reboot, with the camera's trigger set again",
    async () => {
      const file = dataFile("missions/copter-survey.plan");
      const log = freshPath("run.mcap");
      const sim = await startSim(file, ...SERVE);
      const link = callerOf(sim.urls[0]);
      const first = startRun(file, link, "--log", log);
      await sim.printed(/(a photo every[^]*?){2}/);
      await flownOn(log, 10);
      await first.kill("SIGKILL");
      await sim.kill();

      // A fresh vehicle at home, with no trigger set.
      const again = await startSim(file, ...SERVE);
      const report = await startRun(file, callerOf(again.urls[0]), "--resume", log).report();
      const { events } = await again.stop();

      expect(endingOf(report)).toBe("success");
      expect(eventsOf(report, "waypoint")).toHaveLength(8);
      const [{ start, end }] = stepsNamed(report, "Resume");
      expect(
        report.steps.some((step) => /^GotoWaypoint/.test(step.node) && step.start < start && step.end > end),
      ).toBe(true);
      expect(events.find(({ type, detail }) => type === "camera" && /every/.test(detail))?.detail).toBe(
        "a photo every 25 m",
      );
      // It was set by the resume, and not by a later item.
      const [takeoff, trigger] = [/^to /, /every/].map((pattern) =>
        events.find(({ detail }) => pattern.test(detail)),
      );
      expect(trigger.time - takeoff.time).toBeLessThan(end - start + 1);
    },
    120_000,
  );
});
