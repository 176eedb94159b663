import { atLeast } from "../basics/time.ts";
import type { Pose } from "../basics/vectors.ts";
import { ask } from "../leaf/requests.ts";
import type { Body } from "../tree/definitions.ts";
import { failure, success, type Reason } from "../tree/results.ts";
import type { Command } from "../vehicle/outputs.ts";
import type { ExecutiveEvent } from "./events.ts";
import type { Rig } from "./rig.ts";

/** How the vehicle stood when the mission lost it. */
export interface Stand {
  readonly place: Readonly<Pose> | undefined;
  readonly wasFlying: boolean;
  readonly wasLanding: boolean;
}

export interface InterludeHost {
  /** Sets the mission's tree aside, brings the vehicle back to that, and then calls `onBack`. */
  goBack(stand: Stand, onBack: () => void): void;
  /** Ends a way back that was under way, without going on. */
  stopGoingBack(): void;
  emit(event: ExecutiveEvent): void;
}

/**
 * A break in the mission: the operator's pause, a pilot's turn, or Sortie's own absence. After the last two the
 * vehicle is taken again beneath the manager and the tree, which never learn that it was gone.
 */
export class Interlude {
  #isPausedByOperator = false;
  #stand: Stand | undefined;
  #regaining: Body | undefined;
  #restore: ((isAirborne: boolean) => void) | undefined;

  constructor(
    private readonly rig: Rig,
    private readonly host: InterludeHost,
  ) {}

  get isPaused(): boolean {
    return this.#isPausedByOperator || this.rig.isDetached;
  }

  get isRegaining(): boolean {
    return this.#regaining !== undefined;
  }

  /** Also while the vehicle is on its way back. */
  get isOn(): boolean {
    return this.isPaused || this.#stand !== undefined;
  }

  pause(): void {
    if (this.isPaused) return;
    this.#isPausedByOperator = true;
    this.host.emit({ type: "paused", by: "operator" });
  }

  /** Sortie sends nothing until the operator resumes. */
  yieldToPilot(): void {
    this.#detach();
    this.host.emit({ type: "paused", by: "pilot" });
  }

  /** Call before the first inputs after Sortie's absence are taken in. */
  restart(): void {
    this.#detach();
    this.rig.shelveRequests();
    this.host.emit({ type: "restart" });
    this.resume();
  }

  resume(): void {
    if (this.#isPausedByOperator && !this.rig.isDetached) this.host.emit({ type: "resumed" });
    this.#isPausedByOperator = false;
    if (this.rig.isDetached && this.#stand) this.#regaining ??= this.#regain(this.#stand);
  }

  tick(): void {
    const step = this.#regaining?.next();
    const stand = this.#stand;
    if (!step?.done || !stand) return;
    this.#regaining = undefined;
    if (step.value !== success()) {
      const { message } = step.value as Reason;
      this.host.emit({ type: "warning", code: "resume-failed", message });
      return;
    }
    this.rig.attach();
    this.host.goBack(stand, (): void => {
      this.#restore?.(this.rig.telemetry.airborne);
      this.rig.resendRequests();
      this.#stand = this.#restore = undefined;
      this.host.emit({ type: "resumed" });
    });
  }

  /** A second break before the first is mended keeps the first's stand. */
  #detach(): void {
    const { rig } = this;
    const { manoeuvres, telemetry } = rig;
    this.host.stopGoingBack();
    this.#regaining = undefined;
    this.#stand ??= {
      place: telemetry.position,
      wasFlying: telemetry.airborne || (manoeuvres.underWay && !manoeuvres.landing),
      wasLanding: manoeuvres.landing,
    };
    this.#restore ??= manoeuvres.setAside();
    rig.detach();
  }

  *#regain({ wasLanding }: Stand): Body {
    const { rig } = this;
    const { telemetry } = rig;
    const began = telemetry.time;
    const isLate = (): boolean => atLeast(telemetry.time - began, rig.vehicle.profile.autopilot.modeTimeout);
    // What was known before the break says nothing of now.
    for (yield; !telemetry.linked || !telemetry.position; yield)
      if (isLate()) return failure("no-position", "Could not resume: the vehicle gives no position.");
    const demand = (command: Command, attempt: string): Body =>
      ask(() => rig.sendWhileDetached(command), "resume-failed", `resume, as ${attempt} failed`);

    const reclaimed = yield* demand({ kind: "reclaim" }, "taking the vehicle back");
    if (reclaimed !== success()) return reclaimed;
    if (!rig.meansToDrive || (wasLanding && !telemetry.airborne)) return success();
    const armed = telemetry.report?.armed ? success() : yield* demand({ kind: "arm", armed: true }, "arming");
    if (armed !== success()) return armed;
    const guided = yield* demand({ kind: "mode", mode: "guided" }, "the change to guided mode");
    if (guided !== success()) return guided;
    for (; !telemetry.report?.armed || telemetry.report.mode !== "guided"; yield)
      if (isLate()) return failure("resume-failed", "Could not resume: the vehicle is not armed and guided.");
    return success();
  }
}
