import { nodeTwins, twins } from "./rule.ts";
import type { Rule } from "./rule.ts";

export const ARGUMENT_RULES: readonly Rule[] = [
  {
    code: "unknown-port",
    rule: "A named argument matches none of the ports. sortie leaves NAME lists them. In convert it is a warning.",
    ...nodeTwins("condition [BatteryAbove, charge=30%]", "condition [BatteryAbove, level=30%]"),
  },
  {
    code: "missing-argument",
    rule: "A port that has no default is given no value.",
    ...nodeTwins("condition [BatteryAbove]", "condition [BatteryAbove, 30%]"),
  },
  {
    code: "too-many-arguments",
    rule: "There are more arguments than ports.",
    ...nodeTwins("condition [BatteryAbove, 30%, 50%]", "condition [BatteryAbove, 30%]"),
  },
  {
    code: "duplicate-argument",
    rule: "A port is given twice, by name or by position.",
    ...nodeTwins("condition [BatteryAbove, 30%, level=50%]", "condition [BatteryAbove, level=50%]"),
  },
  {
    code: "wrong-arguments",
    rule: "Arguments that are each valid do not go together, or a function has the wrong number of them.",
    ...nodeTwins("wait [5s, 2s]", "wait [2s, 5s]"),
  },
  {
    code: "wrong-type",
    rule: "A value is not of the type that its port, key or operator takes, or an output is not given a key.",
    ...nodeTwins('repeat ["twice"] { wait [1s] }', "repeat [2] { wait [1s] }"),
  },
  {
    code: "wrong-unit",
    rule: "A unit measures something other than what is wanted, or an expression mixes two kinds.",
    ...nodeTwins("timeout [5m] { wait [1s] }", "timeout [5min] { wait [1s] }"),
  },
  {
    code: "unknown-unit",
    rule: "The letters after a number are not a unit.",
    ...nodeTwins("wait [5mins]", "wait [5min]"),
  },
  {
    code: "out-of-range",
    rule: "A value is outside what its port or key allows. A bare number is SI, and a bare fraction is a share of 1.",
    ...nodeTwins("condition [BatteryAbove, 30]", "condition [BatteryAbove, 30%]"),
  },
  {
    code: "unknown-type",
    rule: "The type of a subtree's parameter is not one of Sortie's. Another program's type goes in quotes.",
    ...twins(
      "tree.mdsl",
      "root [pause: time = 1s] { wait [$pause] }",
      "root [pause: duration = 1s] { wait [$pause] }",
    ),
  },
  {
    code: "unknown-parameter",
    rule: "A key is read that is not a parameter and that nothing writes. In a bare XML tree it is a warning, because the program that starts the tree may set it.",
    ...twins(
      "tree.mdsl",
      "root [pause: duration = 1s] { wait [$puase] }",
      "root [pause: duration = 1s] { wait [$pause] }",
    ),
  },
  {
    code: "unknown-function",
    rule: "An expression calls a function that the language does not have.",
    ...nodeTwins("wait [maximum(1s, 2s)]", "wait [max(1s, 2s)]"),
  },
  {
    code: "misplaced-assignment",
    rule: "A key is assigned in a condition or an argument. Only an action of its own may assign; == compares.",
    ...nodeTwins(
      "sequence { action [$laps := 0] condition [$laps = 3] }",
      "sequence { action [$laps := 0] condition [$laps == 3] }",
    ),
  },
  {
    code: "not-a-number",
    rule: "An expression gives no finite number, as on dividing by zero.",
    ...nodeTwins("action [$share := 1 / 0]", "action [$share := 1 / 4]"),
  },
  {
    code: "no-such-item",
    rule: "A list or a record does not have the item asked for. Lists count from 0.",
    ...twins(
      "tree.mdsl",
      "root [pauses: list = [1s, 2s]] { wait [$pauses[2]] }",
      "root [pauses: list = [1s, 2s]] { wait [$pauses[1]] }",
    ),
  },
];
