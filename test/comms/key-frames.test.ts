import { KeyFrames } from "../../src/services/comms/key-frames.ts";
import { Network } from "./network.ts";

type Scan = [time: number, x: number, degrees: number];

const HITS = Float32Array.of(1, 2, 3);

/** Whether each is a key frame. */
function chosen(...scans: Scan[]): boolean[] {
  const frames = new KeyFrames();
  return scans.map(
    ([time, x, degrees]) =>
      frames.consider(time, { x, y: 0, z: 5, yaw: (degrees * Math.PI) / 180 }, HITS) !== undefined,
  );
}

describe("a key frame", () => {
  it.each<{ when: string; scan: Scan; is: boolean }>([
    { when: "just 1 s has passed", scan: [1, 9, 90], is: false },
    { when: "it is just 2 m away", scan: [1.1, 2, 0], is: false },
    { when: "it is over 2 m away", scan: [1.1, 2.01, 0], is: true },
    { when: "it has turned by 10°", scan: [1.1, 0, 10], is: true },
    { when: "it has turned by less", scan: [1.1, 0, 9.9], is: false },
    { when: "it has turned nearly full circle", scan: [1.1, 0, 355], is: false },
  ])("is the first scan, and the second ($is) when $when", ({ scan, is }) => {
    expect(chosen([0, 0, 0], scan)).toEqual([true, is]);
  });

  it.each([
    { rank: "fifth", degrees: 30, is: false },
    { rank: "sixth", degrees: 0, is: true },
  ])("may share the heading of the $rank nearest: $is", ({ degrees, is }) => {
    const six = [0, 1, 2, 3, 4, 5].map((index): Scan => [2 * index, 0.1 * index, 30 * index]);

    expect(chosen(...six, [20, 0.5, degrees])).toEqual([...six.map(() => true), is]);
  });

  it("has one point in each voxel of 0.5 m", () => {
    const hits = Float32Array.of(0.125, 0, 0, 0.375, 0.25, 0.25, 0.5, 0, 0, -0.125, 0, 0);

    expect(new KeyFrames().consider(0, { x: 0, y: 0, z: 0, yaw: 0 }, hits)?.points).toEqual(
      Float32Array.of(0.125, 0, 0, 0.5, 0, 0, -0.125, 0, 0),
    );
  });

  it("goes once to the living units that are linked, with no catch-up", () => {
    const network = new Network(
      { explorer: 0, near: 10, far: 20, dead: 5 },
      { radio: { range: 15 }, keyFrameReaders: ["explorer", "near", "far", "dead"] },
    );
    const { explorer, far, dead } = network.units;
    dead.on = false;
    network.run(1);
    explorer.comms.takeScan(explorer.position, HITS);
    network.run(1);
    [far.position.x, dead.on] = [1, true];
    network.run(5);

    const frame = { from: "explorer", time: 1, pose: { x: 0, y: 0, z: 5, yaw: 0 }, points: HITS };
    const taken = Object.values(network.units).map(({ leaf }) => leaf.takeKeyFrames());
    expect(taken).toEqual([[frame], [frame], [], []]);
  });
});
