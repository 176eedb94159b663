import type { Examination } from "../adapters/link.ts";
import { isError, SortieError } from "../basics/diagnostics.ts";
import { formatQuantity } from "../basics/units.ts";
import type { Contact } from "./contact.ts";
import type { RunOptions } from "./options.ts";

/** A GPS receiver and a filter that have just been switched on need most of a minute. */
const USUAL_WAIT = { answer: 10, position: 90 };
/** For the readings that come only once a second, and the answers to the link's questions. */
export const SETTLE_SECONDS = { readings: 3, examination: 60, stream: 8 };
const STEADY_SECONDS = 0.5;

/** Waits for a vehicle to answer and to know where it is. Undefined if the operator left first. */
export async function examine(contact: Contact, options: RunOptions): Promise<Examination | undefined> {
  const { link, telemetry } = contact;
  const { wait, link: url } = options;
  const patience = wait ?? USUAL_WAIT.answer;
  // By the wall's clock: a vehicle's leaps ahead when old packets were waiting on the line.
  const deadline = performance.now() + 1000 * patience;
  const hasAnswered = (): boolean =>
    telemetry.report !== undefined || link.absence === null || link.examination !== undefined;
  await contact.wait(() => hasAnswered() || performance.now() >= deadline);
  if (hasAnswered())
    await contact.wait(
      () => link.examination !== undefined,
      link.absence === null ? Infinity : SETTLE_SECONDS.examination,
    );
  const within = `on ${url} in ${formatQuantity(patience, "duration")}`;
  if (link.absence && !link.examination && !contact.isLeft)
    throw new SortieError(
      "no-vehicle",
      `No robot was found ${within}: ${link.absence.detail}.`,
      link.absence.remedy,
    );
  if (!link.examination && !contact.isLeft)
    throw new SortieError(
      "no-vehicle",
      `No autopilot answered ${within}.`,
      "Check that it is on and sends to this address, and that any signing key is its own. --wait gives it longer.",
    );
  contact.stage = "locating";
  const isHopeless = (): boolean => link.examination?.concerns.some(isError) ?? true;
  const isLocated = (): boolean => link.examination?.isLocated === true && telemetry.position !== undefined;
  await contact.wait(() => isHopeless() || isLocated(), wait ?? USUAL_WAIT.position);
  await contact.wait(() => isHopeless() || telemetry.battery !== undefined, SETTLE_SECONDS.readings);
  // One position may come before the request for a stream of them has got through, and be stale by the check.
  let gapAt = telemetry.time;
  const isSteady = (): boolean => {
    if (telemetry.poseAge > STEADY_SECONDS / 2) gapAt = telemetry.time;
    return telemetry.time - gapAt >= STEADY_SECONDS;
  };
  if (telemetry.position) await contact.wait(() => isHopeless() || isSteady(), SETTLE_SECONDS.stream);
  return contact.isLeft ? undefined : link.examination;
}
