import { quote } from "../../basics/words.ts";
import type { RadioMessage } from "../../vehicle/radio.ts";
import { toValue } from "./payload.ts";

const LONGEST = 200;

/** On one line, for whoever watches the ground station. */
export function describeMessage({ from, topic, payload }: RadioMessage): string {
  const value = JSON.stringify(toValue(payload));
  return `from ${from} on ${quote(topic)}: ${value.length > LONGEST ? `${value.slice(0, LONGEST)}…` : value}`;
}
