import fc from "fast-check";

export const ACTIONS = ["A", "B", "C", "D"];
export const CONDITIONS = ["P", "Q"];

const actionName = fc.constantFrom(...ACTIONS);
const conditionName = fc.constantFrom(...CONDITIONS);
const small = (min: number, max: number) => fc.integer({ min, max });
const sometimes = (text: fc.Arbitrary<string>) =>
  fc.oneof({ weight: 5, arbitrary: fc.constant("") }, { weight: 1, arbitrary: text });
const range = (max: number) =>
  fc.oneof(
    small(0, max).map(String),
    fc.tuple(small(0, max), small(0, 2)).map(([least, more]) => `${least}, ${least + more}`),
  );

const guards = fc
  .tuple(fc.constantFrom("while", "until"), conditionName, fc.constantFrom("", " then succeed", " then fail"))
  .map(([guard, name, then]) => ` ${guard}(${name})${then}`);

interface Vocabulary {
  leaves: fc.Arbitrary<string>[];
  attributes: fc.Arbitrary<string>;
  /** A node's word and arguments, with the least and the most children that it takes. */
  controls: [fc.Arbitrary<string>, number, number][];
}

const word = (...words: string[]) => fc.constantFrom(...words);

/** Only what mistreevous itself has. */
export const PLAIN: Vocabulary = {
  leaves: [
    actionName.map((name) => `action [${name}]`),
    actionName.map((name) => `action [${name}, 1, "x"]`),
    conditionName.map((name) => `condition [${name}]`),
  ],
  attributes: sometimes(guards),
  controls: [
    [word("sequence", "selector", "SEQUENCE"), 1, 4],
    [word("sequence", "selector"), 9, 18],
    [word("parallel", "race", "all", "lotto"), 1, 3],
    [word("lotto [1, 3]", "lotto [0, 2]"), 2, 2],
    [word("flip", "succeed", "fail", "repeat", "retry"), 1, 1],
    [fc.tuple(word("repeat", "retry"), range(3)).map(([node, count]) => `${node} [${count}]`), 1, 1],
  ],
};

/** Every kind of control node. */
export const FULL: Vocabulary = {
  leaves: [
    ...PLAIN.leaves,
    ...PLAIN.leaves,
    small(0, 200).map((ms) => `wait [${ms}]`),
    word("action [$n += 1]", "condition [$n > 2]", "action [AlwaysFailure]"),
  ],
  attributes: sometimes(
    fc.oneof(
      guards,
      conditionName.map((name) => ` skipIf(${name})`),
      conditionName.map((name) => ` while(${name}) then skip`),
      actionName.map((name) => ` exit(${name}) onHalted(${name})`),
      actionName.map((name) => ` entry(${name})`),
    ),
  ),
  controls: [
    ...PLAIN.controls,
    [
      word(
        "reactiveSequence",
        "reactiveFallback",
        "sequenceWithMemory",
        "asyncSequence",
        "asyncFallback",
        "pipelineSequence",
      ),
      1,
      3,
    ],
    [
      word(
        "quorum [1]",
        "quorum [2, 2]",
        "quorum",
        "parallelAll",
        "roundRobin",
        "roundRobin [true]",
        "tryCatch",
        "tryCatch [true]",
      ),
      2,
      3,
    ],
    [word("ifThenElse", "whileDoElse"), 2, 3],
    [word("recoveryNode [2]", "switch [$n, 1]"), 2, 2],
    [
      word(
        "timeout [150ms]",
        "delay [100ms]",
        "runOnce",
        "keepRunningUntilFailure",
        "foreach [[1, 2]]",
        'loopInt ["1;2"]',
        "catch",
        "rateController [5]",
        "precondition [$n < 3]",
        "waitValueUpdate [$n]",
      ),
      1,
      1,
    ],
  ],
};

export function nodes({ leaves, attributes, controls }: Vocabulary, depth: number): fc.Arbitrary<string> {
  const leaf = fc.tuple(fc.oneof(...leaves), attributes).map((parts) => parts.join(""));
  if (depth === 0) return leaf;
  const inner = nodes({ leaves, attributes, controls }, depth - 1);
  const control = controls.map(([head, min, max]) =>
    fc
      .tuple(head, attributes, fc.array(max > 4 ? leaf : inner, { minLength: min, maxLength: max }))
      .map(([text, tail, children]) => `${text}${tail} {\n${children.join("\n")}\n}`),
  );
  return fc.oneof({ weight: 1, arbitrary: leaf }, { weight: 4, arbitrary: fc.oneof(...control) });
}

/** What each leaf does: an action by its nth start, a condition by the tick. */
export const behaviours = fc.record({
  runs: fc.array(fc.record({ ticks: small(0, 4), succeeds: fc.nat(3).map(Boolean) }), {
    minLength: 1,
    maxLength: 7,
  }),
  truths: fc.array(fc.boolean(), { minLength: 1, maxLength: 9 }),
});

export type Behaviour = typeof behaviours extends fc.Arbitrary<infer Value> ? Value : never;

export function truthAt({ truths }: Behaviour, name: string, tick: number) {
  return truths[(Math.floor(tick / 3) + 2 * CONDITIONS.indexOf(name)) % truths.length];
}
