import { atLeast } from "../basics/time.ts";
import { clamp, wrapAngle } from "../basics/vectors.ts";
import { defineAction } from "../leaf/define.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";
import { failure, success } from "../tree/results.ts";

/** Within this many radians, the gimbal has got there. */
const AIMED = 0.01;
/** On top of the time that its longest turn takes. */
const SPARE_SECONDS = 2;

export const pointGimbal = defineAction({
  name: "PointGimbal",
  description:
    "Turns the camera to these angles, or as near as its stops allow, and waits until it is there. It stays so.",
  ports: {
    pitch: input.angle({ default: 0, description: "Positive looks down." }),
    yaw: input.angle({ default: 0, description: "Anticlockwise from the nose." }),
  },
  needs: ["gimbal"],
  requires: ["auv-mode"],
  drives: ["gimbal"],
  instantIfDone: true,
  *run(angles, { vehicle, claim, now }): Body {
    const { maxPitch, maxYaw, rate } = vehicle.profile.gimbal;
    const pitch = clamp(wrapAngle(angles.pitch), -maxPitch, maxPitch);
    const yaw = clamp(wrapAngle(angles.yaw), -maxYaw, maxYaw);
    const deadline = now() + (2 * Math.max(maxPitch, maxYaw)) / rate + SPARE_SECONDS;
    claim("gimbal").aim(pitch, yaw);
    for (; now() < deadline; yield) {
      const { gimbal } = vehicle;
      if (gimbal && Math.max(Math.abs(gimbal.pitch - pitch), Math.abs(gimbal.yaw - yaw)) <= AIMED)
        return success();
    }
    return failure("no-progress", "The gimbal did not reach its angles.");
  },
});

export const turnGimbal = defineAction({
  name: "TurnGimbal",
  description:
    "Turns the camera at these rates, within the gimbal's own rate and its stops, and then holds it.",
  ports: {
    pitchRate: input.turnRate({ default: 0, description: "Positive turns down." }),
    yawRate: input.turnRate({ default: 0, description: "Anticlockwise." }),
    duration: input.duration({ min: 0, optional: true, description: "How long; without it, until halted." }),
  },
  needs: ["gimbal"],
  requires: ["auv-mode"],
  drives: ["gimbal"],
  timing: ({ duration }, given) => ({ waits: given.has("duration") ? duration : Infinity }),
  *run({ pitchRate, yawRate, duration = Infinity }, { claim, now }): Body {
    const drive = claim("gimbal");
    for (const start = now(); !atLeast(now() - start, duration); yield) drive.slew(pitchRate, yawRate);
    return success();
  },
});
