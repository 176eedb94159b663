import { atLeast } from "../../basics/time.ts";
import type { Inputs } from "../../vehicle/inputs.ts";
import type { Outputs } from "../../vehicle/outputs.ts";
import type { Examination, LinkSettings, LinkStatus, VehicleLink } from "../link.ts";
import { Silence } from "../silence.ts";
import { ArduPilot } from "./ardupilot.ts";
import { describeVehicle, misfitOf, rosterConcerns } from "./examine.ts";
import { AUTOPILOT, firmwareOf } from "./firmware.ts";
import { Inbox } from "./inbox.ts";
import { Outbox, type Send } from "./outbox.ts";
import { ONBOARD_CONTROLLER, OWN_COMPONENT, Roster } from "./roster.ts";
import { FrameWriter, minimal, Signing } from "./wire/index.ts";

const USUAL_SYSTEM_ID = 255;
const ACTIVE = 4;
/** At 1 Hz and 20 % loss, enough in a row go missing to trip the autopilot's failsafe about every ten minutes. */
const HEARTBEAT_SECONDS = { usual: 1, quick: 0.2 };
const LOSSY = 0.01;
/** Long enough to hear everyone's heartbeat twice, and the sensors that were asked for. */
const LISTEN_SECONDS = 2.5;

/** The world outside the adapter. */
export interface Wiring {
  readonly isStream: boolean;
  readonly send: Send;
  /** Unix milliseconds, for signatures alone. */
  readonly date: () => number;
}

/** MAVLink between bytes and Inputs and Outputs. It has no socket and no clock, and sends only during a tick. */
export class MavlinkAdapter implements Omit<VehicleLink, "close"> {
  onClock: (() => void) | undefined;
  readonly #settings: LinkSettings & { readonly systemId: number };
  readonly #roster: Roster;
  readonly #inbox: Inbox;
  readonly #outbox: Outbox;
  /** Undefined until one has answered, and for one that Sortie will not command. */
  #vehicle: ArduPilot | undefined;
  #metAt: number | undefined;
  #heartbeatAt = -Infinity;
  readonly #silence = new Silence();

  constructor(settings: LinkSettings, { isStream, send, date }: Wiring) {
    const { systemId = USUAL_SYSTEM_ID, target, signingKey } = settings;
    const signing = signingKey && new Signing(signingKey, date);
    this.#settings = { ...settings, systemId };
    this.#roster = new Roster(systemId, target, isStream);
    this.#inbox = new Inbox(this.#roster, isStream, signing);
    this.#outbox = new Outbox(this.#roster, new FrameWriter(systemId, OWN_COMPONENT, signing), send);
  }

  get clock(): number | undefined {
    return this.#inbox.clock.seconds;
  }

  get status(): LinkStatus {
    const mode = this.#vehicle?.authority.mode;
    const name = mode === undefined ? undefined : (this.#vehicle?.firmware.modes[mode] ?? `mode ${mode}`);
    return { mode: name, loss: this.#inbox.sequence.loss };
  }

  get examination(): Examination | undefined {
    const [roster, inbox, vehicle] = [this.#roster, this.#inbox, this.#vehicle];
    if (!roster.chosen || this.#metAt === undefined) return undefined;
    if (inbox.time - this.#metAt < LISTEN_SECONDS || vehicle?.parameters.areSettled === false)
      return undefined;
    const misfit = misfitOf(roster.chosen, this.#settings);
    const found = vehicle?.examine(roster.hasNamesake(inbox.time));
    return {
      vehicle: describeVehicle(roster.chosen, inbox),
      place: found?.place,
      lacks: found?.lacks ?? {},
      isLocated: found?.isLocated ?? false,
      concerns: [...rosterConcerns(roster), ...(misfit ? [misfit] : []), ...(found?.concerns ?? [])],
    };
  }

  receive(bytes: Buffer, sender = ""): void {
    const { clock } = this;
    this.#inbox.receive(bytes, sender);
    if (this.clock !== clock) this.onClock?.();
  }

  passInSilence(ticks: () => void): void {
    this.#silence.pass(ticks);
  }

  sense(time: number): Inputs {
    if (this.#silence.isOn) return { time };
    const inbox = this.#inbox;
    const operator = this.#roster.takeOperator() ? "heartbeat" : undefined;
    inbox.beginTick(time);
    if (this.#metAt === undefined) this.#meet(time);
    if (this.#vehicle) return { time, operator, ...this.#vehicle.sense() };
    // Of an autopilot that Sortie does not understand, it says only that it is there.
    const isHeard = inbox.fresh(minimal.Heartbeat) !== undefined;
    return {
      time,
      operator,
      autopilot: isHeard ? { armed: false, mode: "manual", airborne: false } : undefined,
    };
  }

  act(decided: Outputs): void {
    const outputs = this.#silence.letThrough(decided);
    if (!outputs) return;
    const { time } = this.#inbox;
    const period =
      this.#inbox.sequence.loss > LOSSY || this.#settings.isHurried
        ? HEARTBEAT_SECONDS.quick
        : HEARTBEAT_SECONDS.usual;
    if (atLeast(time - this.#heartbeatAt, period)) {
      this.#heartbeatAt = time;
      this.#outbox.send(minimal.Heartbeat, {
        type: ONBOARD_CONTROLLER,
        autopilot: AUTOPILOT.none,
        systemStatus: ACTIVE,
      });
    }
    this.#vehicle?.act(outputs);
  }

  anchor(heightOffset?: number): number {
    return this.#vehicle?.navigation.frame.anchor(heightOffset) ?? 0;
  }

  /** Call in place of the last ticks, for as long as it returns true: it stops the vehicle, and then lets it go. */
  leave(): boolean {
    return this.#vehicle?.control.leave() ?? false;
  }

  #meet(time: number): void {
    const { chosen } = this.#roster;
    if (!chosen) return;
    this.#metAt = time;
    this.#heartbeatAt = -Infinity;
    const firmware = firmwareOf(chosen);
    if (firmware && !misfitOf(chosen, this.#settings))
      this.#vehicle = new ArduPilot(firmware, this.#settings, this.#inbox, this.#outbox);
  }
}
