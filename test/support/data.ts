import { join } from "node:path";
import { describeWith } from "./needs.ts";

const folder = process.env.SORTIE_TEST_DATA;

export function dataFile(path: string) {
  return join(folder ?? "", path);
}

/** For tests of the reference data, which is not part of the project. */
export function describeWithData(title: string, tests: () => void) {
  describeWith("the reference data", title, tests);
}
