import { readdirSync } from "node:fs";
import { join } from "node:path";
import { check, defineAction, defineControl, success } from "../../src/index.ts";
import { PROJECT } from "../support/command.ts";
import { AUV, missionFile, vehicleWith } from "../support/missions.ts";
import { scratch } from "../support/scratch.ts";

const nodes = [
  defineAction({ name: "Radio", description: "Calls home.", requires: ["surfaced"], run: success }),
  defineAction({ name: "Log", description: "Takes no time.", run: success }),
  defineControl({
    name: "Backwards",
    description: "Ticks its children from the last to the first.",
    children: { min: 1 },
    *run(_, { children }) {
      for (const child of [...children].reverse()) while (child.tick() === "running") yield;
      return success();
    },
  }),
];

const go = (x: number | string, y: number | string) => `action [GotoWaypoint, x=${x}, y=${y}]`;
const GO = go(5, 0);
const DOWN = "action [GotoDepth, depth=5]";
const OFF = 'action [SetMode, "DISARMED"]';
const TEST = "condition [IsLocalized]";
const LOG = "action [Log]";
const RADIO = "action [Radio]";
const [SET, READ] = ["action [$x := 1]", "condition [$x > 0]"];
const maybe = (step: string) => `succeed { sequence { ${TEST} ${step} } }`;

const checkTree = (steps: string) =>
  check(scratch({ "t.mdsl": `root { sequence {\n${steps}\n} }` }), { nodes });
const checkMission = (steps: string, settings: object, subtrees = "") =>
  check(missionFile(steps, { settings, subtrees }), { nodes });
const verdictOf = ({ diagnostics }: ReturnType<typeof check>) =>
  diagnostics.map(({ severity, code }) => `${severity} ${code}`).join(", ") || "clean";

/** Each row is a situation, its steps, and "error", "warning" or "clean". */
function table(code: string, rows: string[][], checker = checkTree) {
  it.each(rows)("%s", (_, steps, expected) => {
    expect(verdictOf(checker(steps))).toBe(expected === "clean" ? expected : `${expected} ${code}`);
    if (expected === "clean") return;
    const silenced = checker(`// sortie-ignore ${code}\n${steps}`);
    expect(verdictOf(silenced)).toBe(expected === "error" ? `error ${code}` : "clean");
  });
}

describe("a move outside AUV mode", () => {
  table("not-in-auv-mode", [
    ["is an error with no change of mode", GO, "error"],
    ["is an error after disarming", `${AUV} ${OFF} ${GO}`, "error"],
    [
      "is an error after disarming in one of two branches",
      `${AUV} parallel { ${OFF} wait [1s] } ${GO}`,
      "error",
    ],
    ["is an error when it recovers from the change of mode", `selector { ${AUV} ${GO} }`, "error"],
    ["is a warning if the change may have failed", `succeed { ${AUV} } ${GO}`, "warning"],
    ["is a warning on a second lap", `${AUV} repeat [2] { sequence { ${GO} ${OFF} } }`, "warning"],
    ["is a warning beside the change of mode", `parallel { ${AUV} sequence { wait [9s] ${GO} } }`, "warning"],
    ["is a warning under a plugin's node, which may take any order", `backwards { ${GO} ${AUV} }`, "warning"],
    [
      "is a warning if a change that failed once is then skipped",
      `retry [2] { sequence { runOnce { ${AUV} } ${GO} } }`,
      "warning",
    ],
    ["is not found after a change that runs once", `runOnce { ${AUV} } ${GO}`, "clean"],
    [
      "is not found after such a change in a reactive node",
      `reactiveSequence { runOnce { ${AUV} } ${GO} }`,
      "clean",
    ],
    ["is not found after a retried change", `retry [3] { ${AUV} } ${GO}`, "clean"],
    [
      "is not found after a change made only if needed",
      `selector { condition [IsMode, "AUV"] ${AUV} } ${GO}`,
      "clean",
    ],
    ["is not found after a change in one of two branches", `parallel { ${AUV} wait [1s] } ${GO}`, "clean"],
    ["is not found under a guard on the mode", `succeed { ${AUV} } ${GO} while(IsMode, "AUV")`, "clean"],
    ["is not found for Surface at the surface", "action [Surface]", "clean"],
  ]);

  it("is reported with the path that leads to it", () => {
    expect(checkTree(`selector {\n${TEST}\n${AUV}\n}\n${GO}`).diagnostics).toMatchObject([
      { line: 6, message: expect.stringContaining("start → IsLocalized (line 3) succeeds → GotoWaypoint") },
    ]);
  });

  it("is not assumed of a failsafe's subtree", () => {
    const result = checkMission(GO, { failsafes: { leak: "Flee" } }, `root [Flee] { ${GO} }`);
    expect(verdictOf(result)).toBe("clean");
  });
});

