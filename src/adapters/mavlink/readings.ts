import { merged } from "../../basics/records.ts";
import { DEGREE } from "../../basics/vectors.ts";
import type { Attitude, Inputs, RangeScan } from "../../vehicle/inputs.ts";
import { flies, swims } from "../../vehicle/media.ts";
import type { Profile } from "../../vehicle/profile.ts";
import type { Inbox } from "./inbox.ts";
import { swapYaw } from "./map-frame.ts";
import { areSane, fixOf, type Navigation } from "./navigation.ts";
import { common, type Fields } from "./wire/index.ts";

const DOWNWARD = 25;
const BODY_FRD = 12;
/** In seconds. */
const OLDEST_SCAN = 2;
const UNKNOWN = 65_535;
const INVALID_SIGNAL = 1;

/** Turns the messages of one tick into the readings of `Inputs`. */
export class Readings {
  /** Whether the sensor has ever spoken, even to say that nothing is in range. */
  hasRangefinder = false;
  hasScanner = false;

  constructor(
    private readonly profile: Profile,
    private readonly inbox: Inbox,
    private readonly navigation: Navigation,
  ) {}

  take(): Omit<Inputs, "time"> {
    const { inbox, profile } = this;
    const { pose, velocity, z } = this.navigation.fresh;
    const attitude = inbox.fresh(common.Attitude);
    const imu = attitude && imuOf(attitude);
    const status = inbox.fresh(common.SysStatus);
    const gps = inbox.fresh(common.GpsRawInt);
    const obstacles = inbox.fresh(common.ObstacleDistance);
    const scan = obstacles && scanOf(obstacles, profile, inbox.time - this.#ageOf(obstacles));
    this.hasScanner ||= scan !== undefined;
    const readings = {
      pose,
      imu,
      battery: status && chargeOf(status),
      gps: gps && (fixOf(gps) ?? ("no-fix" as const)),
    };
    if (flies(profile)) return merged(readings, { velocity, altitude: z });
    if (!swims(profile)) return merged(readings, { scan });
    const compass = imu && swapYaw(attitude.yaw);
    return merged(readings, { compass, depth: z === undefined ? undefined : 0 - z, altitude: this.#range() });
  }

  /** Placed by a later pose, the scan of a turning vehicle would put walls across its way. */
  #ageOf({ timeUsec }: Fields<common.ObstacleDistance>): number {
    const age = (this.inbox.latest(common.Attitude)?.timeBootMs ?? NaN) / 1e3 - Number(timeUsec) / 1e6;
    // The stamp may also be missing, or count from 1970.
    return timeUsec > 0 && age > 0 && age < OLDEST_SCAN ? age : 0;
  }

  #range(): number | undefined {
    let metres: number | undefined;
    for (const frame of this.inbox.events) {
      const sensor = frame.as(common.DistanceSensor);
      if (sensor?.orientation !== DOWNWARD) continue;
      this.hasRangefinder = true;
      const { currentDistance: range, minDistance, maxDistance, signalQuality } = sensor;
      const isValid =
        range > 0 && range >= minDistance && range <= maxDistance && signalQuality !== INVALID_SIGNAL;
      metres = isValid ? range / 100 : undefined;
    }
    return metres;
  }
}

function imuOf({ roll, pitch, yaw, yawspeed }: Fields<common.Attitude>): Attitude | undefined {
  return areSane(roll, pitch, yaw, yawspeed) ? { roll, pitch: 0 - pitch, yawRate: 0 - yawspeed } : undefined;
}

function chargeOf({ batteryRemaining, voltageBattery }: Fields<common.SysStatus>): number | undefined {
  // No voltage and no charge is a vehicle without a gauge: one with a flat battery could not say so.
  const isUnmeasured = batteryRemaining === 0 && (voltageBattery === 0 || voltageBattery === UNKNOWN);
  return batteryRemaining < 0 || batteryRemaining > 100 || isUnmeasured ? undefined : batteryRemaining / 100;
}

/** MAVLink's sectors run clockwise. One that is not known reads NaN, which neither marks nor clears. */
function scanOf(
  obstacles: Fields<common.ObstacleDistance>,
  { sensors }: Profile,
  time: number,
): RangeScan | undefined {
  const { distances, minDistance, maxDistance, increment, incrementF, angleOffset, frame } = obstacles;
  const step = incrementF === 0 ? increment : incrementF;
  if (frame !== BODY_FRD || step === 0 || !areSane(step, angleOffset) || !sensors.rangeSensor)
    return undefined;
  const [x, y, z] = sensors.rangeSensor.offset;
  const sectors = distances.slice(0, Math.max(1, Math.round(360 / Math.abs(step))));
  return {
    time,
    ranges: Float32Array.from(sectors, (range) =>
      range === UNKNOWN ? NaN : range > maxDistance ? Infinity : Math.max(range, minDistance) / 100,
    ),
    firstAngle: 0 - angleOffset * DEGREE,
    angleStep: -step * DEGREE,
    maxRange: maxDistance / 100,
    mount: { x, y, z },
  };
}
