import type { Box } from "../../basics/box.ts";
import type { Point3 } from "../../basics/vectors.ts";
import type { Carrier, Detection, Optics } from "../../vehicle/capture.ts";
import type { LidarScan } from "../../vehicle/inputs.ts";
import type { Unit } from "../../vehicle/radio.ts";
import type { Comms } from "../comms/comms.ts";
import type { Claim } from "../control/claim.ts";
import type { Pace } from "./flight/pace.ts";

/** All that a drone is told before it flies. */
export interface Briefing {
  readonly name: string;
  /** Every unit, this one too. */
  readonly roster: readonly Unit[];
  readonly boxes: readonly Box[];
  /** The triangles of a structure that the user knows, and has given the mission: never the simulator's. */
  readonly structure: Float32Array | undefined;
  /** The wanted length of surface in one pixel. */
  readonly resolution: number;
  /** Kept between the hull and any surface. */
  readonly margin: number;
  readonly pace: Pace;
  readonly optics: Optics;
  /** From one picture to the next. */
  readonly pictureSeconds: number;
  readonly gimbal: { readonly maxPitch: number; readonly maxYaw: number; readonly rate: number };
  /** How long the lidar takes to look everywhere. */
  readonly sweepSeconds: number;
  /** Whether the mission's limits let the drone be there. */
  readonly allows: (point: Readonly<Point3>) => boolean;
  /** Whether a line is within the limits at all, with none of the room that `allows` keeps from them. */
  readonly permits: (from: Readonly<Point3>, to: Readonly<Point3>) => boolean;
}

/** What a drone's own sensors and radio gave it on one tick. */
export interface Senses extends Carrier {
  readonly time: number;
  /** Added to `time`, it gives the time that the fleet shares. */
  readonly epoch?: number | undefined;
  readonly scan: LidarScan | undefined;
  readonly detections: readonly Detection[] | undefined;
  readonly radio: Pick<Comms, "neighbours" | "isLinked">;
}

/** Messages that reach every other unit in the end, by whatever relays. */
export interface Mail {
  post(...args: Parameters<Comms["post"]>): unknown;
  take: Comms["take"];
}

/** The axes and the gimbal of whichever action is running. */
export type Controls = Pick<Claim, "track" | "aim">;
