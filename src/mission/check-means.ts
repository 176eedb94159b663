import type { Findings } from "../basics/diagnostics.ts";
import { formatQuantity } from "../basics/units.ts";
import { gripper, setServo } from "../actions/payload.ts";
import { setSpeed } from "../actions/set-speed.ts";
import type { LinkedNode } from "../tree/link/program.ts";
import { everyNode } from "../tree/paths/relations.ts";
import type { Report } from "../tree/paths/unroll.ts";
import { can } from "../vehicle/capabilities.ts";
import { lackOf } from "../vehicle/payload.ts";
import type { Profile } from "../vehicle/profile.ts";
import { SPEED_NAMES, withinMeans } from "../vehicle/speeds.ts";
import { checkConventions } from "./check-conventions.ts";
import { placeOfWaypoint } from "./check-leaves.ts";

/** Checks that the grippers and servos that a tree names exist, and that the vehicle can keep the speeds it sets. */
export function checkMeans(
  top: LinkedNode,
  profile: Profile,
  reportFor: (node: LinkedNode) => Report,
  findings: Findings,
): void {
  for (const node of everyNode(top)) {
    checkConventions(node, findings);
    if (node.definition === gripper) checkNumber(node, "gripper", profile, reportFor(node));
    else if (node.definition === setServo) checkNumber(node, "servo", profile, reportFor(node));
    else if (node.definition === setSpeed) checkSpeeds(node, profile, findings);
  }
}

function checkNumber(node: LinkedNode, kind: "gripper" | "servo", profile: Profile, report: Report): void {
  const number = node.constants[kind];
  // Having none at all has been reported as a missing capability.
  const lack = typeof number === "number" && can(profile, kind) && lackOf(kind, number, profile.payload);
  if (lack)
    report(placeOfWaypoint(node, 0, kind), {
      code: "unsupported-leaf",
      message: `${profile.name} ${lack}.`,
      remedy: `Name one that it has, or raise payload.${kind}s in the vehicle.`,
    });
}

function checkSpeeds(node: LinkedNode, profile: Profile, findings: Findings): void {
  for (const name of SPEED_NAMES) {
    const wanted = node.constants[name];
    if (typeof wanted !== "number") continue;
    const kept = withinMeans(name, wanted, profile);
    if (kept === wanted) continue;
    const instead =
      kept === undefined
        ? "stays on the ground, so that has no effect"
        : `will keep to its ${kept < wanted ? "greatest" : "least"}, ${formatQuantity(kept, "speed")}`;
    findings.warning(placeOfWaypoint(node, 0, name), {
      code: "speed-limit",
      message: `${node.name} asks for a ${name} of ${formatQuantity(wanted, "speed")}, but ${profile.name} ${instead}.`,
      remedy:
        kept === undefined
          ? `Leave ${name} out.`
          : `Ask for ${formatQuantity(kept, "speed")}, or correct motion in the vehicle if it can do that.`,
    });
  }
}
