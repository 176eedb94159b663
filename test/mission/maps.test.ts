import { deflateSync, gzipSync } from "node:zlib";
import { Findings } from "../../src/basics/diagnostics.ts";
import { readBytes } from "../../src/basics/files.ts";
import { Source } from "../../src/basics/source.ts";
import { Costmap } from "../../src/index.ts";
import { readOccupancyMap } from "../../src/mission/maps/read-map-yaml.ts";
import { readRosCostmap } from "../../src/mission/maps/read-ros-costmap.ts";
import { checkCostmap } from "../../src/services/costmap/check-settings.ts";
import { dataFile, describeWithData } from "../support/data.ts";
import { scratch } from "../support/scratch.ts";

const SHADES = [0, 89, 90, 128, 205, 206, 254];
const TRINARY = [100, 100, -1, -1, -1, 0, 0];
const TEXT = `P2\n# a row\n7 1\n255\n${SHADES.join(" ")}\n`;

function yamlOf(keys: object = {}) {
  const all = {
    image: "map.img",
    resolution: 0.5,
    origin: "[-1, 2, 0]",
    negate: 0,
    occupied_thresh: 0.65,
    free_thresh: 0.196,
    ...keys,
  };
  return Object.entries(all)
    .flatMap(([key, value]) => (value === undefined ? [] : `${key}: ${value}\n`))
    .join("");
}

function read(image: string | Uint8Array, keys?: object) {
  return readOccupancyMap(scratch({ "map.yaml": yamlOf(keys), "map.img": image }));
}

function pgm(header: string, bytes: number[]) {
  return Buffer.concat([Buffer.from(header), Buffer.from(bytes)]);
}

function word(value: number) {
  return Buffer.from([value >>> 24, value >>> 16, value >>> 8, value]);
}

function chunk(type: string, data: Uint8Array | number[]) {
  const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
  // A gzip file ends with the same checksum, and then a length.
  return Buffer.concat([word(data.length), body, gzipSync(body).subarray(-8, -4).reverse()]);
}

function png(
  rows: Uint8Array | number[],
  { width = 7, height = 1, depth = 8, type = 0, interlace = 0, chunks = [] as Buffer[] } = {},
) {
  const header = chunk("IHDR", [...word(width), ...word(height), depth, type, 0, 0, interlace]);
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1A\n", "latin1"),
    header,
    ...chunks,
    chunk("IDAT", deflateSync(Buffer.from(rows))),
    chunk("IEND", []),
  ]);
}

function refusalOf(reading: () => unknown) {
  const findings = new Findings();
  findings.attempt(reading);
  return findings
    .list()
    .map(({ code, line, message }) => `${line} ${code}: ${message}`)
    .join();
}

