import { TICKS_PER_SECOND } from "../basics/time.ts";
import type { Fault, FaultKind } from "../vehicle/faults/index.ts";
import type { AutopilotReport, Inputs, Readings } from "../vehicle/inputs.ts";
import { byMedium } from "../vehicle/media.ts";
import type { Outputs } from "../vehicle/outputs.ts";
import type { Profile } from "../vehicle/profile.ts";
import { AirPlant } from "./air/plant.ts";
import { Autopilot } from "./autopilot.ts";
import { Battery } from "./battery.ts";
import { FaultSchedule } from "./fault-schedule.ts";
import type { Plant, Scene } from "./plant.ts";
import { RoverPlant } from "./rover/plant.ts";
import { StillCamera } from "./still-camera.ts";
import { truthAt, type Truth } from "./truth.ts";
import { WaterPlant } from "./water/plant.ts";

export type { Truth };

export interface SimulatorOptions extends Scene {
  readonly profile: Profile;
  readonly faults: readonly Fault[];
  /** Called as each fault starts, from the `sense` or `step` of that tick. */
  onFault(kind: FaultKind): void;
}

const TICKS_PER_ORIGIN = 5 * TICKS_PER_SECOND;

/** A vehicle, its autopilot and the world around them, behind the same Inputs and Outputs as a real link. */
export class Simulator {
  readonly #options: SimulatorOptions;
  readonly #faults: FaultSchedule;
  readonly #battery: Battery;
  readonly #plant: Plant;
  readonly #autopilot: Autopilot;
  readonly #camera: StillCamera | undefined;
  readonly #truth = truthAt({ x: 0, y: 0, z: 0, yaw: 0 });
  #ticks = 0;
  #interruption: "pause" | "pilot" | undefined;
  /** A loss that the plant does not know of. */
  #loss: Truth["lost"];
  /** This tick's, once they have been made. */
  #inputs: Inputs | undefined;
  #reportSent: AutopilotReport | undefined;

  constructor(options: SimulatorOptions) {
    const { profile, seed, faults } = options;
    this.#options = options;
    this.#faults = new FaultSchedule(faults, (kind) => options.onFault(kind));
    this.#battery = new Battery(profile, seed);
    const supplies = { harm: this.#faults.harm, battery: this.#battery };
    this.#plant = byMedium<Plant>(profile, {
      water: (water) => new WaterPlant(water, options, supplies),
      ground: (ground) => new RoverPlant(ground, options, supplies),
      air: (air) => new AirPlant(air, options, supplies),
    });
    const interval = profile.payload?.photoInterval;
    if (interval && !this.#plant.camera) this.#camera = new StillCamera(interval);
    this.#autopilot = new Autopilot(profile, this.#plant, this.#camera);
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
    const plant = this.#plant;
    const heard = this.#faults.harm.linkCut || plant.dead ? undefined : outputs;
    plant.hear?.(heard);
    this.#autopilot.setPowered(this.#battery.charge > 0 && !plant.dead);
    this.#autopilot.step(heard);
    plant.step();
    this.#autopilot.feelGround();
    this.#ticks += 1;
    if (!plant.dead) this.#camera?.step(this.time, this.#truth);
    this.#inputs = undefined;
    this.#publishTruth();
  }

  /** A fault that is still to come. */
  inject(fault: Fault): void {
    this.#faults.add(fault);
  }

  /** Disarms it at once, even in the air. */
  cutMotors(): void {
    this.#autopilot.setPowered(false);
    this.#publishTruth();
  }

  /** It has flown into another unit. */
  wreck(): void {
    this.#loss ??= "wrecked";
    this.#publishTruth();
  }

  #beginTick(): Inputs {
    const { time } = this;
    const ticks = this.#ticks;
    const { harm } = this.#faults;
    if (this.#faults.update(time)) this.#applyHarm();

    const { report, replies } = this.#autopilot;
    const linked = !harm.linkCut && !this.#plant.dead;
    const onSecond = ticks % TICKS_PER_SECOND === 0;
    // With every field present, so that all have one shape.
    const readings: Readings = {
      time,
      autopilot: linked && (onSecond || report !== this.#reportSent) ? report : undefined,
      origin: linked && ticks % TICKS_PER_ORIGIN === 0 ? this.#options.origin : undefined,
      battery: linked && onSecond ? this.#battery.read() : undefined,
      replies: linked ? replies : undefined,
      operator: this.#operatorSays() ?? (onSecond ? "heartbeat" : undefined),
      pose: undefined,
      depth: undefined,
      altitude: undefined,
      leak: undefined,
      slam: undefined,
      compass: undefined,
      dvl: undefined,
      gps: undefined,
      imu: undefined,
      actuators: undefined,
      sensors: undefined,
      sidescan: undefined,
      ctd: undefined,
      scan: undefined,
      radar: undefined,
    };
    this.#plant.sense(ticks, linked, readings);
    this.#faults.misread(readings);
    if (linked) this.#reportSent = report;
    return readings;
  }

  /** The operator pauses for as long as a `pause` fault lasts, and resumes once no pilot has the vehicle either. */
  #operatorSays(): "pause" | "resume" | undefined {
    const { paused, piloted } = this.#faults.harm;
    const was = this.#interruption;
    const now = (this.#interruption = paused ? "pause" : piloted ? "pilot" : undefined);
    if (now === was || now === "pilot") return undefined;
    return now ?? "resume";
  }

  #applyHarm(): void {
    const { maxCharge, piloted, removed } = this.#faults.harm;
    if (removed) this.#loss ??= this.#truth.lost ?? "removed";
    this.#plant.applyHarm();
    this.#battery.cap(maxCharge);
    this.#autopilot.setPiloted(piloted);
    this.#publishTruth();
  }

  #publishTruth(): void {
    const truth = this.#truth;
    this.#plant.publish(truth);
    if (this.#camera) truth.photos = this.#camera.photos;
    if (this.#loss) truth.lost = this.#loss;
    truth.battery = this.#battery.charge;
    truth.chargeLostToFaults = this.#battery.lostToFaults;
    truth.energyWh = this.#battery.usedWh;
    truth.armed = this.#autopilot.report.armed;
    truth.piloted = this.#autopilot.piloted;
  }
}
