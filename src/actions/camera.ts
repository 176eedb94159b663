import type { Problem } from "../basics/diagnostics.ts";
import { defineAction } from "../leaf/define.ts";
import { ask } from "../leaf/requests.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";
import { failure, success } from "../tree/results.ts";

const NEEDS_DISTANCE: Problem = {
  code: "wrong-arguments",
  message: 'SetTrigger takes a distance in the mode "distance", and in no other.',
  remedy: 'Write [SetTrigger, "distance", 10m], or leave the distance out.',
};

export const setTrigger = defineAction({
  name: "SetTrigger",
  description: "Chooses what takes pictures, and leaves it so.",
  ports: {
    mode: input.choice(["automatic", "manual", "distance"], {
      description: "The camera's own interval, Capture alone, or the distance travelled.",
    }),
    distance: input.length({ optional: true, above: 0, description: "Between pictures, horizontally." }),
  },
  validate: ({ mode }, given) =>
    mode && (mode === "distance") !== given.has("distance") ? NEEDS_DISTANCE : undefined,
  needs: ["shutter"],
  *run({ mode, distance }, { request }): Body {
    const trigger = mode !== "distance" ? { mode } : distance === undefined ? undefined : { mode, distance };
    if (!trigger) return failure(NEEDS_DISTANCE.code, NEEDS_DISTANCE.message);
    return yield* ask(() => request({ kind: "trigger", trigger }), "sensor-refused", "set the trigger");
  },
});

export const capture = defineAction({
  name: "Capture",
  description:
    "Takes one picture. Fails with capture-refused unless more than the camera's interval has passed since the last.",
  needs: ["shutter"],
  *run(_, { request }): Body {
    // Never asked twice: a request that went unanswered may still have taken its picture.
    const ticket = request({ kind: "capture" });
    while (ticket.status === "pending") yield;
    return ticket.status === "accepted"
      ? success()
      : failure("capture-refused", `Could not take a picture: ${ticket.reason ?? ticket.status}.`);
  },
});

export const setCameraMode = defineAction({
  name: "SetCameraMode",
  description: "Puts the camera in a mode, and leaves it so.",
  ports: {
    mode: input.choice(["photo", "video", "survey"], { description: "Survey is for stills taken in a run." }),
  },
  needs: ["shutter"],
  run: ({ mode }, { request }): Body =>
    ask(() => request({ kind: "cameraMode", mode }), "sensor-refused", `put the camera in ${mode} mode`),
});
