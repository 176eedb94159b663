import { join } from "node:path";
import { Random } from "../../src/basics/random.ts";
import { Qualities } from "../../src/console/page/qualities.ts";
import { unpack, unpackIndexes, unpackPlaces, unpackRelief } from "../../src/console/page/unpack.ts";
import { Gradebook } from "../../src/console/story/gradebook.ts";
import { LinkNotes } from "../../src/console/story/link-notes.ts";
import { sceneryOf, type SceneryOptions } from "../../src/console/story/make-scenery.ts";
import { floorPlanOf } from "../../src/console/story/scenery-parts/floor.ts";
import { structureFrom } from "../../src/console/story/scenery-parts/structure.ts";
import type { Relief } from "../../src/console/story/scenery.ts";
import type { Raster, Run } from "../../src/console/story/story.ts";
import { storyOfDryRun, tellDryRun } from "../../src/console/story/tell-run.ts";
import { PROJECT } from "../support/command.ts";
import { block, inGroups, objOf, wall } from "../support/meshes.ts";
import { missionOf } from "../support/missions.ts";
import { scratch } from "../support/scratch.ts";

function fileOf(mission: object, files: Record<string, string> = {}) {
  return scratch({
    "mission.json": JSON.stringify({ vehicle: "bluerov2", tree: "tree.mdsl", ...mission }),
    "tree.mdsl": "root { wait [100] }",
    ...files,
  });
}

function seen(mission: object, files = {}, options: SceneryOptions = { seed: 1 }) {
  return sceneryOf(missionOf(fileOf(mission, files)), options);
}

const cellOf = ({ origin, cell, width }: Raster, x: number, y: number) =>
  Math.floor((y - origin[1]) / cell) * width + Math.floor((x - origin[0]) / cell);

const valueAt = (relief: Relief, x: number, y: number) => unpackRelief(relief)[cellOf(relief, x, y)];

const square = (side: number) => [
  [-side, -side],
  [side, -side],
  [side, side],
  [-side, side],
];

describe("the scenery of a sub", () => {
  const mission = {
    limits: { fence: square(50) },
    world: { seafloorDepth: 20, seafloorSlope: [Math.atan(0.1), 0], current: [0.2, 0], blind: [square(5)] },
  };

  it("has the seafloor as far as it is to reach, the areas and the current", () => {
    const { seafloor, areas, flows } = seen(mission, {}, { seed: 1, reach: [[90, 0]] });

    expect(valueAt(seafloor!, 0, 10)).toBeCloseTo(20, 0.5);
    expect(valueAt(seafloor!, 90, -10)).toBeCloseTo(29, 0.5);
    expect(areas).toEqual([
      { kind: "fence", corners: square(50) },
      { kind: "blind", corners: square(5) },
    ]);
    expect(flows).toEqual([{ kind: "current", velocity: [0.2, 0] }]);
  });

  it("has nothing of the simulated world unless it is of a dry-run", () => {
    expect(seen(mission, {}, {})).toEqual({
      areas: [{ kind: "fence", corners: square(50) }],
      rallyPoints: [],
      flows: [],
    });
  });

  it("has the floor that a dry-run assumed", () => {
    expect(storyOfDryRun(fileOf({})).scenery.seafloor).toMatchObject({ least: 10, most: 10 });
  });

  it("has a grid's depths the right way round, and none off the grid", () => {
    const grid = "ncols 2\nnrows 2\nxllcenter -10\nyllcenter -10\ncellsize 20\n14 16\n10 12\n";
    const world = { seafloorGrid: { file: "floor.asc", positive: "down", coordinates: "local" } };
    const { seafloor } = seen({ world }, { "floor.asc": grid });

    expect(valueAt(seafloor!, 5, 5)).toBeCloseTo(14.5, 1);
    expect(valueAt(seafloor!, 5, -5)).toBeCloseTo(12.5, 1);
    const wide = seen({ world }, { "floor.asc": grid }, { seed: 1, reach: [[60, 0]] });
    expect(valueAt(wide.seafloor!, 60, 0)).toBeNaN();
  });
});

