import type { Roster } from "./roster.ts";
import {
  commandLong,
  type Fields,
  type FrameWriter,
  type Message,
  message,
  type MessageClass,
} from "./wire/index.ts";

export type Send = (bytes: Buffer, to: string | undefined) => void;

/** Addresses messages to the chosen autopilot. */
export class Outbox {
  constructor(
    private readonly roster: Roster,
    private readonly writer: FrameWriter,
    private readonly sendBytes: Send,
  ) {}

  send<T extends Message>(Class: MessageClass<T>, fields: Partial<Fields<T>>): void {
    this.#post(message(Class, Object.assign(this.#target, fields)));
  }

  command(command: number, params: readonly number[], confirmation = 0): void {
    this.#post(commandLong({ ...this.#target, command, params, confirmation }));
  }

  get #target(): { targetSystem: number; targetComponent: number } {
    const { system = 0, component = 0 } = this.roster.chosen ?? {};
    return { targetSystem: system, targetComponent: component };
  }

  #post(built: Message): void {
    this.sendBytes(this.writer.write(built), this.roster.address);
  }
}
