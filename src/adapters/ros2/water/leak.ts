import { STATUS_TEXT } from "../wire/water.ts";
import type { Concern } from "../../link.ts";
import { numberOf } from "../wire/fields.ts";
import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";
import { QOS, type RosMessage } from "../wire/index.ts";

/** MAVLink's severities count down from this one. */
const WARNING = 4;

/** A leak is believed however old its stamp is, and is not hidden by a dry reading that follows it. */
export function leak(kit: Kit): Part | undefined {
  const { inputs, medium } = kit.table;
  const { leak: row } = inputs;
  if (!row && medium !== "water") return undefined;
  const isWords = row?.type === STATUS_TEXT;
  const readWords = ({ text, severity }: RosMessage): true | undefined => {
    if (Number(severity) <= WARNING) kit.notices.push(String(text));
    return /^leak detected/i.test(String(text)) || undefined;
  };
  const topic =
    row &&
    kit.listen(
      { ...row, staleAfter: Infinity },
      isWords ? readWords : (message) => numberOf(message, row, "value" in message ? "value" : "data") !== 0,
      { qos: { ...QOS.sensor, depth: 20 }, seldom: true },
    );
  return {
    sense(draft): void {
      const readings = topic?.takeAll() ?? [];
      if (readings.length > 0) draft.leak = readings.includes(true);
    },
    examine(): { concerns: Concern[] } {
      if (topic?.subscription.matched) return { concerns: [] };
      const where = row
        ? `Nothing can be heard on ${kit.node.fullName(row.name)}`
        : "The interface has no leak row";
      const message = `${where}, so the leak failsafe cannot act.`;
      const remedy = "Make sure that the vehicle surfaces by itself on a leak.";
      return { concerns: [{ severity: "warning", code: "no-leak-sensor", message, remedy }] };
    },
  };
}
