// Runs every static check, in two lanes: ESLint takes about as long as all the others together.
import { spawn } from "node:child_process";

const LANES = [
  "eslint .",
  "prettier --check . && tsc --strict && tsc --strict -p src/console/page && depcruise src && node scripts/generate.js --check && node scripts/promises.js --check",
];

for (const lane of LANES) {
  spawn(lane, { shell: true, stdio: "inherit" }).on("close", (status) => {
    if (status !== 0) process.exitCode = 1;
  });
}
