import { tmpdir } from "node:os";
import { join } from "node:path";

// Every live run writes a log, and those of the tests do not belong in the project.
process.env.SORTIE_LOG_DIR ??= join(tmpdir(), "sortie-test-logs");

export default {
  roots: ["test"],
  testMatch: ["**/*.test.ts"],
  transform: { "\\.(ts|js)$": "./scripts/jest-transform.cjs" },
  // It comes only as an ES module.
  transformIgnorePatterns: ["/node_modules/(?!earcut/)"],
  // Jest's sandbox makes every global slow to reach, and the simulator reaches these millions of times.
  sandboxInjectedGlobals: [
    "Math",
    "Number",
    "Infinity",
    "Object",
    "Array",
    "Map",
    "Set",
    "JSON",
    "String",
    "Symbol",
  ],
  reporters: ["default", "./scripts/report-skipped.js"],
  testTimeout: 60_000,
  maxWorkers: 2,
};