describe("the scenery of a rover", () => {
  it("has what is on no map, with its times", () => {
    const obstacles = [{ at: [5, 0], size: [2, 4], from: 3, until: 9 }];
    const { hazards } = seen({
      vehicle: "rover",
      world: { obstacles, softGround: [{ at: [0, 9], radius: 2 }] },
    });

    expect(hazards).toMatchObject([
      { kind: "waterlogged", height: 0 },
      {
        kind: "obstacle",
        height: 1,
        from: 3,
        until: 9,
        corners: [
          [6, 2],
          [4, 2],
          [4, -2],
          [6, -2],
        ],
      },
    ]);
    for (const [x, y] of hazards![0].corners) expect(Math.hypot(x, y - 9)).toBeCloseTo(2);
  });

  it("keeps a thin wall when it shrinks a large floor plan", () => {
    const data = new Int8Array(6000).fill(-1, 3000);
    data[1000] = 100;
    const plan = floorPlanOf({
      width: 6000,
      height: 1,
      resolution: 1,
      originX: 0,
      originY: 0,
      mode: "trinary",
      data,
    });

    expect([10, 1000, 5000].map((x) => unpack(plan.bytes)[cellOf(plan, x, 0)])).toEqual([0, 100, 255]);
  });

  it("parts a deck from the floor under it, and is not shrunk by a stray point", () => {
    const level = (from: number, z: number) =>
      Array.from({ length: (6 - from) * 10 * 80 }, (_, at) => [
        from + Math.floor(at / 80) / 10,
        (at % 80) / 10 - 4,
        z,
      ]);
    const points = [...level(-4, 0), ...level(2, 3), [900, 0, 0]];
    const header = `ply\nformat ascii 1.0\nelement vertex ${points.length}\nproperty float x\nproperty float y\nproperty float z\nend_header\n`;
    const cloud = header + points.map((point) => `${point.join(" ")}\n`).join("");
    const { levels, blocks } = seen(
      { vehicle: "rover", map: "site.ply" },
      { "site.ply": cloud },
      {},
    ).terrain!;

    expect(levels.map(({ ground }) => [valueAt(ground, 0, 0), valueAt(ground, 4, 0)])).toEqual([
      [0, 0],
      [NaN, 3],
    ]);
    expect(levels[0].ground.width * levels[0].ground.cell).toBeLessThan(11);
    const heights = inGroups([...unpackPlaces(blocks)], 3).map(([, , z]) => Math.round(100 * z) / 100);
    expect(new Set(heights)).toEqual(new Set([0, 3]));
  });
});

describe("a structure", () => {
  it("is welded, and seen from above as its top, with a wall that has no thickness", () => {
    const { vertices, triangles, top, simplifiedTo } = structureFrom(
      Float32Array.from([...block([0, 0, 0], [4, 6, 9]), ...wall(10)]),
      false,
    );

    expect([vertices.count, unpackIndexes(triangles).length, simplifiedTo]).toEqual([
      8 + 4,
      3 * (12 + 2),
      undefined,
    ]);
    expect([valueAt(top, 1, 2), valueAt(top, 3, 5), valueAt(top, 7, 3), valueAt(top, 10, -7)]).toEqual([
      9,
      9,
      NaN,
      20,
    ]);
    const places = inGroups([...unpackPlaces(vertices)], 3);
    const corners = [...unpackIndexes(triangles)].slice(0, 36).flatMap((index) => places[index]);
    expect(corners).toEqual(block([0, 0, 0], [4, 6, 9]).map((value) => expect.closeTo(value, 2.5) as number));
  });

  it("is simplified if it is big, and keeps its area", () => {
    // A 100 m square, of 2 × 40 × 40 triangles.
    const corners = new Float32Array(18 * 40 ** 2);
    for (let at = 0; at < 40 ** 2; at++) {
      const [x, y] = [at % 40, Math.floor(at / 40)];
      corners.set(
        [x, y, 0, x + 1, y, 0, x, y + 1, 0, x + 1, y, 0, x + 1, y + 1, 0, x, y + 1, 0].map(
          (value) => value * 2.5,
        ),
        18 * at,
      );
    }
    const structure = structureFrom(corners, false, 2000);

    const places = unpackPlaces(structure.vertices);
    const triangles = inGroups([...unpackIndexes(structure.triangles)], 3);
    const area = triangles.reduce((sum, triangle) => {
      const [a, b, c] = triangle.map((index) => places.subarray(3 * index));
      return sum + Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
    }, 0);
    expect(triangles.length).toBeLessThanOrEqual(2000);
    expect(structure.simplifiedTo).toBeLessThan(5);
    expect(area / 100 ** 2).toBeCloseTo(1, 1);
  });
});

