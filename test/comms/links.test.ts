import type { Point3 } from "../../src/basics/vectors.ts";
import { readMesh } from "../../src/mission/meshes/read-mesh.ts";
import { SightLine, type Aerial } from "../../src/simulator/radio/sight-line.ts";
import { Structure } from "../../src/simulator/structure/structure.ts";
import { dataFile, describeWithData } from "../support/data.ts";
import { Network } from "./network.ts";

/** In the plane at `x`, 100 m wide, from the ground up to `top`. */
function wall(x: number, top: number): Structure {
  const [a, b, c, d] = [
    [x, -50, 0],
    [x, 50, 0],
    [x, 50, top],
    [x, -50, top],
  ];
  return new Structure(Float32Array.from([a, b, c, a, c, d].flat()));
}

const at = (x: number, y: number, z: number): Point3 => ({ x, y, z });
const aerial = (position: Point3, antennaOffset = 0.1): Aerial => ({ position, antennaOffset });

describe("a line of sight between units 10 m apart", () => {
  it.each([
    { when: "a wall hides every antenna", x: 5, top: 5.15, z: 5, offset: 0.1, clear: false },
    { when: "only the upper antennas see over it", x: 5, top: 5.05, z: 5, offset: 0.1, clear: true },
    { when: "longer antennas see over it", x: 5, top: 5.15, z: 5, offset: 0.2, clear: true },
    {
      when: "it is 0.05 m short of the far unit's nearest antenna",
      x: 9.85,
      top: 50,
      z: 5,
      offset: 0.1,
      clear: true,
    },
    { when: "it is 0.15 m short of that", x: 9.75, top: 50, z: 5, offset: 0.1, clear: false },
    {
      when: "both are so low that their antennas are raised",
      x: 5,
      top: 0.09,
      z: -0.05,
      offset: 0.1,
      clear: true,
    },
    { when: "a kerb hides the raised antennas", x: 5, top: 0.11, z: -0.05, offset: 0.1, clear: false },
  ])("is clear: $clear, when $when", ({ x, top, z, offset, clear }) => {
    const line = new SightLine(aerial(at(0, 0, z), offset), aerial(at(10, 0, z), offset), wall(x, top));

    expect(line.isClear()).toBe(clear);
  });

  it("notices a unit that creeps over the edge a millimetre at a time", () => {
    const climber = at(10, 0, 4.8);
    const line = new SightLine(aerial(at(0, 0, 5)), aerial(climber), wall(5, 5.1));
    while (!line.isClear() && climber.z < 6) climber.z += 0.001;

    expect(climber.z).toBeGreaterThan(4.999);
    expect(climber.z).toBeLessThan(5.022);
  });
});

describe("a link", () => {
  it("has no range of its own, and is not blocked by a unit between", () => {
    const { a, c } = new Network({ a: 0, b: 10, c: 100_000 }).units;

    expect([a.leaf.isLinked("c"), c.leaf.isLinked("a")]).toEqual([true, true]);
  });

  it("reaches as far as the range", () => {
    const { a } = new Network({ a: 0, b: 20, c: 20.01 }, { radio: { range: 20 } }).units;

    expect([a.leaf.isLinked("b"), a.leaf.isLinked("c")]).toEqual([true, false]);
  });

  it("is lost to both ends within 0.2 s of one going behind a wall", () => {
    const network = new Network({ a: 0, b: 3 }, { structure: wall(5, 50) });
    const { a, b } = network.units;
    b.position.x = 10;
    network.run(0.2);

    expect([a.leaf.isLinked("b"), b.leaf.isLinked("a")]).toEqual([false, false]);
  });

  it("makes an event only once it has been down for 10 s, and when it is back", () => {
    const network = new Network({ a: 0, b: 3, gcs: 6 });
    const { a, b, gcs } = network.units;
    b.on = gcs.on = false;
    network.run(9.8);
    expect([a.events, a.leaf.silence("gcs")]).toEqual([[], 9.8]);
    network.run(0.2);
    gcs.on = true;
    network.run(0.2);

    expect(a.events).toEqual([
      { type: "link", unit: "gcs", linked: false },
      { type: "link", unit: "gcs", linked: true },
    ]);
    expect(a.leaf.silence("gcs")).toBe(0);
  });
});

describe("neighbour odometry", () => {
  it("gives the time, pose and velocities of each living linked unit, and of the ground station", () => {
    const network = new Network({ a: 0, b: 3, hidden: 10, gcs: -5 }, { structure: wall(5, 50) });
    const { a, b } = network.units;
    network.run(1, () => {
      b.position.y += 2 / 20;
      b.position.yaw += 0.5 / 20;
    });
    const near = (value: number): unknown => expect.closeTo(value, 9);

    expect(a.leaf.neighbour("b")).toEqual({
      name: "b",
      time: 1,
      pose: { x: 3, y: near(2), z: 5, yaw: near(0.5) },
      velocity: { x: 0, y: near(2), z: 0 },
      yawRate: near(0.5),
    });
    expect([...a.comms.neighbours.keys()]).toEqual(["b", "gcs"]);
  });

  it("stays as it was last heard once the unit is dead", () => {
    const network = new Network({ a: 0, b: 3 });
    const { a, b } = network.units;
    network.run(1);
    b.on = false;
    network.run(1, () => b.position.x++);

    expect(a.leaf.neighbour("b")).toMatchObject({ time: 1, pose: { x: 3 } });
  });
});

describeWithData("the links of mbs (worked example 9)", () => {
  let structure: Structure;
  const gcs = aerial(at(-2, 8, 0.08));
  const units = Object.entries({
    jurong: aerial(at(0, 5, 0.1), 0.2),
    raffles: aerial(at(31, 0, 0.1), 0.2),
    sentosa: aerial(at(58, -13, 0.1)),
    changi: aerial(at(0, 4, 0.1)),
    nanyang: aerial(at(-2, 25, 0.1)),
    gcs,
  });
  beforeAll(() => {
    structure = new Structure(readMesh(dataFile("caric/mbs/mbs.stl")));
  });

  it("join all pairs at the start but raffles-nanyang and sentosa-nanyang", () => {
    const unlinked = units.flatMap(([from, a]) =>
      units
        .filter(([to, b]) => from !== to && !new SightLine(a, b, structure).isClear())
        .map(([to]) => `${from}-${to}`),
    );

    expect(unlinked.sort()).toEqual([
      "nanyang-raffles",
      "nanyang-sentosa",
      "raffles-nanyang",
      "sentosa-nanyang",
    ]);
  });

  it.each([
    [10, 2, 30, true],
    [-10, 30, 30, true],
    [20, 30, 30, false],
    [40, 0, 70, false],
  ])("join a photographer at (%d, %d, %d) to the ground station: %s", (x, y, z, linked) => {
    expect(new SightLine(aerial(at(x, y, z)), gcs, structure).isClear()).toBe(linked);
  });
});
