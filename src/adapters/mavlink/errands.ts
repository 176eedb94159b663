import { SURFACE_DEPTH } from "../../vehicle/limits.ts";
import type { Command, Trigger } from "../../vehicle/outputs.ts";
import type { Profile } from "../../vehicle/profile.ts";
import type { Authority } from "./authority.ts";
import { type Commands, type Errand, UNSUPPORTED } from "./commands.ts";
import { ALT_HOLD, COPTER, SUB } from "./firmware.ts";
import type { Inbox } from "./inbox.ts";

const COMMAND = {
  takeOff: 22,
  setServo: 183,
  digicamControl: 203,
  triggerDistance: 206,
  gripper: 211,
  arm: 400,
  cameraMode: 530,
  startCapture: 2000,
  stopCapture: 2001,
};
export const SET_MODE = 176;
export const CUSTOM_MODE = 1;
const CAMERA_MODES = { photo: 0, video: 1, survey: 2 };
/** Not a refusal: a camera without modes takes stills all the same. */
export const NO_CAMERA_MODES = "The autopilot has no camera modes: set stills by hand.";
/** Just within the life of a ticket. */
const REPLY_SECONDS = 2.8;
/** A failsafe for a lost link clears within this long of the link's return. */
const CLEARING_SECONDS = 2;

/** The state of a drone, as far as its errands need it. */
export interface Aloft {
  readonly airborne: boolean;
  readonly z: number | undefined;
}

/** How each of Sortie's commands is put to ArduPilot. */
export class Errands {
  #isOnInterval = false;

  constructor(
    private readonly profile: Profile,
    private readonly inbox: Inbox,
    private readonly commands: Commands,
    private readonly authority: Authority,
    private readonly aloft: Aloft,
  ) {}

  *run(command: Command): Errand {
    const deadline = this.inbox.time + REPLY_SECONDS;
    const send = (number: number, ...params: number[]): Errand =>
      this.commands.send({ command: number, params, deadline });
    const { firmware } = this.authority;
    switch (command.kind) {
      case "arm":
        return yield* this.#arm(command.armed, deadline);
      case "mode":
        if (command.mode === "guided") return yield* this.#guide(deadline);
        if (this.aloft.airborne) return "it is flying, and nobody may be holding the sticks";
        return yield* this.setMode(firmware.manual, deadline);
      case "takeoff":
        return firmware === COPTER ? yield* this.#takeOff(command.z, deadline) : "this vehicle does not fly";
      case "reclaim":
        return undefined;
      case "land":
        return yield* this.setMode(firmware.recovery, deadline);
      case "capture":
        return yield* send(COMMAND.digicamControl, 0, 0, 0, 0, 1);
      case "trigger":
        return yield* this.#setTrigger(command.trigger, send);
      case "cameraMode": {
        const refusal = yield* send(COMMAND.cameraMode, 0, CAMERA_MODES[command.mode]);
        return refusal === UNSUPPORTED && command.mode !== "video" ? NO_CAMERA_MODES : refusal;
      }
      case "gripper":
        return yield* send(COMMAND.gripper, command.gripper, command.action === "grab" ? 1 : 0);
      case "servo":
        return yield* send(COMMAND.setServo, command.servo, command.pulse);
      case "goal":
        return "this link takes only setpoints";
      case "sensor":
        return `MAVLink has no command that switches a ${command.sensor}`;
      case "trim":
        return command.value === undefined ? undefined : `ArduPilot has no ${command.trim} to set`;
    }
  }

  *setMode(mode: number, deadline?: number): Errand {
    const { authority, inbox } = this;
    const isSurfacing = authority.firmware === SUB && mode === SUB.recovery;
    const refusal = yield* this.commands.send({
      command: SET_MODE,
      params: [CUSTOM_MODE, mode],
      deadline,
      onSent: () => authority.noteAsked(mode, inbox.time),
      isShown: () =>
        authority.mode === mode || (isSurfacing && authority.mode === ALT_HOLD && this.#isAtSurface),
    });
    if (refusal === undefined) authority.confirm(mode);
    return refusal;
  }

  get #isAtSurface(): boolean {
    return this.authority.meaning === "recovering" || (this.aloft.z ?? -Infinity) > -SURFACE_DEPTH;
  }

  /** The mode comes first: some cannot be armed in, and in AUTO the vehicle would set off. */
  *#arm(armed: boolean, deadline: number): Errand {
    const { authority } = this;
    if (armed) authority.isHeld = true;
    const refusal = armed && authority.meaning !== "guided" ? yield* this.#guide(deadline) : undefined;
    if (refusal !== undefined) return refusal;
    const isShown = (): boolean => authority.isArmed === armed;
    return yield* this.commands.send({ command: COMMAND.arm, params: [armed ? 1 : 0], isShown, deadline });
  }

  /** A vehicle is taken back from the failsafe for a lost link, which clears, but from no other. */
  *#guide(deadline: number): Errand {
    const { authority, inbox } = this;
    authority.isHeld = true;
    const isSavingItself = (): boolean =>
      authority.isArmed &&
      authority.meaning === "recovering" &&
      !authority.isOwnMode &&
      authority.isInFailsafe;
    for (const began = inbox.time; isSavingItself(); yield)
      if (inbox.time - began > CLEARING_SECONDS) return "the autopilot is in a failsafe";
    return yield* this.setMode(authority.driveMode, deadline);
  }

  *#takeOff(z: number, deadline: number): Errand {
    const { aloft } = this;
    if (aloft.z === undefined) return "its height is not known";
    if (aloft.airborne) return "already flying";
    const params = [0, 0, 0, 0, 0, 0, z - aloft.z];
    const refusal = yield* this.commands.send({ command: COMMAND.takeOff, params, deadline });
    // If the first acknowledgement was lost, the second try is refused because the first has worked.
    return this.aloft.airborne ? undefined : refusal;
  }

  *#setTrigger(trigger: Trigger, send: (command: number, ...params: number[]) => Errand): Errand {
    if (this.#isOnInterval) {
      const refusal = yield* send(COMMAND.stopCapture);
      if (refusal !== undefined) return refusal;
      this.#isOnInterval = false;
    }
    // The third parameter asks for the first picture at once.
    const params = trigger.mode === "distance" ? [trigger.distance, 0, 1] : [0];
    const refusal = yield* send(COMMAND.triggerDistance, ...params);
    if (refusal !== undefined || trigger.mode !== "automatic") return refusal;
    const answer = yield* send(
      COMMAND.startCapture,
      0,
      this.profile.sensors.inspectionCamera?.interval ?? 1,
      0,
    );
    this.#isOnInterval = answer === undefined;
    return answer;
  }
}
