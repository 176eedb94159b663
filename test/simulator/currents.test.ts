import { check } from "../../src/index.ts";
import { fly, missionFile } from "../support/missions.ts";

const square = (x: number) => [
  [x - 50, -50],
  [x + 50, -50],
  [x + 50, 50],
  [x - 50, 50],
];

/** Where a disarmed vehicle has drifted to after 100 s afloat. */
function driftIn(water: object) {
  const settings = { world: { seafloorDepth: 30, ...water } };
  return fly('action [SetMode, "DISARMED"] wait [100000]', { settings }).vehicles[0].position;
}

describe("currents", () => {
  const north = { velocity: [0, 0.2] };

  it.each([
    { when: "its layer holds the vehicle", currents: [{ ...north, toDepth: 2 }], goes: [0, 20] },
    { when: "its layer is below", currents: [{ ...north, fromDepth: 2 }], goes: [10, 0] },
    { when: "its area holds the vehicle", currents: [{ ...north, area: square(0) }], goes: [0, 20] },
    { when: "its area is elsewhere", currents: [{ ...north, area: square(200) }], goes: [10, 0] },
    { when: "a later one overlaps it", currents: [north, { velocity: [-0.2, 0] }], goes: [-20, 0] },
  ])("carry a vehicle to $goes when $when", ({ currents, goes: [east, northward] }) => {
    const [x, y] = driftIn({ current: [0.1, 0], currents });
    expect(Math.hypot(x - east, y - northward)).toBeLessThan(4);
  });

  it.each([
    { world: { seafloorDepth: 9, currents: [{ ...north, fromDepth: 5, toDepth: 2 }] }, code: "out-of-range" },
    { world: { seafloorDepth: 9, currents: [{ ...north, area: square(6459250) }] }, code: "far-from-origin" },
    {
      world: {
        seafloorDepth: 9,
        blind: [
          [
            [0, 0],
            [9, 9],
            [9, 0],
            [0, 9],
          ],
        ],
      },
      code: "bad-fence",
    },
    { world: { current: [0, 0] }, code: "missing-key" },
  ])("and the other keys of a world are checked: $code", ({ world, code }) => {
    expect(check(missionFile("", { settings: { world } })).diagnostics.map((each) => each.code)).toEqual([
      code,
    ]);
  });
});
