import { TICKS_PER_SECOND } from "../basics/time.ts";
import type { AutopilotMode, AutopilotReport, Reply } from "../vehicle/inputs.ts";
import type { Command, MotionSetpoint, Outputs, Request } from "../vehicle/outputs.ts";
import type { Profile } from "../vehicle/profile.ts";
import type { Loops, Plant } from "./plant.ts";

const SETPOINT_LAPSE_TICKS = 0.5 * TICKS_PER_SECOND;
const LINK_FAILSAFE_TICKS = 3 * TICKS_PER_SECOND;

/** Stands in for ArduPilot: arming, modes, its own link failsafe, and who gets to steer. */
export class Autopilot {
  /** A new object whenever it changes, and only then. */
  report: AutopilotReport = { armed: false, mode: "manual", airborne: false };
  /** The answers to the last tick's requests. */
  replies: Reply[] | undefined;
  piloted = false;
  readonly #loops: Loops;
  readonly #linkFailsafe: Profile["autopilot"]["linkFailsafe"];
  #setpoint: MotionSetpoint | undefined;
  #silentTicks = 0;
  #powered = true;

  constructor(
    { autopilot }: Profile,
    private readonly plant: Plant,
  ) {
    this.#loops = plant.loops;
    this.#linkFailsafe = autopilot.linkFailsafe;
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
    const { armed, mode } = this.report;
    if (!armed) loops.idle();
    else if (this.piloted) loops.holdByHand();
    else if (mode === "recovering") loops.recover();
    else if (mode === "manual") loops.idle();
    else if (this.#setpoint) loops.obey(this.#setpoint);
    else loops.wait();
  }

  #hear({ motion, requests, cancelled, abort }: Outputs): void {
    this.#silentTicks = 0;
    this.#setpoint = motion;
    if (requests) this.#answer(requests, cancelled);
    if (abort && this.report.armed && !this.piloted) this.#become(true, "recovering");
  }

  #endureSilence(): void {
    this.#silentTicks += 1;
    if (this.#silentTicks === SETPOINT_LAPSE_TICKS) this.#setpoint = undefined;
    if (this.#silentTicks !== LINK_FAILSAFE_TICKS || !this.report.armed || this.piloted) return;
    if (this.#linkFailsafe === "surface") this.#become(true, "recovering");
    if (this.#linkFailsafe === "disarm") this.#become(false, this.report.mode);
  }

  #answer(requests: readonly Request[], cancelled: readonly number[] | undefined): void {
    for (const { id, command } of requests) {
      if (cancelled?.includes(id)) continue;
      const reason = this.#objectionTo(command) ?? this.#carryOut(command);
      (this.replies ??= []).push({ id, accepted: reason === undefined, reason });
    }
  }

  /** Returns why not, if it cannot. */
  #carryOut(command: Command): string | undefined {
    if (command.kind === "sensor") return this.plant.switchSensor(command.sensor, command.on);
    if (command.kind === "trim") return this.#loops.setTrim(command.trim, command.value);
    if (command.kind === "arm") this.#become(command.armed, this.report.mode);
    else this.#become(this.report.armed, command.mode);
    return undefined;
  }

  #objectionTo(command: Command): string | undefined {
    const arming = command.kind === "arm" && command.armed;
    if (arming && !this.#powered) return "PreArm: battery is empty";
    if (command.kind === "trim" && this.report.mode === "recovering") return "the vehicle has aborted";
    const takingOver = arming || (command.kind === "mode" && command.mode === "guided");
    return takingOver && this.piloted ? "a pilot has the controls" : undefined;
  }

  #become(armed: boolean, mode: AutopilotMode): void {
    if (armed === this.report.armed && mode === this.report.mode) return;
    this.report = { armed, mode, airborne: false };
    this.#loops.holdHere();
  }
}
