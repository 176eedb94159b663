import { missionWith, treeWith, type Rule } from "./rule.ts";

function droneTwins(wrong: readonly string[], right: readonly string[]): Omit<Rule, "code" | "rule"> {
  return {
    wrong: { "mission.yaml": missionWith("", "quadrotor"), "tree.mdsl": treeWith(...wrong) },
    right: { "tree.mdsl": treeWith(...right) },
  };
}

const TAKEOFF = "action [Takeoff, altitude=10]";
const LEG = "action [GotoWaypoint, x=20, y=0]";
const LAND = "action [Land]";
const DISARM = 'action [SetMode, "DISARMED"]';

export const FLIGHT_RULES: readonly Rule[] = [
  {
    code: "not-airborne",
    rule: "A leaf that flies a drone somewhere is reached on the ground. It is an error if that is so on every path, and a warning if only on some.",
    ...droneTwins([LEG, LAND], [TAKEOFF, LEG, LAND]),
  },
  {
    code: "disarm-in-air",
    rule: "SetMode is to disarm a drone that is flying, which it refuses to do. It is an error if that is so on every path, and a warning if only on some.",
    ...droneTwins([TAKEOFF, DISARM], [TAKEOFF, LAND, DISARM]),
  },
  {
    code: "ends-in-air",
    rule: "A warning that the tree can succeed with the drone in the air. Sortie then lands it where it is, or at home in a mission with an inspection.",
    ...droneTwins([TAKEOFF, LEG], [TAKEOFF, LEG, LAND]),
  },
];
