import { longerThan } from "../../src/basics/time.ts";
import type { Point3, Pose } from "../../src/basics/vectors.ts";
import { Localization, type LocalizationState } from "../../src/machines/localization.ts";
import { Manager } from "../../src/machines/manager.ts";
import { Helm, type Claim, type Leg, type Target } from "../../src/services/control/helm.ts";
import { Simulator, type Truth } from "../../src/simulator/simulator.ts";
import type { Fault } from "../../src/vehicle/faults/index.ts";
import type { AutopilotReport, Inputs } from "../../src/vehicle/inputs.ts";
import type { Limits } from "../../src/vehicle/limits.ts";
import type { WaterProfile } from "../../src/vehicle/media.ts";
import { bluerov2 } from "../../src/vehicle/profiles/bluerov2.ts";
import { Tickets, type Ticket } from "../../src/vehicle/tickets.ts";
import type { World } from "../../src/vehicle/world.ts";

export interface Scenario {
  profile?: WaterProfile;
  world?: World;
  limits?: Partial<Limits>;
  start?: Pose;
  seed?: number;
  faults?: Fault[];
}

const ACCEPTED: Ticket = { status: "accepted", cancel: () => undefined };

/** The simulator, both machines and the helm in a closed loop, with no tree and no failsafes. */
export class Rig {
  readonly simulator: Simulator;
  readonly manager: Manager;
  readonly localization: Localization;
  readonly helm: Helm;
  readonly truth: Readonly<Truth>;
  readonly senses: { position: Pose | undefined; depth: number | undefined; altitude: number | undefined } = {
    position: undefined,
    depth: undefined,
    altitude: undefined,
  };
  readonly states: [number, LocalizationState][] = [];
  /** Called after every tick. */
  watch: ((inputs: Inputs) => void) | undefined;
  abort = false;
  readonly #tickets = new Tickets();
  readonly #heardAt = { position: 0, depth: 0, altitude: 0 };
  readonly #plant;
  #claim: Claim | undefined;

  constructor(scenario: Scenario = {}) {
    const { profile = bluerov2, world = { seafloorDepth: 10 }, seed = 1, faults = [] } = scenario;
    const { start = { x: 0, y: 0, z: -0.2, yaw: 0 } } = scenario;
    this.simulator = new Simulator({ profile, world, start, seed, faults, origin: undefined, onFault() {} });
    this.truth = this.simulator.truth;
    this.helm = new Helm(profile, { ...profile.limits, ...scenario.limits }, this.senses, start);
    this.localization = new Localization(profile.sensors.camera, (to) => this.states.push([this.time, to]));
    this.#plant = {
      linked: true,
      poseSeen: false,
      report: undefined as AutopilotReport | undefined,
      inControl: false,
      navigating: false,
      send: this.#tickets.send.bind(this.#tickets),
      setControl: (take: boolean): Ticket => {
        if (take) this.helm.takeControl();
        else this.helm.releaseControl();
        if (take) this.localization.resetOdom();
        this.#plant.inControl = take;
        return ACCEPTED;
      },
      setNavigator: (on: boolean): Ticket => {
        this.#plant.navigating = on;
        return ACCEPTED;
      },
    };
    this.manager = new Manager(this.#plant, { timeout: profile.autopilot.modeTimeout, onMode() {} });
  }

  get time(): number {
    return this.simulator.time;
  }

  /** All three axes. */
  get claim(): Claim {
    return (this.#claim ??= this.helm.claim("test", ["horizontal", "vertical", "heading"]));
  }

  tick(): void {
    const inputs = this.simulator.sense();
    this.#takeIn(inputs);
    this.manager.tick(inputs.time);
    const externalPose = this.localization.update(inputs, this.helm.odom);
    const motion = this.helm.tick(inputs.time, false);
    const requests = this.#tickets.takeRequests();
    const cancelled = this.#tickets.takeCancelled();
    this.simulator.step({ motion, externalPose, requests, cancelled, abort: this.abort });
    this.watch?.(inputs);
  }

  runUntil(done: () => boolean, limit = 3000): void {
    const end = this.time + limit;
    while (!done()) {
      if (this.time > end) throw new Error(`Still not done after ${limit} s.`);
      this.tick();
    }
  }

  wait(seconds: number): void {
    for (let tick = 0; tick < Math.round(seconds * 20); tick++) this.tick();
  }

  enterAuv(): this {
    this.tick();
    const ticket = this.manager.request("AUV");
    this.runUntil(() => ticket.status !== "pending");
    return this;
  }

  travel(target: Target): Leg {
    return this.finish(this.claim.travelTo(target));
  }

  finish(leg: Leg): Leg {
    this.runUntil(() => leg.status !== "running");
    return leg;
  }

  /** Returns how each leg ended. */
  visit(points: readonly Point3[], speed?: number): Leg["status"][] {
    return points.map((point, index) => {
      if (index > 0) this.wait(0.2);
      return this.travel({ ...point, speed }).status;
    });
  }

  #takeIn({ time, pose, depth, altitude, autopilot, replies }: Inputs): void {
    const { senses } = this;
    const heardAt = this.#heardAt;
    if (pose) heardAt.position = time;
    if (depth !== undefined) heardAt.depth = time;
    if (altitude !== undefined) heardAt.altitude = time;
    senses.position = longerThan(time - heardAt.position, 1) ? undefined : (pose ?? senses.position);
    senses.depth = longerThan(time - heardAt.depth, 1) ? undefined : (depth ?? senses.depth);
    senses.altitude = longerThan(time - heardAt.altitude, 1) ? undefined : (altitude ?? senses.altitude);
    if (autopilot) this.#plant.report = autopilot;
    if (pose) this.#plant.poseSeen = true;
    this.#tickets.update(time, replies);
  }
}
