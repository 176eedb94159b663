import { missionWith, treeWith, twins } from "./rule.ts";
import type { Rule } from "./rule.ts";

function fleetOf(second: string, x = 5, keys = ""): string {
  const member = (name: string, east: number): string =>
    `  - { name: ${name}, vehicle: rover, tree: tree.mdsl, start: [${east}, 0, 0] }`;
  return ["fleet:", member("scout", 0), member(second, x), keys].join("\n").trimEnd();
}

function fleetTwins(wrong: string): ReturnType<typeof twins> {
  return twins("mission.yaml", wrong, fleetOf("mule"), { "tree.mdsl": treeWith() });
}

export const FLEET_RULES: readonly Rule[] = [
  {
    code: "fleet-key",
    rule: "A mission with a fleet also has a vehicle, a tree or a start. Each member has its own.",
    ...fleetTwins(fleetOf("mule", 5, "vehicle: rover")),
  },
  {
    code: "duplicate-member",
    rule: "Two members of a fleet have the same name, or names that differ only in letter case.",
    ...fleetTwins(fleetOf("scout")),
  },
  {
    code: "bad-member-name",
    rule: "A member's name is up to 32 letters, digits, - and _, and starts with a letter. all and gcs are taken: they stand for every unit and the ground station.",
    ...fleetTwins(fleetOf("gcs")),
  },
  {
    code: "starts-overlap",
    rule: "Two vehicles, or a vehicle and the ground station, touch where they start. Each counts as the sphere that holds it.",
    ...fleetTwins(fleetOf("mule", 0.2)),
  },
  {
    code: "no-inspection",
    rule: "Explore, Inspect or RegainLink is used in a mission with no inspection key, or in one that can have no map: no drone has a lidar, and the inspection has no mesh.",
    ...twins(
      "mission.yaml",
      missionWith("", "quadrotor-explorer"),
      missionWith("inspection: { boxes: [{ centre: [8, 0, 2], size: [4, 4, 4] }] }", "quadrotor-explorer"),
      { "tree.mdsl": treeWith("action [Takeoff, altitude=2]", "action [Explore]", "action [Land]") },
    ),
  },
  {
    code: "no-mesh",
    rule: "An inspection scenario lists no mesh, so it cannot be flown. It is a warning if only some are missing: the boxes and points of the others are then flown.",
  },
];
