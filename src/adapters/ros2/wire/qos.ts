import type { Row } from "../../../vehicle/ros-interface.ts";
import type { Qos } from "./node.ts";

export const QOS = {
  /** It hears any publisher, and a flood leaves only the newest message. */
  sensor: { reliability: "best-effort", durability: "volatile", depth: 1 },
  /** A late subscriber gets the last message. */
  latched: { reliability: "reliable", durability: "transient-local", depth: 1 },
  /** Any volatile subscriber hears it. */
  command: { reliability: "reliable", durability: "volatile", depth: 10 },
} as const satisfies Record<string, Qos>;

/** The usual one, but for what a row of an interface says. */
export function qosOf(
  { reliability, durability }: Partial<Pick<Row, "reliability" | "durability">>,
  usual: Qos,
): Qos {
  return {
    depth: usual.depth,
    reliability: reliability ?? usual.reliability,
    durability: durability ?? usual.durability,
  };
}
