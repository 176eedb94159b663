// What a plugin imports from "sortie".
export { defineLayer } from "../services/costmap/layer.ts";
export { input, output } from "../tree/ports.ts";
export { failure, success } from "../tree/results.ts";
export { defineControl } from "../tree/user-definitions.ts";
export { defineAction, defineCondition } from "./define.ts";
export { arrive } from "./travel.ts";
