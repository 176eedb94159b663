import { join } from "node:path";

const folder = process.env.SORTIE_TEST_DATA;

export function dataFile(path: string) {
  return join(folder ?? "", path);
}

/** For tests of the reference data, which is not part of the project. */
export function describeWithData(title: string, tests: () => void) {
  if (folder) describe(title, tests);
  else describe.skip(`${title} (skipped: SORTIE_TEST_DATA is not set)`, tests);
}
