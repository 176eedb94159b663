import { play, refusal } from "./stage.ts";

/** `a3` succeeds after 3 ticks; `a3!` fails then, with the code "bad"; `skip` is skipped. */
function expand(sketch: string) {
  return sketch
    .replaceAll(
      /\b([a-d])(\d+)(!?)/g,
      (_, label, ticks, fails) => `action [Do, "${label}", ${ticks}${fails ? ', "bad"' : ""}]`,
    )
    .replaceAll(/\bskip\b(?<!then skip)/g, 'action [Do, "never"] skipIf(true)');
}

describe("control nodes", () => {
  it.each([
    ["wait [100]", "success at 2", ""],
    ["wait [101]", "success at 3", ""],
    ["wait [0]", "success at 0", ""],
    ["wait [1s]", "success at 20", ""],
    ["wait", "running at 100", ""],
    ["timeout [200ms] { a9 }", "failure at 4", "0:a, 4:a halted"],
    ["timeout [200ms] { a4 }", "success at 4", "0:a"],
    ["timeout [1] { a30 }", "failure at 20", "0:a, 20:a halted"],
    ["timeout [0] { a30 }", "success at 30", "0:a"],
    ["delay [100ms] { a1 }", "success at 3", "2:a"],
    ["sequence { race { a2 b5 } c0 }", "success at 2", "0:a, 0:b, 2:b halted, 2:c"],
    ["reactiveSequence { condition [Between, 0, 3] a9 }", "failure at 3", "0:a, 3:a halted"],
    [
      "reactiveFallback { sequence { condition [Between, 3] a2 } b9 }",
      "success at 5",
      "0:b, 3:a, 3:b halted",
    ],
    ["reactiveSequence { skip skip }", "success at 0", ""],
    ["retry [2] { sequenceWithMemory { a1 b1! } }", "failure at 5", "0:a, 1:b, 3:b"],
    ["asyncSequence { a0 b0 c2 }", "success at 4", "0:a, 1:b, 2:c"],
    ["asyncFallback { a0! b0 c0 }", "success at 1", "0:a, 1:b"],
    ["quorum [2] { a1 b3 c9 }", "success at 3", "0:a, 0:b, 0:c, 3:c halted"],
    ["quorum [2, 2] { a1! b2! c9 }", "failure at 2", "0:a, 0:b, 0:c, 2:c halted"],
    ["quorum { a0! b1 }", "failure at 0", "0:a"],
    ["quorum { skip b1 }", "success at 1", "0:b"],
    ["parallelAll { a1! b3 }", "failure at 3", "0:a, 0:b"],
    ["parallelAll [2] { a1! b3 }", "success at 3", "0:a, 0:b"],
    ["ifThenElse { condition [Between, 0, 1] a3 b3 }", "success at 3", "0:a"],
    ["ifThenElse { condition [Between, 1] a3 }", "failure at 0", ""],
    ["whileDoElse { condition [Between, 0, 2] a9 b1 }", "success at 3", "0:a, 2:a halted, 2:b"],
    ["tryCatch { a1! b1 c1 }", "failure at 2", "0:a, 1:c"],
    ["tryCatch { a1 b1 c1 }", "success at 2", "0:a, 1:b"],
    ["timeout [100ms] { tryCatch [true] { a9 c0 } }", "failure at 2", "0:a, 2:a halted, 2:c"],
    ["repeat [2] { sequence { runOnce { a0 } b0 } }", "success at 2", "0:a, 0:b, 1:b"],
    ["retry [2] { runOnce [false] { a0! } }", "failure at 2", "0:a"],
    ["keepRunningUntilFailure { sequence { condition [Between, 0, 2] a0 } }", "failure at 2", "0:a, 1:a"],
    ["recoveryNode [2] { a1! b1 }", "failure at 5", "0:a, 1:b, 2:a, 3:b, 4:a"],
    ["recoveryNode [6] { a1! b1! }", "failure at 2", "0:a, 1:b"],
    ["recoveryNode [2] { a0! b0 }", "failure at 2", "0:a, 0:b, 1:a, 1:b, 2:a"],
    ["pipelineSequence { a2 b3 }", "success at 5", "0:a, 2:b, 3:a"],
    ["pipelineSequence { rateController [5] { a0 } b9 }", "success at 9", "0:a, 0:b, 4:a, 8:a"],
    ["pipelineSequence { condition [Between, 0, 2] b9 }", "failure at 2", "0:b, 2:b halted"],
    [
      "repeat [2] { pipelineSequence { rateController [1] { a0 } b1 } }",
      "success at 4",
      "0:a, 0:b, 2:a, 2:b",
    ],
    ["repeat [4] { roundRobin [true] { a0 b0! c0 } }", "success at 4", "0:a, 1:b, 1:c, 2:a, 3:b, 3:c"],
    ["repeat [4] { roundRobin { a0 b0 } }", "failure at 1", "0:a, 1:b"],
    ["precondition [false] { a0 }", "failure at 0", ""],
    ['selector { precondition [false, "SKIPPED"] { a0 } b0 }', "success at 0", "0:b"],
    ["switch [2, 1, 2] { a0 b0 c0 }", "success at 0", "0:b"],
    ['switch2 [variable="x", case_1=1, case_2="y"] { a0 b0 c0 }', "success at 0", "0:c"],
    [
      "sequence { action [$k := 1] race { switch [$k, 1] { a9 b1 } sequence { c2 action [$k := 2] wait } } }",
      "success at 4",
      "0:a, 0:c, 3:a halted, 3:b",
    ],
    [
      "sequence { action [$k := 1] repeat [3] { sequence { skipUnlessUpdated [$k] { a0 } b0 } } }",
      "success at 3",
      "0:a, 0:b, 1:b, 2:b",
    ],
    ["parallel { waitValueUpdate [$k] { a0 } sequence { b2 action [$k := 1] } }", "success at 3", "0:b, 3:a"],
    ['blackboardCheckInt [1, 2, "SUCCESS"] { a0 }', "success at 0", ""],
    ["selector { flip { sequence { skip skip } } a0 }", "success at 0", "0:a"],
    ["selector { repeat [3] { skip } a0 }", "success at 0", "0:a"],
    ["sequence { selector { skip a0! } b0 }", "failure at 0", "0:a"],
    [
      "sequence { sequence while(Between, 0, 2) then skip { a9 } b0 }",
      "success at 2",
      "0:a, 2:a halted, 2:b",
    ],
    ["sequence { a9 successIf(true) b9 failureIf(true) }", "failure at 0", ""],
  ])("%s ends as %s", (sketch, ending, log) => {
    const result = play(expand(sketch));

    expect([`${result.status} at ${result.tick}`, result.log]).toEqual([ending, log]);
  });

  it.each([
    [
      "foreach [[5, 7], $item, $index] { action [Note, [$item, $index]] }",
      [
        [5, 0],
        [7, 1],
      ],
    ],
    ["foreach [[], $item] { action [Note, $item] }", []],
    ['loopInt ["1;2;3", $item] { action [Note, $item] }', [1, 2, 3]],
    [
      'sequence { action [$queue := ["a", "b"]] loopString [$queue, $item] { action [Note, $item] } action [Note, $queue] }',
      ["a", "b", []],
    ],
    [
      "sequence { action [$k := 1] action [UnsetBlackboard, $k] switch [$k, 1] { action [Note, 1] action [Note, 0] } }",
      [0],
    ],
    [
      "race { wait [50] wait entry(Note, 1) step(Note, 2) exit(Note) onHalted(Note, 3) post(Note, 4) }",
      [1, 2, 2, "halted", 3],
    ],
    [
      "action [AlwaysSuccess] exit(Note) onSuccess(Note, 1) onFailure(Note, 2) post(Note, 3)",
      ["success", 1, 3],
    ],
  ])("%s notes %j", (text, notes) => {
    expect(play(text).notes).toEqual(notes);
  });

  it("runs a sequence of 10,000 steps in order", () => {
    const steps = Array.from({ length: 10_000 }, (_, index) => index);

    expect(play(`sequence { ${steps.map((step) => `action [Note, ${step}]`).join("\n")} }`).notes).toEqual(
      steps,
    );
  });

  it("runs a tree that is nested as deep as the limit allows", () => {
    const text = `${"sequence while(true) { ".repeat(255)} action [Do, "a", 2] ${"}".repeat(255)}`;

    expect(play(text)).toMatchObject({ status: "success", tick: 2 });
  });

  it.each([
    "repeat { action [AlwaysSuccess] }",
    "retry { condition [false] }",
    "recoveryNode [1e9] { action [AlwaysFailure] action [AlwaysSuccess] }",
    "keepRunningUntilFailure { wait [0] }",
  ])("%s takes no time, yet lets every tick end", (text) => {
    expect(play(text, { ticks: 50 })).toMatchObject({ status: "running", tick: 50 });
  });

  it.each([
    ["flip { wait wait }", "child-count"],
    ["sequence { }", "child-count"],
    ["repeat [3, 2] { wait }", "wrong-arguments"],
    ["repeat [1.5] { wait }", "wrong-type"],
    ["repeat [-1] { wait }", "out-of-range"],
    ["lotto [1, 2] { wait }", "wrong-arguments"],
    ["lotto [1e9] { wait }", "size-limit"],
    ["quorum [3] { wait wait }", "wrong-arguments"],
    ["switch [1, 1, 2] { wait wait }", "child-count"],
    ["timeout { wait }", "missing-argument"],
    ["timeout [3m] { wait }", "wrong-unit"],
    ["action [toString]", "unknown-leaf"],
    ["constructor { wait }", "unknown-node"],
    ['condition [Do, "a"]', "wrong-kind"],
  ])("%s is refused as %s", (text, code) => {
    expect(refusal(text).map((each) => each.code)).toEqual([code]);
  });
});

