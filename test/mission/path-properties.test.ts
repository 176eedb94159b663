import fc from "fast-check";
import {
  check,
  defineAction,
  defineCondition,
  defineControl,
  failure,
  input,
  loadTree,
  success,
} from "../../src/index.ts";
import { scratch } from "../support/scratch.ts";

type Shape = { head: string; attribute: string; children: Shape[] };

const KEYS = ["$a", "$b"];
/** In a callback, where the run reports every failure. */
const read = (key: string) => `action [AlwaysSuccess] step(Read, #, ${key})`;
const LEAVES = [
  ...[
    "action [Work]",
    "action [Quick]",
    "condition [Coin]",
    "action [AlwaysSuccess]",
    "action [AlwaysFailure]",
  ],
  ...["wait", "wait [0]", "wait [100]"],
  ...KEYS.flatMap((key) => [`action [${key} := 1]`, `action [${key} := 2]`, read(key)]),
];
const DECORATORS = [
  ...[
    "repeat",
    "repeat [0]",
    "repeat [2]",
    "repeat [0, 2]",
    "retry",
    "retry [0]",
    "retry [2]",
    "flip",
    "succeed",
    "fail",
  ],
  ...[
    "timeout [0]",
    "timeout [100ms]",
    "delay [0]",
    "delay [100ms]",
    "foreach [[1, 2]]",
    "foreach [[]]",
    'loopInt ["1;2"]',
  ],
  ...[
    "catch",
    'catch ["coin"]',
    "runOnce",
    "runOnce [false]",
    "keepRunningUntilFailure",
    "rateController [5Hz]",
  ],
  ...['precondition [false, "SKIPPED"]', "skipUnlessUpdated [$a]", "waitValueUpdate [$b]"],
];
const COMPOSITES = [
  ...["sequence", "sequence", "selector", "selector", "parallel", "race", "all", "lotto"],
  ...[
    "reactiveSequence",
    "reactiveFallback",
    "sequenceWithMemory",
    "asyncSequence",
    "asyncFallback",
    "pipelineSequence",
  ],
  ...[
    "quorum",
    "quorum [0]",
    "quorum [1, 2]",
    "quorum [-2, -1]",
    "parallelAll",
    "parallelAll [0]",
    "parallelAll [2]",
  ],
  ...["ifThenElse", "whileDoElse", "tryCatch", "tryCatch [true]", "roundRobin", "roundRobin [true]"],
];
const PAIRS = ["recoveryNode [0]", "recoveryNode [2]", "switch [$a, 1]"];
const ATTRIBUTES = [
  ...["while(Coin)", "until(Coin) then succeed", "skipIf(Coin)", "successIf(Coin)", "failureIf(Coin)"],
  ...["entry", "exit", "post", "onSuccess", "onFailure", "onHalted"].flatMap((name) => [
    `${name}($a := 1)`,
    `${name}($b := 1)`,
  ]),
];

const attribute = fc.oneof({ arbitrary: fc.constant(""), weight: 4 }, fc.constantFrom(...ATTRIBUTES));
const shape = (heads: string[], children: fc.Arbitrary<Shape[]>) =>
  fc.record({ head: fc.constantFrom(...heads), attribute, children });
const leaf = shape(LEAVES, fc.constant([]));
const shapeOfDepth = (depth: number, composites: string[]): fc.Arbitrary<Shape> => {
  if (depth === 0) return leaf;
  const child = shapeOfDepth(depth - 1, composites);
  const composite = shape(composites, fc.array(child, { minLength: 2, maxLength: 3 }));
  return fc.oneof(
    leaf,
    shape(DECORATORS, fc.tuple(child)),
    composite,
    composite,
    shape(PAIRS, fc.tuple(child, child)),
  );
};

