import { defineAction } from "../leaf/define.ts";
import { ascend } from "../leaf/travel.ts";
import type { Body } from "../tree/definitions.ts";
import { success } from "../tree/results.ts";

export const surface = defineAction({
  name: "Surface",
  description: "Rises to the surface. It needs only the depth sensor.",
  needs: ["depth-control"],
  requires: ["auv-mode"],
  doneIf: "surfaced",
  ensures: { surfaced: true },
  drives: ["vertical"],
  route: [{ depth: 0 }],
  *run(_, { vehicle, claim }): Body {
    return vehicle.mode === "AUV" ? yield* ascend(claim("vertical")) : success();
  },
});
