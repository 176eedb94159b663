import fc from "fast-check";
import { endingOf } from "../support/missions.ts";
import { flyDrone, LAND, recordDrone, TAKEOFF } from "./support.ts";

const whole = (min: number, max: number) => fc.integer({ min, max });
const triple = (size: number) => fc.tuple(whole(-size, size), whole(-size, size), whole(-size, size));

/** None of these tells the checker where it goes. */
const dash = fc.oneof(
  triple(30).map(([x, y, z]) => `action [Fly, "velocity", vx=${x}, vy=${y}, vz=${z}]`),
  triple(12).map(([x, y, z]) => `action [Fly, "acceleration", ax=${x}, ay=${y}, az=${z}]`),
  fc
    .tuple(triple(60), triple(8))
    .map(
      ([[x, y, z], [vx, vy, vz]]) =>
        `action [Fly, "state", x=${x}, y=${y}, z=${z}, vx=${vx}, vy=${vy}, vz=${vz}]`,
    ),
  triple(8).map(([x, y, z]) => `action [Fly, "state", ax=${x}, ay=${y}, az=${z}]`),
  triple(15).map(([x, y, z]) => `action [Fly, "position", x=${x - 15}, y=${y}, z=${Math.abs(z) + 5}]`),
  fc.constantFrom("action [ReturnHome]", "action [Takeoff, 20]"),
);
const steer = triple(80).map(([x, y, z]) => `action [Steer, ${x}, ${y}, ${z}]`);
const cutShort = (step: string, ticks: number) => `succeed { timeout [${50 * ticks}ms] { ${step} } }`;
const vehicle = fc.constantFrom("quadrotor", "quadrotor-photographer", "quadrotor-explorer");
const wind = fc.record({ velocity: fc.tuple(whole(-5, 5), whole(-5, 5)), gusts: fc.constantFrom(0, 1.5) });
const options = { seed: 6, numRuns: 25 };

describe("whatever a drone's tree does", () => {
  const limits = {
    maxAltitude: 20,
    fence: [
      [-35, -30],
      [40, -30],
      [40, 0],
      [10, 10],
      [10, 40],
      [-35, 25],
    ],
    keepOut: [
      [
        [12, -20],
        [22, -20],
        [22, -8],
        [12, -8],
      ],
    ],
  };

  it("it keeps under the ceiling, inside the fence and off the ground", () => {
    const steps = fc.array(fc.tuple(fc.oneof({ arbitrary: dash, weight: 3 }, steer), whole(1, 200)), {
      minLength: 3,
      maxLength: 8,
    });
    fc.assert(
      fc.property(steps, vehicle, wind, (steps, vehicle, wind) => {
        const tree = `${TAKEOFF} ${steps.map((step) => cutShort(...step)).join(" ")} ${LAND}`;
        const report = flyDrone(tree, { settings: { vehicle, limits, world: { wind } } });
        expect([endingOf(report), report.violations]).toEqual(["success", []]);
      }),
      options,
    );
  });

  it("a halt leaves it hovering", () => {
    const step = fc.oneof(dash, fc.constantFrom(LAND, "action [GotoWaypoint, x=300, y=90, z=80, speed=12]"));
    fc.assert(
      fc.property(step, whole(1, 100), vehicle, wind, (step, ticks, vehicle, wind) => {
        // The take-off ends by 16 s, and the step 5 s later.
        const flight = recordDrone(`action [Takeoff, 30] ${cutShort(step, ticks)} wait [25s]`, {
          settings: { vehicle, world: { wind } },
        });
        const { x, y, z, airborne } = flight.at(30);
        expect(airborne).toBe(true);
        expect(flight.worst(30, 38, (at) => Math.hypot(at.x - x, at.y - y, at.z - z))).toBeLessThan(0.4);
      }),
      options,
    );
  });
});
