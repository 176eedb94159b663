import { flyRos } from "../../support/ros2/rig.ts";
import { endingOf, missionFile } from "../../support/missions.ts";

it.each([
  ["smarc", "success"],
  ["orca", "aborted: pose-lost"],
])("out of sight of the seafloor, a sub on %s meets maxBlindTime with %s", async (name, ending) => {
  const file = missionFile("action [GotoDepth, depth=2] action [Hold, 6s] flip { condition [IsBlind] }", {
    settings: { world: { seafloorDepth: 40 }, localization: { maxBlindTime: 5 } },
  });

  expect(endingOf((await flyRos(file, { interface: name })).report)).toBe(ending);
});
