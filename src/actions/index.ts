import type { NodeDefinition } from "../tree/definitions.ts";
import { abort } from "./abort.ts";
import { awaitMessage } from "./await-message.ts";
import { backUp } from "./back-up.ts";
import { callService } from "./call-service.ts";
import { capture, setCameraMode, setTrigger } from "./camera.ts";
import { clearCostmap } from "./clear-costmap.ts";
import { configureLayer } from "./configure-layer.ts";
import { explore } from "./explore.ts";
import { fly } from "./fly.ts";
import { followPath } from "./follow-path.ts";
import { followWaypoints } from "./follow-waypoints.ts";
import { getGpsFix } from "./get-gps-fix.ts";
import { pointGimbal, turnGimbal } from "./gimbal.ts";
import { gotoDepth } from "./goto-depth.ts";
import { gotoLastLocalized } from "./goto-last-localized.ts";
import { gotoWaypoint } from "./goto-waypoint.ts";
import { hold } from "./hold.ts";
import { land } from "./land.ts";
import { locateUnit } from "./locate-unit.ts";
import { inspect } from "./inspect.ts";
import { loiter } from "./loiter.ts";
import { navigateTo } from "./navigate-to.ts";
import { orbit } from "./orbit.ts";
import { gripper, setServo } from "./payload.ts";
import { planPath } from "./plan-path.ts";
import { publish } from "./publish.ts";
import { readTopic } from "./read-topic.ts";
import { regainLink } from "./regain-link.ts";
import { returnHome } from "./return-home.ts";
import { runAction } from "./run-action.ts";
import { broadcast, send } from "./send.ts";
import { sendSetpoint } from "./send-setpoint.ts";
import { setActuator } from "./set-actuator.ts";
import { setMode } from "./set-mode.ts";
import { setSpeed } from "./set-speed.ts";
import { spin } from "./spin.ts";
import { spiralSearch } from "./spiral-search.ts";
import { surface } from "./surface.ts";
import { survey } from "./survey.ts";
import { takeoff } from "./takeoff.ts";
import { toggleController } from "./toggle-controller.ts";
import { toggleSensor } from "./toggle-sensor.ts";
import { turnTo } from "./turn-to.ts";
import { waitForDistance } from "./wait-for-distance.ts";

export const ACTIONS: readonly NodeDefinition[] = [
  setMode,
  takeoff,
  land,
  fly,
  gotoWaypoint,
  gotoDepth,
  followWaypoints,
  survey,
  planPath,
  followPath,
  navigateTo,
  backUp,
  spin,
  clearCostmap,
  configureLayer,
  explore,
  inspect,
  regainLink,
  hold,
  loiter,
  orbit,
  turnTo,
  setSpeed,
  waitForDistance,
  surface,
  getGpsFix,
  gotoLastLocalized,
  spiralSearch,
  returnHome,
  abort,
  send,
  broadcast,
  awaitMessage,
  locateUnit,
  toggleController,
  sendSetpoint,
  setActuator,
  toggleSensor,
  pointGimbal,
  turnGimbal,
  setTrigger,
  capture,
  setCameraMode,
  gripper,
  setServo,
  publish,
  readTopic,
  callService,
  runAction,
];
