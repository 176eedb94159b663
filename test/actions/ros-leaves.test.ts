import { dirname, join } from "node:path";
import { check, dryRun, replay } from "../../src/index.ts";
import { endingOf, eventsOf, fly, missionFile, notebook, stepsNamed } from "../support/missions.ts";
import { scratch } from "../support/scratch.ts";

const DOCK = 'RunAction, "dock", "my_msgs/Dock"';
const SAMPLE = 'CallService, "sample", "std_srvs/Trigger"';
const RANGE = '"range", "sensor_msgs/Range"';

function rehearse(steps: string, ros: object = {}, faults: string[] = []) {
  const { note, seen } = notebook();
  const report = fly(steps, { settings: { vehicle: "rover", world: { ros } }, nodes: [note], faults });
  const lasted = (name: string) => stepsNamed(report, name).map(({ start, end }) => end - start);
  return { report, seen, lasted, ending: endingOf(report), message: report.cause?.message };
}

describe("ReadTopic", () => {
  const topics = {
    range: [
      { from: 3, message: { range: 9, header: { frame_id: "nose" } } },
      { from: 4, message: { range: 0.5 } },
      { from: 6 },
    ],
    hatch: [{ message: true }],
  };

  it("puts a field, a whole message or a lone data on the blackboard", () => {
    const { seen } = rehearse(
      `action [ReadTopic, ${RANGE}, "header.frame_id", value=$a] action [ReadTopic, ${RANGE}, value=$b]
       action [ReadTopic, "hatch", "std_msgs/Bool", value=$c] action [Note, [$a, $b.range, $c]]`,
      { topics },
    );
    expect(seen).toEqual([["nose", 9, true]]);
  });

  it.each([
    ['"range", below=100cm', "success", 4],
    ["equals={range: 50cm}", "success", 4],
    ['"range", above=10, timeout=3s', "failure: no-match", undefined],
    ["timeout=200ms", "failure: no-message", undefined],
    ['"rnage"', "failure: no-such-field", 3],
    ['"header", above=1', "failure: wrong-type", 3],
  ])("with %s ends in %s", (args, expected, time) => {
    const { ending, report } = rehearse(`action [ReadTopic, ${RANGE}, ${args}]`, { topics });
    expect(ending).toBe(expected);
    if (time) expect(stepsNamed(report, "ReadTopic")[0].end).toBeCloseTo(time, 1);
  });

  it.each([
    ["", "failure: no-message"],
    [", maxAge=10s", "success"],
    [", latched=true", "success"],
  ])("six seconds into a silence, with '%s', ends in %s", (args, expected) => {
    expect(rehearse(`wait [10000] action [ReadTopic, ${RANGE}${args}]`, { topics }).ending).toBe(expected);
  });
});

describe("TopicIs", () => {
  const guarded = 'action [Linger] while(TopicIs, "estop", "std_msgs/Bool", equals=false)';

  it.each([
    ["its value changes", { from: 5, message: true }, 5],
    ["it has been silent for 2 s", { from: 5 }, 6.95],
  ])("turns false when %s", (_, entry, time) => {
    const { report } = rehearse(guarded, { topics: { estop: [{ message: false }, entry] } });
    expect(stepsNamed(report, "Linger")[0].end).toBeCloseTo(time, 1);
  });

  it("knows the topic on the tree's first tick", () => {
    const mission = {
      vehicle: "rover",
      tree: "t.mdsl",
      world: { ros: { topics: { go: [{ message: 3 }] } } },
    };
    const tree = 'root { condition [TopicIs, "go", "std_msgs/Int32", above=2] }';
    expect(dryRun(scratch({ "m.json": JSON.stringify(mission), "t.mdsl": tree })).outcome).toBe("success");
  });
});

