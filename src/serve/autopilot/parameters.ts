import { common } from "node-mavlink";
import { SortieError } from "../../basics/diagnostics.ts";
import { offerNames, quote } from "../../basics/words.ts";
import type { Log } from "../events.ts";
import { UNKNOWN_16, type Listen, type Send } from "./messages.ts";

export type ParameterValues = Readonly<Record<string, number>>;

const INT32 = 6;
const REAL32 = 9;
/** All the others are whole numbers. */
const FRACTIONAL = /_TIME(OUT)?$|_VOLT$|_SPEED(_UP|_DN)?$|_YAW_P$|_GAIN_/;

const FTP_NAK = 129;
const FTP_FILE_NOT_FOUND = 10;

/** Only parameters that the stand-in obeys are here, so that none can be set to no effect. */
export class Parameters {
  readonly #values: Map<string, number>;

  /** Throws SortieError for a change to a parameter that is not among the defaults. */
  constructor(defaults: ParameterValues, changes: ParameterValues) {
    this.#values = new Map(Object.entries(defaults).sort(([a], [b]): number => (a < b ? -1 : 1)));
    for (const [name, value] of Object.entries(changes)) {
      if (this.#set(name, value)) continue;
      const remedy = offerNames(name, this.#values.keys(), "parameters");
      throw new SortieError("bad-option", `This autopilot has no parameter ${quote(name)}.`, remedy);
    }
  }

  /** 0 if this kind of vehicle lacks it. */
  get(name: string): number {
    return this.#values.get(name) ?? 0;
  }

  serve(listen: Listen, send: Send, log: Log): void {
    const names = [...this.#values.keys()];
    const tell = (name: string | undefined, paramIndex: number): void => {
      if (name === undefined || !this.#values.has(name)) return;
      const paramType = FRACTIONAL.test(name) ? REAL32 : INT32;
      const paramValue = this.get(name);
      send(common.ParamValue, { paramId: name, paramValue, paramType, paramCount: names.length, paramIndex });
    };
    listen(common.ParamRequestList, (): void => names.forEach(tell));
    listen(common.ParamRequestRead, ({ paramId, paramIndex }): void =>
      paramIndex === -1 ? tell(paramId.toUpperCase(), UNKNOWN_16) : tell(names[paramIndex], paramIndex),
    );
    listen(common.ParamSet, ({ paramId, paramValue }): void => {
      const name = paramId.toUpperCase();
      if (this.#set(name, paramValue)) log("parameter", `${name} = ${this.get(name)}`);
      tell(name, UNKNOWN_16);
    });
    // Ground stations first ask for all parameters as a file, and wait unless they are told that there is none.
    listen(
      common.FileTransferProtocol,
      ({ payload: [low = 0, high = 0, session = 0, opcode = 0] }, from): void => {
        const sequence = (low + 256 * high + 1) % 65536;
        const header = [sequence % 256, sequence >> 8, session, FTP_NAK, 1, opcode, 0, 0, 0, 0, 0, 0];
        const payload = [...header, FTP_FILE_NOT_FOUND];
        send(common.FileTransferProtocol, {
          targetSystem: from.system,
          targetComponent: from.component,
          payload,
        });
      },
    );
  }

  #set(name: string, value: number): boolean {
    if (!this.#values.has(name) || !Number.isFinite(value)) return false;
    this.#values.set(name, FRACTIONAL.test(name) ? value : Math.trunc(value));
    return true;
  }
}
