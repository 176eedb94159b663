import { stringify } from "yaml";
import { scratch } from "../support/scratch.ts";

/** A tree that takes control and then does these steps, which are on its second line. */
export const treeOf = (steps: string) => `root { sequence { action [SetMode, "AUV"]\n${steps}\n} }`;

export const GO = treeOf("action [GotoWaypoint, x=$x, y=$y]");

/** It runs go.mdsl, from `start` to `goal`. */
export function member(name: string, start: number[], [x, y]: number[], more: object = {}) {
  return { name, vehicle: "rover", tree: "go.mdsl", start, parameters: { x, y }, ...more };
}

export function fleetFile(fleet: object[], keys: object = {}, files: Record<string, string> = {}) {
  return scratch({ "fleet.yaml": stringify({ fleet, ...keys }), "go.mdsl": GO, ...files });
}
