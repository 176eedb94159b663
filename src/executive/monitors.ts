import { describeTrespass } from "../basics/area.ts";
import { atLeast, longerThan } from "../basics/time.ts";
import { formatQuantity } from "../basics/units.ts";
import { horizontalDistance } from "../basics/vectors.ts";
import type { Setting, Vehicle } from "../leaf/context.ts";
import type { Orders } from "../mission/orders.ts";
import { costOfLeg, costOfWaiting } from "../vehicle/energy.ts";
import {
  areaOf,
  ATTITUDE_TOLERANCE,
  LIMIT_TOLERANCE,
  returnHeight,
  SURFACE_DEPTH,
} from "../vehicle/limits.ts";
import type { FailsafeName } from "../vehicle/limits.ts";
import { nearestRefuge } from "../vehicle/rally.ts";
import { LINK_TIMEOUT_SECONDS, SCAN_STALE_SECONDS, STALE_SECONDS } from "../vehicle/telemetry.ts";
import type { Telemetry } from "../vehicle/telemetry.ts";
import { BlindClock } from "./blind-clock.ts";

/** Watches for the cause of one failsafe. */
export interface Monitor {
  readonly name: FailsafeName;
  /** `active` is the answer of the last tick. */
  isTripped(active: boolean): boolean;
  describe(): string;
}

const CRITICAL_CHARGE = 0.05;
const OPERATOR_TIMEOUT_SECONDS = 5;
const LOST_SECONDS = 30;
/** A limit must stay broken this long, so that one bad reading trips nothing. */
const BREACH_SECONDS = 1;
/** The way home is costed this much dearer than in still water, plus this long for turning and stopping. */
const RETURN_MARGIN = 1.5;
const RETURN_ALLOWANCE_SECONDS = 30;
/** A battery failsafe ends only once the gauge reads this much more, so that its noise cannot end it. */
const GAUGE_BAND = 0.03;

const metres = (length: number | undefined): string => formatQuantity(length ?? 0, "length");
const percent = (share: number | undefined): string => formatQuantity(share ?? 0, "fraction");

