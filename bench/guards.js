// One running leaf under three reactive guards, beside bare mistreevous and BehaviorTree.CPP's known time.
import { BehaviourTree, State } from "mistreevous";
import { defineAction, defineCondition, loadTree } from "../dist/index.js";
import { figure, medians, report, secondsEach } from "./measure.js";

/** What BehaviorTree.CPP 4.10 takes on the kind of machine that docs/performance.md names. Not measured here. */
const BEHAVIORTREE_CPP_SECONDS = 1.2e-6;

const WHILES = "root { sequence while(A) { sequence while(B) { action [Work] while(C) } } }";
const TREES = {
  "one reactiveSequence":
    "root { reactiveSequence { condition [A] condition [B] condition [C] action [Work] } }",
  "three nested reactiveSequences": `root {
    reactiveSequence { condition [A]
      reactiveSequence { condition [B]
        reactiveSequence { condition [C] action [Work] } } } }`,
  "three while guards": WHILES,
};

const nodes = [
  ...["A", "B", "C"].map((name) => defineCondition({ name, description: "Holds.", test: () => true })),
  defineAction({
    name: "Work",
    description: "Never ends.",
    *run() {
      for (;;) yield;
    },
  }),
];
const agent = { A: () => true, B: () => true, C: () => true, Work: () => State.RUNNING };

const baseline = new BehaviourTree(WHILES, agent);
const trees = Object.values(TREES).map((text) => loadTree({ text }, { nodes }));
const [bare, ...own] = medians(
  21,
  () => secondsEach(() => baseline.step()),
  ...trees.map((tree) => () => secondsEach(() => tree.tick())),
);
if (!baseline.isRunning() || trees.some((tree) => tree.tick() !== "running"))
  throw new Error("A tree did not run as meant.");

const micro = (time) => `${figure(time * 1e6)} µs`;

for (const [index, name] of Object.keys(TREES).entries()) {
  report({
    name: `${name}: a tick, over BehaviorTree.CPP's ${micro(BEHAVIORTREE_CPP_SECONDS)}`,
    ratio: own[index] / BEHAVIORTREE_CPP_SECONDS,
    atMost: 2,
    aim: 1,
    detail: `${micro(own[index])}; bare mistreevous, with three while guards, ${micro(bare)}`,
  });
}
