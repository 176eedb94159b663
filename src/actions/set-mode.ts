import { defineAction } from "../leaf/define.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";
import { failure, success } from "../tree/results.ts";

export const modePort = input.choice(["DISARMED", "ROV", "AUV"], {
  description: "ROV: a pilot drives. AUV: the tree drives.",
});

export const setMode = defineAction({
  name: "SetMode",
  description:
    "Arms and takes control, hands over to the pilot, or disarms. It refuses to disarm in the air.",
  ports: { mode: modePort },
  instantIfDone: true,
  // A mode that is worked out during the run gets the benefit of the doubt.
  ensures: ({ mode = "AUV" }) => ({ "auv-mode": mode === "AUV" }),
  *run({ mode }, { requestMode }): Body {
    let ticket = requestMode(mode);
    while (ticket.status === "pending") {
      yield;
      // The tree waits out a lost link, so by now it is back.
      if (ticket.interrupted) ticket = requestMode(mode);
    }
    if (ticket.status === "accepted") return success();
    const code = ticket.status === "timed-out" ? "mode-timeout" : "mode-refused";
    return failure(code, `Could not change to ${mode}: ${ticket.reason ?? ticket.status}.`);
  },
});
