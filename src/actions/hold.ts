import { defineAction } from "../leaf/define.ts";
import { TRAVEL_AXES } from "../services/control/axes.ts";
import { sleep } from "../tree/controls/bodies.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";
import { success } from "../tree/results.ts";

export const hold = defineAction({
  name: "Hold",
  description: "Keeps position and depth or height, and keeps other actions from moving the vehicle.",
  ports: {
    duration: input.duration({ min: 0, optional: true, description: "How long; without it, until halted." }),
  },
  requires: ["auv-mode"],
  drives: TRAVEL_AXES,
  route: [],
  timing: ({ duration }, given) => ({ waits: given.has("duration") ? duration : Infinity }),
  *run({ duration = Infinity }, { claim, now }): Body {
    claim(...TRAVEL_AXES);
    yield* sleep(duration, now);
    return success();
  },
});
