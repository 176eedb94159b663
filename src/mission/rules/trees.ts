import { nodeTwins, twins } from "./rule.ts";
import type { Rule } from "./rule.ts";

export const TREE_RULES: readonly Rule[] = [
  {
    code: "unknown-leaf",
    rule: "No action or condition has this name. Load your own as a plugin, or give its ports with --model. In convert it is a warning.",
    ...nodeTwins("condition [IsLocalised]", "condition [IsLocalized]"),
  },
  {
    code: "unknown-node",
    rule: "No control node has this name. In XML, letter case matters. In convert it is a warning.",
    ...nodeTwins("timeLimit [5s] { wait [1s] }", "timeout [5s] { wait [1s] }"),
  },
  {
    code: "wrong-kind",
    rule: "An action stands where a condition must, or a leaf and a control node are taken for each other. A condition may stand as an action.",
    ...nodeTwins("condition [AlwaysSuccess]", "action [AlwaysSuccess]"),
  },
  {
    code: "child-count",
    rule: "A node has more or fewer children than it takes.",
    ...nodeTwins(
      "retry [3] { wait [1s] condition [IsLocalized] }",
      "retry [3] { sequence { wait [1s] condition [IsLocalized] } }",
    ),
  },
  {
    code: "no-main-tree",
    rule: "A mission needs a tree to start with: in MDSL a root with no name, and in XML the only tree or the one named by main_tree_to_execute.",
    wrong: { "mission.yaml": "vehicle: bluerov2\ntree: tree.mdsl", "tree.mdsl": "root [Rest] { wait [1s] }" },
    right: { "tree.mdsl": "root { wait [1s] }" },
  },
  {
    code: "duplicate-tree",
    rule: "Two trees have one name, in a file and all that it imports, or a file has two main trees.",
    ...twins(
      "tree.mdsl",
      "root { wait [1s] }\nroot { wait [2s] }",
      "root { wait [1s] }\nroot [Longer] { wait [2s] }",
    ),
  },
  {
    code: "unknown-subtree",
    rule: "A branch, or a mission's recovery, names a tree that is neither in its file nor imported.",
    ...twins(
      "tree.mdsl",
      "root { branch [Pause] }\nroot [Rest] { wait [1s] }",
      "root { branch [Rest] }\nroot [Rest] { wait [1s] }",
    ),
  },
  {
    code: "subtree-cycle",
    rule: "A subtree calls itself, directly or through others. Subtrees are expanded before a run, so a loop is written with repeat or retry.",
    ...twins(
      "tree.mdsl",
      "root { branch [Lap] }\nroot [Lap] { sequence { wait [1s] branch [Lap] } }",
      "root { branch [Lap] }\nroot [Lap] { repeat { wait [1s] } }",
    ),
  },
  {
    code: "import-cycle",
    rule: "Files import each other. Move what both need into a third.",
    wrong: {
      "tree.mdsl": 'import "rest.mdsl"\nroot { branch [Rest] }',
      "rest.mdsl": 'import "tree.mdsl"\nroot [Rest] { wait [1s] }',
    },
    right: { "rest.mdsl": "root [Rest] { wait [1s] }" },
  },
  {
    code: "ignored-attribute",
    rule: "A warning: as in mistreevous, a guard or a callback on a subtree's root has no effect when a branch calls it.",
    ...twins(
      "tree.mdsl",
      "root { branch [Rest] }\nroot [Rest] while(IsLocalized) { wait [1s] }",
      "root { branch [Rest] }\nroot [Rest] { wait [1s] while(IsLocalized) }",
    ),
  },
  {
    code: "not-implemented",
    rule: "A mission uses a node that is only declared in a node model. Such a tree can be checked and traced, but not run.",
    wrong: {
      "mission.yaml": "vehicle: bluerov2\ntree: tree.xml",
      "tree.xml":
        '<root BTCPP_format="4">\n  <BehaviorTree ID="Main"><Photo/></BehaviorTree>\n  <TreeNodesModel><Action ID="Photo"/></TreeNodesModel>\n</root>',
      "leaves.js":
        'import { defineAction, success } from "sortie";\n\nexport const photo = defineAction({\n  name: "Photo",\n  description: "Takes a picture.",\n  run: () => success(),\n});',
    },
    right: { "mission.yaml": "vehicle: bluerov2\ntree: tree.xml\nplugins: [./leaves.js]" },
  },
  {
    code: "bad-plugin",
    rule: "A plugin cannot be loaded, exports no definition, or has a faulty one; or a function that the checker calls, such as route or validate, threw or gave the wrong thing.",
    wrong: {
      "mission.yaml": "vehicle: bluerov2\ntree: tree.mdsl\nplugins: [./leaves.js]",
      "tree.mdsl": "root { action [Photo] }",
      "leaves.js":
        'import { defineAction, success } from "sortie";\n\nexport const photo = defineAction({\n  name: "Photo",\n  description: "Takes a picture.",\n  drives: ["depth"],\n  run: () => success(),\n});',
    },
    right: {
      "leaves.js":
        'import { defineAction, success } from "sortie";\n\nexport const photo = defineAction({\n  name: "Photo",\n  description: "Takes a picture.",\n  drives: ["vertical"],\n  run: () => success(),\n});',
    },
  },
  {
    code: "no-stand-in",
    rule: "A warning from dry-run: an async action's real code never runs there, so without a stand-in it succeeds at once and writes no output.",
    command: "dry-run mission.yaml",
    wrong: {
      "mission.yaml": "vehicle: bluerov2\ntree: tree.mdsl\nplugins: [./leaves.js]",
      "tree.mdsl": "root { action [Photo] }",
      "leaves.js":
        'import { defineAction, success } from "sortie";\n\nexport const photo = defineAction({\n  name: "Photo",\n  description: "Takes a picture.",\n  run: async () => success(),\n});',
    },
    right: {
      "leaves.js":
        'import { defineAction, success } from "sortie";\n\nexport const photo = defineAction({\n  name: "Photo",\n  description: "Takes a picture.",\n  run: async () => success(),\n  standIn: { takes: 2 },\n});',
    },
  },
];
