import { setSpeed } from "../../actions/set-speed.ts";
import type { Findings } from "../../basics/diagnostics.ts";
import { formatQuantity, round } from "../../basics/units.ts";
import { horizontalDistance } from "../../basics/vectors.ts";
import type { Point2 } from "../../basics/vectors.ts";
import { circlingSpeed, entryOf, type Circle } from "../../leaf/circle.ts";
import type { Setting } from "../../leaf/context.ts";
import { traitOf } from "../../leaf/traits.ts";
import { depthOf, isOffMap, positionOf, type Waypoint } from "../../leaf/waypoint.ts";
import type { LinkedNode } from "../../tree/link/program.ts";
import { timingOf } from "../../tree/paths/guessed-flows.ts";
import { isConcurrent } from "../../tree/paths/relations.ts";
import { LOWEST_FLIGHT } from "../../vehicle/air.ts";
import { costOfLeg, costOfWaiting } from "../../vehicle/energy.ts";
import type { Cost } from "../../vehicle/energy.ts";
import { returnHeight, SURFACE_DEPTH } from "../../vehicle/limits.ts";
import { changeSpeeds, SPEED_NAMES, type Speeds } from "../../vehicle/speeds.ts";

/** Where a mission stands if all has gone well so far. */
interface Progress extends Cost {
  readonly position: Point2 | undefined;
  readonly depth: number;
  readonly speeds: Speeds;
  /** The length of the present dive, and of the longest. */
  readonly dive: number;
  readonly longestDive: number;
  readonly surfacings: number;
  /** The node during which each budget ran out. */
  readonly overrun: Partial<Record<Budget, LinkedNode>>;
}

type Budget = "battery" | "diveTime" | "duration";

/** Warns if the costliest way through the tree on which nothing fails looks beyond the battery or a time limit. */
export function findOverruns(main: LinkedNode, setting: Setting, findings: Findings): void {
  const { profile, limits, home } = setting;
  const start = {
    position: home,
    depth: -home.z,
    speeds: {},
    seconds: 0,
    charge: 0,
    dive: 0,
    longestDive: 0,
    surfacings: 0,
    overrun: {},
  };
  const { charge, seconds, longestDive, overrun } = new Estimator(setting, main).walk(main, start);
  const time = (amount: number): string =>
    formatQuantity(amount < 120 ? Math.round(amount) : 60 * Math.round(amount / 60), "duration");
  const warn = (node: LinkedNode | undefined, code: string, finding: string, remedy: string): void => {
    if (node)
      findings.warning(node.written.place, {
        code,
        message: `${finding}; that is reached during ${node.name}.`,
        remedy,
      });
  };
  const usable = formatQuantity(Math.max(profile.battery.charge - limits.batteryReserve, 0), "fraction");
  warn(
    overrun.battery,
    "beyond-battery",
    `The route looks like taking ${round(100 * charge, 0)}% of the battery, and there is ${usable} above the reserve`,
    "Shorten it, or carry more energy.",
  );
  warn(
    overrun.diveTime,
    "beyond-dive-time",
    `A dive looks like lasting ${time(longestDive)}, and maxDiveTime is ${time(limits.maxDiveTime)}`,
    "Surface on the way, shorten it, or raise limits.maxDiveTime.",
  );
  warn(
    overrun.duration,
    "beyond-duration",
    `The mission looks like lasting ${time(seconds)}, and maxDuration is ${time(limits.maxDuration)}`,
    "Shorten it, or raise limits.maxDuration.",
  );
}

/** A drone's height is a negative depth. */
function depthAfter(waypoint: Waypoint, before: number, { profile, limits }: Setting): number {
  const { altitude, z, home, landed } = waypoint;
  if (profile.air && home)
    return before <= -LOWEST_FLIGHT ? -returnHeight(profile.air, limits, -before) : before;
  if (profile.air) return landed ? 0 : -(altitude ?? z ?? -before);
  // An altitude says only that the vehicle is under water.
  return depthOf(waypoint) ?? (altitude === undefined ? before : Math.max(before, 2 * SURFACE_DEPTH));
}

function withCircle(
  leg: Cost,
  { radius, turns }: Circle,
  speed: number | undefined,
  { profile }: Setting,
): Cost {
  const laps = costOfLeg(profile, 2 * Math.PI * radius * turns, 0, circlingSpeed(profile, radius, speed));
  return { seconds: leg.seconds + laps.seconds, charge: leg.charge + laps.charge };
}

class Estimator {
  /** A loop's second lap differs from its first, but walking it doubles the work at each level of nesting. */
  #spareSteps: number;

  constructor(
    private readonly setting: Setting,
    main: LinkedNode,
  ) {
    this.#spareSteps = 4 * (main.lastId - main.id) + 10_000;
  }

  walk(node: LinkedNode, before: Progress): Progress {
    this.#spareSteps -= 1;
    if (node.definition === setSpeed) return this.#changeSpeeds(node, before);
    const { waits = 0, allows = Infinity, laps = 1 } = timingOf(node);
    // What goes on until something stops it has no length to estimate.
    const waited =
      waits === 0 || waits === Infinity
        ? before
        : this.#spend(
            node,
            before,
            costOfWaiting(this.setting.profile, waits, before.depth <= -LOWEST_FLIGHT),
          );
    if (node.children.length === 0) return this.#travel(node, waited);
    if (laps === 0) return waited;

