import { Random } from "../../basics/random.ts";
import { TICKS_PER_SECOND } from "../../basics/time.ts";
import type { CtdReading, Inputs, SensorName, SensorReport, SidescanPing } from "../../vehicle/inputs.ts";
import type { WaterProfile } from "../../vehicle/media.ts";
import type { Hull } from "./hull.ts";

const SONARS = ["dvl", "sidescan"] as const;
type Sonar = (typeof SONARS)[number];

const SOUND_SPEED = 1500;
const TICKS_PER_PING = TICKS_PER_SECOND / 5;

/** Nominal seawater: 42.9 mS/cm at 15 °C, conducting 2.2% better for each degree, and cooling with depth. */
const WATER = { temperature: 15, cooling: 0.1, coldest: 4, conductivity: 42.9, perDegree: 0.022 };
const PROBE_NOISE = 0.005;

/** The sensors that can be switched, and the probe. */
export class Payloads {
  readonly #on = { dvl: true, sidescan: false };
  #sidescanFailed = false;
  readonly #ping: SidescanPing;
  readonly #probe: Random;
  #reports: readonly SensorReport[];
  #reportsSent: readonly SensorReport[] | undefined;

  constructor(
    readonly profile: WaterProfile,
    readonly body: Hull,
    seed: number,
  ) {
    this.#ping = { maxDuration: (2 * profile.sensors.sidescan.range) / SOUND_SPEED };
    this.#probe = new Random(seed, "ctd");
    this.#reports = this.#report();
  }

  /** What they draw, in watts. */
  get power(): number {
    return this.#on.sidescan ? this.profile.sensors.sidescan.power : 0;
  }

  isActive(sensor: Sonar): boolean {
    const { dvl, sidescan } = this.profile.sensors;
    if (sensor === "dvl") return this.#on.dvl && dvl.range > 0;
    return this.#on.sidescan && !this.#sidescanFailed && sidescan.range > 0;
  }

  /** Returns why not, if it cannot. */
  toggle(sensor: SensorName, on: boolean): string | undefined {
    if (sensor === "lidar" || this.profile.sensors[sensor].range === 0)
      return `this vehicle has no ${sensor}`;
    if (on && this.#hasFailed(sensor)) return `the ${sensor} has failed`;
    this.#on[sensor] = on;
    this.#reports = this.#report();
    return undefined;
  }

  setSidescanFailed(failed: boolean): void {
    if (failed === this.#sidescanFailed) return;
    this.#sidescanFailed = failed;
    this.#reports = this.#report();
  }

  /** What they send on this tick, if anything. */
  read(ticks: number): Pick<Inputs, "sensors" | "sidescan" | "ctd"> | undefined {
    const onSecond = ticks % TICKS_PER_SECOND === 0;
    const reports = onSecond || this.#reports !== this.#reportsSent;
    const pings = ticks % TICKS_PER_PING === 0 && this.isActive("sidescan");
    if (!reports && !pings) return undefined;
    this.#reportsSent = this.#reports;
    return {
      sensors: reports ? this.#reports : undefined,
      sidescan: pings ? this.#ping : undefined,
      ctd: onSecond && this.profile.sensors.ctd ? this.#sample() : undefined,
    };
  }

  #hasFailed(sensor: SensorName): boolean {
    return sensor === "sidescan" && this.#sidescanFailed;
  }

  #report(): SensorReport[] {
    return SONARS.filter((sensor): boolean => this.profile.sensors[sensor].range > 0).map((sensor) => ({
      sensor,
      status: this.#hasFailed(sensor) ? "error" : this.#on[sensor] ? "active" : "off",
    }));
  }

  #sample(): CtdReading {
    const depth = -this.body.pose.z;
    const temperature = Math.max(WATER.coldest, WATER.temperature - WATER.cooling * depth);
    const conductivity = WATER.conductivity * (1 + WATER.perDegree * (temperature - WATER.temperature));
    return {
      conductivity: conductivity + PROBE_NOISE * this.#probe.normal(),
      temperature: temperature + PROBE_NOISE * this.#probe.normal(),
      depth: depth + this.profile.sensors.depthNoise * this.#probe.normal(),
    };
  }
}
