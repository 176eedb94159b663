import { chromiumPath, HOW_TO_GET_CHROMIUM } from "../../scripts/chromium.js";
import { findProgram } from "../../scripts/find-program.js";

/** What some tests need beyond Node. */
const NEEDS = {
  Chromium: { find: () => chromiumPath, remedy: HOW_TO_GET_CHROMIUM },
  Redis: {
    find: () => findProgram("redis-server"),
    remedy: "run `apt-get install redis-server` or `brew install redis`",
  },
  socat: { find: () => findProgram("socat"), remedy: "run `apt-get install socat` or `brew install socat`" },
  "the reference data": {
    find: () => process.env.SORTIE_TEST_DATA,
    remedy: "set SORTIE_TEST_DATA to its folder, which CONTRIBUTING.md describes",
  },
};

/** Without the need, the tests are skipped, and scripts/report-skipped.js gives the reason at the end of the run. */
export function describeWith(need: keyof typeof NEEDS, title: string, tests: () => void) {
  const { find, remedy } = NEEDS[need];
  if (find()) describe(title, tests);
  else describe.skip(`${title} [for lack of ${need}: ${remedy}]`, tests);
}
