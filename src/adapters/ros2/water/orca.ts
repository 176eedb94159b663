import { SortieError } from "../../../basics/diagnostics.ts";
import { zeroAxes, type BodyAxes } from "../../../vehicle/hydrodynamics.ts";
import type { AutopilotMode } from "../../../vehicle/inputs.ts";
import type { Command, Outputs, Request } from "../../../vehicle/outputs.ts";
import type { Concern } from "../../link.ts";
import { BY_PILOT } from "../../mavlink/authority.ts";
import { ALT_HOLD, SUB } from "../../mavlink/firmware.ts";
import type { Kit } from "../kit.ts";
import type { Draft, Part } from "../part.ts";
import { ArduSub, type Errand } from "./ardusub.ts";
import { BaseController } from "./base-controller.ts";

/** ArduSub behind MAVROS, driven in ALT_HOLD through a base controller. Sortie does what Orca4's manager does. */
export function orca(kit: Kit): Part | undefined {
  const { autopilot } = kit.table.inputs;
  const { arm, mode, twist } = kit.table.outputs;
  const some = autopilot ?? arm ?? mode ?? twist;
  if (!some) return undefined;
  if (autopilot && arm && mode && twist)
    return new Orca(kit, new ArduSub(kit, { autopilot, arm, mode }), new BaseController(kit, twist));
  throw new SortieError(
    "bad-interface",
    `${some.writtenAt}: inputs.autopilot, outputs.arm, outputs.mode and outputs.twist work only together.`,
    "Give all four, or none.",
  );
}

class Orca implements Part {
  readonly #errands = new Map<number, Errand>();
  #surfacing: Errand | undefined;
  /** From when the base controller took the conn for Sortie until a disarming or another mode. */
  #isGranted = false;
  #isAskingConn = false;
  #wasDriven = false;
  #isWet = false;

  constructor(
    private readonly kit: Kit,
    private readonly sub: ArduSub,
    private readonly base: BaseController,
  ) {
    kit.report = { armed: false, mode: "manual", airborne: false };
  }

  sense({ leak }: Draft): void {
    const { kit, sub } = this;
    const { authority } = sub;
    const wasArmed = authority.isArmed;
    sub.sense((this.#isWet ||= leak === true));
    this.base.sense();
    if (authority.meaning !== "guided" || (wasArmed && !authority.isArmed)) this.#isGranted = false;
    if (!sub.isConnected) kit.isCutOff = true;
    for (const [id, errand] of this.#errands) this.#advance(id, errand);
    const { isArmed: armed, meaning } = authority;
    // In ALT_HOLD without the conn, it is a pilot who steers.
    const mode: AutopilotMode = meaning === "guided" && !this.#isGranted ? "manual" : meaning;
    if (armed !== kit.report?.armed || mode !== kit.report.mode)
      kit.report = { armed, mode, airborne: false };
  }

  take({ id, command }: Request): boolean {
    if (command.kind !== "arm" && command.kind !== "mode" && command.kind !== "reclaim") return false;
    const errand = this.#run(command);
    this.#errands.set(id, errand);
    this.#advance(id, errand);
    return true;
  }

  cancel(id: number): void {
    this.#errands.get(id)?.return(undefined);
    this.#errands.delete(id);
  }

  act({ motion, abort }: Outputs): void {
    const { authority } = this.sub;
    const isDriven = this.#isGranted && (motion !== undefined || abort);
    if (isDriven) authority.isHeld = true;
    else if (this.#wasDriven && !motion && !abort) authority.isHeld = false;
    this.#wasDriven = isDriven;
    // The climb counts until SURFACE shows, and for good if the autopilot refuses that mode.
    const climb = { ...zeroAxes(), up: this.kit.settings.profile.motion.up?.speed ?? 0 };
    const asked: BodyAxes | undefined = motion && { ...motion, yaw: motion.yawRate };
    this.base.drive(isDriven || this.#isAskingConn, authority.isArmed ? (abort ? climb : asked) : undefined);
    const mustSurface =
      abort && authority.isArmed && !authority.isTakenOver && authority.meaning !== "recovering";
    if (!mustSurface) this.#surfacing = undefined;
    else if ((this.#surfacing ??= this.#surface()).next().done) this.#surfacing = undefined;
  }

  examine(): { concerns: Concern[] } {
    const unplugged: Concern = {
      severity: "error",
      code: "not-ready",
      message: "MAVROS says that it is not connected to the autopilot.",
      remedy: "Check its fcu_url, and that the autopilot is on.",
    };
    return { concerns: this.sub.isUnplugged ? [unplugged] : this.base.concerns };
  }

  leave(): boolean {
    for (const id of this.#errands.keys()) this.cancel(id);
    this.base.drive(false, undefined);
    return this.base.conn.isCalling;
  }

  #advance(id: number, errand: Errand): void {
    const step = errand.next();
    if (step.done && this.#errands.delete(id)) this.kit.reply(id, step.value);
  }

  *#run(command: Extract<Command, { kind: "arm" | "mode" | "reclaim" }>): Errand {
    const { sub } = this;
    const { authority } = sub;
    if (command.kind === "reclaim") authority.isTakenOver = false;
    if (command.kind === "reclaim") return undefined;
    if (authority.isTakenOver) return BY_PILOT;
    if (!sub.isConnected) return "MAVROS is not connected to the autopilot";
    if (command.kind === "arm" && !command.armed) return yield* sub.arm(false);
    if (command.kind === "mode" && command.mode === "manual") return yield* sub.setMode(SUB.manual);
    if (authority.isArmed && authority.isInFailsafe) return "the autopilot is in a failsafe";

    // A conn that somebody left on would drive the vehicle as it arms, and only taking it afresh resets the depth target.
    // The mode comes before arming too: some cannot be armed in, and in AUTO the vehicle would set off.
    this.#isGranted = false;
    authority.isHeld = true;
    this.base.conn.forget();
    const refusal = (yield* this.#awaitConn(false)) ?? (yield* sub.setMode(ALT_HOLD));
    if (refusal !== undefined) return refusal;
    return command.kind === "arm" ? yield* sub.arm(true) : yield* this.#takeConn();
  }

  *#takeConn(): Errand {
    this.#isAskingConn = true;
    try {
      const refusal = yield* this.#awaitConn(true);
      this.#isGranted = refusal === undefined && this.sub.authority.meaning === "guided";
      return refusal ?? (this.#isGranted ? undefined : BY_PILOT);
    } finally {
      this.#isAskingConn = false;
    }
  }

  *#awaitConn(isOn: boolean): Errand {
    const { conn } = this.base;
    do yield;
    while (conn.isOn !== isOn && conn.refusal === undefined);
    return conn.refusal;
  }

  /** Each try lasts a second or more. */
  *#surface(): Errand {
    const began = this.kit.time;
    const refusal = yield* this.sub.setMode(SUB.recovery);
    while (this.kit.time - began < 1) yield;
    return refusal;
  }
}
