import type { Qos } from "./node.ts";

export const QOS = {
  /** It hears any publisher, and a flood leaves only the newest message. */
  sensor: { reliability: "best-effort", durability: "volatile", depth: 1 },
  /** A late subscriber gets the last message. */
  latched: { reliability: "reliable", durability: "transient-local", depth: 1 },
  /** Any volatile subscriber hears it. */
  command: { reliability: "reliable", durability: "volatile", depth: 10 },
} as const satisfies Record<string, Qos>;
