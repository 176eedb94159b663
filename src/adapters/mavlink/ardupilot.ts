import { merged } from "../../basics/records.ts";
import { REST_HEIGHT } from "../../vehicle/air.ts";
import type { Inputs } from "../../vehicle/inputs.ts";
import type { Outputs } from "../../vehicle/outputs.ts";
import { LINK_TIMEOUT_SECONDS } from "../../vehicle/telemetry.ts";
import type { Examination, LinkSettings } from "../link.ts";
import { Authority } from "./authority.ts";
import { Commands } from "./commands.ts";
import { Control } from "./control.ts";
import { depthHoldDrive } from "./drives/depth-hold.ts";
import type { Drive } from "./drives/drive.ts";
import { Driver } from "./drives/driver.ts";
import { ExternalPose } from "./drives/external-pose.ts";
import { copterDrive, roverDrive, subDrive } from "./drives/guided.ts";
import { Errands } from "./errands.ts";
import { lacksOf, settingConcerns } from "./examine.ts";
import { failsafeConcerns, linkRefugesOf, settingsToRead, takesExternalPose } from "./failsafes.ts";
import { ALT_HOLD, COPTER, type Firmware, ROVER, SUB } from "./firmware.ts";
import type { Inbox } from "./inbox.ts";
import { MapFrame } from "./map-frame.ts";
import { Mount } from "./mount.ts";
import { Navigation } from "./navigation.ts";
import type { Outbox } from "./outbox.ts";
import { Parameters } from "./parameters.ts";
import { Readings } from "./readings.ts";
import { Reporter } from "./reporter.ts";
import { OWN_COMPONENT } from "./roster.ts";
import { Streams } from "./streams.ts";
import { Texts } from "./texts.ts";
import { common, minimal } from "./wire/index.ts";

const LANDED = { unknown: 0, onGround: 1 };
/** A drone that does not say whether it has landed is flying above this height, in metres. */
const FLYING_HEIGHT = REST_HEIGHT + 0.3;
/** A Copter that lands in LAND disarms within this long of touching down. */
const SPOOL_DOWN_SECONDS = 3;
/** Words of a failsafe explain a change of mode for this long. */
const ALARM_SECONDS = 2;

/** One ArduPilot vehicle of the right kind: what it says, and what it is told. */
export class ArduPilot {
  readonly authority: Authority;
  readonly control: Control;
  readonly navigation: Navigation;
  readonly parameters: Parameters;
  readonly #texts = new Texts();
  readonly #commands: Commands;
  readonly #streams: Streams;
  readonly #readings: Readings;
  readonly #externalPose: ExternalPose | undefined;
  readonly #holdsDepth: boolean;
  readonly #reporter: Reporter;
  readonly #mount: Mount | undefined;
  #hasLeaked = false;
  #flewAt = -Infinity;

