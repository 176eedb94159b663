import { keyTwins, missionWith, stepTwins, treeWith, twins } from "./rule.ts";
import type { Rule } from "./rule.ts";

export const MISSION_RULES: readonly Rule[] = [
  {
    code: "unknown-vehicle",
    rule: "No built-in profile has this name. A vehicle file is given by its path.",
    ...twins("mission.yaml", missionWith("", "bluerov"), missionWith("", "bluerov2"), {
      "tree.mdsl": treeWith(),
    }),
  },
  {
    code: "vehicle-cycle",
    rule: "Vehicle files extend each other without coming to a built-in profile.",
    ...twins("rov.yaml", "extends: ./rov.yaml", "extends: bluerov2"),
  },
  {
    code: "unknown-interface",
    rule: "No ROS 2 interface that comes with Sortie has this name. A file of your own is given by its path.",
    ...twins(
      "robot.yaml",
      "extends: bass\ninputs: { pose: odometry }",
      "extends: base\ninputs: { pose: odometry }",
    ),
  },
  {
    code: "bad-interface",
    rule: "A row of a ROS 2 interface lacks its name or its type, or has one that ROS 2 refuses; or interfaces extend each other in a cycle.",
    ...twins(
      "robot.yaml",
      "extends: base\ninputs: { pose: odom-2 }",
      "extends: base\ninputs: { pose: odom_2 }",
    ),
  },
  {
    code: "sinks",
    rule: "A warning: the vehicle is heavier than the water it displaces, so it does not float up once it is disarmed.",
    ...twins(
      "mission.yaml",
      missionWith("", "{ extends: bluerov2, body: { mass: 12, volume: 0.011 } }"),
      missionWith("", "{ extends: bluerov2, body: { mass: 10.9, volume: 0.011 } }"),
      { "tree.mdsl": treeWith() },
    ),
  },
  {
    code: "unsupported-leaf",
    rule: "A leaf needs something that this vehicle does not have.",
    ...twins(
      "mission.yaml",
      missionWith("", "{ extends: bluerov2, sensors: { altimeter: { range: 0 } } }"),
      missionWith("", "bluerov2"),
      { "tree.mdsl": treeWith("action [GotoDepth, altitude=2]") },
    ),
  },
  {
    code: "depth-limit",
    rule: "A leaf asks for more than limits.maxDepth, or that limit is more than the vehicle's rating.",
    ...stepTwins(
      "limits: { maxDepth: 9 }",
      ["action [GotoDepth, depth=12]"],
      ["action [GotoDepth, depth=8]"],
    ),
  },
  {
    code: "altitude-limit",
    rule: "A leaf asks to be nearer the seafloor than limits.minAltitude, or a drone to be above limits.maxAltitude or under 0.5 m. A start that is nearer the seafloor is a warning.",
    ...stepTwins(
      "limits: { minAltitude: 2 }",
      ["action [GotoDepth, altitude=1]"],
      ["action [GotoDepth, altitude=3]"],
    ),
  },
  {
    code: "bad-place",
    rule: "A corner, a circle or a rally point cannot be put on the map. It needs x and y, or else lat and lon in a mission that has an origin. An inspection has no rally points.",
    wrong: {
      "mission.yaml": missionWith("rallyPoints: [{ x: 20 }]"),
      "tree.mdsl": treeWith("action [Surface]"),
    },
    right: { "mission.yaml": missionWith("rallyPoints: [{ x: 20, y: 0 }]") },
  },
  {
    code: "speed-limit",
    rule: "A leaf asks for more than the vehicle's top speed. For SetSpeed it is a warning, and the vehicle keeps to what it can do.",
    ...stepTwins(
      "",
      ["action [GotoWaypoint, x=5, y=0, speed=3kn]"],
      ["action [GotoWaypoint, x=5, y=0, speed=1kn]"],
    ),
  },
  {
    code: "above-surface",
    rule: "A waypoint is above the water. z points up, so it is negative under the surface.",
    ...stepTwins("", ["action [GotoDepth, z=5]"], ["action [GotoDepth, z=-5]"]),
  },
  {
    code: "far-from-origin",
    rule: "A point is over 1,000 km from the origin: most often UTM coordinates, a lost sign, or latitude and longitude swapped. From 20 km, so is a point that would be twenty times nearer with the two swapped.",
    ...stepTwins(
      "origin: { lat: 47.6, lon: -122.3 }",
      ["action [GotoWaypoint, lat=47.6001, lon=122.3]"],
      ["action [GotoWaypoint, lat=47.6001, lon=-122.3]"],
    ),
  },
  {
    code: "bad-fence",
    rule: "The fence, a keep-out area or an area of the world crosses itself, or encloses nothing. List the corners in order around it.",
    ...keyTwins(
      "limits:\n  fence: [[-9, -9], [9, 9], [9, -9], [-9, 9]]",
      "limits:\n  fence: [[-9, -9], [9, -9], [9, 9], [-9, 9]]",
    ),
  },
  {
    code: "outside-fence",
    rule: "A waypoint or the start is outside limits.fence.",
    ...stepTwins(
      "limits:\n  fence: [[-9, -9], [9, -9], [9, 9], [-9, 9]]",
      ["action [GotoWaypoint, x=12, y=0]"],
      ["action [GotoWaypoint, x=6, y=0]"],
    ),
  },
  {
    code: "inside-keep-out",
    rule: "A waypoint or the start is inside one of limits.keepOut.",
    ...stepTwins(
      "limits:\n  keepOut: [[[8, -2], [12, -2], [12, 2], [8, 2]]]",
      ["action [GotoWaypoint, x=10, y=0]"],
      ["action [GotoWaypoint, x=5, y=0]"],
    ),
  },
  {
    code: "bad-fault",
    rule: "A fault under campaign or in a scenario cannot be read, names no member, or cannot befall the vehicle.",
    ...keyTwins(
      "expect: { scenarios: { flood: { faults: [leek@10], outcome: aborted } } }",
      "expect: { scenarios: { flood: { faults: [leak@10], outcome: aborted } } }",
    ),
  },
  {
    code: "bad-expectation",
    rule: "A bound or a scenario under expect bounds nothing, contradicts itself, or names a margin or a failsafe that the mission lacks. A cause that no run can end with is a warning.",
    ...keyTwins(
      "expect: { bounds: { margins: { fence: { min: 2m } } } }",
      "expect: { bounds: { margins: { maxDepth: { max: 8m } } } }",
    ),
  },
  {
    code: "unknown-response",
    rule: "A failsafe's response is neither a standard one nor the name of a subtree.",
    ...keyTwins("failsafes: { lowBattery: home }", "failsafes: { lowBattery: return }"),
  },
  {
    code: "unsupported-response",
    rule: "The vehicle cannot make a failsafe's response.",
    ...keyTwins("failsafes: { leak: land }", "failsafes: { leak: surface }"),
  },
  {
    code: "endless-hold",
    rule: "A warning: hold lasts as long as its cause, and a leak or a low battery does not pass.",
    ...keyTwins("failsafes: { leak: hold }", "failsafes: { leak: abort }"),
  },
];
