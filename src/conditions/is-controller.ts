import { controllerNamed, controllerPort } from "../actions/toggle-controller.ts";
import { defineCondition } from "../leaf/define.ts";
import { input } from "../tree/ports.ts";

export const isController = defineCondition({
  name: "IsController",
  description: "Whether a controller has this status.",
  ports: {
    controller: controllerPort,
    status: input.choice(["controlling", "idle", "error", "enabled", "off"], {
      default: "controlling",
      description: "idle: no setpoint yet. error: no measurement. enabled: any of the first three.",
    }),
  },
  test({ controller, status }, { controllerStatus }): boolean {
    const present = controllerStatus(controllerNamed(controller)).status;
    return status === "enabled" ? present !== "off" : present === status;
  },
});
