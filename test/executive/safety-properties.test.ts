import fc from "fast-check";
import { DIVE, eventsOf, fly, vehicleWith } from "../support/missions.ts";

const KINDS = ["leak", "battery", "link", "operator", "visibility", "pose", "thruster", "current", "pilot"];
const FAILSAFES = ["leak", "lowBattery", "linkLost", "operatorLost", "poseStale", "poseLost", "fence"];
const MAX_DURATION = 150;

const ticks = (most: number) => fc.integer({ min: 0, max: most * 20 }).map((count) => count / 20);
const fault = fc
  .tuple(
    fc.constantFrom(...KINDS),
    fc.oneof(ticks(4), ticks(70), ticks(70)),
    fc.option(ticks(15), { freq: 3 }),
  )
  .map(([kind, time, duration]) => `${kind}@${time}${duration === null ? "" : `+${duration}`}`);
const response = fc.constantFrom("continue", "hold", "return", "surface", "abort", "Stay", "Broken");

it("no faults or responses hang a run, or leave the vehicle down, unpiloted and unreported", () => {
  fc.assert(
    fc.property(
      fc.array(fault, { minLength: 1, maxLength: 4 }),
      fc.dictionary(fc.constantFrom(...FAILSAFES), response, { maxKeys: 3 }),
      fc.constantFrom("surface", "surface", "disarm", "hold"),
      fc.nat(),
      (faults, failsafes, linkFailsafe, seed) => {
        const report = fly(`${DIVE} action [GotoWaypoint, x=10, y=5]`, {
          settings: {
            ...vehicleWith({ autopilot: { linkFailsafe } }),
            failsafes,
            limits: { maxDuration: MAX_DURATION },
          },
          subtrees: "root [Stay] { action [Linger] } root [Broken] { action [Throw, 1s] }",
          faults,
          seed,
        });
        const surfaced = report.vehicles[0].position[2] >= -0.5;
        const piloted = eventsOf(report, "fault").some(({ kind }) => kind === "pilot");
        const lost = report.violations.some(({ code }) => code === "vehicle-lost");
        expect(surfaced || piloted || lost).toBe(true);
        // The link is given two minutes to come back, and a disarmed vehicle needs one to float up.
        if (!lost) expect(report.seconds).toBeLessThan(MAX_DURATION + 180);
        const times = report.events.map(({ time }) => time);
        expect(times).toEqual(times.toSorted((a, b) => a - b));
      },
    ),
    { seed: 1, numRuns: 80 },
  );
});

it("with the default failsafes, no faults lose the vehicle unless the link or a pilot is among them", () => {
  fc.assert(
    fc.property(
      fc.array(
        fault.filter((text) => !/link|pilot/.test(text)),
        { minLength: 1, maxLength: 4 },
      ),
      fc.nat(),
      (faults, seed) => {
        const { violations, vehicles } = fly(`${DIVE} action [GotoWaypoint, x=10, y=5]`, { faults, seed });
        expect(violations).toEqual([]);
        expect(vehicles[0].position[2]).toBeGreaterThanOrEqual(-0.5);
      },
    ),
    { seed: 2, numRuns: 40 },
  );
});
