import type { XmlAttribute } from "../../basics/xml.ts";
import type { Attribute, AttributeName, Declaration, Parameter } from "../model.ts";

/** BehaviorTree.CPP's pre- and post-conditions. */
export const XML_CONDITIONS: ReadonlyMap<string, { attribute: AttributeName; then?: Attribute["then"] }> =
  new Map([
    ["_failureIf", { attribute: "failureIf" }],
    ["_successIf", { attribute: "successIf" }],
    ["_skipIf", { attribute: "skipIf" }],
    ["_while", { attribute: "while", then: "skipped" }],
    ["_onSuccess", { attribute: "onSuccess" }],
    ["_onFailure", { attribute: "onFailure" }],
    ["_onHalted", { attribute: "onHalted" }],
    ["_post", { attribute: "post" }],
  ]);

/** Holds, as MDSL, the guards and callbacks that BehaviorTree.CPP has no way to say. */
export const MDSL_ATTRIBUTE = "_mdsl";

/** Marks one of BehaviorTree.CPP's nodes as standing for one of mistreevous's that is all but the same. */
export const STANDS_FOR = "_as";

export const NEAREST_IN_XML: ReadonlyMap<
  string,
  { keyword: string; tag: string; attributes: readonly XmlAttribute[] }
> = new Map([
  ["Together", { keyword: "parallel", tag: "Parallel", attributes: counts("-1", "1") }],
  ["Race", { keyword: "race", tag: "Parallel", attributes: counts("1", "-1") }],
  ["All", { keyword: "all", tag: "ParallelAll", attributes: [{ name: "max_failures", value: "-1" }] }],
]);

function counts(successes: string, failures: string): XmlAttribute[] {
  return [
    { name: "success_count", value: successes },
    { name: "failure_count", value: failures },
  ];
}

/** BehaviorTree.CPP says "for ever" with -1 in these ports, and mistreevous by leaving the count out. */
export const ENDLESS_PORTS: ReadonlyMap<string, string> = new Map([
  ["Repeat", "num_cycles"],
  ["RetryUntilSuccessful", "num_attempts"],
]);

/** Control nodes that neither BehaviorTree.CPP nor Nav2 has. */
export const SORTIE_CONTROLS: readonly string[] = ["Lotto", "Foreach", "Catch", "Switch"];

export const KIND_TAGS: Readonly<Record<Declaration["kind"], string>> = {
  action: "Action",
  condition: "Condition",
  control: "Control",
  decorator: "Decorator",
  subtree: "SubTree",
};

export const PORT_TAGS: Readonly<Record<Parameter["direction"], string>> = {
  in: "input_port",
  out: "output_port",
  inout: "inout_port",
};

/** Format 3's names for nodes, and for the ports of Parallel. */
export const OLD_NAMES: ReadonlyMap<string, string> = new Map([
  ["SequenceStar", "SequenceWithMemory"],
  ["RetryUntilSuccesful", "RetryUntilSuccessful"],
]);

export const OLD_PARALLEL_PORTS: ReadonlyMap<string, string> = new Map([
  ["threshold", "success_count"],
  ["success_threshold", "success_count"],
  ["failure_threshold", "failure_count"],
]);

/** An include from a ROS package is kept as an import of this form. */
export const PACKAGE_PREFIX = "package://";

export function keyOf<Key extends string>(
  table: Readonly<Record<Key, string>>,
  value: string,
): Key | undefined {
  return (Object.keys(table) as Key[]).find((each): boolean => table[each] === value);
}
