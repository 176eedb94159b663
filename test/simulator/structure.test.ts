import fc from "fast-check";
import { Random } from "../../src/basics/random.ts";
import { Lidar } from "../../src/simulator/structure/lidar.ts";
import { SweptSphere } from "../../src/simulator/structure/sphere.ts";
import { Structure } from "../../src/simulator/structure/structure.ts";
import { quadrotorExplorer } from "../../src/vehicle/profiles/quadrotor.ts";
import { block, inGroups, wall } from "../support/meshes.ts";

type Vector = number[];
const plus = (a: Vector, b: Vector, times = 1) => a.map((value, axis) => value + times * b[axis]);
const dot = (a: Vector, b: Vector) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = ([a, b, c]: Vector, [d, e, f]: Vector) => [b * f - c * e, c * d - a * f, a * e - b * d];
const size = (a: Vector) => Math.sqrt(dot(a, a));
const point = ([x, y, z]: Vector) => ({ x, y, z });
const structureOf = (mesh: number[]) => new Structure(Float32Array.from(mesh));

const normalOf = ([a, b, c]: Vector[]) => cross(plus(b, a, -1), plus(c, a, -1));
const edgesOf = (triangle: Vector[]) =>
  triangle.map((from, at) => [from, plus(triangle[(at + 1) % 3], from, -1)]);
const isOver = (triangle: Vector[], spot: Vector) =>
  edgesOf(triangle).every(([from, edge]) => dot(cross(edge, plus(spot, from, -1)), normalOf(triangle)) > 0);

function hit(triangle: Vector[], origin: Vector, direction: Vector) {
  const normal = normalOf(triangle);
  const along = dot(plus(triangle[0], origin, -1), normal) / dot(direction, normal);
  return along >= 0 && isOver(triangle, plus(origin, direction, along)) ? along : Infinity;
}

function distanceTo(triangle: Vector[], spot: Vector) {
  const normal = normalOf(triangle);
  if (isOver(triangle, spot)) return Math.abs(dot(plus(spot, triangle[0], -1), normal)) / size(normal);
  const gaps = edgesOf(triangle).map(([from, edge]) => {
    const offset = plus(spot, from, -1);
    return size(plus(offset, edge, -Math.min(Math.max(dot(offset, edge) / dot(edge, edge) || 0, 0), 1)));
  });
  return Math.min(...gaps);
}

/** The distance to a triangle is convex along a line, so a search by thirds finds its least. */
function sweptDistanceTo(triangle: Vector[], from: Vector, move: Vector) {
  const at = (share: number) => distanceTo(triangle, plus(from, move, share));
  let [low, high] = [0, 1];
  while (high - low > 1e-6) {
    const third = (high - low) / 3;
    if (at(low + third) < at(high - third)) high -= third;
    else low += third;
  }
  return at(low);
}

/** Small, long, repeated and degenerate triangles, high above the ground. */
function scene(seed: number, count: number) {
  const random = new Random(seed, "scene");
  const vector = (reach: number) => [0, 1, 2].map(() => reach * (2 * random.uniform() - 1));
  const place = () => plus([0, 0, 50], vector(10));
  const triangles: Vector[][] = [];
  while (triangles.length < count) {
    const a = place();
    const [b, c] = [plus(a, vector(random.uniform() < 0.2 ? 20 : 3)), plus(a, vector(3))];
    const shapes = [[a, a, a], [a, b, b], triangles.at(-1)];
    triangles.push((shapes[random.integer(0, 19)] ?? [a, b, c]).map((corner) => corner.map(Math.fround)));
  }
  return { triangles, structure: structureOf(triangles.flat(2)), place, vector };
}

const forScenes = (most: number, numRuns: number, test: (made: ReturnType<typeof scene>) => void) =>
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(1, most, most, most), (seed, count) => test(scene(seed, count))),
    { seed: 6, numRuns },
  );