  constructor(
    readonly firmware: Firmware,
    private readonly settings: LinkSettings & { readonly systemId: number },
    private readonly inbox: Inbox,
    private readonly outbox: Outbox,
  ) {
    const { profile, origin, start, systemId } = settings;
    const holdsDepth = (this.#holdsDepth = settings.drive === "depth-hold");
    const z = firmware === COPTER ? Math.max(start.z, REST_HEIGHT) : start.z;
    const frame = new MapFrame({ origin, start: { ...start, z }, keepsHeights: firmware === SUB });
    this.parameters = new Parameters(settingsToRead(firmware, holdsDepth), outbox);
    this.navigation = new Navigation(inbox, frame, () => holdsDepth && takesExternalPose(this.parameters));
    this.authority = new Authority(firmware, holdsDepth ? ALT_HOLD : firmware.guided);
    this.#reporter = new Reporter(this.authority, inbox);
    this.#readings = new Readings(profile, inbox, this.navigation);
    this.#streams = new Streams(firmware, inbox, outbox);
    this.#mount = profile.gimbal && new Mount(profile.gimbal, inbox, outbox, this.parameters);
    this.#externalPose = holdsDepth ? new ExternalPose(outbox, start) : undefined;
    const isOwn = (system: number, component: number): boolean =>
      [0, systemId].includes(system) && [0, OWN_COMPONENT].includes(component);
    this.#commands = new Commands(inbox, outbox, this.#texts, isOwn);
    const errands = new Errands(profile, inbox, this.#commands, this.authority, this);
    this.control = new Control(this.authority, errands, new Driver(this.#chooseDrive()), outbox, this);
  }

  get z(): number | undefined {
    return this.navigation.z;
  }

  /** A landing is over only when it has disarmed, or a take-off that follows at once would race with that. */
  get airborne(): boolean {
    const { isArmed, mode } = this.authority;
    const isSpoolingDown =
      isArmed && mode === COPTER.recovery && this.inbox.time - this.#flewAt < SPOOL_DOWN_SECONDS;
    return this.#isFlying || isSpoolingDown;
  }

  get #isFlying(): boolean {
    // A Copter disarms at touchdown, and its heartbeat may say so first.
    if (this.firmware !== COPTER || !this.authority.isArmed) return false;
    const state =
      this.inbox.latest(common.ExtendedSysState, LINK_TIMEOUT_SECONDS)?.landedState ?? LANDED.unknown;
    return state === LANDED.unknown ? (this.z ?? 0) > FLYING_HEIGHT : state !== LANDED.onGround;
  }

  get hasRebooted(): boolean {
    return this.inbox.clock.hasRebooted || this.authority.wasBootedAgain;
  }

  examine(isShared: boolean): Omit<Examination, "vehicle"> {
    const { firmware, parameters, navigation, settings } = this;
    const setup = {
      firmware,
      parameters,
      isShared,
      holdsDepth: this.#holdsDepth,
      systemId: settings.systemId,
    };
    return {
      place: navigation.place,
      isLocated: navigation.isLocated && !this.hasRebooted,
      lacks: lacksOf(settings.profile, setup, this.inbox, this.#readings),
      concerns: [...failsafeConcerns(setup), ...settingConcerns(setup, settings.profile)],
    };
  }

  sense(): Omit<Inputs, "time"> {
    this.#takeEvents();
    this.navigation.update();
    if (this.#isFlying) this.#flewAt = this.inbox.time;
    if (this.hasRebooted) this.control.forbid("the autopilot has rebooted");
    const notices = this.#texts.fresh.filter(({ isWarning }) => isWarning).map(({ text }) => text);
    const replies = this.control.replies();
    const { pose, ...readings } = this.#readings.take();
    const echoed = takesExternalPose(this.parameters) ? this.#externalPose : undefined;
    const autopilot = this.#reporter.take(this.airborne);
    const isGuidedSub = this.firmware === SUB && this.settings.drive !== "depth-hold";
    return merged(readings, {
      pose: pose && (echoed?.withoutRipple(pose) ?? pose),
      replies,
      gimbal: this.#mount?.take(),
      autopilot,
      locatesItself: autopilot && isGuidedSub ? true : undefined,
      origin: this.settings.origin || this.hasRebooted ? undefined : this.navigation.frame.origin,
      leak: this.#hasLeaked || undefined,
      notices: notices.length > 0 ? notices : undefined,
      rebooted: this.hasRebooted || undefined,
    });
  }

  act(outputs: Outputs): void {
    const { authority, inbox, navigation } = this;
    const { time } = inbox;
    this.control.act(outputs, time);
    if (this.control.isFree) this.#mount?.act(outputs.gimbal, time);
    if (authority.isHeld) navigation.frame.isAnchored = true;
    if (!this.hasRebooted && !authority.isTakenOver) this.#externalPose?.tick(outputs.externalPose, time);
    const isHeard = time - authority.heartbeatAt < LINK_TIMEOUT_SECONDS;
    if (isHeard) this.parameters.tick(time, authority.isArmed);
    this.#streams.tick(time, [isHeard, authority.isArmed, navigation.place !== undefined].join());
  }

  #takeEvents(): void {
    const { events, time } = this.inbox;
    this.#texts.beginTick(time);
    for (const frame of events) {
      const [text, ack, value] = [
        frame.as(common.StatusText),
        frame.as(common.CommandAck),
        frame.as(common.ParamValue),
      ];
      if (text) this.#texts.take(text, time);
      if (ack) this.#commands.take(ack);
      if (value) this.parameters.take(value);
    }
    // A leak has no field of its own.
    this.#hasLeaked ||= this.#texts.fresh.some(({ text }): boolean => /\bleak detected/i.test(text));
    for (const heartbeat of events.flatMap((frame) => frame.as(minimal.Heartbeat) ?? [])) {
      const isAlarmed = this.#texts
        .since(time - ALARM_SECONDS)
        .some(
          ({ text }): boolean =>
            /failsafe|leak detected|fence breach/i.test(text) && !/cleared|^(Pre)?Arm/i.test(text),
        );
      this.authority.take(heartbeat, {
        time,
        isAlarmed,
        linkRefuges: linkRefugesOf(this.firmware, this.parameters),
      });
    }
  }

  #chooseDrive(): Drive {
    const { firmware, outbox, navigation } = this;
    if (this.#holdsDepth)
      return depthHoldDrive(outbox, this.parameters, navigation, this.settings.profile.thrust);
    if (firmware === ROVER) return roverDrive(outbox);
    return firmware === COPTER ? copterDrive(outbox, navigation) : subDrive(outbox, navigation);
  }
}
