import { Random } from "../../basics/random.ts";
import { TICK_SECONDS, TICKS_PER_SECOND } from "../../basics/time.ts";
import { norm } from "../../basics/vectors.ts";
import { REST_HEIGHT } from "../../vehicle/air.ts";
import type { Carrier } from "../../vehicle/capture.ts";
import type { Readings, SensorName } from "../../vehicle/inputs.ts";
import type { AirProfile } from "../../vehicle/media.ts";
import type { Outputs, Trigger } from "../../vehicle/outputs.ts";
import { GpsReceiver } from "../gps.ts";
import { isDue, noisyPose } from "../sampling.ts";
import type { Camera, Plant, Scene, Supplies } from "../plant.ts";
import { Shutter } from "../shutter.ts";
import { Lidar } from "../structure/lidar.ts";
import { structureOf } from "../structure/structure.ts";
import type { Truth } from "../truth.ts";
import { Airframe } from "./airframe.ts";
import { Gimbal } from "./gimbal.ts";
import { FlightLoops } from "./loops.ts";
import { Weather } from "./weather.ts";

/** A multirotor with its camera and lidar, in the wind, beside a structure. */
export class AirPlant implements Plant {
  readonly loops: FlightLoops;
  readonly camera: Camera = {
    setTrigger: (trigger: Trigger): void => this.#shutter.set(trigger),
    capture: (): string | undefined => this.#shutter.press(this.#time) ?? this.#photograph(),
  };
  readonly #body: Airframe;
  readonly #gimbal: Gimbal;
  readonly #shutter: Shutter;
  readonly #weather: Weather;
  readonly #lidar: Lidar | undefined;
  readonly #gps: GpsReceiver;
  readonly #localizer: Random;
  #lidarIsOn = true;
  #lidarReported: boolean | undefined;
  #time = 0;
  #photos = 0;
  #picture: Carrier | undefined;

  constructor(
    private readonly profile: AirProfile,
    { world, start, origin, seed }: Scene,
    private readonly supplies: Supplies,
  ) {
    const { air, motion, gimbal, sensors } = profile;
    const structure = structureOf(world);
    this.#body = new Airframe(air, motion.yaw.speed, structure, start);
    this.loops = new FlightLoops(profile, this.#body);
    this.#gimbal = new Gimbal(gimbal);
    this.#shutter = new Shutter(sensors.inspectionCamera);
    this.#weather = new Weather(world.wind ?? {}, seed);
    if (sensors.lidar.range > 0) this.#lidar = new Lidar(sensors.lidar, structure, new Random(seed, "lidar"));
    this.#gps = new GpsReceiver(sensors.gpsNoise, origin, seed);
    this.#localizer = new Random(seed, "localizer");
  }

  get dead(): boolean {
    return this.#body.lost !== undefined;
  }

  get airborne(): boolean {
    return this.#body.airborne;
  }

  applyHarm(): void {
    const { thrust, noFix } = this.supplies.harm;
    this.#body.health = thrust;
    this.loops.isLocated = !noFix;
  }

  switchSensor(sensor: SensorName, on: boolean): string | undefined {
    if (sensor !== "lidar" || !this.#lidar) return `this vehicle has no ${sensor}`;
    this.#lidarIsOn = on;
    return undefined;
  }

  sense(ticks: number, linked: boolean, readings: Readings): void {
    this.#time = readings.time;
    if (!linked) return;
    const { harm } = this.supplies;
    const { pose, velocity, yawRate } = this.#body;
    const onSecond = ticks % TICKS_PER_SECOND === 0;
    if (!harm.noPose && !harm.noFix) {
      readings.pose = noisyPose(pose, this.profile.sensors.poseNoise, this.#localizer);
      readings.velocity = { ...velocity };
    }
    if (onSecond) readings.gps = this.#gps.read(pose, harm.noFix);
    readings.altitude = pose.z;
    readings.imu = { roll: 0, pitch: 0, yawRate };
    readings.gimbal = this.#gimbal.state;

    const lidar = this.#lidar;
    if (!lidar) return;
    if (onSecond || this.#lidarReported !== this.#lidarIsOn)
      readings.sensors = [{ sensor: "lidar", status: this.#lidarIsOn ? "active" : "off" }];
    this.#lidarReported = this.#lidarIsOn;
    if (this.#lidarIsOn && !harm.noScans && isDue(ticks, lidar.figures.rate))
      readings.lidar = lidar.scan(pose, readings.time);
  }

  hear(outputs: Outputs | undefined): void {
    this.loops.count(outputs !== undefined);
    if (outputs?.gimbal) this.#gimbal.obey(outputs.gimbal);
  }

  step(): void {
    const { harm, battery } = this.supplies;
    this.#body.step(this.#weather.blow(harm.wind));
    this.#gimbal.step();
    battery.drain(0, this.#body.watts);
    if (!this.dead && this.#shutter.fires(this.#time + TICK_SECONDS, this.#body.pose)) this.#photograph();
  }

  publish(truth: Truth): void {
    const { pose, velocity, yawRate, airborne, impact, sphere, lost } = this.#body;
    truth.x = pose.x;
    truth.y = pose.y;
    truth.z = pose.z;
    truth.yaw = pose.yaw;
    Object.assign(truth.velocity, velocity);
    truth.speed = norm(velocity.x, velocity.y, velocity.z);
    truth.yawRate = yawRate;
    truth.altitude = pose.z - REST_HEIGHT;
    truth.airborne = airborne;
    truth.grounded = !airborne;
    truth.impact = impact;
    truth.clearance = sphere.clearance;
    truth.photos = this.#photos;
    truth.picture = this.#picture;
    truth.rays = this.#lidar?.rays ?? 0;
    truth.lost = lost;
  }

  #photograph(): undefined {
    const { pose, velocity, yawRate } = this.#body;
    this.#picture = { pose: { ...pose }, velocity: { ...velocity }, yawRate, gimbal: this.#gimbal.state };
    this.#photos += 1;
    return undefined;
  }
}
