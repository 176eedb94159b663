import { defineAction } from "../leaf/define.ts";
import { fixPosition, USUAL_FIX } from "../leaf/gps-fix.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";

export const getGpsFix = defineAction({
  name: "GetGpsFix",
  description:
    "Rises to the surface, and waits there until GPS has corrected the position. A vehicle that cannot hover circles meanwhile.",
  ports: {
    fixes: input.integer({
      min: 1,
      default: USUAL_FIX.fixes,
      description: "How many to accept; one comes each second.",
    }),
    timeout: input.duration({
      min: 1,
      default: USUAL_FIX.timeout,
      description: "How long to wait, once at the surface.",
    }),
  },
  needs: ["gps", "depth-control"],
  requires: ["auv-mode"],
  ensures: { surfaced: true },
  drives: ["vertical"],
  route: [{ depth: 0 }],
  timing: ({ fixes }) => ({ waits: fixes }),
  run: (args, context): Body => fixPosition("GetGpsFix", args, context.claim("vertical"), context),
});