describe("a failure", () => {
  it.each([
    [
      'sequence {\n wait [0]\n action [Do, "a", 0, "bad"]\n}',
      { code: "bad", node: "Do", line: 3, message: "a went wrong." },
    ],
    [
      'parallel {\n action [Do, "a", 1, "first"]\n succeed { action [Do, "b", 1, "hidden"] }\n}',
      { code: "first", line: 2 },
    ],
    ['retry [2] {\n action [Do, "a", 0, "bad"] }', { code: "bad", line: 2 }],
    [
      'timeout [100ms] {\n action [Do, "a", 9] }',
      { code: "timeout", node: "timeout", line: 1, message: "Do did not end within 0.1 s." },
    ],
    ["sequence {\n condition [Between, 5] }", { code: "condition-false", node: "Between", line: 2 }],
    ["sequence {\n wait while(Between, 0, 2) }", { code: "guard", node: "wait", line: 2 }],
    ["flip { wait [0] }", { code: "flipped", node: "flip" }],
    ["sequence {\n action [Note, $later]\n action [$later := 1] }", { code: "unset-key", line: 2 }],
    [
      "sequence { action [$t := 1]\n action [$t := 3m] timeout [$t] { wait } }",
      { code: "wrong-unit", node: "timeout", line: 2 },
    ],
  ])("of %j carries its node, place and reason", (text, cause) => {
    expect(play(text).cause).toMatchObject({ file: "tree", ...cause });
  });

  it.each([
    ["stuck", ["stuck"], "success"],
    ["late", ["late: a went wrong."], "success"],
    ["other", [], "failure"],
  ])("with the code %s goes to the catch that names it", (code, notes, status) => {
    const result = play(`selector {
      action [Do, "a", 1, "${code}"]
      catch ["stuck"] { action [Note, "stuck"] }
      catch ["lost", "late", code=$code, message=$why] { action [Note, $code .. ": " .. $why] }
    }`);

    expect(result).toMatchObject({ notes, status, cause: status === "failure" ? { code } : undefined });
  });

  it("is retried by a recovery only for the codes that it catches", () => {
    const attempts = (code: string) =>
      play(`recoveryNode [2] { action [Do, "a", 0, "${code}"] catch ["stuck"] { wait [0] } }`).log;

    expect([attempts("stuck"), attempts("other")]).toEqual(["0:a, 1:a, 2:a", "0:a"]);
  });
});
