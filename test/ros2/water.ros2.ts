import { dirname, join } from "node:path";
import { endingOf, missionFile } from "../support/missions.ts";
import { scratch } from "../support/scratch.ts";
import { describeWithTypes, freeDomain } from "./domain.ts";

const TORPEDO = { vehicle: "torpedo", origin: { lat: 58.25, lon: 11.45 } };
const bySetpoints = () => scratch({ "setpoints.yaml": "extends: smarc\noutputs: { goal: false }\n" });

async function resultOf({ ended }) {
  const { stdout, stderr } = await ended;
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout);
}

/** `sim` in one process, and a way to start `run` in another. */
async function serve(table: string, steps: string, settings: object, ...simFlags: string[]) {
  const file = missionFile(steps, { settings });
  const { namespace, sortie } = await freeDomain();
  const link = `ros2://${namespace}?interface=${table}`;
  const sim = sortie("sim", file, "--link", link, "--json", ...simFlags);
  await sim.says("Serving");
  const log = join(dirname(file), "run.mcap");
  return {
    sim,
    log,
    /** With the flags of a plain run, it prints its events as they happen. */
    run: (flags = ["--json", "--log", log]) =>
      sortie("run", file, "--link", link, "--yes", "--wait", "30s", ...flags),
    replay: () => resultOf(sortie("replay", log, "--json")),
    async stop() {
      sim.kill("SIGTERM");
      const summary = await resultOf(sim);
      return { ...summary, story: summary.events.map(({ type, detail }) => detail || type) };
    },
  };
}

describeWithTypes(
  ["smarc_msgs/msg/DVL", "smarc_mission_msgs/action/GotoWaypoint", "sam_msgs/msg/PercentStamped"],
  "run against sim on the smarc interface",
  () => {
    // 11.137 m north and 17.612 m east of the origin.
    const steps = `action [ToggleSensor, "sidescan", true] action [GotoWaypoint, lat=58.2501, lon=11.4503, depth=2]
      condition [IsSensor, "sidescan"] action [SetActuator, "lcg", 0.1]`;

    it.each([
      { way: "setpoints", table: bySetpoints, goals: [] },
      { way: "the waypoint action", table: () => "smarc", goals: ["to (17.6, 11.1)", "succeeded"] },
    ])("flies a whole mission by $way, and its log replays", async ({ table, goals }) => {
      const { run, stop, replay } = await serve(table(), steps, TORPEDO);
      const report = await resultOf(run());
      expect(endingOf(report)).toBe("success");
      const [x, y, z] = report.events.find(({ type }) => type === "waypoint").position;
      expect([Math.hypot(x - 17.612, y - 11.137) < 1.2, z]).toEqual([true, expect.closeTo(-2, 0)]);
      const { events, story, position, violations } = await stop();
      expect(
        events.filter(({ type }) => type === "goal" || type === "refusal").map(({ detail }) => detail),
      ).toEqual(goals);
      expect(story.slice(-3).sort()).toEqual(
        ["depth", "heading", "speed"].map((name) => `${name} controller off`),
      );
      expect([position[2] > -0.5, violations]).toEqual([true, []]);
      expect(await replay()).toMatchObject({ identical: true });
    });

    it("aborts on a leak, and surfaces", async () => {
      const { run, stop } = await serve(
        "smarc",
        "action [GotoWaypoint, x=90, y=0, depth=2]",
        TORPEDO,
        "--fault",
        "leak@25",
      );
      expect(endingOf(await resultOf(run()))).toBe("aborted: leak");
      const { story, position } = await stop();
      expect([story.includes("abort"), position[2] > -0.5]).toEqual([true, true]);
    });

    it("switches off the controllers of a killed run when it resumes", async () => {
      const { sim, run, stop, log } = await serve(
        bySetpoints(),
        `wait [3s] action [ToggleController, "pitch"] action [SendSetpoint, pitch=0] action [GotoWaypoint, x=20, y=0]`,
        TORPEDO,
      );
      const killed = run(["--log", log]);
      await sim.says("pitch controller on");
      killed.kill("SIGKILL");
      await killed.ended;
      expect(endingOf(await resultOf(run(["--json", "--resume", log])))).toBe("success");
      expect((await stop()).story.filter((each) => each.startsWith("speed"))).toEqual(
        ["on", "off", "on", "off"].map((state) => `speed controller ${state}`),
      );
    });
  },
);

describeWithTypes(["mavros_msgs/msg/State"], "run against sim on the orca interface", () => {
  const world = { seafloorDepth: 6 };

  it("flies a whole mission, and its log replays", async () => {
    const steps = "action [GotoWaypoint, x=2, y=2, depth=3] condition [IsLocalized]";
    const { run, stop, replay } = await serve("orca", steps, { world });
    expect(endingOf(await resultOf(run()))).toBe("success");
    const { story, position, violations } = await stop();
    expect(story.slice(0, 4)).toEqual(["ALT_HOLD", "armed", "conn taken", "disarmed"]);
    expect(story.slice(4).sort()).toEqual(["MANUAL", "conn released"]);
    expect([Math.hypot(position[0] - 2, position[1] - 2) < 0.8, position[2] > -0.5, violations]).toEqual([
      true,
      true,
      [],
    ]);
    expect(await replay()).toMatchObject({ identical: true });
  });

  it("surfaces at Ctrl-C", async () => {
    const { run, stop, log } = await serve("orca", "action [GotoDepth, depth=3] wait [100s]", { world });
    const running = run(["--log", log]);
    await running.says("localized");
    running.kill("SIGINT");
    expect(await running.ended).toMatchObject({ status: 1, stdout: expect.stringContaining("ABORTED") });
    const { story, position } = await stop();
    expect([story.slice(3, 5), position[2] > -0.5]).toEqual([["SURFACE", "conn released"], true]);
  });

  it("takes the conn afresh when a killed run resumes", async () => {
    const { run, stop, log } = await serve("orca", "action [GotoWaypoint, x=8, y=0, depth=3]", { world });
    const killed = run(["--log", log]);
    await killed.says("localized");
    killed.kill("SIGKILL");
    await killed.ended;
    expect(endingOf(await resultOf(run(["--json", "--resume", log])))).toBe("success");
    expect((await stop()).story.slice(2, 5)).toEqual(["conn taken", "conn released", "conn taken"]);
  });
});
