import fc from "fast-check";
import { Folds } from "../../src/console/page/tree/folds.ts";
import { History } from "../../src/console/page/tree/history.ts";
import { pressKey } from "../../src/console/page/tree/keys.ts";
import { coverageLooks, stateLooks } from "../../src/console/page/tree/looks.ts";
import { NodeStates } from "../../src/console/story/node-states.ts";
import { NODE_STATES, type Cast, type Trace } from "../../src/console/story/story.ts";

function castOf(...nodes: [parent: number, name: string][]) {
  return {
    nodes: nodes.map(([parent, name]) => ({ parent, name, kind: "action", args: "", source: 0, line: 1 })),
    roots: nodes.flatMap(([parent], node) => (parent < 0 ? [{ node, title: "" }] : [])),
  } as unknown as Cast;
}

function changesOf(
  rows: readonly (readonly [number, number, (typeof NODE_STATES)[number]])[],
): Trace["changes"] {
  return {
    time: rows.map(([time]) => time),
    node: rows.map(([, node]) => node),
    state: rows.map(([, , state]) => NODE_STATES.indexOf(state)),
  };
}

const SIZE = 8;
const forests = fc
  .array(fc.nat(), { minLength: SIZE, maxLength: SIZE })
  .map((draws) => castOf(...draws.map((draw, id): [number, string] => [(draw % (id + 1)) - 1, `n${id}`])));
const steps = fc
  .array(fc.tuple(fc.nat(12), fc.nat(SIZE - 1), fc.constantFrom(...NODE_STATES)), { size: "medium" })
  .map((rows) => rows.sort(([a], [b]) => a - b));
const times = fc.array(fc.integer({ min: -2, max: 26 }).map((halves) => halves / 2));

const MISSION = castOf([-1, "sequence"], [0, "selector"], [1, "Dock"], [1, "Wait"], [0, "Surface"]);

describe("a tree's history", () => {
  it("gives what a plain replay gives, at times in any order, while the changes grow", () => {
    const agrees = fc.property(forests, steps, times, fc.nat(), ({ nodes }, rows, asked, cut) => {
      const changes = changesOf(rows.slice(0, cut % (rows.length + 1)));
      const history = new History(nodes, changes);
      history.at(6);
      Object.assign(changes, changesOf(rows));
      for (const time of asked) {
        const own = nodes.map((_, id) => rows.filter(([, node]) => node === id));
        const states = own.map((each) => each.findLast(([at]) => at <= time)?.[2] ?? "idle");

        expect(history.at(time).states).toEqual(states);
        expect(
          own.map((_, id) => [history.step(id, time, "previous"), history.step(id, time, "next")]),
        ).toEqual(
          own.map((each) => [each.findLast(([at]) => at < time)?.[0], each.find(([at]) => at > time)?.[0]]),
        );
      }
    });
    fc.assert(agrees, { seed: 11 });
  });

  it("shows as idle whatever is left under a node from before its latest start", () => {
    const agrees = fc.property(forests, steps, ({ nodes }, rows) => {
      const changes = changesOf([]);
      const recorder = new NodeStates(nodes, changes, 1);
      const isUnder = (id: number, top: number) =>
        id >= 0 && (nodes[id]!.parent === top || isUnder(nodes[id]!.parent, top));
      let states = nodes.map(() => "idle");
      const expected = rows.map(([, node, state], tick) => {
        const parent = nodes[node]!.parent;
        if (state === "idle" || (parent >= 0 && states[parent] !== "running")) return states;
        if (state === "running") recorder.start(node);
        else recorder.end(node, state);
        recorder.ledger.settle(tick);
        return (states = states.map((was, id) =>
          id === node ? state : state === "running" && isUnder(id, node) ? "idle" : was,
        ));
      });
      const history = new History(nodes, changes);

      expect(rows.map((_, tick) => history.at(tick).states)).toEqual(expected);
    });
    fc.assert(agrees, { seed: 11 });
  });

  it.each([
    { time: 1, within: "► Dock running", running: 2 },
    { time: 2, within: "✕ Dock failed", running: 1 },
    { time: 3, within: "► Wait running", running: 3 },
    { time: 4, within: "✕ Wait failed", running: 0 },
  ])("says '$within' on a folded node", ({ time, within, running }) => {
    const changes = changesOf([
      [1, 0, "running"],
      [1, 1, "running"],
      [1, 2, "running"],
      [2, 2, "failure"],
      [3, 3, "running"],
      [4, 3, "failure"],
      [4, 1, "failure"],
    ]);
    const moment = new History(MISSION.nodes, changes).at(time);

    expect(stateLooks(MISSION, moment)({ id: 1, isOpen: false }).within?.text).toBe(within);
    expect(moment.running).toBe(running);
  });
});

describe("a tree's outline", () => {
  const idsOf = ({ rows }: Folds) => rows.map(({ id }) => id);

  it("finds a node in a folded branch, and folds it again afterwards", () => {
    const folds = new Folds(MISSION);
    folds.closeAll();
    folds.search(" WAIT ");
    expect(idsOf(folds)).toEqual([0, 1, 3]);

    folds.search("");
    expect([idsOf(folds), folds.standIn(3)]).toEqual([[0, 1, 4], 1]);
    expect(idsOf(new Folds({ ...MISSION }, folds))).toEqual([0, 1, 4]);
  });

  it.each([
    ["ArrowDown ArrowRight ArrowRight", 2, 5],
    ["End ArrowUp ArrowLeft", 1, 5],
    ["End ArrowUp ArrowLeft ArrowLeft ArrowDown", 4, 3],
    ["Home Enter ArrowDown", 0, 1],
  ])("follows the keys %s", (keys, id, rows) => {
    const folds = new Folds(MISSION);
    let chosen: number | undefined;
    const gestures = { choose: (node) => (chosen = node), toggle: (node) => folds.toggle(node), wander() {} };
    for (const key of keys.split(" ")) pressKey(key, { folds, chosen, looks: jest.fn() }, gestures);

    expect([chosen, folds.rows.length]).toEqual([id, rows]);
  });

  it("never rounds coverage to none or to all, and counts what a fold hides", () => {
    const looks = coverageLooks(MISSION, [1000, 999, 1, 0, 500], 1000);
    const words = MISSION.nodes.map((_, id) => looks({ id, isOpen: true }).word);

    expect(words).toEqual(["100%", ">99%", "<1%", "never", "50%"]);
    expect(looks({ id: 0, isOpen: false }).within?.text).toBe("1 never reached");
  });
});
