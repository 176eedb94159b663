import { defineAction } from "../leaf/define.ts";
import { INSPECTING_AXES, perform } from "../leaf/inspection.ts";
import { input } from "../tree/ports.ts";

export const inspect = defineAction({
  name: "Inspect",
  description:
    "Photographs the mapped surface in the inspection's boxes, and again any point of interest that came out poorly, until nothing that it can reach is left and nobody is still exploring. Fails with no-map if it needs news of the map, and with no-path if it is shut in.",
  ports: {
    quality: input.fraction({
      min: 0.25,
      max: 1,
      default: 1,
      description:
        "Wanted of the surface, as a share of the inspection's resolution. A low one sweeps from afar, to find the points.",
    }),
  },
  needs: ["flight", "camera", "gimbal"],
  requires: ["auv-mode", "airborne"],
  drives: INSPECTING_AXES,
  *run({ quality }, context) {
    return yield* perform("Inspect", context, (inspector, controls) => inspector.inspect(controls, quality));
  },
});