describe("a leaf that needs the surface", () => {
  table(
    "not-surfaced",
    [
      ["is an error after a dive", `${DOWN} ${RADIO}`, "error"],
      ["is an error after a dive in one of two branches", `parallel { ${DOWN} ${GO} } ${RADIO}`, "error"],
      ["is a warning after a dive that may not happen", `${maybe(DOWN)} ${RADIO}`, "warning"],
      ["is fine after Surface", `${DOWN} action [Surface] ${RADIO}`, "clean"],
      ["is fine after a move to depth 0", `${DOWN} action [GotoDepth, depth=0] ${RADIO}`, "clean"],
      ["is fine after holding at the surface", `action [Hold, 5s] ${RADIO}`, "clean"],
    ],
    (steps) => checkMission(steps, {}),
  );

  it("is an error when the mission starts under water", () => {
    expect(verdictOf(checkMission(RADIO, { start: [0, 0, -3] }))).toBe("error not-surfaced");
  });
});

describe("a node that is never reached", () => {
  table("unreachable", [
    ["follows an endless repeat", `repeat { ${LOG} } ${LOG}`, "warning"],
    ["follows an endless wait", `wait ${LOG}`, "warning"],
    ["follows an endless Hold", `${AUV} action [Hold] ${LOG}`, "warning"],
    ["follows a parallel with an endless branch", `parallel { wait ${LOG} } ${LOG}`, "warning"],
    ["is the alternative to what cannot fail", `selector { succeed { ${LOG} } ${LOG} }`, "warning"],
    ["is the alternative to an endless retry", `selector { retry { ${LOG} } ${LOG} }`, "warning"],
    ["is a recovery with no retries", `recoveryNode [0] { ${LOG} ${LOG} }`, "warning"],
    ["is not one after a race with an endless branch", `race { wait ${LOG} } ${LOG}`, "clean"],
    ["is not one after a guard that ends a wait", `wait until(IsLocalized) then succeed ${LOG}`, "clean"],
    ["is not the alternative to a timeout", `selector { timeout [1s] { wait } ${LOG} }`, "clean"],
    [
      "is not the alternative to a script that can fail",
      `${SET} selector { action [$y := 1 / $x] ${LOG} }`,
      "clean",
    ],
    ["is not one under a plugin's node", `backwards { wait ${LOG} }`, "clean"],
  ]);
});

describe("two branches that drive one axis", () => {
  table(
    "axis-conflict",
    [
      ["are an error in a parallel", `parallel { ${GO} ${go(0, 5)} }`, "error"],
      [
        "are an error in a race, through decorators",
        `race { retry [2] { ${GO} } timeout [9s] { action [Hold] } }`,
        "error",
      ],
      [
        "are a warning if one starts later",
        `parallel { ${GO} sequence { wait [1min] ${go(0, 5)} } }`,
        "warning",
      ],
      ["are a warning if one is guarded", `parallel { ${GO} ${go(0, 5)} while(IsLocalized) }`, "warning"],
      ["are a warning in a pipeline", `pipelineSequence { ${GO} ${go(0, 5)} }`, "warning"],
      ["are not found on different axes", `parallel { ${GO} ${DOWN} }`, "clean"],
      [
        "are not found when one interrupts the other",
        `reactiveFallback { sequence { ${TEST} action [ReturnHome] } ${GO} }`,
        "clean",
      ],
    ],
    (steps) => checkMission(steps, {}),
  );
});

