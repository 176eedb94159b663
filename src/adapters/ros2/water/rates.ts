import { atLeast, TICKS_PER_SECOND } from "../../../basics/time.ts";
import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";
import { ANSWER_SECONDS } from "./toggle.ts";

/** MAVROS makes its pose of MAVLink's ATTITUDE_QUATERNION and LOCAL_POSITION_NED. */
const MESSAGE_IDS = [31, 32];
/** A ground station that connects sets rates of its own. */
const REPEAT_SECONDS = 10;

/** Keeps the autopilot's pose coming once a tick. */
export function rates(kit: Kit): Part | undefined {
  const client = kit.service(kit.table.outputs.rates);
  if (!client) return undefined;
  let askedAt = -Infinity;
  return {
    act(): void {
      if (!client.isAvailable || !atLeast(kit.time - askedAt, REPEAT_SECONDS)) return;
      askedAt = kit.time;
      for (const id of MESSAGE_IDS)
        client.call({ message_id: id, message_rate: TICKS_PER_SECOND }, ANSWER_SECONDS);
    },
  };
}
