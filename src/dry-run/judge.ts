import type { Area } from "../basics/area.ts";
import { formatQuantity, round } from "../basics/units.ts";
import { horizontalDistance, norm } from "../basics/vectors.ts";
import type { Point2 } from "../basics/vectors.ts";
import type { Setting } from "../leaf/context.ts";
import type { Truth } from "../simulator/truth.ts";
import { costOfLeg } from "../vehicle/energy.ts";
import { areaOf, ATTITUDE_TOLERANCE, LIMIT_TOLERANCE, SURFACE_DEPTH } from "../vehicle/limits.ts";
import { Coverage } from "./coverage.ts";
import type { Margin, Violation } from "./report.ts";

/** The gauge is no more exact than this, so the reserve cannot be kept more exactly. */
const CHARGE_TOLERANCE = 0.01;

const LOSSES = {
  flooded: "The hull flooded, and the vehicle is lost.",
  crushed: "The hull was crushed, and the vehicle is lost.",
  stranded: "The vehicle was left under water, and does not come up by itself.",
};

/** The lowest value that a margin has had, and when. */
class Low {
  value = Infinity;
  time = 0;

  /** Returns whether it is a new low. */
  note(value: number, time: number): boolean {
    if (value >= this.value) return false;
    this.value = value;
    this.time = time;
    return true;
  }
}

/** The only reader of the simulator's truth. It reports each kind of violation once, when it first happens. */
export class Judge {
  readonly violations: Omit<Violation, "vehicle">[] = [];
  readonly coverage: Coverage;
  distance = 0;
  navigationError = 0;
  readonly #area: Area | undefined;
  readonly #height = new Low();
  readonly #altitude = new Low();
  readonly #inside = new Low();
  readonly #charge = new Low();
  readonly #diveTimeLeft = new Low();
  readonly #last: { x: number; y: number; z: number };
  #surfacedAt = 0;
  /** When a dive that has gone past its limit should have ended. */
  #dueAtSurface = Infinity;
  /** The distance at which the fence could next be nearer than it has been. */
  #fenceDueAt = 0;

  constructor(
    private readonly setting: Setting,
    private readonly truth: Readonly<Truth>,
  ) {
    this.#area = areaOf(setting.limits);
    this.coverage = new Coverage(setting.profile.sensors.sidescan.range);
    this.#last = { x: truth.x, y: truth.y, z: truth.z };
  }

  get maxDepth(): number {
    return -this.#height.value;
  }