describe("a key that is read before it is set", () => {
  table("unset-key", [
    ["is an error before the only write", `${READ} ${SET}`, "error"],
    ["is an error in a counter that has no start", "repeat [3] { action [$x += 1] }", "error"],
    ["is an error in the other branch", `ifThenElse { ${TEST} ${SET} ${READ} }`, "error"],
    ["is an error in the guard of the node that sets it", `sequence while($x > 0) { ${SET} }`, "error"],
    ["is an error once it is unset", `${SET} action [UnsetBlackboard, $x] ${READ}`, "error"],
    ["is a warning if the write may not happen", `${maybe(SET)} ${READ}`, "warning"],
    [
      "is a warning if an earlier lap may set it",
      `repeat [2] { sequence { ${maybe(READ)} ${SET} } }`,
      "warning",
    ],
    ["is a warning if the expression may not need it", `condition [true || $x > 0] ${SET}`, "warning"],
    [
      "is a warning if a later branch may be quicker",
      `parallel { sequence { wait [1s] ${READ} } ${SET} }`,
      "warning",
    ],
    ["is a warning under a plugin's node", `backwards { ${READ} ${SET} }`, "warning"],
    ["is not found when each branch sets it", `ifThenElse { ${TEST} ${SET} ${SET} } ${READ}`, "clean"],
    [
      "is not found when an earlier branch sets it at once",
      `parallel { sequence { ${SET} wait [1s] } ${READ} }`,
      "clean",
    ],
    [
      "is not found when the loser of a race sets it at once",
      `race { wait [1s] sequence { ${SET} wait } } ${READ}`,
      "clean",
    ],
    ["is not found when an exit callback sets it", `${LOG} exit($x := 1) ${READ}`, "clean"],
    [
      "is not found when an earlier turn sets it",
      `roundRobin { sequence { ${SET} ${LOG} } ${READ} }`,
      "clean",
    ],
    [
      "is not found under a node that waits for it",
      `parallel { waitValueUpdate [$x] { ${READ} } delay [1s] { ${SET} } }`,
      "clean",
    ],
    [
      "is not found after asking whether it was written",
      `${maybe(SET)} condition [WasEntryUpdated, $x] ${READ}`,
      "clean",
    ],
  ]);

  it("is found through a subtree's output", () => {
    const subtree = `root [Measure, out x] { ${maybe(SET)} }`;
    expect(verdictOf(checkMission(`branch [Measure, x=$x] ${READ}`, {}, subtree))).toBe("warning unset-key");
  });

  it("is found though a failsafe's subtree sets it too", () => {
    const result = checkMission(
      `${READ} ${SET}`,
      { failsafes: { leak: "Note" } },
      "root [Note] { action [$@x := 2] }",
    );
    expect(verdictOf(result)).toBe("error unset-key");
  });

  it("is found in XML, and silenced by a comment there", () => {
    const tree = (comment: string) => `<root BTCPP_format="4"><BehaviorTree ID="Main"><Sequence>
      <Script code="x := 1" _skipIf="1 > 2"/>
      ${comment}
      <ScriptCondition code="x > 0"/>
    </Sequence></BehaviorTree></root>`;
    expect(verdictOf(check(scratch({ "t.xml": tree("") })))).toBe("warning unset-key");
    expect(verdictOf(check(scratch({ "t.xml": tree("<!-- sortie-ignore unset-key -->") })))).toBe("clean");
  });
});

describe("a long action in front of another in a reactive node", () => {
  table(
    "reactive-starvation",
    [
      ["is found in a sequence", `reactiveSequence { ${DOWN} ${GO} }`, "warning"],
      ["is found in a fallback", `reactiveFallback { ${DOWN} ${GO} }`, "warning"],
      [
        "is found in one of two branches",
        `reactiveSequence { parallel { ${TEST} ${DOWN} } ${GO} }`,
        "warning",
      ],
      ["is not a condition or a quick action", `reactiveSequence { ${TEST} ${LOG} ${AUV} ${GO} }`, "clean"],
      [
        "is not one that runs only when needed",
        `reactiveSequence { selector { condition [DeeperThan, 4] ${DOWN} } ${GO} }`,
        "clean",
      ],
      ["is not one that runs once", `reactiveSequence { runOnce { ${DOWN} } ${GO} }`, "clean"],
      ["is not one with only a condition after it", `reactiveSequence { ${DOWN} ${TEST} }`, "clean"],
    ],
    (steps) => checkMission(steps, {}),
  );
});

