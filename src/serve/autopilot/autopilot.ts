import { common, minimal, type MavLinkData } from "node-mavlink";
import { Board, type Hardware } from "./board.ts";
import { flightCommands, serveCommands } from "./commands.ts";
import { addresseeOf, SEVERITY, type Address, type Fields, type Listen } from "./messages.ts";
import type { MissionStore } from "./missions.ts";
import { Payloads } from "./payloads.ts";
import { Streams } from "./streams.ts";
import { readDepthTarget, readGlobalTarget, readLocalTarget } from "./targets.ts";

export const COMPONENT = 1;
/** The bit of SYS_STATUS by which a remote sensor reports a leak. */
const WATER_SENSOR = 0x20000000;

/** The parameters that every kind has, with ArduPilot's defaults. */
export const COMMON_PARAMETERS = {
  MAV_SYSID: 1,
  MAV_GCS_SYSID: 255,
  FS_GCS_TIMEOUT: 5,
  RC_OVERRIDE_TIME: 3,
  BATT_ARM_VOLT: 0,
  GPS1_TYPE: 1,
};

/** ArduPilot as its peers see it, from one boot to the next: messages in, a tick, messages out. */
export class Autopilot {
  readonly board: Board;
  wantsReboot = false;
  readonly #handlers = new Map<unknown, (message: never, from: Address) => void>();
  readonly #streams: Streams;
  readonly #payloads: Payloads;
  #wasPiloted = false;

  constructor(hardware: Hardware, missions: MissionStore, bootedAt: number) {
    const board = (this.board = new Board(hardware, bootedAt));
    const listen: Listen = (type, handle): void => void this.#handlers.set(type, handle);
    this.#streams = new Streams(board);
    this.#payloads = new Payloads(board);
    const reboot = (): void => void (this.wantsReboot = true);
    serveCommands(board, listen, {
      ...flightCommands(board, this.#streams, reboot),
      ...this.#payloads.commands,
    });
    hardware.parameters.serve(listen, hardware.send, hardware.log);
    missions.serve(board, listen);
    this.#streams.serve(listen);
    this.#payloads.serve(listen);
    this.#servePilot(listen);
    this.#serveGuidance(listen);
  }

  /** What is aimed at another system or component, or is of a kind that it does not know, is dropped. */
  hear(message: MavLinkData, from: Address): void {
    const { system, component } = addresseeOf(message);
    if (system !== 0 && system !== this.board.hardware.system) return;
    if (component !== 0 && component !== COMPONENT) return;
    this.#handlers.get(message.constructor)?.(message as never, from);
  }

  /** Call on each tick, before it hears anything. */
  locate(): void {
    const { navigation, uptime, hardware } = this.board;
    if (!navigation.update(uptime, !hardware.harm.noFix)) return;
    this.#streams.sendSoon(common.GpsGlobalOrigin.MSG_ID);
    this.#streams.sendSoon(common.HomePosition.MSG_ID);
  }

  step(): void {
    const { board } = this;
    const { craft, navigation, parameters, sticks } = board;
    const overrideTime = parameters.get("RC_OVERRIDE_TIME");
    sticks.lapse(overrideTime < 0 ? -Infinity : craft.time - overrideTime);
    this.#watchPilot();
    this.#watchGroundStation();
    this.#payloads.step();
    craft.step(board.control.step(), navigation.hasFix && !navigation.usesExternalPose);
    if (!craft.truth.armed) board.disarm("no power");
    this.#streams.step();
    board.sendTexts();
  }

  /** The pilot of the fault has a joystick of their own, which feeds both failsafes. */
  #watchPilot(): void {
    const { board } = this;
    const { harm, firmware } = board.hardware;
    if (harm.piloted) board.pilotHeardAt = board.groundStationHeardAt = board.craft.time;
    if (harm.piloted && !this.#wasPiloted) {
      board.sticks.centre();
      if (!board.setMode(firmware.pilotMode)) board.setMode(firmware.modes[0].name);
    }
    this.#wasPiloted = harm.piloted;
  }

