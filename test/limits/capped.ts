import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { PROJECT } from "../support/command.ts";
import { scratch } from "../support/scratch.ts";
import type { Verdict } from "./child.ts";
import { ROWS, type Row } from "./table.ts";

export interface Caps {
  readonly heapMebibytes: number;
  /** Buffers lie outside the heap. */
  readonly residentMebibytes: number;
  readonly seconds: number;
}

/** The rows that a file of cases/ has a case for. */
export function rowsOf(subject: string): Row[] {
  const text = readFileSync(join(__dirname, "cases", `${subject}.ts`), "utf8");
  return ROWS.filter(({ what }) => text.includes(`\n  "${what}"`));
}

/** Declares a test for each case of these files. They run in one process, which is ended if it breaks a cap. */
export function describeCapped(subjects: readonly string[], caps: Caps): void {
  describe(`at and just past the limits of ${subjects.join(", ")}`, () => {
    const rows = subjects.flatMap(rowsOf);
    let ran: ReturnType<typeof run>;
    beforeAll(() => void (ran = run(subjects, rows, caps)), 1000 * (caps.seconds + 30));

    it.each(rows)("$what", ({ what }) => {
      const verdict = ran.verdicts.find((each) => each.what === what);
      if (!verdict) throw new Error(`The process ended in this case, or in an earlier one. ${ran.lastWords}`);
      if (verdict.failure) throw new Error(verdict.failure);
      expect(verdict.peakMebibytes).toBeLessThan(caps.residentMebibytes);
    });
  });
}

function run(subjects: readonly string[], rows: readonly Row[], caps: Caps) {
  // In the project, so that it finds the packages that it imports and the files that are shipped.
  mkdirSync(join(PROJECT, "dist"), { recursive: true });
  const folder = mkdtempSync(join(PROJECT, "dist", "limits-"));
  const outfile = join(folder, "cases.js");
  const contents = `import { runCases } from "./child.ts";
    ${subjects.map((subject, index) => `import { CASES as of${index} } from "./cases/${subject}.ts";`).join("\n")}
    await runCases(Object.assign({}, ${subjects.map((_, index) => `of${index}`).join()}), ${JSON.stringify(rows)});`;
  try {
    const stdin = { contents, resolveDir: __dirname };
    buildSync({ stdin, outfile, bundle: true, format: "esm", platform: "node", packages: "external" });
    const { output, signal } = spawnSync(
      process.execPath,
      [`--max-old-space-size=${caps.heapMebibytes}`, "--expose-gc", outfile],
      {
        cwd: join(scratch({ empty: "" }), ".."),
        encoding: "utf8",
        stdio: ["ignore", "ignore", "pipe", "pipe"],
        timeout: 1000 * caps.seconds,
        killSignal: "SIGKILL",
      },
    );
    const verdicts = (output[3] ?? "").split("\n").filter(Boolean);
    return {
      verdicts: verdicts.map((line) => JSON.parse(line) as Verdict),
      lastWords: `${signal ?? ""} ${output[2]?.slice(0, 2000)}`,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
