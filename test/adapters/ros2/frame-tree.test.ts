import fc from "fast-check";
import { FrameTree } from "../../../src/adapters/ros2/frame-tree.ts";
import { compose, fromPose, toPose } from "../../../src/basics/frames.ts";

const at = (x, y = 0, yaw = 0, z = 0) => fromPose({ x, y, z, yaw });

function expectPose(found, x, y, yaw) {
  const pose = toPose(found);
  expect([pose.x, pose.y, pose.yaw]).toEqual([x, y, yaw].map((value) => expect.closeTo(value, 5)));
}

describe("the frames of TF", () => {
  it("composes a chain, as in SMaRC's tree", () => {
    const tree = new FrameTree();
    tree.add("utm", "map", at(643800, 6459250));
    tree.add("map", "odom", at(10, -5, Math.PI / 6), 1);
    tree.add("odom", "base_link", at(20, 5, 0.2, -3), 1);

    expectPose(tree.lookUp("utm", "base_link", 1), 643824.820508, 6459259.330127, 0.723599);
  });

  it("goes through the common ancestor, whatever is stale above it", () => {
    const tree = new FrameTree();
    tree.add("odom", "base_link", at(9), 1);
    tree.add("base_link", "lidar", at(1, 0, Math.PI / 2));
    tree.add("base_link", "radar", at(0, 2));

    expectPose(tree.lookUp("lidar", "radar", 100), 2, 1, -Math.PI / 2);
  });

  it.each([
    { time: 10.25, x: 1, yaw: 3.05 },
    { time: 11, x: 4, yaw: 3.2 - 2 * Math.PI },
    { time: 11.5, x: 4, yaw: 3.2 - 2 * Math.PI },
    { time: undefined, x: 4, yaw: 3.2 - 2 * Math.PI },
  ])("interpolates the short way round, and holds the newest briefly: at $time", ({ time, x, yaw }) => {
    const tree = new FrameTree();
    tree.add("map", "odom", at(4, 0, 3.2 - 2 * Math.PI), 11);
    tree.add("map", "odom", at(0, 0, 3), 10);

    expectPose(tree.lookUp("map", "odom", time), x, 0, yaw);
  });

  it("is stale half a second past its newest sample, and says when nothing joins two frames", () => {
    const tree = new FrameTree();
    tree.add("map", "odom", at(1), 10);

    expect(tree.lookUp("map", "odom", 10.6)).toBe("stale");
    expect(tree.lookUp("map", "camera", 10)).toBe("unconnected");
  });

  it("keeps ten seconds", () => {
    const tree = new FrameTree();
    for (let time = 0; time <= 30; time++) tree.add("map", "odom", at(time), time);

    expectPose(tree.lookUp("map", "odom", 20.5), 20.5, 0, 0);
    expect(tree.lookUp("map", "odom", 5)).toBe("stale");
  });

  it("forgets the moving frames, and not the fixed ones, when time goes back", () => {
    const tree = new FrameTree();
    tree.add("base_link", "lidar", at(1));
    tree.add("map", "odom", at(1), 50);
    tree.add("odom", "base_link", at(1), 50);
    tree.add("odom", "base_link", at(2), 3);

    expect(tree.lookUp("map", "lidar", 3)).toBe("unconnected");
    expectPose(tree.lookUp("odom", "lidar", 3), 3, 0, 0);
  });

  it("gives opposite ways that undo each other, and ends on any tangle of frames", () => {
    const [frame, number] = [
      fc.constantFrom("a", "b", "c", "d", "e"),
      fc.double({ min: -3, max: 3, noNaN: true }),
    ];
    fc.assert(
      fc.property(
        fc.array(fc.tuple(frame, frame, number, number, number)),
        frame,
        frame,
        (joints, from, to) => {
          const [tree, tangle] = [new FrameTree(), new FrameTree()];
          for (const [parent, child, x, y, yaw] of joints) {
            tangle.add(parent, child, at(x, y, yaw));
            if (parent < child) tree.add(parent, child, at(x, y, yaw));
          }
          expect(tangle.lookUp(from, to)).not.toBe("stale");
          const [there, back] = [tree.lookUp(from, to), tree.lookUp(to, from)];
          if (typeof there === "string" || typeof back === "string") expect(back).toBe(there);
          else expectPose(compose(there, back), 0, 0, 0);
        },
      ),
      { seed: 9 },
    );
  });
});
