import { error } from "../../adapters/concerns.ts";
import type { Concern, Examination } from "../../adapters/link.ts";
import { traitOf, traitsOf } from "../../leaf/traits.ts";
import type { Orders } from "../../mission/orders.ts";
import type { LinkedNode } from "../../tree/link/program.ts";
import type { Heard } from "./heard.ts";

/** What the mission needs, and this vehicle or this link does not give. */
export function aboutNeeds(
  { program: { nodes }, fleet, inspection }: Orders,
  examination: Examination,
  { goals }: Heard,
): Concern[] {
  const found = nodes.flatMap((node) => aboutNode(node, examination));
  if (goals?.only) found.push(...nodes.flatMap(aboutSetpoints));
  if (fleet && inspection && !examination.hasRadio)
    found.push(
      error(
        "not-on-link",
        "An inspection with a fleet or a ground station needs a radio, and this link carries no messages between vehicles.",
        "Use a ros2:// link with its radio rows, or fly one drone on a mesh that the mission gives it.",
      ),
    );
  return found;
}

function aboutNode(node: LinkedNode, { lacks, speaksRos, hasRadio }: Examination): Concern[] {
  const wants = (traitOf(node, "needs") ?? []).flatMap((need) =>
    lacks[need] ? `${need}, and ${lacks[need]}` : [],
  );
  if (traitOf(node, "talksTo") && !hasRadio)
    wants.push("a radio, and this link carries no messages between vehicles");
  if (traitOf(node, "reaches") && !speaksRos) wants.push("ROS 2, and this is not a ros2:// link");
  const remedy = "Do without that node, or set the vehicle up to supply it.";
  return wants.map((want): Concern => ({
    ...error("not-on-link", `${node.name} needs ${want.replace(/\.$/, "")}.`, remedy),
    node: node.id,
  }));
}

function aboutSetpoints(node: LinkedNode): Concern[] {
  if (!traitsOf(node).givesSetpoints) return [];
  const message = `${node.name} steers by setpoints, and this vehicle takes only goals.`;
  const remedy =
    "Do without that node, call the vehicle's own action for it, or use an interface with setpoints.";
  return [{ ...error("not-on-link", message, remedy), node: node.id }];
}
