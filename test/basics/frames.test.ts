import fc from "fast-check";
import { compose, fromPitch, fromPose, IDENTITY, invert, toPose } from "../../src/basics/frames.ts";

const near = (expected: object): object =>
  Object.fromEntries(
    Object.entries(expected).map(([key, value]) => [key, expect.closeTo(value as number, 6)]),
  );

const figure = fc.integer({ min: -3000, max: 3000 }).map((thousandths) => thousandths / 1000);
const poses = fc.record({ x: figure, y: figure, z: figure, yaw: figure });
const transforms = fc
  .tuple(poses, figure)
  .map(([pose, pitch]) => compose(fromPose(pose), fromPitch(pose, pitch)));
const QUICK = { seed: 1, numRuns: 100 };

describe("a metre ahead", () => {
  const ahead = fromPose({ x: 1, y: 0, z: 0, yaw: 0 });

  it.each([
    {
      of: "a frame facing north",
      frame: fromPose({ x: 2, y: 1, z: -6, yaw: Math.PI / 2 }),
      at: { x: 2, y: 2, z: -6 },
    },
    {
      of: "a frame facing down",
      frame: fromPitch({ x: 2, y: 1, z: -6 }, Math.PI / 2),
      at: { x: 2, y: 1, z: -7 },
    },
  ])("of $of", ({ frame, at }) => {
    expect(compose(frame, ahead)).toMatchObject(near(at));
  });
});

it("gives a pose back", () => {
  fc.assert(
    fc.property(poses, (pose) => expect(toPose(fromPose(pose))).toEqual(near(pose))),
    QUICK,
  );
});

it("undoes a transform with its inverse", () => {
  fc.assert(
    fc.property(transforms, (a) => expect(compose(a, invert(a))).toEqual(near(IDENTITY))),
    QUICK,
  );
});

it("composes the same in either grouping", () => {
  fc.assert(
    fc.property(transforms, transforms, transforms, (a, b, c) => {
      expect(compose(compose(a, b), c)).toEqual(near(compose(a, compose(b, c))));
    }),
    QUICK,
  );
});
