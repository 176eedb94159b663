import { InvalidArgumentError, type Command } from "commander";
import { parseQuantity } from "../basics/units.ts";
import type { LoadOptions } from "../mission/load.ts";
import { parseOverride } from "../mission/parameters.ts";

export interface CommonFlags {
  readonly json?: boolean;
  readonly plugin?: string[];
}

export interface MissionFlags extends CommonFlags {
  readonly vehicle?: string;
  readonly set?: string[];
}

export function repeatable(value: string, earlier: string[] | undefined): string[] {
  return [...(earlier ?? []), value];
}

export function withJson(command: Command): Command {
  return command.option("--json", "print the result as one JSON document");
}

export function withPlugins(command: Command): Command {
  return command.option(
    "--plugin <file>",
    "load your own nodes from JavaScript or TypeScript (repeatable)",
    repeatable,
  );
}

/** The flags of every command that takes a mission. */
export function withMissionFlags(command: Command): Command {
  return withPlugins(withJson(command))
    .option("--vehicle <profile>", "a built-in vehicle or a vehicle file; needed where the file names none")
    .option("--set <name=value>", "override a parameter (repeatable)", repeatable);
}

export function loadOptionsOf({ vehicle, set = [], plugin }: MissionFlags): LoadOptions {
  return { vehicle, plugins: plugin, set: Object.fromEntries(set.map(parseOverride)) };
}

export function wholeFlag(least: number, most: number): (text: string) => number {
  return (text): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

export function durationFlag(text: string): number {
  const value = parseQuantity(text);
  const seconds = typeof value === "object" && value.kind === "duration" ? value.si : value;
  if (typeof seconds === "number" && seconds > 0) return seconds;
  throw new InvalidArgumentError("It must be a time, such as 30s or 2min.");
}
