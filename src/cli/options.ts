import type { Command } from "commander";
import type { LoadOptions } from "../mission/load.ts";
import { parseOverride } from "../mission/parameters.ts";

export interface MissionFlags {
  readonly vehicle?: string;
  readonly set?: string[];
  readonly json?: boolean;
}

export function repeatable(value: string, earlier: string[] | undefined): string[] {
  return [...(earlier ?? []), value];
}

export function withJson(command: Command): Command {
  return command.option("--json", "print the result as one JSON document");
}

/** The flags of every command that takes a mission. */
export function withMissionFlags(command: Command): Command {
  return withJson(command)
    .option("--vehicle <profile>", "a built-in vehicle or a vehicle file; needed where the file names none")
    .option("--set <name=value>", "override a parameter (repeatable)", repeatable);
}

export function loadOptionsOf({ vehicle, set = [] }: MissionFlags): LoadOptions {
  return { vehicle, set: Object.fromEntries(set.map(parseOverride)) };
}
