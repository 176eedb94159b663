import type { Pose } from "../basics/vectors.ts";
import type { LeafRequest, Vehicle } from "../leaf/context.ts";
import { Localization } from "../machines/localization.ts";
import { Manager } from "../machines/manager.ts";
import type { ManagerPlant } from "../machines/manager.ts";
import type { Orders } from "../mission/orders.ts";
import { Helm } from "../services/control/helm.ts";
import { can } from "../vehicle/capabilities.ts";
import type { AutopilotReport, Inputs } from "../vehicle/inputs.ts";
import type { Command, Mapping, Outputs } from "../vehicle/outputs.ts";
import { Telemetry } from "../vehicle/telemetry.ts";
import { Tickets } from "../vehicle/tickets.ts";
import type { Ticket } from "../vehicle/tickets.ts";
import type { ExecutiveEvent } from "./events.ts";
import { Manoeuvres } from "./manoeuvres.ts";
import { PayloadUses } from "./payload-uses.ts";
import { VehicleView } from "./vehicle-view.ts";

const DONE: Ticket = { status: "accepted", cancel: (): void => undefined };
const REFUSED: Ticket = { ...DONE, status: "refused", reason: "the vehicle was taken from Sortie" };

/** A drone that sinks faster than this, in m/s, is not on the ground. Nor is one this high that has not yet come down. */
const TOUCHDOWN = { speed: 0.3, height: 1, descent: 0.3 };

/** A change in the autopilot's report that Sortie did not ask for. */
export type Surprise = "manual" | "disarmed" | "recovering";

/** The parts under the tree, wired together: telemetry, tickets, the two machines and the helm. */
export class Rig implements ManagerPlant {
  readonly telemetry: Telemetry;
  readonly helm: Helm;
  readonly manager: Manager;
  readonly vehicle: Vehicle;
  navigating = false;
  mapping: Mapping = "extend";
  /** A takeover is to pause the mission, so the manager must not take it for the end. */
  yieldsToPilot = false;
  /** Something else is moving the vehicle for a leaf, so there are no setpoints. */
  isLent = false;
  /** Set for one tick. */
  surprise: Surprise | undefined;
  readonly #tickets = new Tickets();
  readonly manoeuvres = new Manoeuvres((command) => this.send(command));
  readonly #uses: PayloadUses;
  readonly #localization: Localization;
  #externalPose: Pose | undefined;
  #askedArmed = false;
  #askedGuided = false;
  #relinquished = false;
  #detached = false;
  #landingFrom = 0;

