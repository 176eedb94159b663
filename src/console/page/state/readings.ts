import { DEGREE } from "../../../basics/vectors.ts";
import { indexAt } from "../search.ts";
import type { Stage } from "../stage.ts";
import { runningNodes } from "./running.ts";

export interface Reading {
  readonly name: string;
  readonly text: string;
  readonly isPastLimit?: boolean;
}

/** What the vehicle believed at the stage's moment. */
export function readingsOf(stage: Stage, member: number): Reading[] {
  const cast = stage.story.members[member];
  const [z, altitude, speed, yaw] = (["z", "altitude", "speed", "yaw"] as const).map((column) =>
    sampleOf(stage, member, column),
  );
  const depth = z === undefined ? undefined : Math.max(0, -z);
  // Yaw turns left from east, and a compass right from north.
  const heading = yaw === undefined ? undefined : ((Math.round(90 - yaw / DEGREE) % 360) + 360) % 360;
  const isTooDeep = (depth ?? 0) > (cast?.limits.maxDepth ?? Infinity);
  return [
    ...(cast?.medium === "water"
      ? [{ name: "Depth", text: amount(depth, 1, " m"), isPastLimit: isTooDeep }]
      : []),
    ...(cast?.medium === "ground" ? [] : [{ name: "Altitude", text: amount(altitude, 1, " m") }]),
    { name: "Speed", text: amount(speed, 1, " m/s") },
    { name: "Heading", text: amount(heading, 0, "°") },
    batteryOf(stage, member),
  ];
}

export function batteryOf(stage: Stage, member: number): Reading {
  const battery = sampleOf(stage, member, "battery");
  const reserve = stage.story.members[member]?.limits.batteryReserve ?? 0;
  return {
    name: "Battery",
    text: amount(battery === undefined ? undefined : battery * 100, 0, "%"),
    isPastLimit: battery !== undefined && battery < reserve,
  };
}

export function actionOf(stage: Stage, member: number): string {
  const { run, time } = stage;
  if (!run) return "Not started";
  if (run.ending && time >= run.seconds) return "Ended";
  const machines = run.members[member]?.machines ?? [];
  const stance = machines[indexAt(machines, time)]?.stance;
  if (stance) return stance;
  const running = runningNodes(stage, member);
  // A node with nothing running under it, such as a wait, is what the tree does.
  const actions = running.filter(({ kind }) => kind === "action");
  const shown = actions.length > 0 ? actions : running.slice(-1);
  return shown.map(({ name, args }) => `${name} ${args}`.trim()).join(" · ") || "No action";
}

function sampleOf(
  { run, time }: Stage,
  member: number,
  column: "z" | "altitude" | "speed" | "yaw" | "battery",
): number | undefined {
  const samples = run?.members[member]?.samples;
  return samples?.[column][indexAt(samples.time, time)] ?? undefined;
}

function amount(value: number | undefined, decimals: number, unit: string): string {
  return value === undefined ? "–" : `${value.toFixed(decimals)}${unit}`;
}
