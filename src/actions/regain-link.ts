import { quote } from "../basics/words.ts";
import { defineAction } from "../leaf/define.ts";
import { INSPECTING_AXES, perform } from "../leaf/inspection.ts";
import { input } from "../tree/ports.ts";
import { failure } from "../tree/results.ts";
import { GROUND_STATION } from "../vehicle/radio.ts";

export const regainLink = defineAction({
  name: "RegainLink",
  description:
    "Flies to the nearest place on the inspection's map that has a direct link with a unit, and stops as soon as there is one. Fails with no-path.",
  ports: {
    unit: input.text({
      optional: true,
      description: "A member of the fleet; without it, the ground station, if there is one.",
    }),
  },
  needs: ["flight"],
  requires: ["auv-mode", "airborne"],
  drives: INSPECTING_AXES,
  *run({ unit }, context) {
    const { fleet } = context.vehicle;
    const target = fleet?.units.find(({ name }) => name === (unit ?? GROUND_STATION) && name !== fleet.name);
    if (target)
      return yield* perform("RegainLink", context, (inspector, controls) =>
        inspector.regainLink(controls, target.name),
      );
    return unit === undefined
      ? "success"
      : failure("unknown-unit", `The fleet has no other unit ${quote(unit)}.`);
  },
});