describe("an occupancy map", () => {
  it.each([
    [{}, TRINARY],
    [{ negate: "true" }, [0, -1, -1, -1, 100, 100, 100]],
    [{ mode: "scale" }, [100, 100, 99, 67, 0, 0, 0]],
    [{ mode: "raw", negate: 1 }, [0, 89, 90, -1, -1, -1, -1]],
    [{ free_thresh: 0.25 }, [100, 100, -1, -1, 0, 0, 0]],
  ])("with %j is %j", (keys, data) => expect([...read(TEXT, keys).data]).toEqual(data));

  it("counts a shade on a threshold as past it, and rounds halves to even", () => {
    expect([...read("P2 2 1 10 4 8", { occupied_thresh: 0.6, free_thresh: 0.2 }).data]).toEqual([100, 0]);
    expect([...read("P2 2 1 8 7 5", { mode: "scale", occupied_thresh: 1, free_thresh: 0 }).data]).toEqual([
      12, 38,
    ]);
  });

  it("has its image's top row last", () => {
    const map = read(pgm("P5 3 2 255\n", [0, 254, 205, 254, 254, 0]));
    expect([...map.data]).toEqual([0, 0, 100, 100, 0, -1]);
    const costmap = new Costmap({ layers: [{ type: "static" }] }, { map });
    expect([costmap.costAt(0.25, 2.25), costmap.costAt(-0.75, 2.75), costmap.costAt(-0.75, 2.25)]).toEqual([
      254, 254, 0,
    ]);
  });

  const palette = chunk(
    "PLTE",
    SHADES.flatMap((shade) => [shade, shade, shade]),
  );
  it.each(
    Object.entries({
      "binary PGM": pgm("P5\n# made by hand\n7 1\n255\n", SHADES),
      "PGM with a Windows header": pgm("P5\r\n7 1\r\n255\r\n", SHADES),
      "16-bit PGM": pgm(
        "P5 7 1 510 ",
        SHADES.flatMap((shade) => [shade >> 7, shade << 1]),
      ),
      "gzipped PGM": gzipSync(TEXT),
      "grey PNG": png([0, ...SHADES]),
      "16-bit PNG": png([0, ...SHADES.flatMap((shade) => [shade, shade])], { depth: 16 }),
      "RGB PNG": png([0, ...SHADES.flatMap((shade) => (shade ? [shade - 1, shade, shade + 1] : [0, 0, 0]))], {
        type: 2,
      }),
      "opaque RGBA PNG": png([0, ...SHADES.flatMap((shade) => [shade, shade, shade, 255])], { type: 6 }),
      "4-bit palette PNG": png([0, 0x01, 0x23, 0x45, 0x60], { type: 3, depth: 4, chunks: [palette] }),
      "interlaced PNG": png([0, 0, 0, 205, 0, 90, 254, 0, 89, 128, 206], { interlace: 1 }),
    }),
  )("is the same from a %s", (_, image) => expect([...read(image).data]).toEqual(TRINARY));

  it("is unknown where a pixel is not opaque, unless it is raw", () => {
    const image = png([0, 0, 254, 0, 255], { width: 2, type: 4 });
    expect(["trinary", "scale", "raw"].map((mode) => [...read(image, { mode }).data])).toEqual([
      [-1, 100],
      [-1, 100],
      [0, 0],
    ]);
  });

  it.each([
    [{ resolution: 0 }, /^2 bad-map: resolution must be a number more than 0/],
    [{ resolution: "0,05" }, /^2 bad-map/],
    [{ origin: "[0, 0, 1.57]" }, /^3 bad-map: .*yaw of 1.57/],
    [{ origin: "[0, 0]" }, /^3 bad-map/],
    [{ negate: 2 }, /^4 bad-map/],
    [{ occupied_thresh: 65 }, /^5 bad-map/],
    [{ free_thresh: 0.65 }, /^6 bad-map: .*less than occupied_thresh/],
    [{ mode: "binary" }, /^7 bad-map/],
    [{ Mode: "scale" }, /^7 unknown-key/],
    [{ negate: undefined }, /missing-key/],
    [{ image: "lost.pgm" }, /^1 missing-file/],
  ])("is refused with %j", (keys, says) => expect(refusalOf(() => read(TEXT, keys))).toMatch(says));

  it.each<[string, string | Uint8Array, RegExp]>([
    ["a cut PGM", pgm("P5 7 2 255\n", SHADES), /7 by 2 pixels, but it holds 7 pixels/],
    ["a PGM with more than it says", pgm("P5 3 1 255\n", SHADES), /3 by 1 pixels, but it holds 7/],
    ["cut text", "P2 8000 8000 255 1 2", /holds 2 pixels/],
    ["a cut header", "P5 7", /ends within its header/],
    ["a huge PGM", "P5 100000 100000 255\n", /size-limit/],
    ["a shade over the greatest", "P2 1 1 15 16", /at most 15/],
    ["a cut PNG", png([0, ...SHADES]).subarray(0, -20), /cut short/],
    ["a PNG with less than it says", png([0, ...SHADES], { height: 5000 }), /holds fewer/],
    ["a huge PNG", png([0], { width: 2 ** 30, height: 2 ** 30 }), /size-limit/],
    ["a PNG that unpacks to far more", png(Buffer.alloc(2 ** 22), { interlace: 1 }), /holds more/],
    ["a JPEG", Buffer.from([0xff, 0xd8, 0xff]), /neither a PGM nor a PNG/],
    ["a cut archive", gzipSync(TEXT).subarray(0, 20), /cut short or damaged/],
    ["an empty file", "", /empty-file/],
  ])("is refused for %s", (_, image, says) => expect(refusalOf(() => read(image))).toMatch(says));
});

