import type { Vehicle } from "../../src/leaf/context.ts";
import type { Header, Log, LogWriter } from "../../src/log/log.ts";
import { freshPath } from "../support/scratch.ts";

export const HEADER: Header = {
  mission: "m",
  bundle: { file: "m.yaml", folder: ".", files: [] },
  seed: 1,
  members: [{ name: "sub", seed: 1 }],
};
export const VEHICLE = { mode: "AUV", localization: "RUN_LOCALIZED" } as Vehicle;
export const SUCCESS = { outcome: "success", cause: null } as const;

export const newFile = () => freshPath("run.mcap");
export const range = (from: number, to: number) =>
  Array.from({ length: to - from }, (_, index) => from + index);
export const codesOf = (log: Log) => log.damage.map(({ code }) => code);

/** Tick n is at n / 20 s, with the vehicle at x = n. */
export function writeTicks(log: LogWriter, from: number, to: number) {
  for (const x of range(from, to))
    log.tick(0, { time: x / 20, pose: { x, y: 0, z: 0, yaw: 0 } }, { abort: false }, VEHICLE);
}

export const ticksIn = (log: Log) => Array.from(log.ticks(), ({ inputs }) => inputs.pose?.x);
