import { keyTwins, missionWith, stepTwins, treeWith } from "./rule.ts";
import type { Rule } from "./rule.ts";

function gridTwins(wrong: string, right: string): Omit<Rule, "code" | "rule"> {
  const mission = missionWith("world: { seafloorGrid: floor.xyz }");
  return {
    wrong: { "mission.yaml": mission, "floor.xyz": wrong, "tree.mdsl": treeWith() },
    right: { "floor.xyz": right },
  };
}

const FLOOR = "0 0 8\n9 0 8\n0 9 8\n9 9 7";

function roverTwins(wrong: string, right: string): Omit<Rule, "code" | "rule"> {
  const mission = (keys: string): string => missionWith(keys, "rover");
  return {
    wrong: { "mission.yaml": mission(wrong), "tree.mdsl": treeWith() },
    right: { "mission.yaml": mission(right) },
  };
}

const WALL = "v 9 -5 0\nv 9 5 0\nv 9 0 8\nf 1 2 3";

function structureTwins(name: string, wrong: string, right: string): Omit<Rule, "code" | "rule"> {
  const points = name.endsWith(".csv") ? `, interestPoints: ${name}` : "";
  const mission = missionWith(`world: { structures: [wall.obj]${points} }`, "quadrotor");
  return {
    wrong: { "mission.yaml": mission, "wall.obj": WALL, [name]: wrong, "tree.mdsl": treeWith() },
    right: { [name]: right },
  };
}

export const WORLD_RULES: readonly Rule[] = [
  {
    code: "wrong-medium",
    rule: "A key is for another kind of vehicle: a depth limit or a seafloor for a rover, or obstacles for a submarine.",
    ...roverTwins("limits: { maxDepth: 9 }", "limits: { maxPitch: 20deg }"),
  },
  {
    code: "unseen-obstacle",
    rule: "An obstacle is higher than the vehicle's step and no higher than its lidar, so nothing stops the vehicle hitting it.",
    ...roverTwins(
      "world: { obstacles: [{ at: [5, 0], radius: 1, height: 0.2 }] }",
      "world: { obstacles: [{ at: [5, 0], radius: 1, height: 0.5 }] }",
    ),
  },
  {
    code: "bad-shape",
    rule: "An obstacle or a soft area is not one of a disc (at, radius), a box (at, size, yaw) and a polygon (corners).",
    ...roverTwins(
      "world: { obstacles: [{ at: [5, 0] }] }",
      "world: { obstacles: [{ at: [5, 0], radius: 1 }] }",
    ),
  },
  {
    code: "bad-start",
    rule: "A ground vehicle starts in a wall or an obstacle, or where the map has no ground; or a drone starts off the ground. It is a warning if a start on level ground has a z and no yaw.",
    ...roverTwins(
      "world: { obstacles: [{ at: [0, 0], radius: 1 }] }",
      "world: { obstacles: [{ at: [0, 0], radius: 1 }] }\nstart: [3, 0, 0]",
    ),
  },
  {
    code: "bad-grid",
    rule: "A depth grid cannot be read as ESRI ASCII or as XYZ text, or could be read in more than one way.",
    ...gridTwins("0 0 8\n9 0 8\n0 9\n9 9 7", FLOOR),
  },
  {
    code: "ambiguous-sign",
    rule: "A grid's values could be depths or elevations, and the wrong guess swaps land and sea. The key positive settles it.",
    ...gridTwins("0 0 8\n9 0 8\n0 9 8\n9 9 -7", FLOOR),
  },
  {
    code: "misplaced-grid",
    rule: "A depth grid cannot be laid on the map, or lies over 10 km from the start. A start just off its edge is a warning.",
    ...gridTwins("643800 6459250 8\n643809 6459250 8\n643800 6459259 8\n643809 6459259 7", FLOOR),
  },
  {
    code: "bad-mesh",
    rule: "A mesh cannot be read as STL, OBJ or PLY: it is cut short, has no faces, disagrees with its header, or names a vertex that it lacks.",
    ...structureTwins("wall.obj", WALL.replace("f 1 2 3", "f 1 2 4"), WALL),
  },
  {
    code: "sunken-structure",
    rule: "Over a third of a structure's height is under the ground, as when it was drawn with y upwards. A warning.",
    ...structureTwins("wall.obj", "v 9 0 -5\nv 9 0 5\nv 9 8 0\nf 1 2 3", WALL),
  },
  {
    code: "huge-structure",
    rule: "A structure reaches 1,000 m or more above the ground, as when it was drawn in millimetres. A warning.",
    ...structureTwins("wall.obj", "v 9000 0 0\nv 9000 0 5000\nv 9000 8000 0\nf 1 2 3", WALL),
  },
  {
    code: "bad-points",
    rule: "A table of interest points does not give x, y, z, nx, ny and nz, in metres, on each line.",
    ...structureTwins("points.csv", "x,y,z\n9,0,4", "x,y,z,nx,ny,nz\n9,0,4,-1,0,0"),
  },
  {
    code: "no-zone",
    rule: "A waypoint has an easting and a northing, but the mission does not say in which UTM zone.",
    ...keyTwins(
      "origin: { lat: 58.25, lon: 11.45 }",
      "origin: { lat: 58.25, lon: 11.45 }\nutm: { zone: 32, band: V }",
      "action [GotoWaypoint, easting=643800, northing=6459170]",
    ),
  },
  {
    code: "outside-zone",
    rule: "A position is over 30° from the central meridian of the UTM zone, or past 80° south or 84° north. Over 6° is a warning, and so is a band of the other hemisphere.",
    ...stepTwins(
      "utm: { zone: 32, band: V }",
      ["action [GotoWaypoint, lat=11.45, lon=58.25]"],
      ["action [GotoWaypoint, lat=58.25, lon=11.45]"],
    ),
  },
];
