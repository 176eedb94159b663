import { check, type Report } from "../../src/index.ts";
import { record, type Moment } from "../support/flight.ts";
import { fly, missionFile, type Situation } from "../support/missions.ts";

/** Ends at about 7 s. */
export const TAKEOFF = "action [Takeoff, altitude=10]";
export const LAND = "action [Land]";
/** Under way eastwards at 5 m/s, 10 m up, from about 9 s to 46 s. */
export const CRUISE = `${TAKEOFF} action [GotoWaypoint, x=200, y=0]`;

const DRONE = { vehicle: "quadrotor", world: {} };

/** With an exact pose, so that only the helm is measured. */
export const EXACT = { vehicle: { extends: "quadrotor", sensors: { poseNoise: 0 } } };

export function flyDrone(steps: string, situation: Situation = {}) {
  return fly(steps, { ...situation, settings: { ...DRONE, ...situation.settings } });
}

export function recordDrone(steps: string, flight: Partial<Parameters<typeof record>[1]> = {}) {
  return record(steps, { ...flight, settings: { ...DRONE, ...flight.settings } });
}

/** As "error not-airborne". */
export function findingsOf(steps: string, settings: object = {}) {
  const { diagnostics } = check(missionFile(steps, { settings: { ...DRONE, ...settings } }));
  return diagnostics.map(({ severity, code }) => `${severity} ${code}`);
}

export function highest(moments: readonly Moment[], of: (moment: Moment) => number) {
  return moments.reduce((most, moment) => Math.max(most, of(moment)), -Infinity);
}

export function expectLandedAt(
  { vehicles: [drone], violations }: Report,
  x: number,
  y: number,
  within = 0.6,
) {
  expect(violations).toEqual([]);
  expect(drone.position[2]).toBe(0.1);
  expect(drone.mode).toBe("DISARMED");
  expect(Math.hypot(drone.position[0] - x, drone.position[1] - y)).toBeLessThan(within);
}
