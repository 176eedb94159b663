import { spiralCorners } from "../../src/actions/spiral-search.ts";
import { IDENTITY } from "../../src/basics/frames.ts";
import type { Pose } from "../../src/basics/vectors.ts";
import { Atlas, type MapEvent } from "../../src/machines/atlas.ts";
import { Uncertainty } from "../../src/machines/uncertainty.ts";
import { bluerov2 } from "../../src/vehicle/profiles/bluerov2.ts";

const at = (x: number, y: number, yaw = 0): Pose => ({ x, y, z: -7, yaw });
const near = (x: number, y: number): object => ({ x: expect.closeTo(x, 5.7), y: expect.closeTo(y, 5.7) });

function after(mapVariance: number, distance: number): Uncertainty {
  const uncertainty = new Uncertainty(0.02);
  uncertainty.localize(mapVariance);
  uncertainty.travel(distance);
  return uncertainty;
}

describe("the spiral", () => {
  it("has twelve corners within 6 m", () => {
    expect([...spiralCorners(at(0, 0), 2, 6)].map(({ x, y }) => `${x},${y}`).join(" ")).toBe(
      "2,0 2,2 -2,2 -2,-2 4,-2 4,4 -4,4 -4,-4 6,-4 6,6 -6,6 -6,-6",
    );
  });

  it("starts along the yaw, and turns left", () => {
    const [first, second] = spiralCorners(at(10, 5, Math.PI / 2), 2, 6);
    expect([first, second]).toEqual([near(10, 7), near(8, 7)]);
  });
});

describe("a picture that matches two maps", () => {
  // SLAM's z is ahead of the vehicle, and its y is to port.
  const moved = (map: number, ahead: number, left: number) => ({
    time: 0,
    map,
    camera: { ...IDENTITY, z: ahead, y: left },
  });

  function merge(variances: [number, number]) {
    const events: MapEvent[] = [];
    const atlas = new Atlas(bluerov2.sensors.camera, (event) => events.push(event));
    atlas.add(moved(0, 0, 0), at(0, 0), variances[0]);
    atlas.add(moved(1, 0, 0), at(25, 8), variances[1]);
    const pose = atlas.locate({ ...moved(1, 5.9, 1.4), also: [moved(0, 30, 10)] });
    return { atlas, pose, events };
  }

  it("moves the less certain to fit the other", () => {
    const { variance } = after(0.25, 50);
    const { atlas, pose, events } = merge([0.25, variance]);
    expect(variance).toBeCloseTo(1.25, 6);
    expect(pose).toMatchObject(near(30, 10));
    expect(atlas.locate(moved(1, 0, 0))).toMatchObject(near(24.1, 8.6));
    expect(atlas.variance).toBe(0.25);
    expect(events.at(-1)).toEqual({ type: "merge", map: 1, into: 0 });
  });

  it("keeps the newer if it is the more certain, and the older in a tie", () => {
    expect(merge([2, 1]).pose).toMatchObject(near(30.9, 9.4));
    expect(merge([1, 1]).pose).toMatchObject(near(30, 10));
  });

  it("leaves one map for GPS to move", () => {
    const { atlas } = merge([1, 2]);
    atlas.correct({ x: 1, y: -1 }, 0.25);
    expect(atlas.locate(moved(0, 0, 0))).toMatchObject(near(1, -1));
    expect(atlas.locate(moved(1, 0, 0))).toMatchObject(near(25.1, 7.6));
    expect(atlas.variance).toBe(0.75);
  });
});

describe("a fix 100 m from a map of variance 1", () => {
  it("moves the vehicle five ninths of the way, and the map one ninth", () => {
    const uncertainty = after(1, 100);
    const {
      vehicle = 0,
      map = 0,
      mapVarianceDrop = 0,
    } = uncertainty.weigh({ x: 3, y: -1.5 }, 2, false) ?? {};
    expect({ x: 3 * vehicle, y: -1.5 * vehicle }).toEqual(near(1.666667, -0.833333));
    expect({ x: 3 * map, y: -1.5 * map }).toEqual(near(0.333333, -0.166667));
    expect(uncertainty.variance).toBeCloseTo(2.222222, 5.7);
    expect(1 - mapVarianceDrop).toBeCloseTo(0.888889, 5.7);
  });

  it("is rejected 10 m off, until it is the fifth in a row", () => {
    const uncertainty = after(1, 100);
    const shares = [1, 2, 3, 4, 5].map(() => uncertainty.weigh({ x: 10, y: 0 }, 2, false)?.vehicle);
    expect(shares).toEqual([undefined, undefined, undefined, undefined, 100 / 104]);
  });
});
