// `sim` and a `run` for each member, on the double and Jest's clock. Make it a test file's FIRST import.
import { graph } from "./index.ts";
import { missionOf } from "../missions.ts";
import { run } from "../../../src/live/run.ts";
import type { SimEvent } from "../../../src/serve/events.ts";
import type { SimFlags } from "../../../src/serve/prepare.ts";
import { serve } from "../../../src/serve/service.ts";
import { freshPath } from "../scratch.ts";

export { graph };

beforeEach(() => {
  jest.useFakeTimers();
  graph.followClock();
});
afterEach(() => void jest.useRealTimers());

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
  const log = freshPath(`${as}.mcap`);
  return { ...run(file, { as, link, log, confirm: () => true, ...more }), log };
}