  #watchGroundStation(): void {
    const { board } = this;
    const { craft, parameters, groundStationHeardAt = Infinity, hasLostGroundStation: wasLost } = board;
    const isSilent = craft.time - groundStationHeardAt >= parameters.get("FS_GCS_TIMEOUT");
    const counts = board.armed || wasLost || board.hardware.firmware.name !== "ArduSub";
    board.hasLostGroundStation = isSilent && counts && parameters.get("FS_GCS_ENABLE") !== 0;
    if (board.hasLostGroundStation === wasLost) return;
    if (wasLost) board.say(SEVERITY.warning, "GCS Failsafe Cleared");
    else if (board.armed) board.control.loseGroundStation();
  }

  #servePilot(listen: Listen): void {
    const { board } = this;
    const { craft, sticks, parameters, hardware } = board;
    /** Only the heeded system counts, and the others are told nothing. */
    const fromPilot =
      <Message>(move: (message: Message) => void) =>
      (message: Message, { system }: Address): void => {
        if (system !== board.heededSystem) return;
        board.pilotHeardAt = board.groundStationHeardAt = craft.time;
        if (parameters.get("RC_OVERRIDE_TIME") !== 0) move(message);
      };
    listen(minimal.Heartbeat, (_, { system }): void => {
      if (system === board.heededSystem) board.groundStationHeardAt = craft.time;
    });
    listen(
      common.RcChannelsOverride,
      fromPilot((message): void => sticks.override(message, craft.time)),
    );
    listen(
      common.ManualControl,
      fromPilot(({ x, y, z, r }: Fields<common.ManualControl>): void => {
        // The throttle runs from 0 to 1000, but on a rover from −1000 like the others.
        const axes = [x, y, hardware.firmware.name === "ArduRover" ? z : 2 * z - 1000, r];
        hardware.firmware.joystick.forEach((channel, axis): void => {
          if (channel !== 0)
            sticks.deflect(Math.abs(channel), (Math.sign(channel) * (axes[axis] ?? 0)) / 1000, craft.time);
        });
      }),
    );
    listen(
      common.SysStatus,
      ({ onboardControlSensorsEnabled: enabled, onboardControlSensorsHealth: health }): void => {
        if (enabled & ~health & WATER_SENSOR) board.leakReportedAt = craft.time;
      },
    );
    listen(common.TimeSync, ({ tc1, ts1 }): void => {
      if (tc1 === 0n) hardware.send(common.TimeSync, { tc1: BigInt(board.timeBootMs) * 1_000_000n, ts1 });
    });
  }

  #serveGuidance(listen: Listen): void {
    const { board } = this;
    const { control, navigation } = board;
    const isSub = board.hardware.firmware.name === "ArduSub";
    listen(common.SetPositionTargetLocalNed, (message): void => {
      if (board.mode.name === "GUIDED") control.aim(readLocalTarget(message, board, isSub));
    });
    listen(common.SetPositionTargetGlobalInt, (message): void => {
      const z = board.mode.name === "ALT_HOLD" ? readDepthTarget(message, board) : undefined;
      if (z !== undefined) control.aimAtHeight?.(z);
      if (board.mode.name !== "GUIDED") return;
      const target = readGlobalTarget(message, board);
      control.aim(target && isSub ? { ...target, yaw: undefined, yawRate: undefined } : target);
    });
    listen(common.VisionPositionEstimate, ({ x, y, z, yaw }): void =>
      navigation.takeExternalPose({ x, y, z }, yaw),
    );
    listen(common.SetGpsGlobalOrigin, ({ latitude, longitude, altitude }): void => {
      if (navigation.setOrigin({ lat: latitude / 1e7, lon: longitude / 1e7, altitude: altitude / 1000 }))
        this.#streams.sendSoon(common.GpsGlobalOrigin.MSG_ID);
    });
  }
}
