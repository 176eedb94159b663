import { count } from "../basics/words.ts";
import type { Flight } from "../replay/flight.ts";
import type { Contact } from "./contact.ts";

const HAND_OVER_SECONDS = 5;

/** A member's radio ends with its run, so what it still holds is given some time to get through. */
export async function handOverMail(
  { executive: { comms }, recorder }: Flight,
  contact: Contact,
): Promise<void> {
  if (!comms) return;
  const isDone = (): boolean =>
    contact.isLeft || !!contact.fault || (!comms.isAhead && comms.unacknowledged === 0);
  if (!isDone()) await contact.until(isDone, HAND_OVER_SECONDS);
  if (comms.unacknowledged === 0) return;
  const message = `The run ends with ${count(comms.unacknowledged, "message")} not acknowledged. To be sure of one, send it with wait=true.`;
  recorder.onEvent({ type: "warning", code: "unacknowledged", message });
}
