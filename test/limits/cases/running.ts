import assert from "node:assert/strict";
import { Random } from "../../../src/basics/random.ts";
import { Coverage } from "../../../src/dry-run/coverage.ts";
import { dryRun } from "../../../src/dry-run/dry-run.ts";
import { Recorder } from "../../../src/dry-run/recorder.ts";
import { thinned, trackedRuns } from "../../../src/campaign/track.ts";
import { copyOf } from "../../../src/services/comms/payload.ts";
import { Channel } from "../../../src/serve/channel.ts";
import { Journal } from "../../../src/serve/journal.ts";
import { Transmitter } from "../../../src/simulator/radio/transmitter.ts";
import type { Cases } from "../child.ts";
import { Network } from "../../comms/network.ts";
import { holdsUpTo, keeps, list, missionOf } from "../edges.ts";

const MEGABYTE = "x".repeat(1_000_000);

/** Texts that, with `overhead` bytes for each, come to `bytes`. They share their memory. */
function textsOf(bytes: number, overhead: number) {
  const whole = Math.floor(bytes / 1_000_000) - 1;
  const rest = bytes - whole * 1_000_000;
  return [...list(whole, () => MEGABYTE.slice(overhead)), "x".repeat(rest - overhead)];
}

function isSendable(payload: unknown) {
  try {
    return copyOf(payload) !== undefined;
  } catch (thrown) {
    assert.equal((thrown as { code: string }).code, "bad-message");
    return false;
  }
}

function storesAll(payloads: readonly unknown[]) {
  const { a } = new Network({ a: 0, b: 100 }, { radio: { range: 1 } }).units;
  const [oldest] = payloads.map((payload) => a.leaf.send(["b"], "t", payload));
  assert.equal(JSON.stringify(a.events).includes("store-full"), oldest.status === "dropped");
  return oldest.status !== "dropped";
}

function receivesAll(payloads: readonly unknown[]) {
  const network = new Network({ a: 0, b: 1 });
  for (const payload of payloads) network.units.a.leaf.sendDirect(["b"], "t", payload);
  network.run(0.1);
  return !JSON.stringify(network.units.b.events).includes("inbox-full");
}

function queuesAll(payloads: readonly unknown[]) {
  const transmitter = new Transmitter({ bandwidth: 1 }, { launch: () => [], land: () => undefined });
  return payloads.every((payload) => transmitter.send({ topic: "t", payload } as never, 0));
}

// A text takes two bytes more than its characters, so the topic takes 3. A packet's header takes 8.
const [TEXT, TOPIC, HEADER] = [2, 3, 8];

export const CASES: Cases = {
  "Bytes in a message": holdsUpTo((bytes) => isSendable("x".repeat(bytes - TEXT))),
  "Levels of a message": holdsUpTo((levels) =>
    isSendable(JSON.parse(`${"[".repeat(levels)}0${"]".repeat(levels)}`)),
  ),
  "Messages that one unit has stored": holdsUpTo((count) => storesAll(list(count, () => true))),
  "Bytes that one unit has stored": holdsUpTo((bytes) => storesAll(textsOf(bytes, TEXT + TOPIC))),
  "Messages in an inbox": holdsUpTo((count) => receivesAll(list(count, () => true))),
  "Bytes in an inbox": holdsUpTo((bytes) => receivesAll(textsOf(bytes, TEXT + TOPIC))),
  "Packets in a simulated radio": holdsUpTo((count) => queuesAll(list(count, () => true))),
  "Bytes in a simulated radio": holdsUpTo((bytes) => queuesAll(textsOf(bytes, TEXT + TOPIC + HEADER))),
  "Events in a report": keeps((count) => {
    const world = () => ({ time: 0, truth: { x: 0, y: 0, z: 0 } });
    const recorder = new Recorder("sub", undefined as never, world, () => undefined);
    for (let event = 0; event < count; event++) recorder.onEvent({ type: "fault", kind: "leak" });
    assert.equal(recorder.events.list().length + recorder.events.omitted, count);
    return recorder.events.list().length;
  }),
  "Steps in a report": keeps((count) => {
    const holds = `repeat [${count - 2}] { action [Hold, 50ms] }`;
    const { steps, omitted } = dryRun(
      missionOf({}, `sequence { action [SetMode, "AUV"] ${holds} action [SetMode, "DISARMED"] }`),
    );
    assert.equal(steps.length + omitted.steps, count);
    return steps.length;
  }),
  "Surveys in a report": keeps((count) => {
    const coverage = new Coverage(10);
    for (let x = 0; x < count; x++)
      coverage.begin([
        { x, y: 0 },
        { x: x + 1, y: 0 },
        { x, y: 1 },
      ]);
    return coverage.list().length;
  }),
  "Tracks in a campaign's report": (limit) =>
    assert.deepEqual([1, 2, 7].map(trackedRuns), [limit, limit / 2, Math.floor(limit / 7)]),
  "Points of one of those tracks": keeps(
    (count) => thinned(list(count, (x) => ({ x: 10 * x, y: 10 * (x % 2) }))).length,
  ),
  "Packets in flight in sim": keeps((count) => {
    const channel = new Channel<number>({ loss: 0, delay: 1 }, new Random(1, "link"));
    for (let packet = 0; packet < count; packet++) channel.put(packet, 0);
    return channel.take(1).length;
  }),
  "Events in the summary of sim": keeps((count) => {
    const judge = { distance: 0, watch: { summary: () => ({}) } };
    const journal = new Journal({
      time: 0,
      truth: { x: 0, y: 0, z: 0, speed: 0, battery: 1 },
      judge,
    } as never);
    for (let event = 0; event < count; event++) journal.log("violation");
    const { events, counts } = journal.summarise({ autopilot: "", armed: false, mode: "" });
    assert.equal(counts.violation, count);
    return events.length;
  }),
};
