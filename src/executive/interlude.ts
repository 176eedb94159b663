import { atLeast } from "../basics/time.ts";
import { horizontalDistance, type Pose } from "../basics/vectors.ts";
import { ask } from "../leaf/requests.ts";
import type { Body } from "../tree/definitions.ts";
import { failure, success, type Reason } from "../tree/results.ts";
import type { FailsafeName } from "../vehicle/limits.ts";
import type { Command } from "../vehicle/outputs.ts";
import type { Ticket } from "../vehicle/tickets.ts";
import type { ExecutiveEvent } from "./events.ts";
import type { Rig } from "./rig.ts";

/** A drone that came down within this many metres of its landing has made that landing. */
export const LANDING_RADIUS = 5;

/** How the vehicle stood when the mission lost it. */
export interface Stand {
  readonly place: Readonly<Pose> | undefined;
  readonly wasFlying: boolean;
  readonly wasLanding: boolean;
  /** It comes from a log, which may lack its last second. */
  readonly isFromLog: boolean;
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
  /** The last request made while the vehicle was out of Sortie's hands. */
  #asked: Ticket | undefined;
  #hasAskedToArm = false;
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
    if (this.isPaused && !this.isRegaining) return;
    // A vehicle that was at rest is left so. One that is under way is taken, and then holds.
    if (this.isRegaining && (this.#hasAskedToArm || !this.rig.telemetry.report?.armed)) this.#callOff();
    this.#isPausedByOperator = true;
    this.host.emit({ type: "paused", by: "operator" });
  }

  /** Sortie sends nothing until the operator resumes. */
  yieldToPilot(): void {
    this.#detach(false);
    this.host.emit({ type: "paused", by: "pilot" });
  }

  /** Call before the first inputs after Sortie's absence are taken in. */
  restart(): void {
    this.#detach(true);
    this.rig.shelveRequests();
    this.host.emit({ type: "restart" });
    this.resume();
  }

  /** `heldBy`: a failsafe that holds the tree all the same. */
  resume(heldBy?: FailsafeName): void {
    if (this.#isPausedByOperator && !this.rig.isDetached)
      this.host.emit({ type: "resumed", ...(heldBy && { heldBy }) });
    this.#isPausedByOperator = false;
    if (this.rig.isDetached && this.#stand) this.#regaining ??= this.#regain(this.#stand);
  }

  /** For an abort in the middle of a resume: nothing more is armed, and the vehicle is Sortie's to make safe. */
  seize(): void {
    this.rig.sendWhileDetached({ kind: "reclaim" });
    this.#callOff();
    this.rig.attach();
  }

  tick(): void {
    const step = this.#regaining?.next();
    const stand = this.#stand;
    if (!step?.done || !stand) return;
    if (step.value !== success()) {
      this.#callOff();
      const { message } = step.value as Reason;
      this.host.emit({ type: "warning", code: "resume-failed", message });
      return;
    }
    this.#regaining = undefined;
    this.#hasAskedToArm = false;
    const hasLanded = this.#hasLanded(stand);
    // As after any landing of the mission's own, a later take-off may arm it.
    if (hasLanded && this.rig.meansToDrive && !this.rig.telemetry.report?.armed)
      this.rig.manoeuvres.parking.park();
    this.rig.attach();
    this.host.goBack({ ...stand, wasFlying: stand.wasFlying && !hasLanded }, (): void => {
      this.#restore?.(this.rig.telemetry.airborne);
      this.rig.resendRequests();
      this.#stand = this.#restore = undefined;
      this.host.emit({ type: "resumed" });
    });
  }

  /** A second break before the first is mended keeps the first's stand. */
  #detach(isFromLog: boolean): void {
    const { rig } = this;
    const { manoeuvres, telemetry } = rig;
    this.host.stopGoingBack();
    this.#asked?.cancel();
    this.#regaining = undefined;
    this.#hasAskedToArm = false;
    this.#stand ??= {
      place: telemetry.position,
      wasFlying: telemetry.airborne || (manoeuvres.underWay && !manoeuvres.landing),
      wasLanding: manoeuvres.landing,
      isFromLog,
    };
    this.#restore ??= manoeuvres.setAside();
    // A parked drone that had begun to take off again is one that is to fly.
    if (this.#stand.wasFlying) manoeuvres.parking.end();
    rig.detach();
  }

  /** An arming may already be on its way, so it is undone whatever the vehicle has reported. */
  #callOff(): void {
    const { rig } = this;
    this.#asked?.cancel();
    if (this.#hasAskedToArm && !rig.telemetry.airborne)
      this.#asked = rig.sendWhileDetached({ kind: "arm", armed: false });
    this.#regaining = undefined;
    this.#hasAskedToArm = false;
  }

  /** A failsafe may have landed it somewhere else, where what follows the landing must not be done. */
  #hasLanded(stand: Stand): boolean {
    return stand.wasLanding && !this.rig.telemetry.airborne && (!stand.wasFlying || this.#isOver(stand));
  }

  #isOver({ place }: Stand): boolean {
    const { position } = this.rig.telemetry;
    return !place || !position || horizontalDistance(place, position) <= LANDING_RADIUS;
  }

  /** No failsafe has watched the vehicle meanwhile, and the tree takes it to be as it was. */
  #objectionTo(stand: Stand): string | undefined {
    const { telemetry, manager, vehicle, meansToDrive } = this.rig;
    // No drop can lie between the end of the log and a take-off of Sortie's own, as a drop is logged first.
    const isOwnTakeoff = stand.isFromLog && telemetry.report?.mode !== "manual" && this.#isOver(stand);
    if (telemetry.airborne && !stand.wasFlying && !isOwnTakeoff && manager.mode !== "ROV")
      return "the vehicle is in the air, and the mission left it on the ground. Land it first";
    if (telemetry.report?.armed || !meansToDrive) return undefined;
    if (telemetry.leak) return "the vehicle has reported a leak";
    const isFlat = (telemetry.battery ?? Infinity) <= vehicle.limits.batteryReserve;
    return isFlat ? "the battery is down to its reserve" : undefined;
  }

