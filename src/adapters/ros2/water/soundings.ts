import { longerThan } from "../../../basics/time.ts";
import { can } from "../../../vehicle/capabilities.ts";
import { depthFromPressure } from "../../../vehicle/hydrodynamics.ts";
import type { Inputs } from "../../../vehicle/inputs.ts";
import type { Row } from "../../../vehicle/ros-interface.ts";
import { STALE_SECONDS } from "../../../vehicle/telemetry.ts";
import type { Concern } from "../../link.ts";
import { Dropped, numberAt, numberOf, pointAt, valueAt } from "../wire/fields.ts";
import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";
import type { RosMessage } from "../wire/index.ts";
import { mountOf } from "./navigation.ts";
import { turned } from "../../../basics/frames.ts";
import { offer } from "./offer.ts";

const SEAWATER = 1027;
/** In Pa. No air at a shore is thinner, so less is a gauge pressure or another unit, which would hide a dive. */
const LEAST_PRESSURE = 50_000;

const NO_ALTITUDE: Concern = {
  severity: "warning",
  code: "no-altitude",
  message: "The vehicle gives no altitude, so minAltitude is not watched, as it is in a dry-run.",
  remedy: "Keep maxDepth above the seafloor, or give the interface an altitude row.",
};

/** Where each type has its velocity, and the variance that is negative without bottom lock. */
const DVL_LAYOUTS: Record<string, { velocity: string; variance?: string; altitude?: string }> = {
  "smarc_msgs/DVL": { velocity: "velocity", variance: "velocity_covariance.0", altitude: "altitude" },
  "geometry_msgs/TwistStamped": { velocity: "twist.linear" },
  "geometry_msgs/TwistWithCovarianceStamped": {
    velocity: "twist.twist.linear",
    variance: "twist.covariance.0",
  },
};

/** The depth, from the first of `depth`, `pressure` and the pose that has spoken lately. */
export function depth(kit: Kit): Part | undefined {
  const { depth: row, pressure } = kit.table.inputs;
  if (!row && !pressure) return undefined;
  const density = kit.settings.profile.body.fluidDensity ?? SEAWATER;
  const sources = [
    row && kit.listen(row, (message): number => numberOf(message, row)),
    pressure &&
      kit.listen(pressure, (message): number => {
        const pascals = numberOf(message, pressure, "fluid_pressure" in message ? "fluid_pressure" : "data");
        if (pascals < LEAST_PRESSURE)
          throw new Dropped("malformed", `have ${pascals}, which is no absolute pressure in Pa`);
        return depthFromPressure(pascals, density);
      }),
  ].map((topic) => ({ topic, value: 0, time: -Infinity }));
  return {
    sense(inputs): void {
      for (const source of sources) {
        const value = source.topic?.take();
        if (value !== undefined) Object.assign(source, { value, time: kit.time });
      }
      const best = sources.find(({ time }): boolean => !longerThan(kit.time - time, STALE_SECONDS));
      if (!best) return;
      inputs.depth = best.time === kit.time ? best.value : undefined;
      // The helm and the limits must go by the same depth.
      inputs.pose &&= { ...inputs.pose, z: 0 - best.value };
    },
  };
}

/** The DVL and the altimeter. */
export function seafloor(kit: Kit): Part | undefined {
  const { dvl: dvlRow, altitude: altitudeRow } = kit.table.inputs;
  if (!dvlRow && !altitudeRow && kit.table.medium !== "water") return undefined;
  const layout = dvlRow && kit.byType(dvlRow, DVL_LAYOUTS);
  const readDvl = (message: RosMessage): Pick<Inputs, "dvl" | "altitude"> => {
    const height = Number(layout?.altitude && valueAt(message, layout.altitude));
    const altitude = height > 0 && Number.isFinite(height) ? height : undefined;
    if (!layout || (layout.variance && numberAt(message, layout.variance) < 0))
      return { dvl: "no-lock", altitude };
    const { x: forward, y: left } = turned(mountOf(message, kit), pointAt(message, layout.velocity));
    return { dvl: { forward, left }, altitude };
  };
  // Either is silent while it is switched off or out of range.
  const dvl = kit.listen(dvlRow, readDvl, { seldom: true });
  const altimeter =
    altitudeRow && kit.listen(altitudeRow, (message) => altitudeOf(message, altitudeRow), { seldom: true });
  const sounders = [altimeter, layout?.altitude ? dvl : undefined];
  const [lacksDvl, lacksAltimeter] = [offer(kit, "dvl", [dvl]), offer(kit, "altimeter", sounders)];
  const isBlind = (): boolean =>
    can(kit.settings.profile, "altimeter") && !sounders.some((topic) => topic?.subscription.matched);
  return {
    sense(inputs): void {
      const ping = dvl?.take();
      inputs.dvl = ping?.dvl;
      inputs.altitude = altimeter?.subscription.matched ? altimeter.take() : ping?.altitude;
    },
    examine: () => ({
      lacks: { ...lacksDvl(), ...lacksAltimeter() },
      concerns: isBlind() ? [NO_ALTITUDE] : [],
    }),
  };
}

/** Undefined out of range. */
function altitudeOf(message: RosMessage, row: Row): number | undefined {
  if (row.type !== "sensor_msgs/Range") {
    const altitude = numberOf(message, row);
    return altitude > 0 ? altitude : undefined;
  }
  const [range, least, most] = [Number(message.range), Number(message.min_range), Number(message.max_range)];
  // Minus infinity is how it says that the floor is too near to measure.
  if (range === -Infinity) return 0;
  return range > 0 && range >= least && range <= (most || Number.MAX_VALUE) ? range : undefined;
}
