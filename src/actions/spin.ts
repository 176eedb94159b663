import { defineAction } from "../leaf/define.ts";
import { DRIVING_AXES, manoeuvre } from "../leaf/ground.ts";
import { turnFrom } from "../services/navigation/route.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";

const TEN_TURNS = 20 * Math.PI;

export const spin = defineAction({
  name: "Spin",
  description: "Turns on the spot. Fails with blocked rather than touch anything that it knows of.",
  ports: {
    angle: input.angle({
      min: -TEN_TURNS,
      max: TEN_TURNS,
      description: "Anticlockwise; negative for clockwise.",
    }),
  },
  needs: ["drive", "turn-on-spot"],
  requires: ["auv-mode"],
  givesSetpoints: true,
  drives: DRIVING_AXES,
  route: [],
  run: ({ angle }, context): Body =>
    manoeuvre((pose) => turnFrom(pose, angle), context.vehicle.profile.navigation.forward.speed, context),
});
