import { TICK_SECONDS } from "../../basics/time.ts";
import type { Reply } from "../../vehicle/inputs.ts";
import type { Command, Outputs, Request } from "../../vehicle/outputs.ts";
import { LINK_TIMEOUT_SECONDS } from "../../vehicle/telemetry.ts";
import { BY_PILOT, type Authority } from "./authority.ts";
import type { Errand } from "./commands.ts";
import { override } from "./drives/depth-hold.ts";
import type { Driver } from "./drives/driver.ts";
import { type Aloft, CUSTOM_MODE, type Errands, SET_MODE } from "./errands.ts";
import { ALT_HOLD, COPTER, SUB } from "./firmware.ts";
import type { Outbox } from "./outbox.ts";
import { Requests } from "./requests.ts";

/** A take-off that was called off may still be on its way to the vehicle, and is countered for this long. */
const COUNTER_SECONDS = 3;
/** A take-off is over this near to its height, in metres. */
const CLIMBED = 0.1;
/** A longer gap between ticks was a stall, and turns nothing further. */
const LONGEST_STEP = 4 * TICK_SECONDS;

const steers = (command: Command): boolean =>
  command.kind === "takeoff" ||
  (command.kind === "arm" && command.armed) ||
  (command.kind === "mode" && command.mode === "guided");

/** Carries out the executive's outputs, for as long as the vehicle is Sortie's to command. */
export class Control {
  /** Why nothing more is sent. Only a pilot's can be lifted, and only by the operator. */
  #ban: string | undefined;
  readonly #requests = new Requests();
  #recovery: Errand | undefined;
  #takeoff: { readonly id: number; readonly z: number } | undefined;
  #counterUntil = -Infinity;
  #wasDriven = false;
  #time = 0;

  constructor(
    private readonly authority: Authority,
    private readonly errands: Errands,
    private readonly driver: Driver,
    private readonly outbox: Outbox,
    private readonly aloft: Aloft,
  ) {}

  get isFree(): boolean {
    return this.#ban === undefined;
  }

  forbid(reason: string): void {
    if (this.#ban === undefined || this.#ban === BY_PILOT) this.#ban = reason;
    this.authority.isHeld = false;
    this.#requests.refuseAll(this.#ban);
    this.#endRecovery();
  }

  /** Call once a tick, after the messages have been taken in. */
  replies(): Reply[] | undefined {
    if (this.authority.isTakenOver) this.forbid(BY_PILOT);
    const replies = this.#requests.advance();
    if (replies?.some(({ id, accepted }) => !accepted && id === this.#takeoff?.id)) this.#endTakeoff();
    return replies;
  }

  act({ motion, requests = [], cancelled = [], abort }: Outputs, time: number): void {
    const { authority, aloft, driver } = this;
    const seconds = Math.min(time - this.#time, LONGEST_STEP);
    this.#time = time;
    for (const id of cancelled) this.#requests.cancel(id);
    const takeoff = this.#takeoff;
    if (takeoff && (abort || cancelled.includes(takeoff.id) || (aloft.z ?? -Infinity) >= takeoff.z - CLIMBED))
      this.#endTakeoff();
    for (const request of requests) if (!cancelled.includes(request.id)) this.#start(request, abort);

    const { isFree } = this;
    if (isFree && authority.isArmed && (motion || abort)) authority.isHeld = true;
    else if (this.#wasDriven && !motion) authority.isHeld = false;
    this.#wasDriven = motion !== undefined;
    if (abort && isFree) this.#recover();

    // While it cannot hear the vehicle it would not see a takeover either, so it leaves it to its own failsafes.
    const isHeard = time - authority.heartbeatAt < LINK_TIMEOUT_SECONDS;
    const isGuided = !authority.isTakenOver && authority.meaning === "guided";
    const isGrounded = authority.firmware === COPTER && !aloft.airborne;
    const mayMove = isFree && isHeard && !abort && authority.isArmed && !isGrounded;
    if (time < this.#counterUntil) driver.halt();
    // Any setpoint ends a take-off, even one of zeros.
    if (this.#takeoff) driver.standAside();
    else driver.tick(mayMove ? motion : undefined, seconds, isGuided);
    const hasSticks = authority.driveMode === ALT_HOLD && driver.isBusy;
    if (authority.firmware === SUB && authority.isHeld && isHeard && !hasSticks) override(this.outbox);
  }

  /** One of the last ticks. Returns whether there is more to send. */
  leave(): boolean {
    const { authority, driver } = this;
    if (this.#takeoff) this.#endTakeoff();
    // An abort that has not been acknowledged gets another chance with each of these ticks.
    if (this.#recovery && authority.meaning !== "recovering" && !authority.isTakenOver)
      this.outbox.command(SET_MODE, [CUSTOM_MODE, authority.firmware.recovery]);
    this.#requests.refuseAll("the link was closed");
    driver.tick(undefined, 0, !authority.isTakenOver && authority.meaning === "guided");
    return driver.isBusy;
  }

  #start(request: Request, abort: boolean): void {
    const { id, command } = request;
    if (command.kind === "reclaim" && this.#ban === BY_PILOT) {
      this.#ban = undefined;
      this.authority.isTakenOver = false;
    }
    const objection = this.#ban ?? (abort && steers(command) ? "the vehicle has aborted" : undefined);
    if (objection !== undefined) {
      this.#requests.refuse(id, objection);
      return;
    }
    if (command.kind === "takeoff") {
      this.#takeoff = { id, z: command.z };
      this.#counterUntil = -Infinity;
    } else if (this.#takeoff && (command.kind === "land" || command.kind === "mode")) this.#endTakeoff();
    if (command.kind === "mode") this.#endRecovery();
    this.#requests.start(request, this.errands.run(command));
  }

  #endTakeoff(): void {
    this.#takeoff = undefined;
    this.#counterUntil = this.#time + COUNTER_SECONDS;
    this.driver.halt();
  }

  /** Asks until it is done. A failsafe of the autopilot's own is left to run. */
  #recover(): void {
    const { authority } = this;
    this.#requests.refuseAll("the vehicle has aborted", (command) => !steers(command));
    if (!authority.isArmed || authority.meaning === "recovering") {
      this.#endRecovery();
      return;
    }
    this.#recovery ??= this.errands.setMode(authority.firmware.recovery);
    if (this.#recovery.next().done) this.#recovery = undefined;
  }

  #endRecovery(): void {
    this.#recovery?.return(undefined);
    this.#recovery = undefined;
  }
}
