// Reading and checking a long tree, at three sizes, and beside mistreevous's own reader.
import { convertMDSLToJSON } from "mistreevous";
import { check } from "../dist/index.js";
import { figure, medians, report, scratchFile, seconds } from "./measure.js";

const SIZES = [1000, 10_000, 100_000];

/** mistreevous's reader would take minutes over the largest. */
const BASELINE_SIZES = SIZES.slice(0, -1);

/** Plain MDSL, which both can read. Each selector doubles the number of paths. */
function treeOf(leaves) {
  const choices = Array.from(
    { length: leaves / 2 - 1 },
    () => "selector { condition [IsLocalized] action [GotoWaypoint, 10, 5] }",
  );
  return `root { sequence {\naction [SetMode, "AUV"]\n${choices.join("\n")}\naction [Surface]\n} }\n`;
}

function measure(size) {
  const file = scratchFile(`${size}.mdsl`, treeOf(size));
  return () =>
    seconds(() => {
      const [finding] = check(file, { vehicle: "bluerov2" }).diagnostics;
      if (finding) throw new Error(`The tree is not clean: ${finding.message}`);
    });
}

const baselines = BASELINE_SIZES.map(treeOf).map((text) => () => seconds(() => convertMDSLToJSON(text)));
const times = medians(3, ...SIZES.map(measure), ...baselines);
const [own, bare] = [times.slice(0, SIZES.length), times.slice(SIZES.length)];
const milli = (time) => `${figure(time * 1000)} ms`;

for (const [index, size] of BASELINE_SIZES.entries()) {
  report({
    name: `reading and checking ${figure(size)} leaves, over mistreevous only reading them`,
    ratio: own[index] / bare[index],
    detail: `${milli(own[index])} over ${milli(bare[index])}`,
  });
}
for (let index = 1; index < SIZES.length; index++) {
  report({
    name: `${figure(SIZES[index])} leaves, over ${figure(SIZES[index - 1])}`,
    ratio: own[index] / own[index - 1],
    // Linear would be 10, and quadratic 100. The rest is room for the garbage collector.
    atMost: 20,
    detail: `${milli(own[index])} over ${milli(own[index - 1])}`,
  });
}