it("a gzipped file is not unpacked past its limit", () => {
  const file = scratch({ "big.gz": gzipSync(Buffer.alloc(2 ** 20 + 1)) });
  expect(refusalOf(() => readBytes(file, 2 ** 20))).toMatch(
    /size-limit: Unpacked, the file is over the size limit of 1 MiB/,
  );
});

describeWithData("the maps of Nav2", () => {
  it.each([
    ["depot", 604, 307, [179481, 5947, 0]],
    ["tb3_sandbox", 384, 384, [7903, 870, 138683]],
    ["warehouse", 1006, 1674, [1422292, 30951, 230801]],
  ])("%s has its known counts of free, occupied and unknown cells", (name, width, height, counts) => {
    const map = readOccupancyMap(dataFile(`maps/${name}.yaml`));
    expect([map.width, map.height]).toEqual([width, height]);
    expect([0, 100, -1].map((value) => map.data.filter((each) => each === value).length)).toEqual(counts);
  });
});

describe("a file of ROS costmap parameters", () => {
  function imported(text: string) {
    const findings = new Findings();
    const result = findings.attempt(() => readRosCostmap(new Source("costmap.yaml", text), findings));
    for (const found of result ? checkCostmap(result.settings) : [])
      findings[found.severity](result!.placeOf(found.path), found);
    return { settings: result?.settings, found: findings.list().map(({ line, code }) => `${line} ${code}`) };
  }
  const radar = (...lines: string[]) =>
    ["plugins: [{ name: radar, type: 'ground_integrity::GILayer' }]", "radar:", ...lines]
      .join("\n  ")
      .replace("  radar:", "radar:");

  it("takes either spelling of a ground-integrity parameter", () => {
    const text = radar(
      "amplitude_topic: a",
      "observation_topic: a",
      "enable: false",
      "observation_radius: 2",
      "detection_radius: 2",
      "observation_footprint: '[[0, 0], [1, 0], [0, -1.5]]'",
      "combination_method: 2",
    );
    const layer = {
      type: "groundIntegrity",
      name: "radar",
      enabled: false,
      detectionRadius: 2,
      detectionFootprint: [
        [0, 0],
        [1, 0],
        [0, -1.5],
      ],
      combinationMethod: 2,
    };
    expect(imported(`${text}\norigin_x: -3\nglobal_frame: map`)).toEqual({
      settings: { origin: [-3, 0], layers: [layer] },
      found: [],
    });
  });

  it.each([
    [radar("enable: true", "enabled: false"), "4 duplicate-key"],
    [radar("amplitude_topic: a", "observation_topic: b"), "4 duplicate-key"],
    [radar("treshold_centre: 5"), "3 unknown-key"],
    [radar("use_lethal: true", "threshold_variance: 0"), "4 out-of-range"],
    [radar("detection_footprint: '[[0, 0], [1, x], [2, 2]]'"), "3 out-of-range"],
    ["plugins: [lost]", "1 missing-key"],
    ["width: 5", "1 missing-key"],
  ])("places the mistake in %j", (text, finding) => expect(imported(text).found).toEqual([finding]));

  it("takes Nav2's global costmap, and names what it cannot keep", () => {
    const { settings, found } =
      imported(`local_costmap: { local_costmap: { ros__parameters: { plugins: [] } } }
global_costmap:
  global_costmap:
    ros__parameters:
      trinary_costmap: false
      plugins: [walls, seen, sonar]
      walls: { plugin: "nav2_costmap_2d::StaticLayer", map_subscribe_transient_local: True }
      sonar: { plugin: "nav2_costmap_2d::RangeSensorLayer" }
      seen:
        plugin: "nav2_costmap_2d::ObstacleLayer"
        max_obstacle_height: 1
        observation_sources: front
        front: { topic: /front, clearing: True, max_obstacle_height: 3, obstacle_max_range: 4, obstacle_min_range: 0.2 }`);
    expect(settings?.layers).toEqual([
      { type: "static", name: "walls", trinaryCostmap: false },
      { type: "obstacle", name: "seen", clearing: true, maxObstacleHeight: 1, obstacleRange: 4 },
    ]);
    expect(found).toEqual(["1 not-kept", "6 not-kept", "13 not-kept"]);
  });
});