describe("a leg across a keep-out area", () => {
  // From the start, FAR is straight through the area, and ROUND is clear of it on both sides.
  const limits = { keepOut: [JSON.parse("[[8, -2], [12, -2], [12, 2], [8, 2]]")] };
  const [FAR, ROUND] = [go(20, 0), go(10, 8)];
  const each = (points: string, step = go("$p[0]", "$p[1]")) => `foreach [${points}, $p] { ${step} }`;
  table(
    "leg-crosses-keep-out",
    [
      ["is an error from the start", FAR, "error"],
      ["is an error on the way back", `${ROUND} ${FAR} ${go(0, 0)}`, "error"],
      ["is an error under a retry", `retry [3] { ${FAR} }`, "error"],
      ["is an error in a list of points", "action [FollowWaypoints, [[10, 8], [20, 0], [0, 0]]]", "error"],
      ["is an error between two items of a foreach", each("[[10, 8], [20, 0], [0, 0]]"), "error"],
      [
        "is an error after a move in one of two branches",
        `${ROUND} parallel { ${FAR} ${DOWN} } ${go(0, 0)}`,
        "error",
      ],
      [
        "is an error when only the depth is worked out",
        `${SET} ${ROUND} action [GotoWaypoint, x=20, y=0, depth=$x] ${go(0, 0)}`,
        "error",
      ],
      ["is a warning if the way round may be left out", `${maybe(ROUND)} ${FAR}`, "warning"],
      [
        "is a warning from one lap to the next",
        `repeat [2] { sequence { ${go(0, 0)} ${ROUND} ${FAR} } }`,
        "warning",
      ],
      ["is not found on the way round", `${ROUND} ${FAR} ${ROUND} ${go(0, 0)}`, "clean"],
      ["is not found on the way round by foreach", each("[[10, 8], [20, 0]]"), "clean"],
      ["is not found after a race, which may end anywhere", `race { ${ROUND} wait [1min] } ${FAR}`, "clean"],
      [
        "is not found on each lap of a parallel",
        `repeat [2] { sequence { parallel { ${ROUND} ${LOG} } ${FAR} } }`,
        "clean",
      ],
      ["is not found for ReturnHome, which goes round", `${ROUND} ${FAR} action [ReturnHome]`, "clean"],
      ["is not found from a goal that was only planned", `action [PlanPath, [20, 0]] ${GO}`, "clean"],
      [
        "is not guessed under a plugin's node",
        `${ROUND} backwards { ${FAR} ${go(10, 9)} } backwards { ${GO} ${LOG} }`,
        "clean",
      ],
    ],
    (steps) => checkMission(steps, { limits }),
  );

  it("is reported with its ends, its area and its path", () => {
    expect(checkMission(`${ROUND}\n${FAR}\n${go(0, 0)}`, { limits }).diagnostics).toMatchObject([
      {
        line: 4,
        message: expect.stringMatching(/\(20, 0\) to \(0, 0\) crosses keep-out area 1.*\(line 3\) succeeds/),
      },
    ]);
  });

  describe("or a point of a foreach inside it", () => {
    table(
      "inside-keep-out",
      [
        ["is an error", each("[[5, 0], [10, 0]]"), "error"],
        [
          "is an error in a nested loop",
          `foreach [[5, 10], $x] { foreach [[0], $y] { ${go("$x", "$y")} } }`,
          "error",
        ],
        ["is an error through a subtree", each("[[10, 0]]", "branch [Visit, x=$p[0]]"), "error"],
        [
          "is an error behind a test if it is so for every item",
          each("[1]", `sequence { condition [$p < 8] ${go(10, 0)} }`),
          "error",
        ],
        [
          "is a warning behind a test of the item",
          each("[[10, 0]]", `succeed { sequence { condition [$p[0] < 8] ${go("$p[0]", 0)} } }`),
          "warning",
        ],
        [
          "is not guessed once the item is changed",
          each("[10]", `sequence { action [$p := 5] ${go("$p", 0)} }`),
          "clean",
        ],
      ],
      (steps) => checkMission(steps, { limits }, `root [Visit, x: length] { ${go("$x", 0)} }`),
    );
  });

  it("an item of the wrong type is an error too", () => {
    expect(verdictOf(checkMission(each('[[1, 1], [1, "north"]]'), {}))).toBe("error wrong-type");
  });
});

