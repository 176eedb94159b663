import { quantitiesOf, rangeOf } from "../../src/console/page/plots/quantities.ts";
import type { Cast, Run, Samples } from "../../src/console/story/story.ts";

function plotted(members: [Partial<Cast>, Partial<Samples>][]) {
  const none = { z: [], trueZ: [], altitude: [], speed: [], battery: [] };
  const casts = members.map(([cast]) => ({ limits: {}, ...cast })) as Cast[];
  const run = { members: members.map(([, samples]) => ({ samples: { ...none, ...samples } })) };
  return quantitiesOf(casts, run as unknown as Run);
}

describe("the console's plots", () => {
  it("give depth downwards, over the seafloor, with gaps where nothing was known", () => {
    const [depth, , battery] = plotted([
      [
        { medium: "water", limits: { maxDepth: 9, batteryReserve: 0.2 } },
        { z: [-1, null, -7], altitude: [9, 5, null], battery: [1, null, 0.5] },
      ],
    ]);

    expect(depth).toMatchObject({
      isDownwards: true,
      curves: [
        { kind: "seafloor", values: [10, null, null] },
        { kind: "reported", values: [1, null, 7] },
      ],
      limits: [{ value: 9, label: "max 9 m" }],
    });
    expect(battery).toMatchObject({
      curves: [{ values: [100, null, 50] }],
      limits: [{ label: "reserve 20 %" }],
    });
  });

  it("give a rover's height only if it climbs", () => {
    const names = (z: number[]) => plotted([[{ medium: "ground" }, { z }]]).map(({ name }) => name);

    expect(names([0, 0.1])).toEqual(["Speed", "Battery"]);
    expect(names([0, 2])).toEqual(["Height", "Speed", "Battery"]);
  });

  it("name the member whose limit is its own", () => {
    const drone = (name: string, maxAltitude: number): Partial<Cast> => ({
      name,
      medium: "air",
      limits: { maxAltitude },
    });
    const [height] = plotted([
      [drone("a", 30), {}],
      [drone("b", 30), {}],
      [drone("c", 50), {}],
    ]);

    expect(height?.limits.map(({ label }) => label)).toEqual(["max 30 m", "c max 50 m"]);
  });

  it("keep a near limit on the scale, and are not flattened by a far one", () => {
    const curves = [{ member: 0, kind: "reported" as const, values: [2, null, 10] }];
    const top = (value: number) => rangeOf({ curves, limits: [{ value, label: "" }] })[1];

    expect(top(20)).toBeGreaterThan(20);
    expect(top(100)).toBeGreaterThan(10);
    expect(top(100)).toBeLessThan(15);
  });
});