export function createMonitors(setting: Orders, telemetry: Telemetry, vehicle: Vehicle): Monitor[] {
  const { limits } = setting;
  const { maxBlindTime } = setting.localization;
  const blind = new BlindClock(vehicle);
  const area = areaOf(limits);
  const submerged = (): boolean => (telemetry.depth ?? 0) > SURFACE_DEPTH;
  const outside = (): number => (area && telemetry.position ? -area.clearance(telemetry.position) : 0);
  const height = (): number => telemetry.altitude ?? telemetry.position?.z ?? 0;
  const ceiling = limits.maxAltitude ?? Infinity;
  const chargeBelow = (level: number, active: boolean): boolean =>
    (telemetry.battery ?? Infinity) <= level + (active ? GAUGE_BAND : 0);
  const chargeToGetHome = everySecond(telemetry, (): number => estimateReturn(setting, telemetry));
  let surfacedAt = 0;

  return [
    { name: "leak", isTripped: () => telemetry.leak, describe: () => "The leak sensor is wet." },
    {
      name: "lowBattery",
      isTripped: (active) => chargeBelow(limits.batteryReserve + chargeToGetHome(), active),
      describe: () =>
        `The battery is at ${percent(telemetry.battery)}; the reserve is ${percent(limits.batteryReserve)}, and getting home takes about ${percent(chargeToGetHome())}.`,
    },
    {
      name: "criticalBattery",
      isTripped: (active) => chargeBelow(CRITICAL_CHARGE, active),
      describe: () => `The battery is down to ${percent(telemetry.battery)}.`,
    },
    {
      name: "linkLost",
      isTripped: () => atLeast(telemetry.heartbeatAge, LINK_TIMEOUT_SECONDS),
      describe: () => "The link to the autopilot was lost.",
    },
    {
      name: "operatorLost",
      isTripped: () => atLeast(telemetry.operatorAge, OPERATOR_TIMEOUT_SECONDS),
      describe: () => `The ground station has been silent for ${OPERATOR_TIMEOUT_SECONDS} s.`,
    },
    {
      name: "poseStale",
      isTripped: () => longerThan(telemetry.poseAge, STALE_SECONDS),
      describe: () => "The position estimate has stopped.",
    },
    {
      name: "poseLost",
      isTripped: () =>
        (maxBlindTime !== undefined && longerThan(blind.tick(telemetry.time), maxBlindTime)) ||
        atLeast(telemetry.poseAge, LOST_SECONDS),
      describe: () =>
        maxBlindTime === undefined || atLeast(telemetry.poseAge, LOST_SECONDS)
          ? `There has been no position estimate for ${LOST_SECONDS} s.`
          : `The vehicle has seen neither the seafloor nor GPS for over maxBlindTime, ${formatQuantity(maxBlindTime, "duration")}.`,
    },
    {
      name: "rangeStale",
      isTripped: () => longerThan(telemetry.scanAge, SCAN_STALE_SECONDS),
      describe: () => "The range sensor has stopped, so obstacles are not seen.",
    },
    {
      name: "rangeLost",
      isTripped: () => atLeast(telemetry.scanAge, LOST_SECONDS),
      describe: () => `The range sensor has given nothing for ${LOST_SECONDS} s.`,
    },
    {
      name: "fence",
      isTripped: breach(telemetry, area ? everySecond(telemetry, outside) : outside),
      describe: () =>
        `The vehicle is ${metres(outside())} ${describeTrespass(telemetry.position && area?.obstacleAt(telemetry.position))}.`,
    },
    {
      name: "maxDepth",
      isTripped: breach(telemetry, () => (telemetry.depth ?? 0) - limits.maxDepth),
      describe: () =>
        `The vehicle is ${metres(telemetry.depth)} deep, and maxDepth is ${metres(limits.maxDepth)}.`,
    },
    {
      name: "minAltitude",
      // At the surface it can rise no further, and is often launched in shallow water.
      isTripped: breach(telemetry, () =>
        submerged() ? limits.minAltitude - (telemetry.altitude ?? Infinity) : 0,
      ),
      describe: () =>
        `The seafloor is ${metres(telemetry.altitude)} below, and minAltitude is ${metres(limits.minAltitude)}.`,
    },
    {
      name: "maxAltitude",
      isTripped: breach(telemetry, () => height() - ceiling),
      describe: () => `The vehicle is ${metres(height())} up, and maxAltitude is ${metres(ceiling)}.`,
    },
    ...(["pitch", "roll"] as const).map((angle): Monitor => {
      const name = angle === "pitch" ? "maxPitch" : "maxRoll";
      const limit = limits[name];
      const size = (): number =>
        Math.abs((angle === "pitch" ? telemetry.attitude?.pitch : telemetry.attitude?.roll) ?? 0);
      return {
        name,
        isTripped: breach(telemetry, () => size() - limit, ATTITUDE_TOLERANCE),
        describe: () =>
          `The ${angle} is ${formatQuantity(size(), "angle")}, and ${name} is ${formatQuantity(limit, "angle")}.`,
      };
    }),
    {
      name: "maxDiveTime",
      isTripped(): boolean {
        if (telemetry.depth !== undefined && !submerged()) surfacedAt = telemetry.time;
        return longerThan(telemetry.time - surfacedAt, limits.maxDiveTime);
      },
      describe: () =>
        `The dive has lasted longer than maxDiveTime, ${formatQuantity(limits.maxDiveTime, "duration")}.`,
    },
  ];
}

/** Trips once `excess` has stayed past the tolerance for a while, and ends when the limit itself is kept again. */
function breach(
  telemetry: Telemetry,
  excess: () => number,
  tolerance = LIMIT_TOLERANCE,
): Monitor["isTripped"] {
  let keptAt = 0;
  return (active): boolean => {
    if (excess() <= (active ? 0 : tolerance)) keptAt = telemetry.time;
    return telemetry.time > keptAt && (active || atLeast(telemetry.time - keptAt, BREACH_SECONDS));
  };
}

/** For what is costly to work out and slow to change. */
function everySecond(telemetry: Telemetry, compute: () => number): () => number {
  let value = 0;
  let due = 0;
  return (): number => {
    if (telemetry.time >= due) [value, due] = [compute(), telemetry.time + 1];
    return value;
  };
}

function estimateReturn(
  { profile, limits, home: start, rallyPoints }: Setting,
  { position, depth = 0, airborne }: Telemetry,
): number {
  const area = areaOf(limits);
  const home = nearestRefuge(position ?? start, start, rallyPoints);
  // Finding the way round is too slow for every second, but half the length of all the edges is always enough.
  const detour = position && area?.obstacleBetween(position, home) !== undefined ? area.perimeter / 2 : 0;
  const length = horizontalDistance(position ?? home, home) + detour;
  const z = position?.z ?? 0;
  // A drone climbs to the height of its return, and then comes all the way down.
  const vertical =
    profile.air && airborne ? 2 * returnHeight(profile.air, limits, z, home.altitude) - z : depth;
  const travel = costOfLeg(profile, length, 0).charge + costOfLeg(profile, 0, Math.max(vertical, 0)).charge;
  return RETURN_MARGIN * travel + costOfWaiting(profile, RETURN_ALLOWANCE_SECONDS, airborne).charge;
}
