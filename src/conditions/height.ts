import { defineCondition } from "../leaf/define.ts";
import type { NodeDefinition } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";
import type { Profile } from "../vehicle/profile.ts";

/** Wider than the whole spread of the sensor's noise, and than the bobbing of a vehicle that holds its depth. */
function bandOf(reading: "depth" | "altitude", { sensors }: Profile): number {
  return 0.1 + 7 * ((reading === "depth" ? sensors.depthNoise : sensors.altimeter?.noise) ?? 0);
}

function threshold(
  name: string,
  description: string,
  reading: "depth" | "altitude",
  side: 1 | -1,
): NodeDefinition {
  return defineCondition({
    name,
    description,
    ports: {
      [reading]: input.length({
        min: 0,
        description: reading === "depth" ? "Below the surface." : "Above the seafloor or ground.",
      }),
    },
    needs: [reading === "depth" ? "depth-control" : "altimeter"],
    test(args, { vehicle, steady }): boolean {
      const [measured, limit] = [vehicle[reading], args[reading]];
      return (
        measured !== undefined &&
        limit !== undefined &&
        steady(side * (measured - limit), bandOf(reading, vehicle.profile))
      );
    },
  });
}

export const deeperThan = threshold("DeeperThan", "Whether the vehicle is deeper than this.", "depth", 1);
export const shallowerThan = threshold(
  "ShallowerThan",
  "Whether the vehicle is less deep than this.",
  "depth",
  -1,
);
export const altitudeAbove = threshold(
  "AltitudeAbove",
  "Whether the seafloor or ground is in range, and further below than this.",
  "altitude",
  1,
);
export const altitudeBelow = threshold(
  "AltitudeBelow",
  "Whether the seafloor or ground is nearer than this.",
  "altitude",
  -1,
);
