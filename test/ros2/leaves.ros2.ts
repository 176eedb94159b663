import { dirname, join } from "node:path";
import type { Report } from "../../src/index.ts";
import type { SimSummary } from "../../src/serve/journal.ts";
import { endingOf, missionFile } from "../support/missions.ts";
import { describeWithTypes, freeDomain } from "./domain.ts";

const count = (order: number | string) =>
  `RunAction, "count", "example_interfaces/Fibonacci", {order: ${order}}`;
const mission = (steps: string, ros?: object) =>
  missionFile(steps, { settings: { vehicle: "rover", world: { ros } } });

/** With a script, sim answers the leaves. Without one, a server in a third process does. */
async function stage(steps: string, { ros, acceptsAfter = 0 }: { ros?: object; acceptsAfter?: number } = {}) {
  const { namespace, sortie, script } = await freeDomain();
  const [file, link] = [mission(steps, ros), `ros2://${namespace}?interface=base`];
  const sim = sortie("sim", ros ? file : mission(""), "--link", link, "--json");
  const server = ros
    ? undefined
    : script(join(__dirname, "leaves-server.ts"), "count", namespace, acceptsAfter);
  await Promise.all([sim.says("Serving"), server?.says("ready")]);
  const log = join(dirname(file), "run.mcap");
  const start = (...flags: string[]) => {
    const run = sortie("run", file, "--link", link, "--yes", "--json", "--wait", "30s", ...flags);
    return { ...run, report: async () => JSON.parse((await run.ended).stdout) as Report };
  };
  const heard = () => server!.output.stdout.trim().split("\n");
  return { sim, server: server!, run: start("--log", log), start, log, heard, sortie };
}

describeWithTypes(
  ["example_interfaces/action/Fibonacci", "nav_msgs/msg/Odometry"],
  "the leaves on real ROS 2",
  () => {
    it("each meets sim's script, and the log replays", async () => {
      const { sim, run, log, sortie } = await stage(
        `action [ReadTopic, "probe", "sensor_msgs/Temperature", "temperature", below=30, value=$t]
       condition [TopicIs, "mode", "std_msgs/String", equals="work", latched=true]
       action [CallService, "add", "example_interfaces/AddTwoInts", {a: 1, b: "9007199254740993"}, response=$r]
       selector { action [CallService, "sample", "std_srvs/Trigger"] catch ["service-failed"] { action [Publish, "jam", "std_msgs/Empty"] } }
       action [${count("$r.sum")}, feedback=$f, result=$g]
       action [Publish, "said", "std_msgs/Float64MultiArray", [$t, $f.sequence[0], $g.sequence[2]]]`,
        {
          ros: {
            topics: { probe: [{ message: { temperature: 28.5 } }], mode: [{ message: "work" }] },
            services: { add: [{ response: { sum: 3 } }], sample: [{ response: { success: false } }] },
            actions: {
              count: [
                {
                  takes: 2,
                  feedback: [{ sequence: [6] }, { sequence: [7] }],
                  result: { sequence: [0, 1, 9] },
                },
              ],
            },
          },
        },
      );

      expect(endingOf(await run.report())).toBe("success");
      sim.kill("SIGTERM");
      const { events } = JSON.parse((await sim.ended).stdout) as SimSummary;
      expect(events.map(({ detail }) => detail)).toEqual([
        'add {"a":"1","b":"9007199254740993"}',
        "sample {}",
        "jam {}",
        'count accepted {"order":3}',
        "count succeeded",
        expect.stringMatching(/^said .*"data":\[28.5,7,9\]/),
      ]);
      expect(JSON.parse((await sortie("replay", log, "--json").ended).stdout)).toMatchObject({
        identical: true,
      });
    });

    it("fails with each ending that sim's script gives", async () => {
      const caught = (code: string, leaf: string) =>
        `selector { sequence { action [${leaf}] action [AlwaysFailure] } catch ["${code}"] { wait [1] } } `;
      const { run } = await stage(
        ["goal-rejected", "goal-aborted", "server-lost"].map((code) => caught(code, count(1))).join(" ") +
          caught("server-lost", 'CallService, "sample", "std_srvs/Trigger"'),
        {
          ros: {
            actions: { count: ["rejected", "aborted", "dies"].map((ends) => ({ takes: 1, ends })) },
            services: { sample: [{ takes: 1, ends: "dies" }] },
          },
        },
      );
      expect(endingOf(await run.report())).toBe("success");
    });

    it("sends one cancel for a halt before acceptance", async () => {
      const { run, heard } = await stage(`succeed { timeout [1s] { action [${count(900)}] } } wait [4000]`, {
        acceptsAfter: 3,
      });
      expect(endingOf(await run.report())).toBe("success");
      expect(heard()).toEqual(["accepted", "cancel", "canceled"]);
    });

    it("runs a new goal after a cancel", async () => {
      const { run, heard } = await stage(
        `succeed { timeout [2s] { action [${count(900)}] } } action [${count(5)}]`,
      );
      expect(endingOf(await run.report())).toBe("success");
      expect(heard()).toEqual(["accepted", "cancel", "canceled", "accepted", "succeeded"]);
    });

    it("fails when the server is killed", async () => {
      const { run, server } = await stage(`action [${count(900)}]`);
      await server.says("under way");
      server.kill("SIGKILL");
      expect(endingOf(await run.report())).toBe("failure: server-lost");
    });

    it("cancels its goal on Ctrl-C", async () => {
      const { run, server, heard } = await stage(`action [${count(900)}, moves=true]`);
      await server.says("accepted");
      run.kill("SIGINT");
      expect(endingOf(await run.report())).toBe("aborted: operator-abort");
      await server.says("canceled");
      expect(heard()).toEqual(["accepted", "cancel", "canceled"]);
    });

    it.each([
      ["done", []],
      ["not-done", ["accepted", "succeeded"]],
    ])("cancels a killed run's goal, asks about it, and obeys --assume %s", async (answer, again) => {
      const { run, server, start, log, heard } = await stage(`action [${count(200)}]`);
      await server.says("accepted");
      run.kill("SIGKILL");

      expect(await start("--resume", log).ended).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/a goal of the action count/),
      });
      await server.says("canceled");
      expect(endingOf(await start("--resume", log, "--assume", answer).report())).toBe("success");
      expect(heard()).toEqual(["accepted", "cancel", "canceled", ...again]);
    });
  },
);