/** One node a line. Each marks its line on entry, so a run shows what started. */
function textOf(top: Shape) {
  const lines = ({ head, attribute, children }: Shape): string[] => {
    const start = `${head} ${attribute} ${attribute.startsWith("entry") ? "" : "entry(Mark, #)"}`;
    return children.length === 0 ? [start] : [`${start} {`, ...children.flatMap(lines), "}"];
  };
  // The last steps give every key a reader and a writer.
  const closing = KEYS.flatMap((key) => [read(key), `action [${key} := 3]`]);
  const all = ["root { sequence {", ...lines(top), ...closing, "} }"];
  return all.map((line, index) => line.replaceAll("#", String(index + 1))).join("\n");
}

const seen = { started: new Set<number>(), readUnset: new Set<string>(), readSet: new Set<string>() };
const description = "Scripted by the seed.";
const nodes = [
  defineAction({
    name: "Mark",
    description,
    ports: { line: input.integer() },
    run: ({ line }) => (seen.started.add(line), success()),
  }),
  defineAction({
    name: "Read",
    description,
    ports: { line: input.integer(), value: input.any() },
    run: ({ line }) => (seen.readSet.add(String(line)), success()),
  }),
  defineAction({
    name: "Quick",
    description,
    run: (_, { random }) => (random.uniform() < 0.6 ? success() : failure("coin", "Tails.")),
  }),
  defineAction({
    name: "Work",
    description,
    *run(_, { random }) {
      do yield;
      while (random.uniform() < 0.5);
      return random.uniform() < 0.6 ? success() : failure("work", "It broke.");
    },
  }),
  defineCondition({ name: "Coin", description, test: (_, { random }) => random.uniform() < 0.5 }),
  defineControl({
    name: "Shuffled",
    description,
    children: { min: 1 },
    *run(_, { children, random }) {
      const child = children[Math.floor(random.uniform() * children.length)];
      while (child.tick() === "running") yield;
      return random.uniform() < 0.5 ? success() : "skipped";
    },
  }),
];

/** Checks a tree, then runs it with several seeds. */
function checkAndRun(top: Shape) {
  const text = textOf(top);
  const { diagnostics } = check(scratch({ "t.mdsl": text }), { nodes });
  for (const each of Object.values(seen)) each.clear();
  for (let seed = 1; seed <= 6; seed++) {
    const tree = loadTree(
      { text },
      { nodes, seed, onWarning: ({ message }) => seen.readUnset.add(message.split(" ")[0]) },
    );
    for (let tick = 0; tick < 30; tick++) tree.tick();
  }
  return { text, found: (code: string) => diagnostics.filter((each) => each.code === code) };
}

const settings = { seed: 1, numRuns: 300 };

it("no node that is called unreachable ever starts, and no read that is called an error ever finds a value", () => {
  let [unreachable, certain] = [0, 0];
  const property = fc.property(shapeOfDepth(3, [...COMPOSITES, "shuffled"]), (top) => {
    const { text, found } = checkAndRun(top);
    const errors = found("unset-key").filter(({ severity }) => severity === "error");
    const wrong = [
      ...found("unreachable").filter(({ line }) => seen.started.has(line)),
      ...errors.filter(({ line }) => seen.readSet.has(String(line))),
    ];
    if (wrong.length > 0) throw new Error(`${wrong[0].line}: ${wrong[0].message}\n${text}`);
    unreachable += found("unreachable").length;
    certain += errors.length;
  });
  fc.assert(property, settings);
  expect(Math.min(unreachable, certain)).toBeGreaterThan(30);
});

// A plugin's node is taken for a sequence, so it can hide a read.
it("every key that a run finds unset was foreseen", () => {
  let met = 0;
  const property = fc.property(shapeOfDepth(3, COMPOSITES), (top) => {
    const { text, found } = checkAndRun(top);
    const foreseen = found("unset-key").map(({ message }) => message.split(" ")[0]);
    const missed = [...seen.readUnset].filter((key) => !foreseen.includes(key));
    if (missed.length > 0) throw new Error(`${missed[0]} was not foreseen in\n${text}`);
    met += seen.readUnset.size;
  });
  fc.assert(property, settings);
  expect(met).toBeGreaterThan(30);
});
