import { pointGimbal } from "../actions/gimbal.ts";
import type { Findings } from "../basics/diagnostics.ts";
import { TICKS_PER_SECOND } from "../basics/time.ts";
import { DEGREE } from "../basics/vectors.ts";
import { wait } from "../tree/controls/wait.ts";
import type { LinkedNode } from "../tree/link/program.ts";

const TICK_MILLISECONDS = 1000 / TICKS_PER_SECOND;
/** No drone's camera sees anything but its own body from here up. */
const OVERHEAD = -80 * DEGREE;

/** Warns of arguments that are valid, but were most likely written in another tool's units or signs. */
export function checkConventions(
  { name: leaf, definition, bindings, constants }: LinkedNode,
  findings: Findings,
): void {
  for (const { name, port, argument } of bindings) {
    const amount = constants[name];
    if (typeof amount !== "number") continue;
    const { value, place } = argument;
    const isBare = !/rad\b/.test(value.text) && Number.isInteger(amount);
    if (port.type === "angle" && !port.unit && isBare && Math.abs(amount) > 2 * Math.PI)
      findings.warning(place, {
        code: "bare-number",
        message: `${leaf}'s ${name} is ${amount} radians, which is more than a full turn.`,
        remedy: `Write ${amount}deg, or ${amount}rad if that is meant.`,
      });
    else if (definition === wait && value.text === String(amount) && amount > 0 && amount < TICK_MILLISECONDS)
      findings.warning(place, {
        code: "bare-number",
        message: `This waits for ${amount} milliseconds, which is less than a tick.`,
        remedy: `Write ${amount}s, or ${amount}ms if that is meant.`,
      });
    else if (definition === pointGimbal && name === "pitch" && amount <= OVERHEAD)
      findings.warning(place, {
        code: "looks-up",
        message:
          "This points the camera at the sky. Pitch is positive down in a tree, and negative down in a ground station.",
        remedy: "Change its sign to look at the ground.",
      });
  }
}
