import type { Problem } from "../basics/diagnostics.ts";
import { defineAction } from "../leaf/define.ts";
import { ask } from "../leaf/requests.ts";
import { TRIMS } from "../services/controllers/trims.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";

export const setActuator = defineAction({
  name: "SetActuator",
  description: "Sets the buoyancy or a trim weight, until something drives its axis or the tree ends.",
  ports: {
    actuator: input.choice(["vbs", "lcg", "tcg"], {
      description: "Variable buoyancy, or the longitudinal or transverse centre of gravity.",
    }),
    value: input.number({
      min: -1,
      max: 1,
      description: "vbs: 0 floats, 0.5 is neutral and 1 sinks. The others: positive is forward, or to port.",
    }),
  },
  validate({ actuator, value = 0 }): Problem | undefined {
    if (!actuator || value >= TRIMS[actuator].least) return undefined;
    const message = `${actuator} takes a value from ${TRIMS[actuator].least} to 1, but is given ${value}.`;
    return { code: "out-of-range", message, remedy: "0 is empty, 0.5 neutral and 1 full." };
  },
  needs: ["trim"],
  requires: ["auv-mode"],
  givesSetpoints: true,
  drives: ({ actuator }) => (actuator ? [TRIMS[actuator].axis] : []),
  run: ({ actuator, value }, { controllers }): Body =>
    ask(() => controllers.setActuator(actuator, value), "actuator-refused", `set ${actuator} to ${value}`),
});
