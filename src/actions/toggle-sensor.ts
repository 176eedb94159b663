import { defineAction } from "../leaf/define.ts";
import { setSensor } from "../leaf/requests.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";
import { SENSOR_NAMES } from "../vehicle/inputs.ts";

export const sensorPort = input.choice(SENSOR_NAMES, {
  description: "The DVL and the lidar start on, and the sidescan off.",
});

export const toggleSensor = defineAction({
  name: "ToggleSensor",
  description: "Switches a sensor on or off, and leaves it so.",
  ports: { sensor: sensorPort, enabled: input.boolean({ default: true, description: "True for on." }) },
  needs: ({ sensor }) => (sensor ? [sensor] : []),
  run: ({ sensor, enabled }, context): Body => setSensor(sensor, enabled, context),
});