describe("CallService", () => {
  it.each([
    [[{ response: { success: true } }], "", "success", undefined],
    [
      [{ response: { success: false, message: "jammed" } }],
      "",
      "failure: service-failed",
      /It said "jammed"/,
    ],
    [[{ response: { success: false } }], ", expect={}", "success", undefined],
    [
      [{ response: { result: 4 } }],
      ", expect={result: 0}",
      "failure: service-failed",
      /result is the number 4/,
    ],
    [[{ takes: 6 }], "", "failure: no-answer", /5 s, and may have acted/],
    [[{ takes: 6 }], ", timeout=7s", "success", undefined],
    [[{ ends: "silent" }], "", "failure: no-answer", undefined],
    [[{ ends: "dies", takes: 1 }], "", "failure: server-lost", /its server died/],
    [[], "", "failure: no-server", undefined],
  ])("answered by %j, with '%s', ends in %s", (sample, args, expected, words) => {
    const { ending, message } = rehearse(`action [${SAMPLE}${args}]`, { services: { sample } });
    expect(ending).toBe(expected);
    if (words) expect(message).toMatch(words);
  });

  it("takes the answers in turn, and repeats the last", () => {
    const sample = [1, 2].map((bottle) => ({ response: { bottle } }));
    const steps = `repeat [3] { sequence { action [${SAMPLE}, response=$got] action [Note, $got.bottle] } }`;
    expect(rehearse(steps, { services: { sample } }).seen).toEqual([1, 2, 2]);
  });
});

describe("RunAction", () => {
  it("gives its feedback as it comes, and its result", () => {
    const dock = [{ takes: 4, feedback: [{ gap: 2 }, { gap: 1 }], result: { volts: 48 } }];
    const { seen, lasted } = rehearse(
      `parallel { action [${DOCK}, feedback=$f, result=$r] repeat [2] { sequence { wait [1500] action [Note, $f.gap] } } }
       action [Note, $r]`,
      { actions: { dock } },
    );
    expect(seen).toEqual([2, 1, { volts: 48 }]);
    expect(lasted("RunAction")[0]).toBeCloseTo(4, 1);
  });

  it.each([
    [{ ends: "rejected" }, "", "goal-rejected", /rejected the goal/],
    [{ ends: "aborted", result: { error_msg: "no dock" } }, "", "goal-aborted", /It said "no dock"/],
    [{ ends: "dies", takes: 2 }, "", "server-lost", /its server died/],
    [{ result: { success: false } }, "", "action-failed", /success is false/],
    [{ acceptsAfter: 6 }, "", "no-answer", /did not answer in 5 s/],
    [{ takes: 9 }, ", timeout=3s", "timeout", /after 3 s/],
    [{ takes: 9, feedback: [1] }, ", silence=2s", "no-feedback", /for 2 s/],
  ])("answered by %j, with '%s', fails with %s", (answer, args, code, words) => {
    const { ending, message } = rehearse(`action [${DOCK}${args}]`, { actions: { dock: [answer] } });
    expect(ending).toBe(`failure: ${code}`);
    expect(message).toMatch(words);
  });

  it.each([
    [2, "success", 0],
    [60, "failure: goal-busy", 1],
  ])(
    "after a cancel that takes %d s, sends the next goal only once that is over",
    (stopsAfter, expected, warnings) => {
      const steps = `succeed { timeout [1s] { action [${DOCK}] } } action [${DOCK}]`;
      const { ending, lasted, report } = rehearse(steps, {
        actions: { dock: [{ takes: 99, stopsAfter }, { takes: 1 }] },
      });
      expect(ending).toBe(expected);
      if (stopsAfter === 2) expect(lasted("RunAction")[1]).toBeCloseTo(3, 0);
      expect(eventsOf(report, "warning").filter(({ code }) => code === "goal-not-stopped")).toHaveLength(
        warnings,
      );
    },
  );

  it.each([
    ["", "failure: interrupted", []],
    [", once=false", "success", ["second"]],
  ])("with '%s' is cancelled by a pause, and ends in %s", (args, expected, results) => {
    const dock = ["first", "second"].map((result) => ({ takes: 5, result }));
    const steps = `action [${DOCK}${args}, result=$r] action [Note, $r.data]`;
    expect(rehearse(steps, { actions: { dock } }, ["pause@3+10"])).toMatchObject({
      ending: expected,
      seen: results,
    });
  });
});

