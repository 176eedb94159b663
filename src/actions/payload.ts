import { defineAction } from "../leaf/define.ts";
import { askOnce } from "../leaf/requests.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";

export const gripper = defineAction({
  name: "Gripper",
  description:
    "Closes or opens a gripper, and succeeds once the vehicle has accepted that. Fails with gripper-refused, or with result-unknown if no answer comes.",
  ports: {
    action: input.choice(["grab", "release"], { description: "To close it, or to open it." }),
    gripper: input.integer({ min: 1, default: 1, description: "Which one, counted from 1." }),
  },
  needs: ["gripper"],
  once: true,
  run: ({ action, gripper: number }, { request }): Body =>
    askOnce(
      request({ kind: "gripper", gripper: number, action }),
      "gripper-refused",
      `${action} with gripper ${number}`,
    ),
});

export const setServo = defineAction({
  name: "SetServo",
  description:
    "Sets the pulse of a servo output, and leaves it so. Fails with servo-refused, or with result-unknown if no answer comes.",
  ports: {
    servo: input.integer({ min: 1, description: "The autopilot's output, counted from 1." }),
    pulse: input.integer({ min: 500, max: 2500, description: "In microseconds; 1500 is the middle." }),
  },
  needs: ["servo"],
  once: true,
  run: ({ servo, pulse }, { request }): Body =>
    askOnce(request({ kind: "servo", servo, pulse }), "servo-refused", `set servo ${servo} to ${pulse} µs`),
});
