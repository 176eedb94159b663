import { join, resolve } from "node:path";
import { check, type Report } from "../../src/index.ts";
import { eventsOf, fly, missionFile, type Situation } from "../support/missions.ts";

export const shipped = (name: string) => join(resolve("trees"), name);

/** 24 m by 16 m from (-3, -3), with sheds at x = 3 to 7.5 and 12 to 15.5, both from y = 2.5 to 7.5. */
export const YARD = shipped("maps/yard.yaml");
export const DECKS = shipped("maps/decks.ply.gz");

/** Tracing the beams is most of the cost of a run. */
const ROVER = { extends: "rover", sensors: { rangeSensor: { beams: 180 } } };

const onRover = (settings: object) => ({ vehicle: ROVER, world: undefined, ...settings });

export function drive(steps: string, settings: object = {}, situation: Situation = {}) {
  return fly(steps, { ...situation, settings: onRover(settings) });
}

export function findingsOf(steps: string, settings: object) {
  return check(missionFile(steps, { settings: onRover(settings) })).diagnostics;
}

export function causesOfPlans(report: Report) {
  return eventsOf(report, "plan").map(({ cause }) => cause);
}

export function endOf({ vehicles: [vehicle] }: Report) {
  return vehicle.position;
}
