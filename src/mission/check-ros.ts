import type { Findings } from "../basics/diagnostics.ts";
import { lineOf } from "../basics/source.ts";
import { didYouMean } from "../basics/words.ts";
import { traitOf, traitsOf } from "../leaf/traits.ts";
import type { LinkedNode, Program } from "../tree/link/program.ts";
import { NOUN_OF, type PlacedUse, type RosUse } from "../vehicle/ros-requests.ts";
import type { RosScript } from "../vehicle/ros-script.ts";
import type { Locate } from "./check-settings.ts";

/** The ports that say which endpoint is meant. Each is created before arming. */
const FIXED_PORTS = ["topic", "service", "action", "type", "latched"];

const VERB_OF = { topics: "listen", services: "call", actions: "run" } as const;

function reachable({ nodes, unused }: Program): readonly LinkedNode[] {
  return nodes.slice(0, unused[0]?.id);
}

/** Every topic, service and action that a run of this tree can use. */
export function rosUsesOf(program: Program): PlacedUse[] {
  return reachable(program).flatMap((node) => {
    const use = traitOf(node, "reaches");
    return use ? { ...use, node: node.id } : [];
  });
}

export function checkRosLeaves(program: Program, findings: Findings): void {
  const first = new Map<string, { use: RosUse; node: LinkedNode }>();
  for (const node of reachable(program)) {
    if (!traitsOf(node).reaches) continue;
    checkFixed(node, findings);
    const use = traitOf(node, "reaches");
    if (!use) continue;
    const subject = `${NOUN_OF[use.verb]} ${use.name}`;
    const earlier = first.get(subject) ?? { use, node };
    first.set(subject, earlier);
    if (earlier.use.type !== use.type)
      findings.error(node.written.place, {
        code: "bad-ros-type",
        message: `The ${subject} is a ${use.type} here, and a ${earlier.use.type} on line ${lineOf(earlier.node.written.place)}.`,
        remedy: "Give it one type throughout.",
      });
  }
}

function checkFixed(node: LinkedNode, findings: Findings): void {
  const fixed = node.definition?.kind === "condition" ? [...FIXED_PORTS, "field"] : FIXED_PORTS;
  for (const { name, read, uses, argument } of node.bindings)
    if (
      read &&
      fixed.includes(name) &&
      uses.some(({ key }): boolean => key.writers > 0) &&
      !findings.hasErrors
    )
      findings.error(argument.place, {
        code: "changing-ros-name",
        message: `${node.name}'s ${name} can change during the run, and every endpoint is made before arming.`,
        remedy: "Write it out, or take it from a parameter. To choose among several, give each its own leaf.",
      });
}

/** `programs` are those of all the members. */
export function checkRosScript(
  script: RosScript,
  programs: readonly Program[],
  locate: Locate,
  findings: Findings,
): void {
  const uses = programs.flatMap(rosUsesOf);
  for (const section of ["topics", "services", "actions"] as const) {
    const verb = VERB_OF[section];
    const used = uses.filter((use): boolean => use.verb === verb).map(({ name }): string => name);
    for (const name of Object.keys(script[section] ?? {}))
      if (!used.includes(name) && !findings.hasErrors)
        findings.warning(locate("world", "ros", section, name), {
          code: "unused-script",
          message: `No leaf ${verb === "listen" ? "read" : verb}s the ${NOUN_OF[verb]} ${name}, so its script does nothing.`,
          remedy: `${didYouMean(name, used)}Spell it as the tree does, or remove it.`,
        });
  }
  for (const [name, entries] of Object.entries(script.topics ?? {})) {
    const early = entries.findIndex(
      ({ from = 0 }, index) => index > 0 && from <= (entries[index - 1]?.from ?? 0),
    );
    if (early >= 0)
      findings.error(locate("world", "ros", "topics", name, String(early)), {
        code: "out-of-range",
        message: `Message ${early + 1} of ${name} begins no later than the one before it.`,
        remedy: "Give each a later from than the last.",
      });
  }
}
