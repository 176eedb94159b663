import { Random } from "../../basics/random.ts";
import { TICK_SECONDS, TICKS_PER_SECOND } from "../../basics/time.ts";
import { norm } from "../../basics/vectors.ts";
import type { Harm } from "../../vehicle/faults/harm.ts";
import type { Readings, SensorName } from "../../vehicle/inputs.ts";
import { SURFACE_DEPTH } from "../../vehicle/limits.ts";
import type { WaterProfile } from "../../vehicle/media.ts";
import type { Outputs } from "../../vehicle/outputs.ts";
import type { Battery } from "../battery.ts";
import type { Loops, Plant, Scene, Supplies } from "../plant.ts";
import type { Truth } from "../truth.ts";
import { Currents } from "./currents.ts";
import type { Estimator } from "./estimator.ts";
import type { Hull } from "./hull.ts";
import { machineryOf } from "./kinds.ts";
import { NavigationSensors } from "./navigation-sensors.ts";
import { Payloads } from "./payloads.ts";
import { Seafloor } from "./seafloor.ts";
import { Sensors } from "./sensors.ts";
import { Slam } from "./slam.ts";

const FLOODED_KG = 0.5;
/** The hull gives way at this many times its rated depth. */
const CRUSH_FACTOR = 1.25;

const TICKS_PER_PICTURE = TICKS_PER_SECOND / 5;
const TICKS_PER_HEADING = TICKS_PER_SECOND / 10;
const TICKS_PER_FEEDBACK = TICKS_PER_SECOND / 10;

/** A hull, its sensors and the water around them. */
export class WaterPlant implements Plant {
  readonly loops: Loops;
  /** Water has reached the electronics. */
  dead = false;
  readonly #profile: WaterProfile;
  readonly #harm: Readonly<Harm>;
  readonly #battery: Battery;
  readonly #body: Hull;
  readonly #currents: Currents;
  readonly #payloads: Payloads;
  readonly #sensors: Sensors;
  readonly #navigation: NavigationSensors;
  readonly #slam: Slam;
  readonly #estimator: Estimator;
  readonly #faultCurrentBearing: number;
  #lost: Truth["lost"];
  #wet = false;
  #wetSent = false;
  #wasMurky = false;

  constructor(profile: WaterProfile, { world, start, origin, seed }: Scene, { harm, battery }: Supplies) {
    const floor = new Seafloor(world);
    const { body, estimator, loops } = machineryOf(profile, floor, start, seed);
    this.loops = loops;
    this.#profile = profile;
    this.#harm = harm;
    this.#battery = battery;
    this.#body = body;
    this.#estimator = estimator;
    this.#currents = new Currents(world);
    this.#payloads = new Payloads(profile, body, seed);
    this.#sensors = new Sensors(profile, body, seed);
    this.#navigation = new NavigationSensors(profile.sensors, body, origin, seed);
    this.#slam = new Slam(profile.sensors.camera, body, floor, seed);
    this.#faultCurrentBearing = 2 * Math.PI * new Random(seed, "current").uniform();
  }

  applyHarm(): void {
    const { flooding, thrust, sidescanFailed } = this.#harm;
    this.#body.horizontalHealth = thrust;
    this.#wet ||= flooding > 0;
    this.#payloads.setSidescanFailed(sidescanFailed);
  }

  switchSensor(sensor: SensorName, on: boolean): string | undefined {
    return this.#payloads.toggle(sensor, on);
  }

