import { TICKS_PER_SECOND } from "../basics/time.ts";
import type { AutopilotMode, AutopilotReport, Reply } from "../vehicle/inputs.ts";
import type { Command, MotionSetpoint, Outputs, Request } from "../vehicle/outputs.ts";
import { lackOf, type Payload } from "../vehicle/payload.ts";
import type { Profile } from "../vehicle/profile.ts";
import type { Loops, Plant } from "./plant.ts";

const SETPOINT_LAPSE_TICKS = 0.5 * TICKS_PER_SECOND;
const LINK_FAILSAFE_TICKS = 3 * TICKS_PER_SECOND;

const NO_CAMERA = "this vehicle has no camera to trigger";

/** Stands in for ArduPilot: arming, modes, its own link failsafe, and who gets to steer. */
export class Autopilot {
  /** A new object whenever it changes, and only then. */
  report: AutopilotReport = { armed: false, mode: "manual", airborne: false };
  /** The answers to the last tick's requests. */
  replies: Reply[] | undefined;
  piloted = false;
  readonly #loops: Loops;
  readonly #linkFailsafe: Profile["autopilot"]["linkFailsafe"];
  readonly #payload: Payload | undefined;
  #setpoint: MotionSetpoint | undefined;
  #silentTicks = 0;
  #powered = true;
  /** The request that began the last take-off. */
  #takeoff: number | undefined;
  #landedTicks = 0;
  readonly #disarmTicks: number;

  constructor(
    { autopilot, air, payload }: Profile,
    private readonly plant: Plant,
    private readonly camera = plant.camera,
  ) {
    this.#payload = payload;
    this.#loops = plant.loops;
    this.#linkFailsafe = autopilot.linkFailsafe;
    this.#disarmTicks = (air?.disarmDelay || Infinity) * TICKS_PER_SECOND;
  }

  setPiloted(piloted: boolean): void {
    if (piloted === this.piloted) return;
    this.piloted = piloted;
    if (!piloted) return;
    this.#loops.holdHere();
    this.#become(this.report.armed, "manual");
  }

  /** Without power for the motors it disarms, and will not arm. */
  setPowered(powered: boolean): void {
    this.#powered = powered;
    if (!powered) this.#become(false, this.report.mode);
  }

  /** Takes what Sortie sent in this tick, if anything got through, and sets the loops' demand. */
  step(outputs: Outputs | undefined): void {
    this.replies = undefined;
    if (outputs) this.#hear(outputs);
    else this.#endureSilence();

    const loops = this.#loops;
    const { armed, mode, airborne } = this.report;
    if (!armed) loops.idle();
    else if (this.piloted) loops.holdByHand();
    else if (mode === "recovering") loops.recover();
    else if (mode === "manual" && !airborne) loops.idle();
    else if (mode === "guided" && this.#setpoint) loops.obey(this.#setpoint);
    else loops.wait();
  }

  /** Call after the body has moved. */
  feelGround(): void {
    const { airborne = false } = this.plant;
    const hasLanded = this.report.airborne && !airborne && this.report.mode === "recovering";
    if (airborne !== this.report.airborne) this.report = { ...this.report, airborne };
    this.#landedTicks = this.report.armed && !airborne ? this.#landedTicks + 1 : 0;
    // As ArduCopter does, unless the profile's autopilot never disarms by itself.
    if (this.#landedTicks >= this.#disarmTicks || (hasLanded && this.#disarmTicks < Infinity))
      this.#become(false, this.report.mode);
  }

  #hear({ motion, requests, cancelled, abort }: Outputs): void {
    this.#silentTicks = 0;
    this.#setpoint = motion;
    if (cancelled?.some((id): boolean => id === this.#takeoff)) this.#loops.holdHere();
    if (requests) this.#answer(requests, cancelled);
    if (abort && this.report.armed && !this.piloted) this.#become(true, "recovering");
  }

  #endureSilence(): void {
    this.#silentTicks += 1;
    if (this.#silentTicks === SETPOINT_LAPSE_TICKS) this.#setpoint = undefined;
    if (this.#silentTicks !== LINK_FAILSAFE_TICKS || !this.report.armed || this.piloted) return;
    if (this.#linkFailsafe === "surface" || this.#linkFailsafe === "land") this.#become(true, "recovering");
    if (this.#linkFailsafe === "disarm") this.#become(false, this.report.mode);
  }

  #answer(requests: readonly Request[], cancelled: readonly number[] | undefined): void {
    for (const { id, command } of requests) {
      if (cancelled?.includes(id) || command.kind === "ros") continue;
      const reason = this.#objectionTo(command) ?? this.#carryOut(command);
      if (command.kind === "takeoff" && reason === undefined) this.#takeoff = id;
      (this.replies ??= []).push({ id, accepted: reason === undefined, reason });
    }
  }

  /** Returns why not, if it cannot. */
  #carryOut(command: Exclude<Command, { kind: "ros" }>): string | undefined {
    const { armed, mode } = this.report;
    const { camera } = this;
    switch (command.kind) {
      case "sensor":
        return this.plant.switchSensor(command.sensor, command.on);
      case "trim":
        return this.#loops.setTrim(command.trim, command.value);
      case "takeoff":
        return this.#loops.takeOff ? this.#loops.takeOff(command.z) : "this vehicle does not fly";
      case "capture":
        return camera ? camera.capture() : NO_CAMERA;
      case "trigger":
        camera?.setTrigger(command.trigger);
        return camera ? undefined : NO_CAMERA;
      case "cameraMode":
        return camera ? undefined : NO_CAMERA;
      case "gripper":
      case "servo": {
        const lack = lackOf(
          command.kind,
          command.kind === "servo" ? command.servo : command.gripper,
          this.#payload,
        );
        return lack && `this vehicle ${lack}`;
      }
      case "goal":
        return "this vehicle takes only setpoints";
      case "reclaim":
        return this.piloted ? "a pilot has the controls" : undefined;
      case "land":
        this.#become(armed, "recovering");
        return undefined;
      case "arm":
        this.#become(command.armed, mode);
        return undefined;
      case "mode":
        // Choosing a mode again ends whatever it was doing by itself, such as a take-off.
        if (this.plant.airborne !== undefined) this.#loops.holdHere();
        this.#become(armed, command.mode);
        return undefined;
    }
  }

  #objectionTo(command: Command): string | undefined {
    const arming = command.kind === "arm" && command.armed;
    if (arming && !this.#powered) return "PreArm: battery is empty";
    if (command.kind === "trim" && this.report.mode === "recovering") return "the vehicle has aborted";
    const { armed, mode, airborne } = this.report;
    if (command.kind === "arm" && !arming && airborne) return "it is flying";
    if (command.kind === "takeoff" && !(armed && mode === "guided")) return "it is not armed and guided";
    const takingOver =
      arming || command.kind === "land" || (command.kind === "mode" && command.mode === "guided");
    return takingOver && this.piloted ? "a pilot has the controls" : undefined;
  }

  #become(armed: boolean, mode: AutopilotMode): void {
    if (armed === this.report.armed && mode === this.report.mode) return;
    this.report = { armed, mode, airborne: this.report.airborne };
    this.#loops.holdHere();
  }
}
