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
    code: "looks-up",
    rule: "A warning that PointGimbal aims at the sky. Its pitch is positive down, where a ground station's is negative down.",
    ...droneTwins(["action [PointGimbal, pitch=-90deg]"], ["action [PointGimbal, pitch=90deg]"]),
  },
  {
    code: "bare-number",
    rule: "A warning that a number with no unit is unlikely to be meant as it is read: an angle of 7 or more whole radians, or a wait of under 50 milliseconds.",
    ...droneTwins(["action [PointGimbal, pitch=45]"], ["action [PointGimbal, pitch=45deg]"]),
  },
  {
    code: "ends-in-air",
    rule: "A warning that the tree can succeed with the drone in the air. Sortie then lands it where it is, or at home in a mission with an inspection.",
    ...droneTwins([TAKEOFF, LEG], [TAKEOFF, LEG, LAND]),
  },
];
