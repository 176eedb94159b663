// `sim` and a `run` for each member, on the double and Jest's clock. Make it a test file's FIRST import.
import { graph } from "./index.ts";
import { dirname, join } from "node:path";
import { run } from "../../../src/live/run.ts";
import { loadMission } from "../../../src/mission/load.ts";
import type { SimEvent } from "../../../src/serve/events.ts";
import type { SimFlags } from "../../../src/serve/prepare.ts";
import { serve } from "../../../src/serve/service.ts";
import { scratch } from "../scratch.ts";

export { graph };

beforeEach(() => {
  jest.useFakeTimers();
  graph.followClock();
});
afterEach(() => void jest.useRealTimers());

export function missionOf(file: string) {
  const { mission, diagnostics } = loadMission(file, {}, true);
  if (!mission) throw new Error(diagnostics.map(({ message }) => message).join("\n"));
  return mission;
}

export const pass = (seconds: number) => jest.advanceTimersByTimeAsync(1000 * seconds);

/** Lets time pass until it has come. */
export async function awaited<Result>(promise: Promise<Result>) {
  let isSettled = false;
  void promise.catch(() => undefined).then(() => (isSettled = true));
  while (!isSettled) await pass(0.25);
  return promise;
}

export async function simulate(file: string, link: string, flags: SimFlags = {}) {
  const service = await serve(missionOf(file), [link], flags);
  const events: SimEvent[] = [];
  service.journal.onEvent = (event) => events.push(event);
  return { ...service, events };
}

export function runAs(file: string, as: string, link: string, more: { resume?: string } = {}) {
  const log = join(dirname(scratch({ keep: "" })), `${as}.mcap`);
  return { ...run(file, { as, link, log, confirm: () => true, ...more }), log };
}
