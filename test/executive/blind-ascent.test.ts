import { record, VEHICLES } from "../support/flight.ts";

it.each(VEHICLES)("%s, aborted at 15 m with no depth reading, is disarmed once it must be up", (vehicle) => {
  const { ending, moments, last } = record("action [GotoDepth, depth=15] action [Hold]", {
    settings: { vehicle },
    change: ({ time }) => (time > 100 ? { depth: undefined, pose: undefined } : {}),
  });
  const disarmed = moments.find(({ time, inputs }) => time > 100 && inputs.autopilot?.armed === false);
  expect(ending?.cause?.code).toBe("pose-lost");
  expect(disarmed?.z).toBeGreaterThan(-0.5);
  // It aborts at 130 s. Then 30 s, and twice 30 s unseen and 15 m at 0.2 m/s or more.
  expect(last.time).toBeLessThan(130 + 30 + 2 * (30 + 75) + 10);
});
