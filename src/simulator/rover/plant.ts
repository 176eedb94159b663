import { TICKS_PER_SECOND } from "../../basics/time.ts";
import { can } from "../../vehicle/capabilities.ts";
import type { Readings, SensorName } from "../../vehicle/inputs.ts";
import type { GroundProfile } from "../../vehicle/media.ts";
import { Obstacles } from "../../vehicle/site/obstacles.ts";
import { OPEN_GROUND } from "../../vehicle/site/site.ts";
import { GpsReceiver } from "../gps.ts";
import type { Loops, Plant, Scene, Supplies } from "../plant.ts";
import type { Truth } from "../truth.ts";
import { Chassis } from "./chassis.ts";
import { RoverSenses } from "./senses.ts";
import { Soil } from "./soil.ts";

/** A body on wheels, its sensors and the ground around them. */
export class RoverPlant implements Plant {
  readonly loops: Loops;
  readonly dead = false;
  readonly #chassis: Chassis;
  readonly #senses: RoverSenses;
  readonly #gps: GpsReceiver;
  readonly #hasScanner: boolean;
  #time = 0;

  constructor(
    profile: GroundProfile,
    { world, start, origin, seed }: Scene,
    private readonly supplies: Supplies,
  ) {
    const around = {
      site: world.site ?? OPEN_GROUND,
      obstacles: new Obstacles(world.obstacles ?? [], profile),
      soil: new Soil(world.softGround ?? []),
    };
    this.#chassis = new Chassis(profile, around, start, seed);
    this.#senses = new RoverSenses(profile.sensors, this.#chassis, around, seed);
    this.#gps = new GpsReceiver(profile.sensors.gpsNoise, origin, seed);
    this.#hasScanner = can(profile, "range-sensor");
    this.loops = loopsOf(this.#chassis);
  }

  applyHarm(): void {
    this.#chassis.health = this.supplies.harm.thrust;
  }

  switchSensor(sensor: SensorName): string {
    return `this vehicle has no ${sensor}`;
  }

  sense(ticks: number, linked: boolean, readings: Readings): void {
    this.#time = readings.time;
    const { harm } = this.supplies;
    // As on a real vehicle, the sensor was heard in the checks before the run.
    if (ticks === 0 && this.#hasScanner && (harm.noScans || !linked)) readings.hasScanned = true;
    if (!linked) return;
    const { pose, roll, pitch, yawRate } = this.#chassis;
    if (!harm.noPose) readings.pose = this.#senses.pose();
    if (ticks % TICKS_PER_SECOND === 0) readings.gps = this.#gps.read(pose, harm.noFix);
    readings.imu = { roll, pitch, yawRate };
    if (!harm.noScans) readings.scan = this.#senses.scan(ticks);
    readings.radar = this.#senses.radar(ticks);
  }

  step(): void {
    this.#chassis.step(this.#time);
    this.supplies.battery.drain(0, this.#chassis.watts);
  }

  publish(truth: Truth): void {
    const { pose, roll, pitch, speed, collided, clearance, lost } = this.#chassis;
    truth.x = pose.x;
    truth.y = pose.y;
    truth.z = pose.z;
    truth.yaw = pose.yaw;
    truth.roll = roll;
    truth.pitch = pitch;
    truth.speed = Math.abs(speed);
    truth.collided = collided;
    truth.clearance = clearance;
    truth.lost = lost;
  }
}

/** Unless it has a setpoint to obey, it brakes: that is also its way to safety. */
function loopsOf({ demand }: Chassis): Loops {
  const stop = (): void => {
    demand.speed = demand.yawRate = 0;
  };
  return {
    obey({ forward, yawRate }): void {
      demand.speed = forward;
      demand.yawRate = yawRate;
    },
    holdHere: stop,
    idle: stop,
    wait: stop,
    recover: stop,
    holdByHand: stop,
    setTrim: (trim): string => `this vehicle has no ${trim}`,
  };
}
