import assert from "node:assert/strict";
import { Encoder } from "../../../src/adapters/tagged-json.ts";
import { Allowance, type Part } from "../../../src/console/story/allowance.ts";
import { tellCampaign } from "../../../src/console/story/campaign.ts";
import { GroundNotes } from "../../../src/console/story/ground-notes.ts";
import { Journal } from "../../../src/console/story/journal.ts";
import type { Happening } from "../../../src/console/story/story.ts";
import { storyOfDryRun } from "../../../src/console/story/tell-run.ts";
import { defineAction } from "../../../src/index.ts";
import { Damage } from "../../../src/log/damage.ts";
import { VALUE_LIMITS } from "../../../src/log/limits.ts";
import { LiveSink } from "../../../src/log/live-sink.ts";
import type { Cases } from "../child.ts";
import { holdsUpTo, keeps, lines, list, missionOf } from "../edges.ts";

const PARTS: Part[] = [
  "samples",
  "changes",
  "board",
  "machines",
  "remarks",
  "warnings",
  "errors",
  "plans",
  "costmaps",
];

export const CASES: Cases = {
  "Bytes of a log that wait for the disk": holdsUpTo((bytes) => {
    const hang = () => new Promise<never>(() => undefined);
    const troubles: string[] = [];
    const sink = new LiveSink({ write: hang, sync: hang, close: hang }, 0, (cause) => troubles.push(cause));
    sink.put(Buffer.alloc(bytes));
    sink.put(Buffer.alloc(1));
    return troubles.length === 0;
  }),
  "Levels of a value in a log": holdsUpTo((levels) => {
    const text = `${"[".repeat(levels)}0${"]".repeat(levels)}`;
    return new Encoder(VALUE_LIMITS, () => undefined).encode(JSON.parse(text)) === text;
  }),
  "Damaged places of a log that are named": keeps((count) => {
    const damage = new Damage({ file: "a.mcap" } as never);
    for (let place = 0; place < count; place++) damage.between(10 * place, 10 * place + 5, place, place);
    return damage.found.length;
  }),
  "Bytes of a run's first hour in the console": (limit) => {
    let spent = 0;
    for (const allowance of PARTS.map((part) => new Allowance(part, 1)))
      for (; allowance.hasRoom(3600); spent += 100) allowance.spend(100);

    assert.ok(Math.abs(spent - limit) <= 100 * PARTS.length, `${spent} bytes`);
  },
  "Characters of an event in the console": holdsUpTo((characters) => {
    const [events, text]: [Happening[], string] = [[], "x".repeat(characters)];
    new Journal(events, 1).add({ time: 0, type: "ending", level: "info", text });
    return events[0].text === text;
  }),
  "Characters of a key's value in the console": holdsUpTo((characters) => {
    const value = `"${"x".repeat(characters - 2)}"`;
    const { runs } = storyOfDryRun(missionOf({}, `sequence { action [$a := ${value}] wait [100] }`));
    return runs[0].members[0].board.value.includes(value);
  }),
  "Cells on a side of a costmap in the console": holdsUpTo((width) => {
    const trace = { plans: [], costmaps: [] as { width: number }[] };
    const grid = { costs: new Uint8Array(width), width, height: 1, resolution: 1, originX: 0, originY: 0 };
    new GroundNotes(trace as never, 1).look(0, { surroundings: { revision: 1, grid } } as never);
    return trace.costmaps[0].width === width;
  }),
  "Findings whose runs a report shows": async (limit) => {
    const nodes = list(limit + 1, (index) =>
      defineAction({
        name: `Jam${index}`,
        description: "Throws.",
        run() {
          // Findings that differ only in their figures are one.
          throw new Error(`jammed${"!".repeat(index)}`);
        },
      }),
    );
    const mission = missionOf(
      { campaign: { faults: [] } },
      `lotto { ${lines(limit + 1, (index) => `action [Jam${index}]`)} }`,
    );
    const { campaign } = await (await tellCampaign(mission, { nodes, runs: 200 })).tell();

    assert.ok(
      campaign && campaign.report.findings.length > limit,
      `${campaign?.report.findings.length} findings`,
    );
    assert.equal(campaign.runOf.indexOf(null), limit);
  },
};
