import { Findings } from "../basics/diagnostics.ts";
import { Source } from "../basics/source.ts";
import { BUILT_IN } from "../mission/catalogue.ts";
import { Catalogue } from "../tree/catalogue.ts";
import type { NodeDefinition } from "../tree/definitions.ts";
import { readMdsl } from "../tree/formats/read-mdsl.ts";
import { gatherTrees } from "../tree/link/library.ts";
import { link } from "../tree/link/link.ts";
import type { Program } from "../tree/link/program.ts";
import type { FailsafeName } from "../vehicle/limits.ts";

/** What the nodes of Sortie's own responses have in place of a file. */
export const OWN_FILE = "sortie";

/** A response takes over only from a less grave one. */
export const SEVERITY = { none: 0, subtree: 1, return: 1, surface: 2, abort: 3 } as const;
export type Severity = (typeof SEVERITY)[keyof typeof SEVERITY];

/** Between a subtree and another subtree or a return, the response to the later of these takes over. */
const BY_URGENCY: readonly FailsafeName[] = [
  "operatorLost",
  "linkLost",
  "rangeStale",
  "rangeLost",
  "poseStale",
  "poseLost",
  "fence",
  "maxDiveTime",
  "lowBattery",
  "maxRoll",
  "maxPitch",
  "minAltitude",
  "maxAltitude",
  "maxDepth",
  "criticalBattery",
  "leak",
];

export function urgencyOf(name: string): number {
  return BY_URGENCY.findIndex((each): boolean => each === name);
}

const TREES = `
  root [return] { action [ReturnHome] }
  root [rally] { action [ReturnHome, rally=true] }
  root [surface] { action [Surface] }
  root [land] { action [Land] }
  root [disarm] { retry { action [SetMode, "DISARMED"] } }
`;

export type StandardTree = "return" | "rally" | "surface" | "land" | "disarm";

let program: Program | undefined;

/** Sortie's own responses are trees too, so they have the same guarantees as a mission's. */
export function standardTrees(): Program {
  return (program ??= linkOwn(TREES, BUILT_IN));
}

/** A program whose main tree is one action of Sortie's own. */
export function treeOf(action: NodeDefinition): Program {
  return linkOwn(`root { action [${action.name}] }`, new Catalogue([action]));
}

function linkOwn(text: string, catalogue: Catalogue): Program {
  const findings = new Findings();
  const library = gatherTrees([readMdsl(new Source(OWN_FILE, text), catalogue)], findings);
  const linked = link(
    library,
    { catalogue, parameters: new Map(), entries: library.subtrees.keys() },
    findings,
  );
  if (!linked || findings.hasErrors) throw new Error("Sortie's own trees do not link.");
  return linked;
}