describe("a dry-run", () => {
  it("says what it assumed of names that the world does not script", () => {
    const { report } = rehearse(
      `action [${SAMPLE}] action [${DOCK}, moves=true] succeed { action [ReadTopic, ${RANGE}] }`,
    );
    expect(report.outcome).toBe("success");
    expect(report.assumptions).toEqual(
      expect.arrayContaining([
        "world.ros does not script range: assumed silent.",
        "world.ros does not script sample and dock: assumed to succeed at once, with an empty answer.",
        expect.stringMatching(/^Not rehearsed: the motion of dock/),
      ]),
    );
  });

  it("writes a log that replays", () => {
    const ros = { actions: { dock: [{ takes: 1, feedback: [{ gap: 1 }] }] } };
    const file = missionFile(`action [${DOCK}] action [${SAMPLE}]`, {
      settings: { vehicle: "rover", world: { ros } },
    });
    const log = join(dirname(file), "run.mcap");
    dryRun(file, { log });
    expect(replay(log)).toMatchObject({ identical: true, outcome: "success" });
  });

  it.each([
    [
      "t.mdsl",
      'root { sequence { action [Publish, "aim", "geometry_msgs/Twist", {angular: {z: 90deg}, linear: {x: $x * 2}}] action [ReadTopic, "aim", "geometry_msgs/Twist", equals=$sent] } }',
    ],
    [
      "t.xml",
      '<root BTCPP_format="4"><BehaviorTree ID="M"><Sequence><Publish topic="aim" type="geometry_msgs/Twist" message="{= {angular: {z: 90deg}, linear: {x: x * 2}}}"/><ReadTopic topic="aim" type="geometry_msgs/Twist" equals="{sent}"/></Sequence></BehaviorTree></root>',
    ],
    [
      "t.json",
      JSON.stringify({
        type: "root",
        child: {
          type: "sequence",
          children: [
            {
              type: "action",
              call: "Publish",
              args: [
                "aim",
                "geometry_msgs/Twist",
                { angular: { z: { $expr: "90deg" } }, linear: { x: { $expr: "$x * 2" } } },
              ],
            },
            {
              type: "action",
              call: "ReadTopic",
              args: { topic: "aim", type: "geometry_msgs/Twist", equals: { $: "sent" } },
            },
          ],
        },
      }),
    ],
  ])("sends the keys and units of %s in SI", (name, tree) => {
    const sent = { angular: { z: Math.PI / 2 }, linear: { x: 3 } };
    const mission = JSON.stringify({ vehicle: "rover", tree: name, parameters: { x: 1.5, sent } });
    expect(endingOf(dryRun(scratch({ "m.json": mission, [name]: tree })))).toBe("success");
  });

  it("fails a leaf whose message comes to hold a number that is not finite", () => {
    const steps =
      'action [ReadTopic, "r", "std_msgs/Float64", value=$r] action [Publish, "s", "my_msgs/S", {a: [$r]}]';
    const mission =
      "vehicle: rover\ntree: t.mdsl\nworld: { ros: { topics: { r: [{ message: { data: .nan } }] } } }";
    const { cause } = dryRun(scratch({ "m.yaml": mission, "t.mdsl": `root { sequence { ${steps} } }` }));
    expect(cause).toMatchObject({ code: "bad-ros-message", message: expect.stringMatching(/NaN in a\[0\]/) });
  });
});

describe("check", () => {
  it.each([
    [`action [${SAMPLE}] action [CallService, "sample", "std_srvs/Empty"]`, {}, ["bad-ros-type"]],
    [`action [${SAMPLE}] action [CallService, "sample", "std_srvs/srv/Trigger"]`, {}, []],
    ['action [Publish, "a//b", "std_msgs/Empty"]', {}, ["bad-ros-name"]],
    [`action [${SAMPLE}, expect=true]`, {}, ["wrong-type"]],
    [`parallel { action [${DOCK}, moves=true] action [GotoWaypoint, x=5, y=0] }`, {}, ["axis-conflict"]],
    [`parallel { action [${DOCK}] action [GotoWaypoint, x=5, y=0] }`, {}, []],
    [`action [${SAMPLE}]`, { actions: { sample: [{}] } }, ["unused-script"]],
    [
      `action [ReadTopic, ${RANGE}]`,
      { topics: { range: [{ from: 5, message: 1 }, { message: 2 }] } },
      ["out-of-range"],
    ],
  ])("of %s with %j finds %j", (steps, ros, codes) => {
    const { diagnostics } = check(missionFile(steps, { settings: { vehicle: "rover", world: { ros } } }));
    expect(diagnostics.map(({ code }) => code)).toEqual(codes);
  });
});
