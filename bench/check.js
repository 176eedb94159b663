// The whole `sortie check` command on a small mission, beside a `node` that does nothing.
import { figure, medians, node, report, scratchFile, seconds, SORTIE } from "./measure.js";

const empty = scratchFile("empty.cjs", "");
const [check, bare] = medians(
  21,
  () => seconds(() => node(SORTIE, "check", "trees/loop.yaml")),
  () => seconds(() => node(empty)),
);

report({
  name: "check trees/loop.yaml, over the start of a bare node",
  ratio: check / bare,
  atMost: 6,
  detail: `${figure(check * 1000)} ms over ${figure(bare * 1000)} ms`,
});
