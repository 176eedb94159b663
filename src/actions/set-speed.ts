import { defineAction } from "../leaf/define.ts";
import { input } from "../tree/ports.ts";
import { success, type Result } from "../tree/results.ts";

const SPEED = { optional: true, above: 0 } as const;

export const setSpeed = defineAction({
  name: "SetSpeed",
  description:
    "Sets the speeds of legs that name none, until they are changed or the tree ends. Each is kept within what the vehicle can do. With no arguments it goes back to the vehicle's own.",
  ports: {
    speed: input.speed({ ...SPEED, description: "Horizontally." }),
    climb: input.speed({ ...SPEED, description: "Upwards." }),
    descent: input.speed({ ...SPEED, description: "Downwards." }),
  },
  run(speeds, { setSpeeds }): Result {
    setSpeeds(speeds);
    return success();
  },
});
