import type { GeoPoint } from "../basics/geodesy.ts";
import { Random } from "../basics/random.ts";
import { TICK_SECONDS, TICKS_PER_SECOND } from "../basics/time.ts";
import { norm, type Pose } from "../basics/vectors.ts";
import type { AutopilotReport, Inputs } from "../vehicle/inputs.ts";
import { SURFACE_DEPTH } from "../vehicle/limits.ts";
import type { Outputs } from "../vehicle/outputs.ts";
import type { Profile } from "../vehicle/profile.ts";
import type { World } from "../vehicle/world.ts";
import { Autopilot } from "./autopilot.ts";
import { Battery } from "./battery.ts";
import { Currents } from "./currents.ts";
import type { Estimator } from "./estimator.ts";
import { FaultSchedule, type Fault, type FaultKind } from "./faults.ts";
import type { Hull } from "./hull.ts";
import { machineryOf } from "./kinds.ts";
import { NavigationSensors } from "./navigation-sensors.ts";
import { Payloads } from "./payloads.ts";
import { Seafloor } from "./seafloor.ts";
import { Sensors } from "./sensors.ts";
import { Slam } from "./slam.ts";
import type { Truth } from "./truth.ts";

export type { Truth };

export interface SimulatorOptions {
  readonly profile: Profile;
  readonly world: World;
  readonly start: Readonly<Pose>;
  readonly origin: GeoPoint | undefined;
  readonly seed: number;
  readonly faults: readonly Fault[];
  /** Called as each fault starts, from the `sense` or `step` of that tick. */
  onFault(kind: FaultKind): void;
}

const LEAK_KG_PER_SECOND = 0.004;
const FLOODED_KG = 0.5;
/** The hull gives way at this many times its rated depth. */
const CRUSH_FACTOR = 1.25;
const FAULT_CURRENT_SPEED = 0.25;
const FAULTY_THRUST_SHARE = 0.5;

const TICKS_PER_PICTURE = TICKS_PER_SECOND / 5;
const TICKS_PER_HEADING = TICKS_PER_SECOND / 10;
const TICKS_PER_FEEDBACK = TICKS_PER_SECOND / 10;
const TICKS_PER_ORIGIN = 5 * TICKS_PER_SECOND;