  observe(time: number, believed: Point2 | undefined): void {
    const { truth } = this;
    const { limits } = this.setting;
    const last = this.#last;
    this.distance += norm(truth.x - last.x, truth.y - last.y, truth.z - last.z);
    last.x = truth.x;
    last.y = truth.y;
    last.z = truth.z;
    if (believed) this.navigationError = Math.max(this.navigationError, horizontalDistance(believed, truth));

    const submerged = -truth.z > SURFACE_DEPTH;
    if (this.#height.note(truth.z, time) && -truth.z > limits.maxDepth + LIMIT_TOLERANCE) {
      this.#violate(
        "max-depth",
        time,
        `It went deeper than maxDepth, ${formatQuantity(limits.maxDepth, "length")}.`,
      );
    }
    this.#altitude.note(truth.altitude, time);
    if (submerged && truth.altitude < limits.minAltitude - LIMIT_TOLERANCE) {
      this.#violate(
        "min-altitude",
        time,
        `It came nearer the seafloor than minAltitude, ${formatQuantity(limits.minAltitude, "length")}.`,
      );
    }
    if (submerged) this.#observeAttitude(time);
    if (truth.grounded) this.#violate("collision", time, "It touched the seafloor.");
    if (truth.lost) this.#violate("vehicle-lost", time, LOSSES[truth.lost]);
    if (this.#area && this.distance >= this.#fenceDueAt) this.#observeFence(this.#area, time);
    this.#observeDive(submerged, time);
    this.#observeCharge(time);
    if (truth.scanning) this.coverage.observe(truth);
  }

  /** For a vehicle that is still under water when nothing more will happen. */
  declareStranded(time: number): void {
    this.#violate("vehicle-lost", time, LOSSES.stranded);
  }

  margins(seconds: number): Margin[] {
    const { limits } = this.setting;
    const margin = (limit: Margin["limit"], bound: number, closest: number, time: number): Margin => {
      return { limit, bound, closest: round(closest, 3), time };
    };
    return [
      margin("maxDepth", limits.maxDepth, this.maxDepth, this.#height.time),
      margin("minAltitude", limits.minAltitude, this.#altitude.value, this.#altitude.time),
      ...(this.#area ? [margin("fence", 0, this.#inside.value, this.#inside.time)] : []),
      margin(
        "maxDiveTime",
        limits.maxDiveTime,
        limits.maxDiveTime - this.#diveTimeLeft.value,
        this.#diveTimeLeft.time,
      ),
      margin("maxDuration", limits.maxDuration, seconds, seconds),
      margin("batteryReserve", limits.batteryReserve, this.#charge.value, this.#charge.time),
    ];
  }

  #observeAttitude(time: number): void {
    const { maxPitch, maxRoll } = this.setting.limits;
    if (Math.abs(this.truth.pitch) > maxPitch + ATTITUDE_TOLERANCE)
      this.#violate("max-pitch", time, `It pitched past maxPitch, ${formatQuantity(maxPitch, "angle")}.`);
    if (Math.abs(this.truth.roll) > maxRoll + ATTITUDE_TOLERANCE)
      this.#violate("max-roll", time, `It rolled past maxRoll, ${formatQuantity(maxRoll, "angle")}.`);
  }

  #observeFence(area: Area, time: number): void {
    const inside = area.clearance(this.truth);
    this.#inside.note(inside, time);
    this.#fenceDueAt = this.distance + Math.max(inside - this.#inside.value, 0.01);
    if (inside >= -LIMIT_TOLERANCE) return;
    const obstacle = area.obstacleAt(this.truth);
    this.#violate(
      "fence",
      time,
      typeof obstacle === "number" ? `It entered keep-out area ${obstacle}.` : "It left the fence.",
    );
  }

  /** The failsafe can only start when the time is up, so the vehicle is given time to rise. */
  #observeDive(submerged: boolean, time: number): void {
    const { limits, profile } = this.setting;
    if (!submerged) [this.#surfacedAt, this.#dueAtSurface] = [time, Infinity];
    const left = limits.maxDiveTime - (time - this.#surfacedAt);
    this.#diveTimeLeft.note(left, time);
    if (left >= 0) return;
    if (this.#dueAtSurface === Infinity)
      this.#dueAtSurface = time + 30 + 2 * costOfLeg(profile, 0, -this.truth.z).seconds;
    if (time < this.#dueAtSurface) return;
    this.#violate(
      "max-dive-time",
      time,
      `It stayed down well past maxDiveTime, ${formatQuantity(limits.maxDiveTime, "duration")}.`,
    );
  }

  /** Charge that a fault took, or that was missing at the start, is not the mission's doing. */
  #observeCharge(time: number): void {
    const { battery, chargeLostToFaults } = this.truth;
    const { limits, profile } = this.setting;
    this.#charge.note(battery, time);
    if (
      battery + chargeLostToFaults >=
      Math.min(limits.batteryReserve, profile.battery.charge) - CHARGE_TOLERANCE
    )
      return;
    this.#violate(
      "battery-reserve",
      time,
      `It used up part of batteryReserve, ${formatQuantity(limits.batteryReserve, "fraction")}.`,
    );
  }

  #violate(code: Violation["code"], time: number, message: string): void {
    if (!this.violations.some((each): boolean => each.code === code))
      this.violations.push({ code, time, message });
  }
}
