import { defineAction, dryRun, success } from "../../src/index.ts";
import { fleetFile, treeOf } from "../fleet/support.ts";
import { endingOf, stepsNamed } from "../support/missions.ts";

/** In the plane x = 5, 4 m high. */
const WALL = "v 5 -30 0\nv 5 30 0\nv 5 30 4\nv 5 -30 4\nf 1 2 3 4\n";

const drone = (name: string, role: string, x: number): object => ({
  name,
  vehicle: `quadrotor-${role}`,
  tree: `${name}.mdsl`,
  start: [x, 0, 0.1],
});

describe("drones on either side of a wall", () => {
  const frames: { from: string; pose: { z: number } }[] = [];
  const listen = defineAction({
    name: "Listen",
    description: "Waits for a key frame.",
    readsKeyFrames: true,
    *run(_, { comms }) {
      while (frames.push(...(comms?.takeKeyFrames() ?? [])) === 0) yield;
      return success();
    },
  });

  it("get stored messages once one has climbed into sight, but only the key frames made from there", () => {
    const file = fleetFile(
      [drone("scout", "explorer", 0), drone("lens", "photographer", 10)],
      { groundStation: [-5, 0, 0.1], world: { structures: ["wall.obj"] } },
      {
        "wall.obj": WALL,
        "scout.mdsl": treeOf("action [Takeoff, 15] action [Land]"),
        "lens.mdsl": treeOf(
          'flip { condition [IsLinked, "scout"] } action [Send, "gcs", "t", wait=true] action [Listen]',
        ),
      },
    );
    const report = dryRun(file, { nodes: [listen] });

    expect([endingOf(report), stepsNamed(report, "Send")]).toMatchObject([
      "success",
      [{ result: "success" }],
    ]);
    expect(report.radio?.[1]).toMatchObject({ unit: "lens", delivered: 1, inTouch: 0 });
    // From an antenna at (10, 0.2), the top of the wall hides x = 0 up to z = 7.8, less the scout's antenna.
    expect(frames).toMatchObject([{ from: "scout" }]);
    expect(frames[0].pose.z).toBeGreaterThan(7.5);
  });
});
