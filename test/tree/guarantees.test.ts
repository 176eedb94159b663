import fc from "fast-check";
import { BehaviourTree, State } from "mistreevous";
import { Random } from "../../src/basics/random.ts";
import { defineAction, defineCondition, failure, input, loadTree, success } from "../../src/index.ts";
import { ACTIONS, behaviours, CONDITIONS, FULL, nodes, PLAIN, truthAt, type Behaviour } from "./arbitrary.ts";

const TICKS = 40;
const ports = { a: input.any({ optional: true }), b: input.any({ optional: true }) };

/** Every start of an action is one entry, to which each of its ends is added. */
function runInSortie(text: string, behaviour: Behaviour, ticks: number, throwEvery = Infinity) {
  const started: { name: string; tick: number; ends: string[] }[] = [];
  let tick = 0;
  const actions = ACTIONS.map((name) =>
    defineAction({
      name,
      description: "Follows the behaviour.",
      ports,
      *run() {
        const { ticks: length, succeeds } = behaviour.runs[started.length % behaviour.runs.length];
        const start = { name, tick, ends: [] as string[] };
        const throws = started.push(start) % throwEvery === 0;
        let end = "halted";
        try {
          while (tick < start.tick + length) yield;
          end = succeeds && !throws ? "success" : "failure";
          if (throws) throw new Error("broken");
          return succeeds ? success() : failure("scripted", "As the behaviour says.");
        } finally {
          start.ends.push(end);
        }
      },
    }),
  );
  const conditions = CONDITIONS.map((name) =>
    defineCondition({
      name,
      description: "Follows the behaviour.",
      test: () => truthAt(behaviour, name, tick),
    }),
  );
  const tree = loadTree({ text }, { nodes: [...actions, ...conditions], set: { n: 0 } });
  let status = tree.tick();
  while (status === "running" && ++tick < ticks) status = tree.tick();
  return { tree, status, tick, started };
}

function runInMistreevous(text: string, behaviour: Behaviour) {
  const started: { name: string; tick: number }[] = [];
  const running = new Map<string, { until: number; succeeds: boolean }>();
  let tick = 0;
  let place = 0;
  // mistreevous tells an action nothing of its own start, so each gets an entry callback and a name for its place.
  const marked = text.replaceAll(
    /action \[(\w)[^\]]*\]/g,
    (_, name) => `action [Poll, "${++place}"] entry(Start, "${place}", "${name}")`,
  );
  const agent = {
    Start(id: string, name: string) {
      const { ticks, succeeds } = behaviour.runs[started.length % behaviour.runs.length];
      started.push({ name, tick });
      running.set(id, { until: tick + ticks, succeeds });
    },
    Poll(id: string) {
      const { until, succeeds } = running.get(id) ?? { until: 0, succeeds: false };
      return tick < until ? State.RUNNING : succeeds ? State.SUCCEEDED : State.FAILED;
    },
    ...Object.fromEntries(CONDITIONS.map((name) => [name, () => truthAt(behaviour, name, tick)])),
  };
  const random = new Random(1, "tree");
  const tree = new BehaviourTree(marked, agent, { random: () => random.uniform() });
  do tree.step();
  while (tree.isRunning() && ++tick < TICKS);
  return {
    status: tree.isRunning() ? "running" : tree.getState() === State.SUCCEEDED ? "success" : "failure",
    tick,
    started,
  };
}

describe("a random tree", () => {
  it("ends every action that it starts exactly once, whenever it is halted and whatever throws", () => {
    let halts = 0;
    fc.assert(
      fc.property(
        nodes(FULL, 4),
        behaviours,
        fc.integer({ min: 1, max: TICKS }),
        fc.constantFrom(3, Infinity),
        (node, behaviour, haltAt, throwEvery) => {
          const { tree, status, started } = runInSortie(`root { ${node} }`, behaviour, haltAt, throwEvery);
          if (status === "running") tree.halt();
          const count = started.length;
          tree.tick();
          tree.halt();

          expect(started.map(({ ends }) => ends.length)).toEqual(Array(count).fill(1));
          if (status === "failure")
            expect(tree.cause).toMatchObject({
              code: expect.any(String),
              node: expect.any(String),
              line: expect.any(Number),
            });
          halts += started.filter(({ ends }) => ends[0] === "halted").length;
        },
      ),
      { seed: 1, numRuns: 1500 },
    );
    expect(halts).toBeGreaterThan(500);
  });

  it("in plain MDSL starts the same actions on the same ticks as mistreevous, and ends the same", () => {
    fc.assert(
      fc.property(nodes(PLAIN, 3), nodes(PLAIN, 2), behaviours, (first, second, behaviour) => {
        const text = `root { sequence { succeed { ${first} } branch [Other] } } /* and */ root [Other] { ${second} }`;
        const { status, tick, started } = runInSortie(text, behaviour, TICKS);

        expect({ status, tick, started: started.map(({ name, tick }) => ({ name, tick })) }).toEqual(
          runInMistreevous(text, behaviour),
        );
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});