/** A vehicle, its autopilot and the water around them, behind the same Inputs and Outputs as a real link. */
export class Simulator {
  readonly #options: SimulatorOptions;
  readonly #faults: FaultSchedule;
  readonly #body: Hull;
  readonly #currents: Currents;
  readonly #payloads: Payloads;
  readonly #battery: Battery;
  readonly #sensors: Sensors;
  readonly #navigation: NavigationSensors;
  readonly #slam: Slam;
  readonly #estimator: Estimator;
  readonly #autopilot: Autopilot;
  readonly #faultCurrentBearing: number;
  readonly #truth: Truth = {
    x: 0,
    y: 0,
    z: 0,
    yaw: 0,
    roll: 0,
    pitch: 0,
    scanning: false,
    speed: 0,
    altitude: 0,
    battery: 0,
    chargeLostToFaults: 0,
    energyWh: 0,
    armed: false,
    piloted: false,
    grounded: false,
    lost: undefined,
  };
  #ticks = 0;
  /** This tick's, once they have been made. */
  #inputs: Inputs | undefined;
  #reportSent: AutopilotReport | undefined;
  #wet = false;
  #wetSent = false;
  /** Water has reached the electronics. */
  #dead = false;

  constructor(options: SimulatorOptions) {
    const { profile, world, start, seed, faults } = options;
    this.#options = options;
    this.#faults = new FaultSchedule(faults, (kind) => options.onFault(kind));
    const floor = new Seafloor(world);
    const { body, estimator, loops } = machineryOf(profile, floor, start, seed);
    this.#body = body;
    this.#estimator = estimator;
    this.#currents = new Currents(world);
    this.#battery = new Battery(profile);
    this.#payloads = new Payloads(profile, body, seed);
    this.#sensors = new Sensors(profile, body, seed);
    this.#navigation = new NavigationSensors(profile.sensors, body, options.origin, seed);
    this.#slam = new Slam(profile.sensors.camera, body, floor, seed);
    this.#autopilot = new Autopilot(profile, loops, this.#payloads);
    this.#faultCurrentBearing = 2 * Math.PI * new Random(seed, "current").uniform();
    this.#publishTruth();
  }

  get time(): number {
    return this.#ticks / TICKS_PER_SECOND;
  }

  /** One live object. */
  get truth(): Readonly<Truth> {
    return this.#truth;
  }

  /** What reaches Sortie at `time`. Asking again gives the same. */
  sense(): Inputs {
    return (this.#inputs ??= this.#beginTick());
  }

  /** Advances one tick. Undefined means that Sortie is silent. */
  step(outputs: Outputs | undefined): void {
    this.sense();
    const { link, leak } = this.#faults.active;
    const heard = link || this.#dead ? undefined : outputs;
    const body = this.#body;
    if (heard?.externalPose) this.#estimator.takeExternalPose(heard.externalPose);
    if (heard) this.#slam.mapping = heard.mapping ?? "extend";
    this.#autopilot.setPowered(this.#battery.charge > 0 && !this.#dead);
    this.#autopilot.step(heard);
    if (leak && body.floodwater < FLOODED_KG) body.floodwater += LEAK_KG_PER_SECOND * TICK_SECONDS;
    this.#stirWater();
    body.step();
    this.#estimator.advance();
    this.#battery.drain(body.thrust, this.#payloads.power);
    this.#ticks += 1;
    this.#inputs = undefined;
    this.#checkForLoss();
    this.#publishTruth();
  }

  #beginTick(): Inputs {
    const { time } = this;
    const ticks = this.#ticks;
    const faults = this.#faults.active;
    const wasMurky = faults.visibility;
    if (this.#faults.update(time)) this.#applyFaults();

    const sensors = this.#sensors;
    const depth = sensors.depth();
    this.#estimator.takeDepth(depth);
    const { x, y, z, yaw } = this.#estimator.pose;
    const { report, replies } = this.#autopilot;
    const linked = !faults.link && !this.#dead;
    const onSecond = ticks % TICKS_PER_SECOND === 0;
    const onPicture = linked && ticks % TICKS_PER_PICTURE === 0;
    const payloads = linked ? this.#payloads.read(ticks) : undefined;
    const navigation = this.#navigation;
    const onPing = onPicture && this.#payloads.isActive("dvl");
    // A vehicle that has a DVL takes its altitude from it.
    const onSounding = this.#options.profile.sensors.dvl.range > 0 ? onPing : onPicture;
    // A picture that arrives just as the water clouds over was taken before it did.
    const murky = faults.visibility && wasMurky;
    const slam = ticks % TICKS_PER_PICTURE === 0 ? this.#slam.track(time, murky) : undefined;
    const inputs: Inputs = {
      time,
      autopilot: linked && (onSecond || report !== this.#reportSent) ? report : undefined,
      origin: linked && ticks % TICKS_PER_ORIGIN === 0 ? this.#options.origin : undefined,
      pose: linked && !faults.pose ? { x, y, z, yaw } : undefined,
      depth: linked ? depth : undefined,
      altitude: onSounding ? sensors.altitude() : undefined,
      battery: linked && onSecond ? sensors.battery(this.#battery.charge) : undefined,
      leak: linked && (onSecond || this.#wet !== this.#wetSent) ? this.#wet : undefined,
      slam: linked ? slam : undefined,
      compass: linked && ticks % TICKS_PER_HEADING === 0 ? navigation.compass() : undefined,
      dvl: onPing ? navigation.dvl() : undefined,
      gps: linked && onSecond ? navigation.gps(faults.gps) : undefined,
      imu: linked ? sensors.imu() : undefined,
      actuators: linked && ticks % TICKS_PER_FEEDBACK === 0 ? this.#body.feedback() : undefined,
      sensors: payloads?.sensors,
      sidescan: payloads?.sidescan,
      ctd: payloads?.ctd,
      replies: linked ? replies : undefined,
      operator: onSecond && !faults.operator ? "heartbeat" : undefined,
    };
    if (linked) {
      this.#reportSent = report;
      this.#wetSent = this.#wet;
    }
    return inputs;
  }

  #stirWater(): void {
    const { pose, current } = this.#body;
    this.#currents.at(pose, current);
    if (!this.#faults.active.current) return;
    current.x += FAULT_CURRENT_SPEED * Math.cos(this.#faultCurrentBearing);
    current.y += FAULT_CURRENT_SPEED * Math.sin(this.#faultCurrentBearing);
  }

  #applyFaults(): void {
    const { leak, battery, thruster, pilot } = this.#faults.active;
    const body = this.#body;
    body.horizontalHealth = thruster ? FAULTY_THRUST_SHARE : 1;
    this.#wet ||= leak;
    this.#battery.setFaulty(battery);
    this.#payloads.setSidescanFailed(this.#faults.active.sidescan);
    this.#autopilot.setPiloted(pilot);
    this.#publishTruth();
  }

  #checkForLoss(): void {
    const body = this.#body;
    const depth = -body.pose.z;
    const flooded = body.floodwater >= FLOODED_KG;
    const crushed = depth > CRUSH_FACTOR * this.#options.profile.ratedDepth;
    const stranded = this.#battery.charge <= 0 && depth > SURFACE_DEPTH && body.wetWeight >= 0;
    if (crushed) {
      body.floodwater = FLOODED_KG;
      this.#wet = true;
    }
    this.#dead = flooded || crushed;
    this.#truth.lost ??= crushed ? "crushed" : flooded ? "flooded" : stranded ? "stranded" : undefined;
  }

  #publishTruth(): void {
    const truth = this.#truth;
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
    truth.battery = this.#battery.charge;
    truth.chargeLostToFaults = this.#battery.lostToFaults;
    truth.energyWh = this.#battery.usedWh;
    truth.armed = this.#autopilot.report.armed;
    truth.piloted = this.#autopilot.piloted;
  }
}
