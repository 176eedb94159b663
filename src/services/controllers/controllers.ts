import { NodeFailure } from "../../tree/results.ts";
import { can } from "../../vehicle/capabilities.ts";
import type { Trim } from "../../vehicle/inputs.ts";
import type { Command } from "../../vehicle/outputs.ts";
import type { Ticket } from "../../vehicle/tickets.ts";
import type { Axis } from "../control/axes.ts";
import type { Claim } from "../control/helm.ts";
import { Controller } from "./controller.ts";
import type { ControllerStatus, ControllerSurroundings } from "./controller.ts";
import { SinkWatch } from "./sink-watch.ts";
import { CONTROLLER_NAMES, TARGETS } from "./targets.ts";
import type { ControllerName } from "./targets.ts";
import { TRIMS, Trims } from "./trims.ts";

export interface ControllerHost extends ControllerSurroundings {
  send(command: Command): Ticket;
  /** Why nothing may drive the vehicle just now, as the end of a sentence. */
  objection(): string | undefined;
}

/** Names the action that holds an axis, unless it can be made to let go. */
export type RivalOf = (axis: Axis) => string | undefined;

const OFF: ControllerStatus = { status: "off" };

/**
 * The switchable controllers, and the actuators that are set by hand. Unlike an action's claim they outlive the leaf
 * that asked, so every claim on the helm passes through here. A refusal is thrown, and fails the node that asked.
 */
export class Controllers {
  #running = new Map<ControllerName, Controller>();
  readonly #trims: Trims;
  readonly #sinking: SinkWatch;
  #time = 0;
  #shutDowns = 0;

  constructor(private readonly host: ControllerHost) {
    this.#trims = new Trims((command) => host.send(command));
    // The time in which an actuator comes back from the end of its travel.
    this.#sinking = new SinkWatch(host.limits, 1 / (host.profile.actuators?.slewRate ?? Infinity));
  }

  status(name: ControllerName): ControllerStatus {
    return this.#running.get(name)?.status ?? OFF;
  }

