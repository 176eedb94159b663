import type { Problem } from "../basics/diagnostics.ts";
import { defineAction } from "../leaf/define.ts";
import { input } from "../tree/ports.ts";
import { success } from "../tree/results.ts";
import type { Result } from "../tree/results.ts";

const name = "SendSetpoint";
const optional = true;

export const sendSetpoint = defineAction({
  name,
  description: "Gives enabled controllers their setpoints, clamped to the limits. It does not wait for them.",
  ports: {
    heading: input.angle({ optional, description: "Anticlockwise from east; not a compass bearing." }),
    depth: input.length({ optional, description: "Below the surface." }),
    altitude: input.length({ optional, description: "Above the seafloor." }),
    speed: input.speed({ optional, description: "Ahead, through the water." }),
    pitch: input.angle({ optional, description: "Positive is nose down." }),
    roll: input.angle({ optional, description: "Positive is port side up." }),
    yaw: input.angle({ optional, description: "Another name for heading." }),
  },
  validate(_, given): Problem | undefined {
    if (given.size === 0) {
      const remedy = "Add heading, depth, altitude, speed, pitch or roll.";
      return { code: "missing-argument", message: `${name} has no setpoint to send.`, remedy };
    }
    const pair = [
      ["heading", "yaw"],
      ["depth", "altitude"],
    ].find((names): boolean => names.every((each): boolean => given.has(each)));
    const message = `${name} takes ${pair?.join(" or ") ?? ""}, but not both.`;
    return pair && { code: "wrong-arguments", message, remedy: "Keep the one you mean." };
  },
  requires: ["auv-mode"],
  givesSetpoints: true,
  instantIfDone: true,
  run({ yaw, heading = yaw, ...others }, { controllers }): Result {
    controllers.setSetpoints({ ...others, heading });
    return success();
  },
});