describe("a route beyond a limit of time", () => {
  // At 0.4 m/s, 100 m take 250 s.
  table(
    "beyond-duration",
    [
      ["is found over three legs", `${go(100, 0)} ${go(0, 0)} ${go(100, 0)}`, "warning"],
      ["is found over laps", `repeat [2] { sequence { ${go(100, 0)} ${go(0, 0)} } }`, "warning"],
      ["is found over the items of a foreach", `foreach [[100, 0, 100], $x] { ${go("$x", 0)} }`, "warning"],
      ["is not found over two legs", `${go(100, 0)} ${go(0, 0)}`, "clean"],
      ["is not the sum of alternatives", `selector { ${go(200, 0)} ${go(0, 200)} }`, "clean"],
      ["is not found under a timeout", `timeout [5min] { ${go(900, 0)} }`, "clean"],
      ["is not found in a race with a wait", `race { ${go(900, 0)} wait [5min] }`, "clean"],
    ],
    (steps) => checkMission(steps, { limits: { maxDuration: "10min" } }),
  );

  const dives = (between: string) =>
    checkMission(`repeat [3] { sequence { ${DOWN} wait [3min] ${between} } }`, {
      limits: { maxDiveTime: "5min" },
    });
  it("counts a dive from its last surfacing", () => {
    expect(verdictOf(dives(LOG))).toBe("warning beyond-dive-time");
    expect(verdictOf(dives("action [Surface]"))).toBe("clean");
  });

  it.each([
    { minutes: 25, expected: "warning beyond-battery" },
    { minutes: 23, expected: "clean" },
  ])("$minutes min at 20 W, with 8 Wh above the reserve, is $expected", ({ minutes, expected }) => {
    const settings = {
      ...vehicleWith({ battery: { capacityWh: 10, hotelLoad: 20, charge: 1 } }),
      limits: { batteryReserve: "20%" },
    };
    expect(verdictOf(checkMission(`wait [${minutes}min]`, settings))).toBe(expected);
  });
});

describe("the checker finishes on", () => {
  const times = (count: number, step: (index: number) => string) =>
    Array.from({ length: count }, (_, index) => step(index)).join("\n");
  const circle = (count: number, radius: number) =>
    Array.from({ length: count }, (_, index) =>
      [Math.cos, Math.sin].map(
        (wave) => Math.round(1000 * radius * wave((2 * Math.PI * index) / count)) / 1000,
      ),
    );
  const points = circle(10_000, 20);

  it.each([
    [
      "2⁶⁰ paths",
      times(
        60,
        (n) =>
          `selector { sequence { ${go(n / 2, 0)} action [$k${n} := 1] } action [$k${n} := 2] } condition [$k${n} > 0]`,
      ),
    ],
    [
      "100 loops inside each other",
      `${SET} ${times(100, (n) => `retry [2] { sequence { ${go(n / 4, 1)} ${READ}`)} ${"} }".repeat(100)}`,
    ],
    [
      "10,000 leaves with 5,000 keys",
      times(5000, (n) => `succeed { action [$k${n} := 1] }`) + times(5000, (n) => `condition [$k${n} > 0]`),
    ],
    [
      "10,000 branches side by side",
      `parallel { ${GO} ${times(5000, (n) => `action [$k${n} := 1] condition [$k${n} > 0]`)} }`,
    ],
    ["10,000 waypoints inside 200 corners", times(10_000, (n) => go(points[n][0], points[n][1]))],
  ])("%s", (_, steps) => {
    expect(verdictOf(checkMission(steps, { limits: { fence: circle(200, 50) } }))).toBe("clean");
  });
});

it.each(readdirSync(join(PROJECT, "trees")).filter((name) => /\.yaml$|^navigate/.test(name)))(
  "the shipped %s has no finding",
  (name) => {
    expect(check(join(PROJECT, "trees", name)).diagnostics).toEqual([]);
  },
);
