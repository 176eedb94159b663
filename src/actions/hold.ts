import { defineAction } from "../leaf/define.ts";
import { TRAVEL_AXES, type Axis } from "../services/control/axes.ts";
import { sleep } from "../tree/controls/bodies.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";
import { success } from "../tree/results.ts";

function axesOf(keepHeading: boolean): readonly Axis[] {
  return keepHeading ? TRAVEL_AXES : ["horizontal", "vertical"];
}

export const hold = defineAction({
  name: "Hold",
  description: "Keeps position and depth or height, and keeps other actions from moving the vehicle.",
  ports: {
    duration: input.duration({ min: 0, optional: true, description: "How long; without it, until halted." }),
    keepHeading: input.boolean({
      default: true,
      description: "False leaves the heading to a leaf beside it, such as TurnTo.",
    }),
  },
  requires: ["auv-mode"],
  drives: ({ keepHeading = true }) => axesOf(keepHeading),
  route: [],
  timing: ({ duration }, given) => ({ waits: given.has("duration") ? duration : Infinity }),
  *run({ duration = Infinity, keepHeading }, { claim, now }): Body {
    claim(...axesOf(keepHeading));
    yield* sleep(duration, now);
    return success();
  },
});
