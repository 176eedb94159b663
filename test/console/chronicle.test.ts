import { dirname, join } from "node:path";
import { Chronicle, type Instalment } from "../../src/console/story/chronicle.ts";
import { storyOfLog } from "../../src/console/story/tell-log.ts";
import { watchRun } from "../../src/live/run.ts";
import { callerOf, startSim } from "../support/live.ts";
import { missionFile } from "../support/missions.ts";

it("tells a live run in parts that add up to what its log says", async () => {
  const file = missionFile("action [$n := 7] wait [2000] condition [$n < 3]");
  const log = join(dirname(file), "a.mcap");
  const sim = await startSim(file, "--link", "udpin://127.0.0.1:0", "--speed", "5");
  const chronicle = new Chronicle();
  const told: (Instalment | undefined)[] = [];
  const onStatus = () => void told.push(chronicle.take());
  const options = {
    link: callerOf(sim.urls[0]),
    clock: "vehicle",
    confirm: () => true,
    log,
    onStatus,
  } as const;
  const report = await watchRun(file, options, chronicle).report.finally(() => sim.kill());
  onStatus();
  const parts = told.flatMap((each) => (!each ? [] : each.type === "story" ? each.story.runs : [each.run]));
  const traces = parts.map(({ members }) => members[0]);
  const times = traces.flatMap(({ samples }) => samples.time);
  const [logged] = storyOfLog(log).runs;

  expect(told[0]).toMatchObject({ type: "story", story: { kind: "live", members: [{ name: "bluerov2" }] } });
  expect(report.cause?.code).toBe("condition-false");
  expect(parts.at(-1)?.ending).toEqual(logged.ending);
  expect(traces.flatMap(({ machines }) => machines)).toEqual(logged.members[0].machines);
  expect(traces.flatMap(({ board }) => board.value)).toEqual(["7"]);
  expect(times).toEqual([...new Set(times)].sort((a, b) => a - b));
  expect(times.at(-1)).toBeCloseTo(report.seconds, 2);
  expect(parts.flatMap(({ notes }) => notes)).toEqual([]);
}, 60_000);
