import type { NodeDefinition } from "../tree/definitions.ts";
import { batteryAbove } from "./battery-above.ts";
import { hasTimeToReport } from "./has-time-to-report.ts";
import { altitudeAbove, altitudeBelow, deeperThan, shallowerThan } from "./height.ts";
import { isAirborne } from "./is-airborne.ts";
import { isBlind } from "./is-blind.ts";
import { isController } from "./is-controller.ts";
import { isGroundSafe } from "./is-ground-safe.ts";
import { isLeaking } from "./is-leaking.ts";
import { isLocalized } from "./is-localized.ts";
import { isMode } from "./is-mode.ts";
import { isNear } from "./is-near.ts";
import { isPathClear } from "./is-path-clear.ts";
import { isSensor } from "./is-sensor.ts";
import { hasMessage, isLinked } from "./radio.ts";
import { topicIs } from "./topic-is.ts";

export const CONDITIONS: readonly NodeDefinition[] = [
  isLocalized,
  isBlind,
  isMode,
  isAirborne,
  isNear,
  isLeaking,
  isController,
  isSensor,
  isLinked,
  hasMessage,
  batteryAbove,
  deeperThan,
  shallowerThan,
  altitudeAbove,
  altitudeBelow,
  isPathClear,
  isGroundSafe,
  hasTimeToReport,
  topicIs,
];
