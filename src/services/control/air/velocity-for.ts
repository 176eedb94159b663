import type { Point3 } from "../../../basics/vectors.ts";
import type { Air } from "../../../vehicle/air.ts";
import type { FlightCommand } from "../../../vehicle/outputs.ts";

/** The speed asked for each metre off the position. It is gentle enough for any autopilot's velocity loop to follow. */
const POSITION_GAIN = 1;

/** The velocity in `map` that gets a drone with only a velocity loop to do what `command` asks. */
export function velocityFor(
  { mode, position, velocity, acceleration }: FlightCommand,
  place: Readonly<Point3>,
  moving: Readonly<Point3>,
  { horizontalFrequency, verticalFrequency }: Air,
): Point3 {
  const along = (axis: keyof Point3, frequency: number): number => {
    const closing = POSITION_GAIN * (position[axis] - place[axis]);
    if (mode === "position") return closing;
    // The loop accelerates at twice its frequency for each m/s that it is short of.
    const lead = acceleration[axis] / (2 * frequency);
    return lead + (mode === "acceleration" ? moving : velocity)[axis] + (mode === "state" ? closing : 0);
  };
  return {
    x: along("x", horizontalFrequency),
    y: along("y", horizontalFrequency),
    z: along("z", verticalFrequency),
  };
}
