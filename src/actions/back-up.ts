import { defineAction } from "../leaf/define.ts";
import { DRIVING_AXES, manoeuvre } from "../leaf/ground.ts";
import { arcFrom } from "../services/navigation/route.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";

export const backUp = defineAction({
  name: "BackUp",
  description: "Reverses in a straight line. Fails with blocked rather than touch anything that it knows of.",
  ports: {
    distance: input.length({ above: 0, max: 100, default: 0.5, description: "How far." }),
    speed: input.speed({
      above: 0,
      default: 0.25,
      description: "At most the vehicle's own speed in reverse.",
    }),
  },
  needs: ["drive", "reverse"],
  requires: ["auv-mode"],
  givesSetpoints: true,
  drives: DRIVING_AXES,
  timing: ({ distance = 0, speed = 1 }) => ({ waits: distance / speed }),
  run: ({ distance, speed }, context): Body => manoeuvre((pose) => arcFrom(pose, -distance), speed, context),
});
