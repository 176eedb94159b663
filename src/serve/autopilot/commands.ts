import { common, standard } from "node-mavlink";
import { runArmingChecks, tryToArm, tryToDisarm } from "./arming.ts";
import type { Board } from "./board.ts";
import { COMMAND, replyTo, RESULT, type Address, type Fields, type Listen } from "./messages.ts";
import type { Streams } from "./streams.ts";

const FORCE_ARMING = [21196, 2989];
const FORCE_DISARMING = 21196;
const FORCE_REBOOT = 20190226;
const CUSTOM_MODE = 1;
const FRAME_ABOVE_SEA = 0;

/** A COMMAND_LONG or a COMMAND_INT. `p[0]` is unused, and a latitude or longitude is in degrees. */
export interface Order {
  readonly p: readonly [0, number, number, number, number, number, number, number];
  /** Only COMMAND_INT has one. */
  readonly frame: number | undefined;
  /** For a handler that returns no result, and answers later. */
  readonly answer: (result: number) => void;
}

/** By command number. True stands for accepted, and false for failed. */
export type Handlers = Readonly<Partial<Record<number, (order: Order) => number | boolean | undefined>>>;

export function serveCommands(board: Board, listen: Listen, handlers: Handlers): void {
  const { send, log } = board.hardware;
  const obey = (
    message: Fields<common.CommandLong | common.CommandInt>,
    from: Address,
    frame?: number,
  ): void => {
    const { command, _param1, _param2, _param3, _param4, _param5, _param6, _param7 } = message;
    // Of the commands that are served, these hold a place.
    const scale =
      frame !== undefined && (command === COMMAND.setHome || command === COMMAND.reposition) ? 1e7 : 1;
    const answer = (result: number): void => send(common.CommandAck, { command, result, ...replyTo(from) });
    const p = [0, _param1, _param2, _param3, _param4, _param5 / scale, _param6 / scale, _param7] as const;
    const handler = handlers[command];
    if (!handler) log("refusal", `command ${command} is not supported`);
    const result = handler ? handler({ p, frame, answer }) : RESULT.unsupported;
    if (result !== undefined)
      answer(result === true ? RESULT.accepted : result === false ? RESULT.failed : result);
  };
  listen(common.CommandLong, (message, from): void => obey(message, from));
  listen(common.CommandInt, (message, from): void => obey(message, from, message.frame));
  listen(common.SetMode, ({ baseMode, customMode }, from): void => {
    const result = baseMode & CUSTOM_MODE && board.setMode(customMode) ? RESULT.accepted : RESULT.failed;
    send(common.CommandAck, { command: common.SetMode.MSG_ID, result, ...replyTo(from) });
  });
}

export function flightCommands(board: Board, streams: Streams, reboot: () => void): Handlers {
  const { craft, navigation, control, hardware } = board;
  const { landMode, returnMode } = hardware.firmware;
  return {
    ...(returnMode && { [COMMAND.returnToLaunch]: (): boolean => board.setMode(returnMode) }),
    ...(landMode && { [COMMAND.land]: (): boolean => board.setMode(landMode) }),
    ...(control.takeOff && {
      [COMMAND.takeOff]({ p }: Order): boolean {
        const will = control.takeOff?.((navigation.home?.z ?? NaN) + p[7]) ?? false;
        hardware.log(
          will ? "takeoff" : "refusal",
          `${will ? "" : "take-off "}to ${Number(p[7].toFixed(2))} m`,
        );
        return will;
      },
    }),
    [COMMAND.setMode]: ({ p }) => (p[1] & CUSTOM_MODE ? board.setMode(p[2]) : RESULT.denied),
    [COMMAND.setHome]({ p, frame = FRAME_ABOVE_SEA }): boolean {
      const isHere = p[1] === 1 || (p[5] === 0 && p[6] === 0);
      const home = isHere
        ? craft.pose
        : navigation.fromEarth({ lat: p[5], lon: p[6], altitude: p[7] }, frame);
      if (!home || !navigation.origin) return false;
      navigation.setHome(home);
      navigation.isHomeLocked = true;
      return streams.sendSoon(common.HomePosition.MSG_ID);
    },
    [COMMAND.reposition]({ p, frame }): number | boolean {
      if (frame === undefined) return RESULT.intOnly;
      const position = navigation.fromEarth({ lat: p[5], lon: p[6], altitude: p[7] }, frame);
      if (!position || (board.mode.name !== "GUIDED" && !(p[2] & 1))) return RESULT.denied;
      if (!board.setMode("GUIDED")) return false;
      control.aim({ position });
      return true;
    },
    [COMMAND.reboot]({ p }): number | boolean {
      if (p[1] !== 1) return RESULT.unsupported;
      if (board.armed && p[6] !== FORCE_REBOOT) return false;
      reboot();
      return true;
    },
    [COMMAND.arm]({ p }): number | boolean {
      if (p[1] === 0) return tryToDisarm(board, p[2] === FORCE_DISARMING);
      if (p[1] !== 1) return RESULT.unsupported;
      const wasArmed = board.armed;
      const isArmed = tryToArm(board, FORCE_ARMING.includes(p[2]));
      if (isArmed && !wasArmed) streams.sendSoon(common.HomePosition.MSG_ID);
      return isArmed;
    },
    [COMMAND.runArmingChecks](): boolean {
      runArmingChecks(board);
      return true;
    },
    [COMMAND.getHome]: () => navigation.home !== undefined && streams.sendSoon(common.HomePosition.MSG_ID),
    [COMMAND.setMessageInterval]: ({ p }) => streams.setInterval(p[1], p[2]),
    [COMMAND.requestMessage]: ({ p }) => streams.sendSoon(p[1]) || RESULT.unsupported,
    [COMMAND.requestCapabilities]: () => streams.sendSoon(standard.AutopilotVersion.MSG_ID),
  };
}
