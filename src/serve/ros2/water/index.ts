import type { OrganMaker } from "../organ.ts";
import { ardusub } from "./ardusub.ts";
import { baseController } from "./base-controller.ts";
import { controllers } from "./controllers.ts";
import { grid } from "./grid.ts";
import { sensors } from "./sensors.ts";
import { sonars } from "./sonars.ts";

export const WATER_ORGANS: readonly OrganMaker[] = [
  grid,
  sensors,
  sonars,
  controllers,
  ardusub,
  baseController,
];
