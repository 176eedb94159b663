// What a plugin imports from "sortie".
import { input as plainInput } from "../tree/ports.ts";
import { waypointPort } from "./waypoint-port.ts";

export { defineLayer } from "../services/costmap/layer.ts";
export { output } from "../tree/ports.ts";
export { failure, success } from "../tree/results.ts";
export { defineControl } from "../tree/user-definitions.ts";
export { defineAction, defineCondition } from "./define.ts";
export { arrive } from "./travel.ts";

/** The types of input port. */
export const input: typeof plainInput & { waypoint: typeof waypointPort } = {
  ...plainInput,
  waypoint: waypointPort,
};
