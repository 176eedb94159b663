import type { Blackboard } from "./blackboard.ts";
import { truth } from "./expressions/operators.ts";
import { input, inputPort, wrongType } from "./ports.ts";
import type { Port } from "./ports.ts";
import type { Value } from "./values.ts";

/** A key itself, rather than its value. */
export interface KeyHandle {
  /** Whether the key is set, and has been written since this handle last asked. */
  takeUpdate(): boolean;
  unset(): void;
}

/** Gives one argument's handle on a key: the same one throughout a run. */
export function keyHandles(slot: number): (board: Blackboard) => KeyHandle {
  const seen = new WeakMap<Blackboard, number>();
  return (board): KeyHandle => ({
    takeUpdate(): boolean {
      const updated = board.get(slot) !== undefined && seen.get(board) !== board.version(slot);
      seen.set(board, board.version(slot));
      return updated;
    },
    unset: (): void => board.set(slot, undefined),
  });
}

export function keyPort<Direction extends "in" | "inout">(
  direction: Direction,
  xmlName: string,
  description: string,
): Port<KeyHandle, Direction> {
  const read = (value: Value, subject: string): never => {
    throw wrongType(subject, "a key", value);
  };
  const xml = { name: xmlName, plainKey: true };
  return { ...inputPort<KeyHandle, object>("key", { description, xml }, read), direction, allowUnset: true };
}

/** XML writes such a port as a script, without braces. */
export function expressionPort(description: string): Port<Value, "in"> {
  return { ...input.any({ description }), type: "expression" };
}

export function testPort(description: string): Port<boolean, "in"> {
  return inputPort<boolean, object>("expression", { description }, truth);
}

/** Stands for any port of a node that takes any arguments; it may be an input or an output. */
export const OPEN_PORT: Port = { ...input.any({ optional: true }), direction: "inout", allowUnset: true };
