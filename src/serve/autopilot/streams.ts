import { common } from "node-mavlink";
import { atLeast } from "../../basics/time.ts";
import type { Board } from "./board.ts";
import { RESULT, SEVERITY, type Listen } from "./messages.ts";
import { TELEMETRY } from "./telemetry.ts";

const ALL_GROUPS = 0;
/** Four fifths of a 400 Hz loop. A rate between 20 Hz and this is accepted, and gives one message a tick. */
const SHORTEST_INTERVAL = 1 / 320;

/** Which messages are sent how often. All peers share the rates. */
export class Streams {
  readonly #streams = new Map<number, { interval: number; dueAt: number }>();
  readonly #once = new Set<number>();

  constructor(private readonly board: Board) {
    for (const id of TELEMETRY.keys()) this.setInterval(id, 0);
  }

  serve(listen: Listen): void {
    listen(common.RequestDataStream, ({ reqStreamId, reqMessageRate, startStop }): void => {
      for (const [id, { group }] of TELEMETRY) {
        if (group !== undefined && (reqStreamId === ALL_GROUPS || reqStreamId === group))
          this.#set(id, startStop === 0 ? 0 : reqMessageRate);
      }
    });
  }

  /** −1 stops it, and 0 gives it its default. Returns the command's result. */
  setInterval(id: number, microseconds: number): number {
    const { board } = this;
    const message = TELEMETRY.get(id);
    if (!message || !(microseconds >= -1)) return RESULT.denied;
    if (microseconds > 0 && microseconds / 1e6 < SHORTEST_INTERVAL) {
      board.refuse(SEVERITY.info, `Requested rate for message ID ${id} too fast. Increase SCHED_LOOP_RATE`);
      return RESULT.denied;
    }
    const unasked = message.rates[board.hardware.firmware.name] ?? 0;
    this.#set(id, microseconds === 0 ? unasked : 1e6 / microseconds);
    return RESULT.accepted;
  }

  /** Returns whether it is a message that the stand-in has. */
  sendSoon(id: number): boolean {
    if (TELEMETRY.has(id)) this.#once.add(id);
    return TELEMETRY.has(id);
  }

  step(): void {
    const { board } = this;
    for (const [id, stream] of this.#streams) {
      if (!atLeast(board.uptime, stream.dueAt)) continue;
      const isBehind = stream.dueAt + stream.interval < board.uptime;
      stream.dueAt = (isBehind ? board.uptime : stream.dueAt) + stream.interval;
      this.#once.add(id);
    }
    for (const id of this.#once) TELEMETRY.get(id)?.send(board, board.hardware.send);
    this.#once.clear();
  }

  #set(id: number, rate: number): void {
    const dueAt = Math.min(this.#streams.get(id)?.dueAt ?? 0, this.board.uptime + 1 / rate);
    if (rate > 0) this.#streams.set(id, { interval: 1 / rate, dueAt });
    else this.#streams.delete(id);
  }
}
