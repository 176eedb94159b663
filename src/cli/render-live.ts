import { formatQuantity, round } from "../basics/units.ts";
import { clip } from "../basics/words.ts";
import type { Briefing } from "../live/briefing.ts";
import type { Status } from "../live/status.ts";
import { clock } from "./render-text.ts";

function point(position: readonly number[]): string {
  return `(${position.map((value): string => round(value, 1).toFixed(1)).join(", ")})`;
}

function percent(share: number | undefined): string {
  return share === undefined ? "unknown" : `${Math.round(100 * share)}%`;
}

export function renderBriefing({
  mission,
  vehicle,
  place,
  position,
  battery,
  limits,
  failsafes,
  resumes,
}: Briefing): string {
  const bounds = [
    Number.isFinite(limits.maxDepth) && `maxDepth ${formatQuantity(limits.maxDepth, "length")}`,
    limits.maxAltitude !== undefined && `maxAltitude ${formatQuantity(limits.maxAltitude, "length")}`,
    `maxDuration ${formatQuantity(limits.maxDuration, "duration")}`,
    limits.fence ? "a fence" : "no fence",
  ];
  const responses = ["leak", "lowBattery", "linkLost", "poseLost"].flatMap((name) =>
    failsafes[name] === undefined ? [] : `${name}: ${failsafes[name]}`,
  );
  return [
    `Mission    ${clip(mission, 68)}`,
    ...(resumes
      ? [
          `Resumes    ${clip(`at ${clock(resumes.seconds)}${resumes.nodes.map((node) => `, in ${node}`).join("")}`, 68)}`,
        ]
      : []),
    `Vehicle    ${clip(vehicle, 68)}`,
    `${resumes ? "Is now at" : "Starts at"}  ${point(position)}${place ? `, which is ${place.lat.toFixed(6)}, ${place.lon.toFixed(6)}` : ""}`,
    `Battery    ${percent(battery)}, with a reserve of ${percent(limits.batteryReserve)}`,
    `Limits     ${bounds.filter(Boolean).join(", ")}`,
    `Failsafes  ${responses.join(", ")}`,
  ].join("\n");
}

/** The node comes last, so that a narrow terminal cuts only its arguments. */
export function renderStatus(status: Status, url: string): string {
  const { stage, seconds, nodes, mode = "?", armed, position, battery, linked, loss } = status;
  if (stage === "connecting") return linked ? "Examining the vehicle" : `Waiting for a vehicle on ${url}`;
  if (stage === "locating") return "Waiting for the vehicle's position estimate";
  return [
    stage === "paused" ? `${clock(seconds)} PAUSED` : clock(seconds),
    armed ? mode : `${mode}, disarmed`,
    position ? point(position) : "no position",
    `bat ${percent(battery)}`,
    linked ? `link ${percent(1 - loss)}` : "LINK LOST",
    stage === "safing" ? `making safe${nodes.length > 0 ? `: ${nodes.join(", ")}` : ""}` : nodes.join(", "),
  ].join(" | ");
}
