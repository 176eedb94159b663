// One tick of a long sequence whose last leaf is running, beside the same tree in bare mistreevous.
import { BehaviourTree, State } from "mistreevous";
import { defineAction, loadTree, success } from "../dist/index.js";
import { figure, medians, report, secondsEach } from "./measure.js";

const SIZES = [10, 100, 1000, 10_000];

const nodes = [
  defineAction({ name: "Done", description: "Ends at once.", run: success }),
  defineAction({
    name: "Work",
    description: "Never ends.",
    *run() {
      for (;;) yield;
    },
  }),
];
const agent = { Done: () => State.SUCCEEDED, Work: () => State.RUNNING };

function measures(size) {
  const children = Array.from({ length: size }, (_, index) => ({
    type: "action",
    call: index < size - 1 ? "Done" : "Work",
  }));
  const definition = { type: "root", child: { type: "sequence", children } };
  const own = loadTree({ text: JSON.stringify(definition) }, { nodes });
  const bare = new BehaviourTree(definition, agent);
  bare.step();
  if (own.tick() !== "running" || !bare.isRunning()) throw new Error("A tree did not run as meant.");
  return [() => secondsEach(() => own.tick()), () => secondsEach(() => bare.step())];
}

const times = medians(9, ...SIZES.flatMap(measures));
const micro = (time) => `${figure(time * 1e6)} µs`;

for (const [index, size] of SIZES.entries()) {
  const [own, bare] = times.slice(2 * index);
  report({
    name: `a tick at ${figure(size)} leaves, over bare mistreevous`,
    ratio: own / bare,
    detail: `${micro(own)} over ${micro(bare)}`,
  });
}
report({
  name: `a tick at ${figure(SIZES.at(-1))} leaves, over one at ${SIZES[0]}`,
  ratio: times.at(-2) / times[0],
  atMost: 1.5,
  detail: `${micro(times.at(-2))} over ${micro(times[0])}`,
});
