import { attempt } from "./attempt.ts";
import type { TopicPeer } from "./node.ts";
import { RCL, type RclNode } from "./rclnodejs.ts";
import { shortType } from "./shapes.ts";

/** `ownCount` of the topic's endpoints on that side are this node's. Another node may have the same name. */
export function peersOf(
  node: RclNode,
  topic: string,
  side: "publishers" | "subscribers",
  ownCount: number,
): TopicPeer[] {
  const found =
    side === "publishers"
      ? node.getPublishersInfoByTopic(topic, false)
      : node.getSubscriptionsInfoByTopic(topic, false);
  const ownName = node.getFullyQualifiedName();
  let unseen = ownCount;
  return found
    .map(({ node_name: name, node_namespace: namespace, topic_type: type, qos_profile: qos }): TopicPeer => ({
      node: `${namespace.replace(/\/$/, "")}/${name}`,
      type: shortType(type),
      reliability: qos.reliability === RCL.reliability["best-effort"] ? "best-effort" : "reliable",
      durability: qos.durability === RCL.durability["transient-local"] ? "transient-local" : "volatile",
    }))
    .filter((peer) => peer.node !== ownName || unseen-- <= 0);
}

/** It asks node by node, since the graph's own list also has the services that only have clients. */
export function typesServed(node: RclNode, fullName: string, kind: "srv" | "action"): string[] {
  const service = kind === "srv" ? fullName : `${fullName}/_action/send_goal`;
  const types = node
    .getNodeNamesAndNamespaces()
    .flatMap(
      ({ name, namespace }) => attempt(() => node.getServiceNamesAndTypesByNode(name, namespace)) ?? [],
    )
    .flatMap(({ name, types }) => (name === service ? types : []))
    .map((type) => shortType(type).replace(/_SendGoal$/, ""));
  return [...new Set(types)];
}