  /** With a frequency, its setpoints go through a throttle. */
  enable(name: ControllerName, rivalOf: RivalOf, frequency?: number): void {
    const attempt = `enable ${name} control`;
    this.#requireControl(attempt);
    if (frequency !== undefined && !(frequency >= 1))
      throw refusal("out-of-range", attempt, "a throttle's frequency must be at least 1 Hz");
    let controller = this.#running.get(name);
    if (!controller) {
      if (name === "altitude" && !can(this.host.profile, "altimeter"))
        throw refusal("unsupported-leaf", attempt, "this vehicle has no altimeter");
      const { axis } = TARGETS[name];
      this.#requireFree(axis, attempt, rivalOf);
      this.#requireResources(name, attempt);
      controller = new Controller(name, this.claim(`The ${name} controller`, [axis]), this.host);
      this.#running.set(name, controller);
    }
    const rate = frequency ?? controller.throttle?.frequency;
    if (rate !== undefined) controller.feedAt(rate, this.#time);
  }

  /** One that is fed by a throttle runs on until its last value lapses. */
  disable(name: ControllerName): void {
    const controller = this.#running.get(name);
    if (!controller) return;
    controller.throttle?.toggle(false);
    if (controller.throttle?.hasLapsed(this.#time) ?? true) this.#release(controller);
  }

  /** Takes all of these, or none. */
  setSetpoints(setpoints: Readonly<Partial<Record<ControllerName, number>>>): void {
    const given = CONTROLLER_NAMES.flatMap((name) => {
      const [value, controller] = [setpoints[name], this.#running.get(name)];
      if (value === undefined) return [];
      const attempt = `set the ${name} setpoint`;
      this.#requireControl(attempt);
      if (!Number.isFinite(value)) throw refusal("out-of-range", attempt, "it is not a finite number");
      if (!controller?.isEnabled)
        throw refusal("controller-disabled", attempt, `the ${name} controller is not enabled`);
      return [{ controller, value }];
    });
    for (const { controller, value } of given) controller.take(value, this.#time);
  }

  /** The command holds until it is replaced, or until something drives the actuator's axis. */
  setActuator(trim: Trim, value: number, rivalOf: RivalOf): Ticket {
    const { axis, least } = TRIMS[trim];
    const attempt = `set ${trim} to ${value}`;
    this.#requireControl(attempt);
    if (!(value >= least && value <= 1))
      throw refusal("out-of-range", attempt, `it takes a value from ${least} to 1`);
    this.#requireFree(axis, attempt, rivalOf);
    return this.#trims.set(trim, value);
  }

  /** The helm's own `claim`, refused while a controller has one of the axes. */
  claim(owner: string, axes: readonly Axis[]): Claim {
    for (const axis of axes) {
      const holder = this.#holderOf(axis);
      if (holder === undefined) continue;
      const message = `${owner} cannot drive the ${axis} axis while ${holder} is enabled. Disable it first.`;
      throw new NodeFailure("controller-conflict", message);
    }
    this.#trims.giveBack(axes);
    return this.host.helm.claim(owner, axes);
  }

  /** The helm's own `suspend`, which also sets the controllers and the actuators aside. */
  suspend(): () => void {
    const [running, shutDowns] = [this.#running, this.#shutDowns];
    const resumeHelm = this.host.helm.suspend();
    const resumeTrims = this.#trims.suspend();
    this.#running = new Map();
    return (): void => {
      const wasShutDown = this.#shutDowns !== shutDowns;
      this.#letGo();
      resumeHelm();
      this.#running = running;
      if (wasShutDown) this.#letGo();
      else resumeTrims();
    };
  }

  /** Call before the tree's tick, on the tree's clock. */
  tick(time: number, paused: boolean): void {
    this.#time = time;
    if (this.host.objection() !== undefined) this.shutDown();
    this.#trims.tick(paused);
    if (this.#trims.maySink) this.#stopSinking();
    if (paused || this.#running.size === 0) return;
    for (const controller of this.#running.values()) {
      const { throttle } = controller;
      controller.review();
      throttle?.tick(time);
      if (!throttle?.hasLapsed(time)) continue;
      if (throttle.isOn) controller.forget();
      else this.#release(controller);
    }
  }

  /** Leaves nothing driving: every controller is disabled at once, and every actuator given back. */
  shutDown(): void {
    this.#shutDowns += 1;
    this.#letGo();
  }

  /** Unlike a shut-down, this spares whatever is suspended. */
  #letGo(): void {
    for (const controller of this.#running.values()) this.#release(controller);
    this.#trims.giveBack();
  }

  /** The helm cannot keep a limit without its actuators, so it gets them back in time. */
  #stopSinking(): void {
    const limit = this.#sinking.limitAhead(this.host.measurements, this.#time);
    if (limit === undefined) return;
    this.#trims.giveBack(["vertical", "pitch"]);
    const message = `The vehicle was nearing ${limit}, so vbs and lcg were given back to its own control.`;
    this.host.warn("actuator-overruled", message);
  }

  #release(controller: Controller): void {
    controller.release();
    this.#running.delete(controller.name);
  }

  #holderOf(axis: Axis): string | undefined {
    for (const name of this.#running.keys()) if (TARGETS[name].axis === axis) return `the ${name} controller`;
    return undefined;
  }

  #requireControl(attempt: string): void {
    const objection = this.host.objection();
    if (objection !== undefined) throw refusal("not-in-control", attempt, objection);
  }

  #requireResources(name: ControllerName, attempt: string): void {
    const { resources = {} } = this.host.profile;
    for (const holder of this.#running.keys()) {
      const shared = resources[name]?.find(
        (resource): boolean => resources[holder]?.includes(resource) ?? false,
      );
      if (shared !== undefined)
        throw refusal("controller-conflict", attempt, `the ${holder} controller holds ${shared}`);
    }
  }

  #requireFree(axis: Axis, attempt: string, rivalOf: RivalOf): void {
    const holder = this.#holderOf(axis) ?? rivalOf(axis);
    if (holder !== undefined)
      throw refusal("controller-conflict", attempt, `${holder} holds the ${axis} axis`);
  }
}

function refusal(code: string, attempt: string, reason: string): NodeFailure {
  return new NodeFailure(code, `Could not ${attempt}: ${reason}.`);
}
