import type { GeoPoint } from "../basics/geodesy.ts";
import type { Point3, Pose } from "../basics/vectors.ts";
import type { Vehicle } from "../leaf/context.ts";
import type { Estimate, Localization, LocalizationState } from "../machines/localization.ts";
import type { Manager, Mode } from "../machines/manager.ts";
import type { Orders } from "../mission/orders.ts";
import type { GimbalState } from "../vehicle/capture.ts";
import type { Telemetry } from "../vehicle/telemetry.ts";
import type { Parking } from "./parking.ts";

/** The read-only face that leaves see. */
export class VehicleView implements Vehicle {
  readonly profile: Vehicle["profile"];
  readonly limits: Vehicle["limits"];
  readonly home: Vehicle["home"];
  readonly utm: Vehicle["utm"];
  readonly fleet: Vehicle["fleet"];
  readonly rallyPoints: Vehicle["rallyPoints"];
  readonly #telemetry: Telemetry;
  readonly #manager: Manager;
  readonly #localization: Localization;
  readonly #parking: Parking;

  constructor(
    orders: Orders,
    telemetry: Telemetry,
    manager: Manager,
    localization: Localization,
    parking: Parking,
  ) {
    this.profile = orders.profile;
    this.limits = orders.limits;
    this.home = orders.home;
    this.utm = orders.utm;
    this.fleet = orders.fleet;
    this.rallyPoints = orders.rallyPoints;
    this.#parking = parking;
    this.#telemetry = telemetry;
    this.#manager = manager;
    this.#localization = localization;
  }

  get origin(): GeoPoint | undefined {
    return this.#telemetry.origin;
  }

  get position(): Readonly<Pose> | undefined {
    return this.#telemetry.position;
  }

  get velocity(): Readonly<Point3> | undefined {
    return this.#telemetry.velocity;
  }

  get airborne(): boolean {
    return this.#telemetry.airborne;
  }

  get steersItself(): boolean {
    return this.#telemetry.goals !== undefined;
  }

  get parked(): boolean {
    return this.#parking.isParked;
  }

  get gimbal(): GimbalState | undefined {
    return this.#telemetry.gimbal;
  }

  get depth(): number | undefined {
    return this.#telemetry.depth;
  }

  get altitude(): number | undefined {
    return this.#telemetry.altitude;
  }

  get battery(): number | undefined {
    return this.#telemetry.battery;
  }

  get locatesItself(): boolean {
    return this.#telemetry.locatesItself;
  }

  get leak(): boolean {
    return this.#telemetry.leak;
  }

  get timeLeft(): number | undefined {
    return this.#telemetry.timeLeft;
  }

  get mode(): Mode {
    return this.#manager.mode;
  }

  get estimate(): Estimate {
    return this.#localization;
  }

  get localization(): LocalizationState {
    return this.#localization.state;
  }
}
