import type { NodeDefinition } from "../tree/definitions.ts";
import { batteryAbove } from "./battery-above.ts";
import { altitudeAbove, altitudeBelow, deeperThan, shallowerThan } from "./height.ts";
import { isLocalized } from "./is-localized.ts";
import { isMode } from "./is-mode.ts";
import { isNear } from "./is-near.ts";

export const CONDITIONS: readonly NodeDefinition[] = [
  isLocalized,
  isMode,
  isNear,
  batteryAbove,
  deeperThan,
  shallowerThan,
  altitudeAbove,
  altitudeBelow,
];