  constructor(
    orders: Orders,
    private readonly emit: (event: ExecutiveEvent) => void,
  ) {
    const { profile, limits, origin, home } = orders;
    this.telemetry = new Telemetry(origin);
    this.#uses = new PayloadUses(emit);
    this.helm = new Helm(profile, limits, this.telemetry, { ...home, yaw: orders.homeYaw ?? 0 }, (goal) =>
      this.send({ kind: "goal", goal }, false, Infinity),
    );
    this.#localization = new Localization(
      profile.sensors.camera,
      (to): void => emit({ type: "localization", to }),
      {
        driftRate: orders.localization.driftRate,
        hasDvl: can(profile, "dvl"),
        onMap: emit,
      },
    );
    this.manager = new Manager(this, {
      timeout: profile.autopilot.modeTimeout,
      onMode: (to): void => emit({ type: "mode", to }),
    });
    this.vehicle = new VehicleView(
      orders,
      this.telemetry,
      this.manager,
      this.#localization,
      this.manoeuvres.parking,
    );
  }

  get linked(): boolean {
    return this.telemetry.linked;
  }

  get poseSeen(): boolean {
    return this.telemetry.poseSeen;
  }

  get report(): AutopilotReport | undefined {
    return this.manoeuvres.parking.mask(this.telemetry.report);
  }

  get inControl(): boolean {
    return this.helm.inControl;
  }

  /** The vehicle is out of Sortie's hands for now: it is heard, but not commanded, and the manager is not told. */
  get isDetached(): boolean {
    return this.#detached;
  }

  /** Whether the mission, as it stands, has the vehicle armed and guided. */
  get meansToDrive(): boolean {
    return this.manager.mode === "AUV" && this.#askedArmed && !this.manoeuvres.parking.isParked;
  }

  /** The commands that would put its sensors, trims and camera as they were last set. */
  get payloadSettings(): Command[] {
    return this.#uses.settings;
  }

  detach(): void {
    this.#detached = true;
  }

  attach(): void {
    this.#detached = false;
    this.restartModel();
  }

  sendWhileDetached(command: Command): Ticket {
    return this.#tickets.send(command);
  }

  /** For requests that were open when Sortie stopped. They wait, and are made again by `resendRequests`. */
  shelveRequests(): void {
    this.#tickets.shelve();
  }

  resendRequests(): void {
    this.#tickets.resend();
  }

  send(command: Command, once = false, patience?: number): Ticket {
    // Whoever has taken the vehicle needs its actuators back.
    const givesBack = command.kind === "trim" && command.value === undefined;
    if (this.#relinquished && !givesBack) return REFUSED;
    if (command.kind === "arm") this.#askedArmed = command.armed;
    if (command.kind === "arm" && !command.armed) this.manoeuvres.parking.end();
    if (command.kind === "mode") this.#askedGuided = command.mode === "guided";
    const ticket = this.#tickets.send(
      command,
      once || command.kind === "gripper" || command.kind === "servo",
      patience,
    );
    this.#uses.note(command, ticket);
    return ticket;
  }

  /** A leaf's request. A take-off or a landing goes on until its ticket is cancelled. */
  request(command: LeafRequest, once: boolean): Ticket {
    const isManoeuvre = command.kind === "takeoff" || command.kind === "land";
    if (command.kind === "land") this.#landingFrom = this.#height;
    return isManoeuvre ? this.manoeuvres.start(command) : this.send(command, once);
  }

  setControl(take: boolean): Ticket {
    if (take && !this.helm.inControl) this.#localization.resetOdom();
    // A step that was already true is skipped, but control rests on it all the same.
    if (take) this.#askedArmed = this.#askedGuided = true;
    if (take) this.helm.takeControl();
    else this.helm.releaseControl();
    if (!take) this.manoeuvres.parking.end();
    return DONE;
  }

  setNavigator(on: boolean): Ticket {
    this.navigating = on;
    return DONE;
  }

  /** For a vehicle that has not been following the setpoints, and so is not where the motion model has it. */
  restartModel(): void {
    if (!this.helm.inControl) return;
    this.helm.restart();
    this.#localization.resetOdom();
  }

  /** Sends the vehicle nothing more, not even what would undo a request that was under way. */
  relinquish(): void {
    this.#relinquished = true;
    this.helm.releaseControl();
    // The report is to end with the vehicle as the pilot has it.
    if (this.#detached) this.manager.tick(this.telemetry.time);
  }

  takeIn(inputs: Inputs): void {
    const { telemetry } = this;
    const before = telemetry.report;
    const { silent: wasSilent } = telemetry;
    telemetry.update(inputs);
    this.surprise =
      before && inputs.autopilot && !this.#detached ? this.#compare(before, inputs.autopilot) : undefined;
    const isYielding = this.surprise === "manual" && this.yieldsToPilot;
    if (telemetry.report?.armed) this.manoeuvres.parking.isParked = false;
    if (this.surprise && !isYielding) this.manoeuvres.parking.end();
    for (const { accepted, reason } of inputs.replies ?? [])
      if (accepted && reason) this.emit({ type: "warning", code: "request-skipped", message: reason });
    // Out of Sortie's hands it follows no setpoints, and a pose reckoned from them would mislead the autopilot.
    if (this.#detached || (wasSilent && !this.telemetry.silent)) this.restartModel();
    this.#tickets.update(inputs.time, inputs.replies);
    if (!this.#detached && !isYielding) this.manager.tick(inputs.time);
    this.#externalPose = this.#localization.update(inputs, this.helm.odom, telemetry.origin);
  }

  giveOut(missionTime: number, paused: boolean, abort: boolean, tasks: Outputs["tasks"]): Outputs {
    if (paused && this.telemetry.airborne) this.manoeuvres.pause();
    if (abort || this.#relinquished) this.manoeuvres.parking.end();
    this.manoeuvres.tick(this.telemetry.report, this.helm.inControl && !abort);
    if (this.manoeuvres.underWay || this.#detached || this.isLent) this.helm.restart();
    this.#uses.tick();
    const motion = this.helm.tick(missionTime, paused);
    return {
      motion: this.#detached || this.isLent ? undefined : motion,
      gimbal: this.#relinquished || this.#detached ? undefined : this.helm.takeGimbalCommand(),
      externalPose: this.#externalPose,
      mapping: this.mapping,
      requests: this.#tickets.takeRequests(),
      cancelled: this.#tickets.takeCancelled(),
      abort,
      tasks,
    };
  }

  #compare(before: AutopilotReport, now: AutopilotReport): Surprise | undefined {
    // In ROV mode the pilot may do anything; on the way from there to AUV, taking control comes last.
    if (this.manager.mode === "ROV" && !this.helm.inControl) return undefined;
    const { landing, parking } = this.manoeuvres;
    if (parking.isParked) return parking.isTaken(before, now) ? "manual" : undefined;
    if (before.armed && !now.armed) return this.#askedArmed ? this.#takeDisarming(before, now) : undefined;
    if (landing && now.mode === "recovering") return undefined;
    if (before.mode === now.mode || now.mode === "guided" || !now.armed) return undefined;
    return this.#askedGuided ? now.mode : undefined;
  }

  /** An autopilot disarms at the end of a landing, but so may a pilot in the middle of one. */
  #takeDisarming(before: AutopilotReport, now: AutopilotReport): Surprise | undefined {
    const { landing, landed, parking } = this.manoeuvres;
    if (!landed || now.airborne || (before.airborne && !landing)) return "disarmed";
    const { velocity } = this.telemetry;
    // What cannot be shown to be Sortie's doing is no alarm, but is not undone either.
    if (!landing || !velocity || now.mode !== "recovering") return undefined;
    const isDown = this.#height < Math.max(TOUCHDOWN.height, this.#landingFrom - TOUCHDOWN.descent);
    if (!isDown || Math.abs(velocity.z) > TOUCHDOWN.speed) return "disarmed";
    parking.park();
    return undefined;
  }

  get #height(): number {
    return this.telemetry.altitude ?? this.telemetry.position?.z ?? 0;
  }
}
