import { listOf, messageOf } from "../../../basics/words.ts";
import type { Row } from "../../../vehicle/ros-interface.ts";
import { KIND_OF, NOUN_OF, type PlacedUse, type RosUse } from "../../../vehicle/ros-requests.ts";
import type { Concern } from "../../link.ts";
import { Checklist } from "../checklist.ts";
import type { Kit } from "../kit.ts";
import { qosOfUse, type OwnEndpoints } from "./own-endpoints.ts";

/** The checklist's own remedies speak of an interface's rows. */
const REMEDIES: Partial<Record<string, string>> = {
  "ros-missing": "Start its node, or correct the name or the link's namespace.",
  "ros-silent": "Check that its node is running, unless it speaks only now and then.",
  "ros-wrong-type": "Correct the type in the tree, or the name.",
  "ros-wrong-qos": "Give latched=true for a transient-local topic and no other, or change that node's QoS.",
};

/** Makes the endpoint that a leaf uses. The function that it returns says what is wrong with that at the time. */
export function openUse(use: PlacedUse, kit: Kit, endpoints: OwnEndpoints): () => Concern[] {
  const { node } = kit;
  const checklist = new Checklist(node, kit.clock);
  const row: Row = { ...use, names: [use.name], role: `the tree's ${NOUN_OF[use.verb]}`, writtenAt: "" };
  const fixed: Concern[] = [];
  try {
    if (node.knows(use.type, KIND_OF[use.verb])) {
      enlist(use, row, checklist, endpoints);
      fixed.push(...aboutMessage(use, kit));
    } else checklist.addUninstalled(row);
  } catch (thrown) {
    fixed.push({
      severity: "error",
      code: "ros-wrong-type",
      message: `${use.name} cannot be opened: ${messageOf(thrown)}`,
    });
  }
  return (): Concern[] =>
    [...fixed, ...checklist.concerns].map((concern): Concern => ({
      ...concern,
      severity: severityOf(concern, use),
      remedy: REMEDIES[concern.code] ?? concern.remedy,
      node: use.node,
    }));
}

function enlist(use: RosUse, row: Row, checklist: Checklist, endpoints: OwnEndpoints): void {
  if (use.verb === "call") checklist.addServer(row, "srv", [endpoints.service(use)]);
  if (use.verb === "run") checklist.addServer(row, "action", [endpoints.action(use)]);
  if (use.verb === "publish") checklist.addPublisher(row, qosOfUse(use), endpoints.publisher(use));
  if (use.verb !== "listen") return;
  const listener = endpoints.listener(use);
  const topic = {
    ...{ row, qos: qosOfUse(use), subscription: listener.subscription, lastDrop: undefined },
    get heard(): number {
      return listener.heard ? 1 : 0;
    },
  };
  checklist.addTopic(topic, false);
}

/** What is missing may be started later, so the user may overrule that. Nobody need hear what is published. */
function severityOf({ code }: Concern, { verb }: RosUse): Concern["severity"] {
  if (code === "ros-missing") return verb === "publish" ? "warning" : "hazard";
  return code === "ros-silent" ? "warning" : "error";
}

function aboutMessage({ verb, name, type, message, field }: RosUse, { node }: Kit): Concern[] {
  // A message that has the path to the field, as far as its first list, and no value there.
  const probe = field
    ?.replace(/\[.*/, "")
    .split(".")
    .reduceRight((inner: unknown, step) => ({ [step]: inner }), undefined);
  const faults = node.faultsIn(message ?? probe ?? {}, type, KIND_OF[verb]);
  if (faults.length === 0) return [];
  return [
    {
      severity: "error",
      code: message ? "bad-ros-message" : "bad-ros-field",
      message: `The ${message ? "message for" : "field of"} ${name} does not fit ${type}: ${listOf(faults, "and").replace(/(?<!\?)$/, ".")}`,
      remedy: "ros2 interface show lists the type's fields.",
    },
  ];
}
