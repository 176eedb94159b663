import type { Body } from "../tree/definitions.ts";
import { failure, success } from "../tree/results.ts";
import type { SensorName } from "../vehicle/inputs.ts";
import type { Ticket } from "../vehicle/tickets.ts";
import type { VehicleControls } from "./context.ts";

/** A request that goes unanswered is made this often, as a gap in the link may have swallowed it. */
const TRIES = 2;

/** Makes a request that is safe to repeat, and ends as it does. `attempt` completes "Could not …". */
export function* ask(send: () => Ticket, code: string, attempt: string): Body {
  for (let tries = 1; ; tries++) {
    const ticket = send();
    while (ticket.status === "pending") yield;
    if (ticket.status === "accepted") return success();
    if (ticket.status !== "timed-out" || tries === TRIES)
      return failure(code, `Could not ${attempt}: ${ticket.reason ?? ticket.status}.`);
  }
}

/** Waits for the answer to a request that must not be made twice. `attempt` completes "Could not …". */
export function* askOnce(ticket: Ticket, code: string, attempt: string): Body {
  while (ticket.status === "pending") yield;
  if (ticket.status === "accepted") return success();
  const reason = ticket.reason ?? ticket.status;
  if (ticket.status === "refused" && !ticket.interrupted)
    return failure(code, `Could not ${attempt}: ${reason}.`);
  return failure(
    "result-unknown",
    `Asked to ${attempt}, but ${reason}. The result is unknown: it may have been done, so it was not asked again.`,
  );
}

/** Switches a sensor, and waits for the vehicle's answer. */
export function setSensor(
  sensor: SensorName,
  on: boolean,
  { switchSensor }: Pick<VehicleControls, "switchSensor">,
): Body {
  return ask(() => switchSensor(sensor, on), "sensor-refused", `switch the ${sensor} ${on ? "on" : "off"}`);
}
