import { common, minimal } from "node-mavlink";
import type { GeoPoint } from "../../basics/geodesy.ts";
import type { Harm } from "../../vehicle/faults/harm.ts";
import type { Craft } from "../craft.ts";
import type { Log } from "../events.ts";
import type { Control, Firmware, Mode } from "./firmware.ts";
import { SEVERITY, type Send } from "./messages.ts";
import { Navigation } from "./navigation.ts";
import type { Parameters } from "./parameters.ts";
import { Sticks } from "./sticks.ts";

const TEXT_CHUNK = 50;
const ARDUPILOT = 3;
const FLAG = { custom: 1, guided: 8, stabilized: 16, manual: 64, armed: 128 } as const;
const STATUS = { booting: 1, calibrating: 2, standby: 3, active: 4, critical: 5 } as const;
const STARTING_SECONDS = 1.5;
const ROVER_STARTING_MODE = 16;

/** What outlasts a reboot. */
export interface Hardware {
  readonly firmware: Firmware;
  /** MAV_SYSID, as it was at the start. */
  readonly system: number;
  readonly craft: Craft;
  readonly parameters: Parameters;
  readonly site: GeoPoint;
  /** What the faults in force do: one live object. */
  readonly harm: Readonly<Harm>;
  readonly send: Send;
  readonly log: Log;
}

/** The state of the autopilot from one boot to the next: its mode, its arming, and when it last heard whom. */
export class Board {
  readonly craft: Craft;
  readonly parameters: Parameters;
  readonly navigation: Navigation;
  readonly sticks: Sticks;
  readonly control: Control;
  mode: Mode;
  armed = false;
  hasLostGroundStation = false;
  groundStationHeardAt: number | undefined;
  pilotHeardAt = -Infinity;
  leakReportedAt = -Infinity;
  #texts: { severity: number; text: string }[] = [];
  #longTexts = 0;

  constructor(
    readonly hardware: Hardware,
    private readonly bootedAt: number,
  ) {
    const { firmware, craft, parameters, site } = hardware;
    this.craft = craft;
    this.parameters = parameters;
    this.navigation = new Navigation(craft, parameters, site);
    this.sticks = new Sticks(firmware.name !== "ArduSub");
    this.mode = firmware.modes[0];
    this.control = firmware.start(this);
  }

  get uptime(): number {
    return this.craft.time - this.bootedAt;
  }

  /** The one whose heartbeat, RC override and joystick count. */
  get heededSystem(): number {
    return this.parameters.get("MAV_GCS_SYSID");
  }

  /** Its clock, as messages carry it. */
  get timeBootMs(): number {
    return Math.round(this.uptime * 1000) % 2 ** 32;
  }

  /** By its name or number. Returns whether it is now in that mode. */
  setMode(wanted: string | number): boolean {
    const { firmware, log } = this.hardware;
    const mode = firmware.modes.find(({ name, number }): boolean => name === wanted || number === wanted);
    if (mode === this.mode) return true;
    if (!mode) return this.refuse(SEVERITY.warning, `No such mode ${wanted}`);
    if (mode.isAbsent) return this.refuse(SEVERITY.warning, `Mode change failed: ${mode.name} not simulated`);
    // Copter and Rover put this off until they are armed.
    if (mode.needsPosition && !this.navigation.isLocated && (this.armed || firmware.name === "ArduSub"))
      return this.refuse(SEVERITY.warning, `Mode change failed: ${mode.name} requires position`);
    this.mode = mode;
    log("mode", mode.name);
    this.control.begin();
    this.sendHeartbeat();
    return true;
  }

  /** Only the next heartbeat shows it. */
  arm(): void {
    this.armed = true;
    this.craft.request({ kind: "arm", armed: true });
    this.control.begin();
    this.say(SEVERITY.info, "Arming motors");
    this.hardware.log("armed");
  }

  disarm(reason: string): void {
    if (!this.armed) return;
    this.armed = false;
    this.craft.cutMotors();
    this.control.begin();
    this.say(SEVERITY.info, "Disarming motors");
    this.hardware.log("disarmed", reason);
  }

  /** It is sent at the end of the tick, and so after any acknowledgement. */
  say(severity: number, text: string): void {
    this.#texts.push({ severity, text });
  }

  refuse(severity: number, text: string): false {
    this.say(severity, text);
    this.hardware.log("refusal", text);
    return false;
  }

  raiseFailsafe(severity: number, text: string): void {
    this.say(severity, text);
    this.hardware.log("failsafe", text);
  }

  sendTexts(): void {
    for (const { severity, text } of this.#texts.splice(0)) {
      const id = text.length > TEXT_CHUNK ? (this.#longTexts++ % 65535) + 1 : 0;
      const chunks = id === 0 ? 1 : Math.floor(text.length / TEXT_CHUNK) + 1;
      for (let chunkSeq = 0; chunkSeq < chunks; chunkSeq++) {
        const chunk = text.slice(chunkSeq * TEXT_CHUNK, (chunkSeq + 1) * TEXT_CHUNK);
        this.hardware.send(common.StatusText, { severity, text: chunk, id, chunkSeq });
      }
    }
  }

  sendHeartbeat(): void {
    const { armed, mode } = this;
    const isRover = this.hardware.firmware.name === "ArduRover";
    const isAlarmed = this.hasLostGroundStation || this.control.isAlarmed;
    this.hardware.send(minimal.Heartbeat, {
      type: this.hardware.firmware.type,
      autopilot: ARDUPILOT,
      baseMode:
        FLAG.custom |
        FLAG.stabilized |
        FLAG.manual |
        (mode.isAutonomous ? FLAG.guided : 0) |
        (armed ? FLAG.armed : 0),
      customMode: mode.number,
      systemStatus: isAlarmed ? STATUS.critical : this.control.isActive ? STATUS.active : STATUS.standby,
      ...(this.uptime < STARTING_SECONDS &&
        (isRover
          ? { systemStatus: STATUS.calibrating, customMode: ROVER_STARTING_MODE }
          : { systemStatus: STATUS.booting })),
      mavlinkVersion: 3,
    });
  }
}
