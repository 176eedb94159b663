import { sensorPort } from "../actions/toggle-sensor.ts";
import { defineCondition } from "../leaf/define.ts";
import { input } from "../tree/ports.ts";

export const isSensor = defineCondition({
  name: "IsSensor",
  description: "Whether a sensor has this status.",
  ports: {
    sensor: sensorPort,
    status: input.choice(["active", "off", "error", "absent"], {
      default: "active",
      description: "absent: the vehicle has none, or it has been silent for 3 s.",
    }),
  },
  test: ({ sensor, status }, { equipment }): boolean =>
    (equipment.sensor(sensor)?.status ?? "absent") === status,
});
