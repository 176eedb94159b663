import { defineAction } from "../leaf/define.ts";
import { CONTROLLER_NAMES, TARGETS } from "../services/controllers/targets.ts";
import type { ControllerName } from "../services/controllers/targets.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";
import { success } from "../tree/results.ts";
import type { Capability } from "../vehicle/capabilities.ts";

export const controllerPort = input.choice([...CONTROLLER_NAMES, "yaw"], {
  description: "yaw is another name for heading.",
});

export function controllerNamed(name: ControllerName | "yaw"): ControllerName {
  return name === "yaw" ? "heading" : name;
}

const NEEDS: Partial<Record<string, readonly Capability[]>> = {
  depth: ["depth-control"],
  altitude: ["altimeter"],
  pitch: ["attitude-control"],
  roll: ["attitude-control"],
};

export const toggleController = defineAction({
  name: "ToggleController",
  description: "Enables or disables a controller. It holds its axis until it is disabled or the tree ends.",
  ports: {
    controller: controllerPort,
    enabled: input.boolean({ default: true, description: "Disabling forgets the setpoint." }),
    frequency: input.frequency({
      optional: true,
      min: 1,
      description: "Feeds it through a throttle at this rate; disabling then takes up to 1.5 s.",
    }),
  },
  needs: ({ controller, enabled }) => (controller && enabled !== false ? NEEDS[controller] : undefined) ?? [],
  instantIfDone: true,
  givesSetpoints: true,
  drives: ({ controller, enabled }) =>
    controller && enabled !== false ? [TARGETS[controllerNamed(controller)].axis] : [],
  *run({ controller, enabled, frequency }, { controllers, controllerStatus }): Body {
    const name = controllerNamed(controller);
    if (enabled) {
      controllers.enable(name, frequency);
      return success();
    }
    // So that the next node finds the axis free, a throttled controller is waited for.
    for (; ; yield) {
      controllers.disable(name);
      if (controllerStatus(name).status === "off") return success();
    }
  },
});