    let after = this.#walkChildren(node, waited);
    if (laps > 1 && laps < Infinity) {
      const [lapStart, lapEnd, done] =
        this.#spareSteps > 0 ? [after, this.#walkChildren(node, after), 2] : [waited, after, 1];
      const rest = {
        seconds: (lapEnd.seconds - lapStart.seconds) * (laps - done),
        charge: (lapEnd.charge - lapStart.charge) * (laps - done),
      };
      after = this.#spend(node, lapEnd, rest, lapEnd.surfacings === lapStart.surfacings);
    }
    const taken = after.seconds - before.seconds;
    if (taken <= allows) return after;
    const cut = { seconds: allows, charge: ((after.charge - before.charge) * allows) / taken };
    return this.#spend(
      node,
      { ...before, position: undefined, depth: after.depth, speeds: after.speeds },
      cut,
    );
  }

  #walkChildren(node: LinkedNode, before: Progress): Progress {
    const isExclusive = node.definition?.exclusive === true;
    if (!isExclusive && !isConcurrent(node))
      return node.children.reduce((progress, child): Progress => this.walk(child, progress), before);
    const branches = node.children.map((child): Progress => this.walk(child, before));
    const ways = branches.filter(({ seconds }): boolean => seconds > before.seconds);
    // A race is over with its quickest branch.
    const sign = isExclusive && isConcurrent(node) ? -1 : 1;
    const taken = ways.reduce(
      (chosen, way): Progress => (sign * (way.seconds - chosen.seconds) > 0 ? way : chosen),
      ways[0] ?? before,
    );
    // A change of speed takes no time, and lasts even if the time is another branch's.
    const changed = branches.find(({ speeds }): boolean => speeds !== before.speeds);
    const lasts = taken.speeds === before.speeds && (isConcurrent(node) || ways.length === 0);
    return changed && lasts ? { ...taken, speeds: changed.speeds } : taken;
  }

  #changeSpeeds({ constants, given }: LinkedNode, before: Progress): Progress {
    // A speed that is known only in the run is taken to be the profile's.
    const known = SPEED_NAMES.filter((name): boolean => !given.has(name) || name in constants);
    const kept = Object.fromEntries(known.map((name) => [name, before.speeds[name]]));
    const isBlind = given.size > 0 && !known.some((name): boolean => given.has(name));
    return { ...before, speeds: isBlind ? kept : changeSpeeds(kept, constants, this.setting.profile) };
  }

  #travel(node: LinkedNode, start: Progress): Progress {
    const { setting } = this;
    const route = traitOf(node, "route") ?? [];
    this.#spareSteps -= route.length;
    return route.reduce((before, waypoint): Progress => {
      const named = waypoint.home === true || (waypoint.x ?? waypoint.lat ?? waypoint.easting) !== undefined;
      const asked = named ? positionOf(waypoint, setting) : before.position;
      // A point off the map has been reported as that.
      const place = asked && !isOffMap(asked) ? asked : undefined;
      const { circle, speed = before.speeds.speed } = waypoint;
      const position = circle && place ? entryOf(place, circle.radius, before.position ?? place) : place;
      const depth = depthAfter(waypoint, before.depth, setting);
      const length = position && before.position ? horizontalDistance(before.position, position) : 0;
      // The autopilot takes off and lands at its own speeds.
      const isOwn = traitOf(node, "ensures")?.airborne !== undefined;
      const upright = isOwn ? undefined : before.speeds[depth > before.depth ? "descent" : "climb"];
      const leg = costOfLeg(setting.profile, length, Math.abs(depth - before.depth), speed, upright);
      const cost = circle ? withCircle(leg, circle, speed, setting) : leg;
      const moved = this.#spend(node, { ...before, position, depth: Math.max(depth, before.depth) }, cost);
      return depth > SURFACE_DEPTH
        ? { ...moved, depth }
        : { ...moved, depth, dive: 0, surfacings: before.surfacings + 1 };
    }, start);
  }

  #spend(node: LinkedNode, before: Progress, cost: Cost, unbroken = true): Progress {
    const { profile, limits } = this.setting;
    const [seconds, charge] = [before.seconds + cost.seconds, before.charge + cost.charge];
    const dive = before.dive + (before.depth > SURFACE_DEPTH && unbroken ? cost.seconds : 0);
    const { battery, diveTime, duration } = before.overrun;
    const overrun = {
      battery:
        battery ??
        (cost.charge > 0 && charge > profile.battery.charge - limits.batteryReserve ? node : undefined),
      diveTime: diveTime ?? (dive > limits.maxDiveTime ? node : undefined),
      duration: duration ?? (seconds > limits.maxDuration ? node : undefined),
    };
    return { ...before, seconds, charge, dive, longestDive: Math.max(before.longestDive, dive), overrun };
  }
}
