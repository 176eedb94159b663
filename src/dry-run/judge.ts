import { nameOfObstacle, type Area } from "../basics/area.ts";
import { describePosition, formatQuantity } from "../basics/units.ts";
import { horizontalDistance, norm } from "../basics/vectors.ts";
import type { Point2 } from "../basics/vectors.ts";
import type { Setting } from "../leaf/context.ts";
import type { Truth } from "../simulator/truth.ts";
import { areaOf, LIMIT_TOLERANCE } from "../vehicle/limits.ts";
import { byMedium, drives } from "../vehicle/media.ts";
import { GROUND_STATION } from "../vehicle/radio.ts";
import { AirWatch } from "./air-watch.ts";
import { Coverage } from "./coverage.ts";
import { DiveWatch } from "./dive-watch.ts";
import { GroundWatch } from "./ground-watch.ts";
import type { Margin, Violation } from "./report.ts";
import { Low, margin, type Violate, type Watch } from "./watch.ts";

/** The gauge is no more exact than this, so the reserve cannot be kept more exactly. */
const CHARGE_TOLERANCE = 0.01;

/** In metres. This near to home, a vehicle with an empty battery is not stranded. */
const AT_HOME = 2;

/** A wreck is declared with the name of what it hit, and a loss that the user asked for is no violation. */
type Loss = Exclude<Truth["lost"], "wrecked" | "removed" | undefined>;

/** Each ends the vehicle's run. */
const LOSSES: Readonly<Record<Loss, Pick<Violation, "code" | "message">>> = {
  flooded: { code: "vehicle-lost", message: "The hull flooded, and the vehicle is lost." },
  crushed: { code: "vehicle-lost", message: "The hull was crushed, and the vehicle is lost." },
  stranded: {
    code: "vehicle-lost",
    message: "The vehicle was left under water, and does not come up by itself.",
  },
  fell: { code: "fell", message: "It drove over an edge, or off the ground that the map holds." },
  tipped: { code: "tipped-over", message: "It tipped over on ground that was too steep." },
  bogged: { code: "bogged-down", message: "It sank into soft ground, and is stuck there." },
  crashed: { code: "vehicle-lost", message: "It crashed into the ground, and is lost." },
  collided: { code: "collision", message: "It flew into the structure, and is lost." },
};

export const MARGIN_ORDER: readonly Margin["limit"][] = [
  "maxDepth",
  "minAltitude",
  "maxAltitude",
  "maxPitch",
  "maxRoll",
  "fence",
  "maxDiveTime",
  "maxDuration",
  "batteryReserve",
];

/** The only reader of the simulator's truth. It reports each kind of violation once, when it first happens. */
export class Judge {
  readonly violations: Omit<Violation, "vehicle">[] = [];
  readonly coverage: Coverage;
  readonly watch: Watch;
  /** The violation in which the vehicle was lost. */
  loss: Pick<Violation, "code" | "message"> | undefined;
  distance = 0;
  navigationError = 0;
  readonly #area: Area | undefined;
  readonly #inside = new Low();
  readonly #charge = new Low();
  readonly #last: { x: number; y: number; z: number };
  /** The distance at which the fence could next be nearer than it has been. */
  #fenceDueAt = 0;

  constructor(
    private readonly setting: Setting,
    private readonly truth: Readonly<Truth>,
  ) {
    this.#area = areaOf(setting.limits);
    this.coverage = new Coverage(setting.profile.sensors.sidescan?.range ?? 0);
    const violate: Violate = (code, time, message): void =>
      code === "vehicle-lost" ? this.declareLost(code, time, message) : this.violate(code, time, message);
    this.watch = byMedium<Watch>(setting.profile, {
      water: () => new DiveWatch(setting, truth, violate),
      ground: () => new GroundWatch(setting.limits, truth, violate),
      air: ({ air }) => new AirWatch(air, setting.limits, truth, violate),
    });
    this.#last = { x: truth.x, y: truth.y, z: truth.z };
  }

  observe(time: number, believed: Point2 | undefined): void {
    const { truth } = this;
    const last = this.#last;
    this.distance += norm(truth.x - last.x, truth.y - last.y, truth.z - last.z);
    last.x = truth.x;
    last.y = truth.y;
    last.z = truth.z;
    if (believed) this.navigationError = Math.max(this.navigationError, horizontalDistance(believed, truth));

    this.watch.observe(time);
    if (truth.lost && truth.lost !== "wrecked" && truth.lost !== "removed")
      this.declareLost(LOSSES[truth.lost].code, time, LOSSES[truth.lost].message);
    if (this.#area && this.distance >= this.#fenceDueAt) this.#observeFence(this.#area, time);
    this.#observeCharge(time);
    if (truth.scanning) this.coverage.observe(truth);
  }

  /** For a vehicle that is still under water when nothing more will happen. */
  declareStranded(time: number): void {
    this.declareLost(LOSSES.stranded.code, time, LOSSES.stranded.message);
  }

  declareCollision(name: string, other: string, time: number, isWrecked: boolean): void {
    const message = `${name} collided with ${other === GROUND_STATION ? "the ground station" : other}`;
    if (isWrecked) this.declareLost("collision", time, `${message}, and is lost.`);
    else this.violate("collision", time, `${message}.`);
  }

  declareLost(code: Violation["code"], time: number, message: string): void {
    this.loss ??= { code, message };
    this.violate(code, time, message);
  }

  margins(seconds: number): Margin[] {
    const { limits } = this.setting;
    return [
      ...this.watch.margins(),
      ...(this.#area ? [margin("fence", 0, this.#inside.value, this.#inside.time)] : []),
      margin("maxDuration", limits.maxDuration, seconds, seconds),
      margin("batteryReserve", limits.batteryReserve, this.#charge.value, this.#charge.time),
    ].sort((a, b): number => MARGIN_ORDER.indexOf(a.limit) - MARGIN_ORDER.indexOf(b.limit));
  }

  #observeFence(area: Area, time: number): void {
    const inside = area.clearance(this.truth);
    this.#inside.note(inside, time);
    this.#fenceDueAt = this.distance + Math.max(inside - this.#inside.value, 0.01);
    if (inside >= -LIMIT_TOLERANCE) return;
    const obstacle = area.obstacleAt(this.truth);
    this.violate(
      "fence",
      time,
      `It ${typeof obstacle === "number" ? "entered" : "left"} ${nameOfObstacle(obstacle)}.`,
    );
  }

  /** Charge that a fault took, or that was missing at the start, is not the mission's doing. */
  #observeCharge(time: number): void {
    const { battery, chargeLostToFaults } = this.truth;
    const { home, limits, profile } = this.setting;
    this.#charge.note(battery, time);
    // What it does to a drone or to a vehicle under water is the simulator's to show.
    if (battery <= 0 && drives(profile) && horizontalDistance(this.truth, home) > AT_HOME)
      this.declareLost(
        "vehicle-lost",
        time,
        `Its battery ran out, and it is stranded at ${describePosition(this.truth)}.`,
      );
    if (
      battery + chargeLostToFaults >=
      Math.min(limits.batteryReserve, profile.battery.charge) - CHARGE_TOLERANCE
    )
      return;
    this.violate(
      "battery-reserve",
      time,
      `It used up part of batteryReserve, ${formatQuantity(limits.batteryReserve, "fraction")}.`,
    );
  }

  violate(code: Violation["code"], time: number, message: string): void {
    if (!this.violations.some((each): boolean => each.code === code))
      this.violations.push({ code, time, message });
  }
}
