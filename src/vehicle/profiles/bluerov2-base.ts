import type { WaterProfile } from "../media.ts";
import { bluerov2 } from "./bluerov2.ts";

const gentle = {
  forward: { speed: 0.4, acceleration: 0.4 },
  up: { speed: 0.2, acceleration: 0.2 },
  yaw: { speed: 0.4, acceleration: 0.4 },
};

/** The same vehicle with the defaults of Orca4's own code: a start for tuning a real one. */
export const bluerov2Base: WaterProfile = {
  ...bluerov2,
  name: "bluerov2-base",
  body: { ...bluerov2.body, mass: 9.75, drag: { ...bluerov2.body.drag, yaw: 0.004 } },
  thrust: { ...bluerov2.thrust, deadZone: 35 },
  motion: { ...bluerov2.motion, ...gentle, left: gentle.forward },
  navigation: {
    ...bluerov2.navigation,
    ...gentle,
    deadband: 0.1,
    speedError: 0,
    turnError: 0,
    tolerance: 0.25,
    verticalTolerance: 0.25,
  },
};