describe("a ray", () => {
  it("stops where a search of every triangle does, also along an axis", () => {
    let hits = 0;
    forScenes(300, 12, ({ triangles, structure, place, vector }) => {
      const shadow = { blocker: 0 };
      for (let ray = 0; ray < 40; ray++) {
        const origin = place();
        const way = vector(1).map((part, axis) => (ray < 12 && axis !== ray % 3 ? 0 : part));
        const direction = plus([0, 0, 0], way, 1 / size(way));
        const nearest = Math.min(25, ...triangles.map((triangle) => hit(triangle, origin, direction)));
        hits += Number(nearest < 25);

        expect(structure.cast(point(origin), point(direction), 25)).toBeCloseTo(nearest, 7);
        expect(structure.isClear(point(origin), point(plus(origin, direction, 9)), 1, shadow)).toBe(
          nearest > 8,
        );
      }
    });
    expect(hits).toBeGreaterThan(50);
  });

  it("does not slip between two triangles, and is stopped by the ground", () => {
    const structure = structureOf(wall(5));
    expect(structure.cast(point([0, 0, 10]), point([1, 0, 0]), 50)).toBe(5);
    expect(structure.cast(point([0, 0, 4]), point([-0.6, 0, -0.8]), 50)).toBe(5);
    expect(structure.isClear(point([0, 0, 1]), point([1, 0, -1]))).toBe(false);
  });

  it("is not slowed to a halt by thousands of copies of one triangle", () => {
    const copies = Array.from({ length: 2000 }, () => wall(5)).flat();
    expect(structureOf(copies).cast(point([0, 1, 3]), point([1, 0, 0]), 50)).toBe(5);
  });
});

describe("a swept sphere", () => {
  it("touches when a search of every triangle does, and keeps the least gap", () => {
    let touches = 0;
    forScenes(60, 10, ({ triangles, structure, place, vector }) => {
      const sphere = new SweptSphere(structure, 0.6);
      let [from, least] = [place(), Infinity];
      for (let step = 0; step < 10; step++) {
        const move = vector([0, 0.3, 6][step % 3]);
        const to = plus(from, move);
        const gap = Math.min(...triangles.map((triangle) => sweptDistanceTo(triangle, from, move)));
        least = Math.min(least, Math.max(gap - 0.6, 0));
        touches += Number(gap <= 0.6);

        expect(structure.gap(point(from), point(to), 99)).toBeCloseTo(gap, 4);
        expect(sphere.move(point(from), point(to))).toBe(gap <= 0.6);
        expect(Math.min(sphere.clearance, 3)).toBeCloseTo(Math.min(least, 3), 4);
        from = to;
      }
    });
    expect(touches).toBeGreaterThan(3);
  });

  it.each([
    { through: "a wall, in one step", mesh: wall(5), touches: true },
    { through: "a floor plate", mesh: block([0, -5, 0], [9, 5, 0.0099]), touches: false },
    { through: "a kerb", mesh: block([4, -5, 0], [5, 5, 0.02]), touches: true },
  ])("that skims the ground through $through touches: $touches", ({ mesh, touches }) => {
    expect(new SweptSphere(structureOf(mesh), 0.3).move(point([0, 0, 0.1]), point([9, 0, 0.1]))).toBe(
      touches,
    );
  });
});

describe("a lidar", () => {
  const figures = { ...quadrotorExplorer.sensors.lidar, share: 1 };
  const POSE = { x: 0, y: 0, z: 99.8, yaw: Math.PI / 2 };
  const lidarIn = (mesh: number[], changes = {}) =>
    new Lidar({ ...figures, ...changes }, structureOf(mesh), new Random(1, "lidar"));
  const pointsOf = (numbers: Float32Array) => inGroups([...numbers], 3);

  it("casts 16 rings of 440 rays, or its share of them, and counts them", () => {
    const [whole, part] = [lidarIn([]), lidarIn([], { share: 0.05 })];
    const { origin, hits, misses } = whole.scan(POSE, 0);
    part.scan(POSE, 0);

    expect([whole.rays, part.rays, hits.length, origin.z]).toEqual([7040, 352, 0, 100]);
    expect(
      pointsOf(misses).filter((end) => Math.abs(size(plus(end, [0, 0, -100])) - 50) < 1e-4),
    ).toHaveLength(7040);
  });

  // The rings reach 15° to each side of a plane that rolls about the nose at 45° a second.
  it.each([
    [0, 15],
    [1, 60],
    [3, 60],
    [4, 15],
    [7, 60],
  ])("at %d s looks up to %d° above the horizon", (time, degrees) => {
    const top = Math.max(...pointsOf(lidarIn([]).scan(POSE, time).misses).map(([, , z]) => z));
    expect(top).toBeCloseTo(100 + 50 * Math.sin((degrees * Math.PI) / 180), 3);
  });

  it("gives hits on the map, and nothing for what is nearer than 0.9 m", () => {
    const scan = (half: number) =>
      lidarIn(block([-half, -half, 100 - half], [half, half, 100 + half])).scan(POSE, 1);
    const onFaces = pointsOf(scan(3).hits).filter(
      ([x, y, z]) => Math.abs(Math.max(...[x, y, z - 100].map(Math.abs)) - 3) < 1e-4,
    );
    expect([onFaces.length, scan(0.5).hits.length, scan(0.5).misses.length]).toEqual([7040, 0, 0]);
  });
});