  *#regain(stand: Stand): Body {
    const { rig } = this;
    const { telemetry } = rig;
    const began = telemetry.time;
    const isLate = (): boolean => atLeast(telemetry.time - began, rig.vehicle.profile.autopilot.modeTimeout);
    // What was known before the break says nothing of now.
    for (yield; !telemetry.linked || !telemetry.position || this.#asked?.status === "pending"; yield)
      if (isLate()) return failure("no-position", "Could not resume: the vehicle gives no position.");
    const demand = (command: Command, attempt: string): Body =>
      ask(
        () => (this.#asked = rig.sendWhileDetached(command)),
        "resume-failed",
        `resume, as ${attempt} failed`,
      );

    const objection = this.#objectionTo(stand);
    if (objection) return failure("resume-failed", `Could not resume: ${objection}.`);
    const reclaimed = yield* demand({ kind: "reclaim" }, "taking the vehicle back");
    if (reclaimed !== success()) return reclaimed;
    if (!rig.meansToDrive || this.#hasLanded(stand)) return success();
    this.#hasAskedToArm = !telemetry.report?.armed;
    const armed = this.#hasAskedToArm ? yield* demand({ kind: "arm", armed: true }, "arming") : success();
    if (armed !== success()) return armed;
    const guided = yield* demand({ kind: "mode", mode: "guided" }, "the change to guided mode");
    if (guided !== success()) return guided;
    for (; !telemetry.report?.armed || telemetry.report.mode !== "guided"; yield)
      if (isLate()) return failure("resume-failed", "Could not resume: the vehicle is not armed and guided.");
    return success();
  }
}