describe("an inspection", () => {
  it("has its box, and grades that add up to its score and agree with what was missed", () => {
    const file = fileOf(
      {
        vehicle: "quadrotor-photographer",
        tree: "sortie:inspect-photographer.mdsl",
        start: [-6, 0, 0.1],
        inspection: { mesh: "hut.obj", boxes: [{ centre: [0, 0, 2], size: [4, 6, 4] }], duration: 6 },
        world: { structures: ["hut.obj"], interestPoints: { count: 30 } },
      },
      { "hut.obj": objOf(block([-1, -1, 0], [1, 1, 3])) },
    );
    const { story, report } = tellDryRun(file);

    const { boxes, points, structure } = story.scenery;
    expect(boxes![0].outline).toEqual([
      [-2, -3],
      [2, -3],
      [2, 3],
      [-2, 3],
    ]);
    expect(structure!.isKnown).toBe(true);
    const qualities = new Qualities(points!.count, story.runs[0].grades);
    qualities.seek(Infinity);
    const best = qualities.values.filter((quality) => quality > 0);
    const { score, detected, missed } = report.inspection!;
    expect([best.length > 0, best.length, missed.length > 0]).toEqual([true, detected, true]);
    expect(best.reduce((sum, quality) => sum + quality)).toBeCloseTo(score, 1);
    const places = inGroups([...unpackPlaces(points!)], 3);
    for (const { index, position } of missed)
      expect(places[index]).toEqual(position.map((value) => expect.closeTo(value, 2) as number));
  });

  it("shows each point as it was at a moment, going forwards or back", () => {
    const book = new Gradebook();
    book.note(1, Float64Array.of(0.25, 0, 0.0001));
    book.note(2.05, Float64Array.of(0.5, 1, 0.0001));
    const qualities = new Qualities(3, book.pack());
    const at = (time: number) => (
      qualities.seek(time),
      [...qualities.values].map((each) => Math.round(1000 * each))
    );

    expect([at(2.05), at(2), at(0.95)]).toEqual([
      [500, 1000, 1],
      [250, 0, 1],
      [0, 0, 0],
    ]);
    expect(book.isThinned).toBe(false);
  });

  it("keeps the grades of 50,000 points that are each seen six times to 1 MB, and every point's last", () => {
    const [book, random, exact] = [new Gradebook(), new Random(1, "grades"), new Float64Array(50_000)];
    for (let time = 0; time < 30; time++) {
      for (let point = time % 5; point < exact.length; point += 5) exact[point] += random.uniform() / 6;
      book.note(time, exact);
    }
    const grades = book.pack();
    const qualities = new Qualities(exact.length, grades);
    qualities.seek(30);

    expect(book.isThinned).toBe(true);
    expect(JSON.stringify(grades).length).toBeLessThan(1e6);
    expect(exact.findIndex((quality, point) => Math.abs(quality - qualities.values[point]) > 0.001)).toBe(-1);
  });
});

describe("the radio links", () => {
  it("are those that are in range, until a radio fails", () => {
    const fleet = [3, 16].map((x, at) => ({
      name: "ab"[at],
      vehicle: "rover",
      tree: "tree.mdsl",
      start: [x, 0, 0],
    }));
    const mission = {
      vehicle: undefined,
      tree: undefined,
      fleet,
      groundStation: [0, 0, 0],
      world: { radio: { range: 15 } },
    };
    const { runs, scenery } = storyOfDryRun(fileOf(mission, { "tree.mdsl": "root { wait [4000] }" }), {
      faults: ["b:comms@2"],
    });

    expect(scenery.station).toEqual({ name: "gcs", at: [0, 0, 0] });
    expect(runs[0].links).toEqual([
      {
        time: 0,
        pairs: [
          ["a", "b"],
          ["a", "gcs"],
        ],
      },
      { time: 2, pairs: [["a", "gcs"]] },
    ]);
  });

  it("follow the latest change at either end, where only what members heard is known", () => {
    const run: Pick<Run, "links"> = { links: [] };
    const notes = new LinkNotes(missionOf(join(PROJECT, "trees/relay.yaml")), run);

    const hearing = (...names: string[]) => ({ isLinked: (name: string) => names.includes(name) });
    notes.hear(1, "scout", hearing("mule"));
    notes.hear(1, "mule", hearing("scout"));
    notes.hear(5, "mule", hearing("gcs"));
    notes.hear(5, "scout", hearing("mule"));

    expect(run.links).toEqual([
      { time: 1, pairs: [["scout", "mule"]] },
      { time: 5, pairs: [["mule", "gcs"]] },
    ]);
  });
});