  sense(ticks: number, linked: boolean, readings: Readings): void {
    const harm = this.#harm;
    const sensors = this.#sensors;
    const depth = sensors.depth();
    this.#estimator.takeDepth(depth);
    // A picture that arrives just as the water clouds over was taken before it did.
    const murky = harm.murky && this.#wasMurky;
    this.#wasMurky = harm.murky;
    const onPicture = ticks % TICKS_PER_PICTURE === 0;
    const slam = onPicture ? this.#slam.track(readings.time, murky) : undefined;
    if (!linked) return;

    const { x, y, z, yaw } = this.#estimator.pose;
    const navigation = this.#navigation;
    const onSecond = ticks % TICKS_PER_SECOND === 0;
    const payloads = this.#payloads.read(ticks);
    const onPing = onPicture && this.#payloads.isActive("dvl");
    // A vehicle that has a DVL takes its altitude from it.
    const onSounding = this.#profile.sensors.dvl.range > 0 ? onPing : onPicture;
    if (!harm.noPose) readings.pose = { x, y, z, yaw };
    readings.depth = depth;
    if (onSounding) readings.altitude = sensors.altitude();
    if (onSecond || this.#wet !== this.#wetSent) readings.leak = this.#wetSent = this.#wet;
    readings.slam = slam;
    if (ticks % TICKS_PER_HEADING === 0) readings.compass = navigation.compass();
    if (onPing) readings.dvl = navigation.dvl();
    if (onSecond) readings.gps = navigation.gps(harm.noFix);
    readings.imu = sensors.imu();
    if (ticks % TICKS_PER_FEEDBACK === 0) readings.actuators = this.#body.feedback();
    readings.sensors = payloads?.sensors;
    readings.sidescan = payloads?.sidescan;
    readings.ctd = payloads?.ctd;
  }

  hear(outputs: Outputs | undefined): void {
    if (!outputs) return;
    const { externalPose, mapping = "extend" } = outputs;
    if (externalPose) this.#estimator.takeExternalPose(externalPose);
    this.#slam.mapping = mapping;
  }

  step(): void {
    const body = this.#body;
    if (body.floodwater < FLOODED_KG) body.floodwater += this.#harm.flooding * TICK_SECONDS;
    body.powered = this.#battery.charge > 0 && !this.dead;
    this.#stirWater();
    body.step();
    this.#estimator.advance();
    this.#battery.drain(this.#payloads.power, this.#thrustWatts());
    this.#checkForLoss();
  }

  publish(truth: Truth): void {
    const { pose, velocity, altitude, grounded } = this.#body;
    truth.x = pose.x;
    truth.y = pose.y;
    truth.z = pose.z;
    truth.yaw = pose.yaw;
    truth.roll = this.#body.roll;
    truth.pitch = this.#body.pitch;
    truth.scanning = this.#payloads.isActive("sidescan");
    truth.speed = norm(velocity.x, velocity.y, velocity.z);
    truth.altitude = altitude;
    truth.grounded = grounded;
    truth.lost = this.#lost;
  }

  #thrustWatts(): number {
    const { forward, left, up, yaw } = this.#body.thrust;
    const { thrust, battery } = this.#profile;
    // The same thrusters turn it and move it.
    const turning = yaw * (thrust.horizontal / thrust.yaw);
    return battery.thrustCost * (loadOf(forward) + loadOf(left) + loadOf(up) + loadOf(turning));
  }

  #stirWater(): void {
    const { pose, current } = this.#body;
    this.#currents.at(pose, current);
    const extra = this.#harm.current;
    if (extra === 0) return;
    current.x += extra * Math.cos(this.#faultCurrentBearing);
    current.y += extra * Math.sin(this.#faultCurrentBearing);
  }

  #checkForLoss(): void {
    const body = this.#body;
    const depth = -body.pose.z;
    const flooded = body.floodwater >= FLOODED_KG;
    const crushed = depth > CRUSH_FACTOR * this.#profile.ratedDepth;
    const stranded = this.#battery.charge <= 0 && depth > SURFACE_DEPTH && body.wetWeight >= 0;
    if (crushed) {
      body.floodwater = FLOODED_KG;
      this.#wet = true;
    }
    this.dead = flooded || crushed;
    this.#lost ??= crushed ? "crushed" : flooded ? "flooded" : stranded ? "stranded" : undefined;
  }
}

/** A propeller's power grows as its thrust to the power 1.5. */
function loadOf(force: number): number {
  const size = Math.abs(force);
  return size * Math.sqrt(size);
}
