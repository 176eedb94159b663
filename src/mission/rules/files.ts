import { keyTwins, missionWith, nodeTwins, twins } from "./rule.ts";
import type { Rule } from "./rule.ts";

export const FILE_RULES: readonly Rule[] = [
  {
    code: "syntax",
    rule: "The text is not valid in its format. The finding gives the place and what was expected there; the file is not read any further.",
    ...nodeTwins("wait [1s", "wait [1s]"),
  },
  {
    code: "decimal-comma",
    rule: "Numbers are written with a decimal point. A comma separates items, so it would silently give another value.",
    ...keyTwins("limits: { maxDepth: 9,5 }", "limits: { maxDepth: 9.5 }"),
  },
  {
    code: "duplicate-key",
    rule: "A key stands once in a map, since either value could be the one that was meant.",
    ...keyTwins("name: reef\nname: harbour", "name: harbour"),
  },
  {
    code: "unknown-key",
    rule: "A mission, a vehicle or a waypoint has a key that Sortie does not know. A misspelt limit would otherwise not apply. In a JSON tree it is a warning.",
    ...keyTwins("limits: { max_depth: 9 }", "limits: { maxDepth: 9 }"),
  },
  {
    code: "missing-key",
    rule: "A key that has no default is left out. A mission needs vehicle and tree.",
    ...twins("mission.yaml", "tree: tree.mdsl", missionWith(""), { "tree.mdsl": "root { wait [1s] }" }),
  },
  {
    code: "missing-file",
    rule: "A file that another names does not exist. Paths are relative to the file that they stand in, and nothing is fetched from a network.",
    ...twins("mission.yaml", "vehicle: bluerov2\ntree: trees/tree.mdsl", missionWith(""), {
      "tree.mdsl": "root { wait [1s] }",
    }),
  },
  {
    code: "unreadable-file",
    rule: "A path leads to a folder, a device, or a file that may not be read.",
    ...twins("mission.yaml", "vehicle: bluerov2\ntree: .", missionWith(""), {
      "tree.mdsl": "root { wait [1s] }",
    }),
  },
  {
    code: "empty-file",
    rule: "The file holds nothing but white space. It may not have been saved.",
    ...twins("tree.mdsl", "", "root { wait [1s] }"),
  },
  {
    code: "binary-file",
    rule: "The file holds control characters, so it is not text. Sortie reads UTF-8, UTF-16 and Windows-1252.",
  },
  {
    code: "unknown-format",
    rule: "The file is not a mission, a tree, a vehicle, a QGC WPL 110 waypoint file or a QGroundControl plan.",
    ...twins("mission.yaml", "Two laps of the reef.", missionWith(""), { "tree.mdsl": "root { wait [1s] }" }),
  },
  {
    code: "not-a-tree",
    rule: "A file that is imported, formatted or named as a tree holds something else.",
    wrong: { "mission.yaml": missionWith(""), "tree.mdsl": 'import "mission.yaml"\nroot { wait [1s] }' },
    right: { "tree.mdsl": "root { wait [1s] }" },
  },
  {
    code: "unknown-version",
    rule: "The file states a version of its format that this Sortie cannot read.",
    ...keyTwins("version: 99", "version: 1"),
  },
  {
    code: "xml-entity",
    rule: "Sortie expands no XML entity beyond the five standard ones and character numbers, so that a file can neither grow nor read another.",
    ...twins(
      "tree.xml",
      '<!DOCTYPE root [<!ENTITY pause "500">]>\n<root BTCPP_format="4">\n  <BehaviorTree ID="Main"><Sleep msec="&pause;"/></BehaviorTree>\n</root>',
      '<root BTCPP_format="4">\n  <BehaviorTree ID="Main"><Sleep msec="500"/></BehaviorTree>\n</root>',
    ),
  },
  {
    code: "assumed-format",
    rule: "A warning: the XML does not give its format, and a subtree's argument has no braces. Format 3 reads that as a key, and format 4 as text.",
    ...twins(
      "tree.xml",
      '<root main_tree_to_execute="Main">\n  <BehaviorTree ID="Main"><SubTree ID="Note" text="calm"/></BehaviorTree>\n  <BehaviorTree ID="Note"><AlwaysSuccess/></BehaviorTree>\n</root>',
      '<root BTCPP_format="4" main_tree_to_execute="Main">\n  <BehaviorTree ID="Main"><SubTree ID="Note" text="calm"/></BehaviorTree>\n  <BehaviorTree ID="Note"><AlwaysSuccess/></BehaviorTree>\n</root>',
    ),
  },
  {
    code: "not-kept",
    rule: "Part of a file is passed over on reading, or cannot be written in the format asked for. It is a warning, unless the result could not be read back at all.",
    ...twins(
      "tree.xml",
      '<root BTCPP_format="4">\n  <BehaviorTree ID="Main" author="Ada"><AlwaysSuccess/></BehaviorTree>\n</root>',
      '<root BTCPP_format="4">\n  <!-- By Ada. -->\n  <BehaviorTree ID="Main"><AlwaysSuccess/></BehaviorTree>\n</root>',
    ),
  },
  {
    code: "sortie-only",
    rule: "A warning from convert: BehaviorTree.CPP has no guard or callback that calls a leaf. Sortie reads it back from the XML, but that library passes over it.",
    command: "convert tree.mdsl tree.xml",
    ...nodeTwins("wait [5s] while(IsLocalized)", "reactiveSequence { condition [IsLocalized] wait [5s] }"),
  },
  {
    code: "size-limit",
    rule: "A file, a tree with its subtrees expanded, or a value is larger than Sortie takes. The finding names the limit.",
  },
  {
    code: "nesting-limit",
    rule: "Nodes, brackets or maps are nested more deeply than Sortie takes. The finding names the limit.",
  },
  {
    code: "too-many-findings",
    rule: "Reporting stops after 1,000 errors. Correct those, and check again.",
  },
];
