import { flyRos } from "../../support/ros2/rig.ts";
import { scratch } from "../../support/scratch.ts";

it("drives a robot to a waypoint", async () => {
  const file = scratch({
    "mission.json": JSON.stringify({ vehicle: "rover", tree: "tree.mdsl" }),
    "tree.mdsl": 'root { sequence { action [SetMode, "AUV"] action [GotoWaypoint, x=3, y=2] } }',
  });
  const { report, truth } = await flyRos(file, { interface: "base" });
  expect(report.cause).toBeNull();
  expect(Math.hypot(truth.x - 3, truth.y - 2)).toBeLessThan(0.5);
});
