import { atLeast, longerThan } from "../../../basics/time.ts";
import { horizontalDistance, type Point2 } from "../../../basics/vectors.ts";
import { flies } from "../../../vehicle/media.ts";
import type { Command, Trigger } from "../../../vehicle/outputs.ts";
import { listenForDetections } from "../air/detections.ts";
import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";

/** A drone's inspection camera. Sortie times the pictures of one with a manual trigger, and cannot stop an automatic one. */
export function camera(kit: Kit): Part | undefined {
  const [{ inputs, outputs }, { profile }] = [kit.table, kit.settings];
  if (!flies(profile) || (!inputs.detections && !outputs.trigger && !outputs.trajectory)) return undefined;
  const { interval, trigger: built } = profile.sensors.inspectionCamera;
  const detections = listenForDetections(kit);
  const publisher = kit.speak(outputs.trigger);
  let trigger: Trigger = { mode: "manual" };
  let place: Readonly<Point2> | undefined;
  let last: { readonly time: number; readonly place: Readonly<Point2> | undefined } | undefined;
  const lack = (): string | undefined => {
    if (!outputs.trigger) return `the ${kit.table.name} interface has no trigger row`;
    return publisher?.matched ? undefined : `nothing listens on ${kit.node.fullName(outputs.trigger.name)}`;
  };
  const capture = (): string | undefined => {
    if (last && !longerThan(kit.time - last.time, interval)) return "too soon after the last picture";
    last = { time: kit.time, place };
    const header = { stamp: kit.clock.stamp, frame_id: kit.placement.frames.map };
    publisher?.publish({ header, [outputs.trigger?.field ?? "data"]: true });
    return undefined;
  };
  const setTrigger = (wanted: Trigger): string | undefined => {
    if (built === "automatic") return wanted.mode === built ? undefined : "this camera runs by itself";
    trigger = wanted;
    last &&= { ...last, place: undefined };
    return undefined;
  };
  const isDue = (): boolean => {
    if (trigger.mode !== "distance") return trigger.mode === "automatic";
    return !!place && (!last?.place || atLeast(horizontalDistance(place, last.place), trigger.distance));
  };
  const obey = (command: Command): string | undefined =>
    command.kind === "trigger"
      ? setTrigger(command.trigger)
      : command.kind === "capture"
        ? (lack() ?? capture())
        : "this camera has no modes";
  kit.supplies.add("camera").add("shutter");
  return {
    sense(sensed): void {
      place = sensed.pose ?? place;
      const news = detections?.takeAll().flat();
      if (news?.length) sensed.detections = news;
    },
    take({ id, command }): boolean {
      if (!["trigger", "capture", "cameraMode"].includes(command.kind)) return false;
      kit.reply(id, obey(command));
      return true;
    },
    act(): void {
      if (isDue()) capture();
    },
    examine(): ReturnType<NonNullable<Part["examine"]>> {
      const why = lack();
      return why ? { lacks: { shutter: why, ...(built === "manual" && { camera: why }) } } : {};
    },
  };
}
