import { keyTwins, missionWith, nodeTwins, stepTwins, treeWith, twins } from "./rule.ts";
import type { Rule } from "./rule.ts";

export const PATH_RULES: readonly Rule[] = [
  {
    code: "not-in-auv-mode",
    rule: "A leaf that moves the vehicle needs AUV mode. It is an error if every path reaches it outside that mode, and a warning if only some do.",
    ...nodeTwins(
      "action [GotoWaypoint, x=5, y=0]",
      'sequence { action [SetMode, "AUV"] action [GotoWaypoint, x=5, y=0] }',
    ),
  },
  {
    code: "not-surfaced",
    rule: "A leaf that requires the surface is reached under water. It is an error if that is so on every path, and a warning if only on some.",
    wrong: {
      "mission.yaml": missionWith("plugins: [./leaves.js]"),
      "tree.mdsl": treeWith("action [GotoDepth, depth=5]", "action [Photo]"),
      "leaves.js":
        'import { defineAction, success } from "sortie";\n\nexport const photo = defineAction({\n  name: "Photo",\n  description: "Takes a picture.",\n  requires: ["surfaced"],\n  run: () => success(),\n});',
    },
    right: { "tree.mdsl": treeWith("action [GotoDepth, depth=5]", "action [Surface]", "action [Photo]") },
  },
  {
    code: "unreachable",
    rule: "A warning: no path leads to this node, because what stands before it never ends in the way that would start it.",
    ...nodeTwins(
      "sequence { repeat { wait [1s] } action [Surface] }",
      "sequence { repeat [3] { wait [1s] } action [Surface] }",
    ),
  },
  {
    code: "axis-conflict",
    rule: "Two branches that run side by side can drive one axis, and the second to start fails. It is an error if both start at once, and a warning if it depends on timing.",
    ...twins(
      "tree.mdsl",
      treeWith("parallel { action [GotoWaypoint, x=5, y=0, depth=2] action [GotoDepth, depth=5] }"),
      treeWith("parallel { action [GotoWaypoint, x=5, y=0] action [GotoDepth, depth=5] }"),
    ),
  },
  {
    code: "controller-conflict",
    rule: "A warning: a path reaches a leaf while an enabled controller holds an axis that it needs, so it fails there. A controller stays enabled until the tree disables it.",
    ...twins(
      "tree.mdsl",
      treeWith('action [ToggleController, "depth"]', "action [Surface]"),
      treeWith(
        'action [ToggleController, "depth"]',
        'action [ToggleController, "depth", false]',
        "action [Surface]",
      ),
    ),
  },
  {
    code: "unset-key",
    rule: "A path reaches the read of a key before any write to it. It is an error if no write can come first, and otherwise a warning. An output counts as written once its node starts.",
    ...nodeTwins(
      "repeat [3] { action [$laps += 1] }",
      "sequence { action [$laps := 0] repeat [3] { action [$laps += 1] } }",
    ),
  },
  {
    code: "reactive-starvation",
    rule: "A warning: a reactive node starts its earlier children again on every tick. One that always takes time therefore halts the child after it again and again.",
    ...twins(
      "tree.mdsl",
      treeWith("reactiveSequence { action [GotoDepth, depth=5] action [GotoWaypoint, x=5, y=0] }"),
      treeWith("sequence { action [GotoDepth, depth=5] action [GotoWaypoint, x=5, y=0] }"),
    ),
  },
  {
    code: "leg-leaves-fence",
    rule: "The straight line between two points inside a concave fence leaves it. It is an error if that is so on every path, and a warning if only on some.",
    ...stepTwins(
      "limits:\n  fence: [[-5, -5], [30, -5], [30, 30], [20, 30], [20, 5], [-5, 5]]",
      ["action [GotoWaypoint, x=25, y=25]"],
      ["action [GotoWaypoint, x=25, y=0]", "action [GotoWaypoint, x=25, y=25]"],
    ),
  },
  {
    code: "leg-crosses-keep-out",
    rule: "The straight line between two allowed points crosses a keep-out area. It is an error if that is so on every path, and a warning if only on some.",
    ...stepTwins(
      "limits:\n  keepOut: [[[8, -2], [12, -2], [12, 2], [8, 2]]]",
      ["action [GotoWaypoint, x=20, y=0]"],
      ["action [GotoWaypoint, x=10, y=8]", "action [GotoWaypoint, x=20, y=0]"],
    ),
  },
  {
    code: "inside-turning-circle",
    rule: "A warning: the vehicle cannot turn tightly enough to reach this waypoint from the leg before it. It will go straight on and come round, which takes room and time.",
    wrong: {
      "mission.yaml": missionWith("", "torpedo"),
      "tree.mdsl": treeWith("action [GotoWaypoint, x=40, y=0]", "action [GotoWaypoint, x=40, y=5]"),
    },
    right: { "tree.mdsl": treeWith("action [GotoWaypoint, x=40, y=0]", "action [GotoWaypoint, x=40, y=15]") },
  },
  {
    code: "no-room-to-turn",
    rule: "A warning: a survey's line ends within two turning radii of the fence or a keep-out area. A vehicle that cannot stop turns away before it gets there, so the line may fail.",
    wrong: {
      "mission.yaml": missionWith(
        "limits: { fence: [[-40, -40], [65, -40], [65, 70], [-40, 70]] }",
        "torpedo",
      ),
      "tree.mdsl": treeWith("action [Survey, [[0, 0], [60, 0], [60, 30], [0, 30]], spacing=15, depth=3]"),
    },
    right: {
      "mission.yaml": missionWith(
        "limits: { fence: [[-40, -40], [90, -40], [90, 70], [-40, 70]] }",
        "torpedo",
      ),
    },
  },
  {
    code: "tight-tolerance",
    rule: "A warning: a vehicle that cannot stop may pass a waypoint whose tolerance is under 1 m, and must then go round again.",
    wrong: {
      "mission.yaml": missionWith("", "torpedo"),
      "tree.mdsl": treeWith("action [GotoWaypoint, x=40, y=0, tolerance=0.3]"),
    },
    right: { "tree.mdsl": treeWith("action [GotoWaypoint, x=40, y=0, tolerance=1]") },
  },
  {
    code: "beyond-battery",
    rule: "A warning: the costliest way through the tree on which nothing fails looks like using more than the charge above the reserve. The estimate is for still water.",
    ...twins(
      "mission.yaml",
      missionWith("", "{ extends: bluerov2, battery: { capacityWh: 5 } }"),
      missionWith("", "{ extends: bluerov2, battery: { capacityWh: 250 } }"),
      { "tree.mdsl": treeWith("action [GotoWaypoint, x=500, y=0]") },
    ),
  },
  {
    code: "beyond-dive-time",
    rule: "A warning: a dive looks like lasting longer than limits.maxDiveTime, which would trip its failsafe.",
    ...keyTwins(
      "limits: { maxDiveTime: 5min }",
      "limits: { maxDiveTime: 15min }",
      "action [GotoDepth, depth=5]",
      "action [Hold, 10min]",
    ),
  },
  {
    code: "beyond-duration",
    rule: "A warning: the mission looks like lasting longer than limits.maxDuration, at which it ends as a timeout.",
    ...keyTwins(
      "limits: { maxDuration: 5min }",
      "limits: { maxDuration: 15min }",
      "repeat [10] { wait [1min] }",
    ),
  },
];
