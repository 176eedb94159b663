import { existsSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { sortie } from "../support/command.ts";
import { callerOf, startRun, startSim } from "../support/live.ts";
import { scratch } from "../support/scratch.ts";

const plugin = (extra = "") => `import { writeFileSync } from "node:fs";
import { defineAction, success } from "sortie";
writeFileSync(new URL("ran", import.meta.url), "");
export const ask = defineAction({
  name: "Ask", description: "Asks the shore.", async run() { process.exit(9); }, standIn: { takes: 1 },
});${extra}`;

it("replays a mission with an async plugin, and runs the plugin only when told to", () => {
  const mission = scratch({
    "m.yaml": "vehicle: bluerov2\ntree: t.mdsl\nplugins: [p.js]\n",
    "t.mdsl": "root { action [Ask] }",
    "p.js": plugin(),
  });
  const [log, code, mark] = ["run.mcap", "p.js", "ran"].map((name) => join(dirname(mission), name));
  expect(sortie("dry-run", mission, "--log", log).status).toBe(0);
  rmSync(mark);

  expect(sortie("replay", log)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--trust-plugins"),
  });
  expect(existsSync(mark)).toBe(false);
  expect(sortie("replay", log, "--trust-plugins")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("IDENTICAL"),
  });

  writeFileSync(code, plugin("// Edited."));
  expect(sortie("replay", log, "--plugin", code)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("p.js has changed"),
  });
  expect(JSON.parse(sortie("replay", log, "--mission", mission, "--json").stdout)).toMatchObject({
    identical: true,
    replay: { changes: ["p.js has changed"] },
  });
});

it("replays a live run over a lossy link as identical, with an async action that really ran", async () => {
  const mission = scratch({
    "m.yaml": "vehicle: bluerov2\ntree: t.mdsl\nplugins: [p.js]\norigin: { lat: 47.6, lon: -122.3 }\n",
    "t.mdsl": `root { sequence { action [SetMode, "AUV"] action [Ask, $x] action [GotoWaypoint, x=$x, y=0, depth=1] } }`,
    "p.js": `import { defineAction, input, output, success } from "sortie";
      export const ask = defineAction({
        name: "Ask", description: "Asks the shore.", ports: { x: output(input.length()) },
        async run(_, { write }) { write("x", 2 + Math.random()); return success(); },
      });`,
  });
  const log = join(dirname(mission), "run.mcap");
  const sim = await startSim(
    mission,
    "--link",
    "udpin://127.0.0.1:0",
    "--speed",
    "30",
    "--loss",
    "20%",
    "--delay",
    "300ms",
  );
  const live = await startRun(mission, callerOf(sim.urls[0]), "--log", log).report();
  await sim.stop();

  const { status, stdout } = sortie("replay", log, "--trust-plugins", "--json");

  const { outcome, cause, seconds, events, steps, vehicles } = live;
  expect(JSON.parse(stdout)).toMatchObject({
    identical: true,
    outcome,
    cause,
    seconds,
    events,
    steps,
    vehicles,
  });
  expect(steps.map(({ node }) => node)).toContain("Ask $x");
  expect(status).toBe(0);
}, 60_000);
