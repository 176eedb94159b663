import { clamp, type Point2 } from "../../basics/vectors.ts";
import type { SoftGround } from "../../vehicle/site/features.ts";
import { Shape } from "../../vehicle/site/shape.ts";

/** In metres: the radar senses a patch from this far outside it, and it is fully soft this far inside. */
const HALO = 0.5;
const FIRM_RIM = 0.3;

/**
 * `echo`: how much stronger than sound ground's it is at full severity, as a share. Water gives more than soil does,
 * and a void less. `sinkSeconds`: how long it then takes to hold the wheels fast.
 */
const KINDS = { waterlogged: { echo: 2.6, sinkSeconds: 2 }, void: { echo: -0.9, sinkSeconds: 0.5 } } as const;

/** Up to this softness the wheels do not dig in. */
const BEARS = 0.3;

/** How the ground bears a vehicle. */
export interface Bearing {
  /** From 0 (sound) to 1. */
  softness: number;
  /** The share of the way to being stuck that it sinks each second. */
  sinkRate: number;
}

/** The world's soft ground. Where patches overlap, the worst holds. */
export class Soil {
  readonly #patches: readonly { shape: Shape; severity: number; echo: number; sinkSeconds: number }[];
  readonly #bearing: Bearing = { softness: 0, sinkRate: 0 };

  constructor(patches: readonly SoftGround[]) {
    this.#patches = patches.map((patch) => ({
      shape: new Shape(patch),
      severity: patch.severity ?? 1,
      ...KINDS[patch.kind ?? "waterlogged"],
    }));
  }

  /** One live object. */
  bearingAt(point: Readonly<Point2>, z: number): Readonly<Bearing> {
    const bearing = this.#bearing;
    bearing.softness = bearing.sinkRate = 0;
    for (const { shape, severity, sinkSeconds } of this.#patches) {
      if (!shape.isWithin(0, point) || !shape.isOnLevel(z)) continue;
      const softness = severity * clamp(shape.depthOf(point) / Math.min(FIRM_RIM, shape.radius / 4), 0, 1);
      bearing.softness = Math.max(bearing.softness, softness);
      bearing.sinkRate = Math.max(bearing.sinkRate, (softness - BEARS) / (1 - BEARS) / sinkSeconds);
    }
    return bearing;
  }

  /** The radar's echo, as a multiple of sound ground's. */
  echoAt(point: Readonly<Point2>, z: number): number {
    let excess = 0;
    for (const { shape, severity, echo } of this.#patches) {
      if (!shape.isWithin(HALO, point) || !shape.isOnLevel(z)) continue;
      const own = echo * severity * clamp(1 + shape.depthOf(point) / HALO, 0, 1);
      if (Math.abs(own) > Math.abs(excess)) excess = own;
    }
    return 1 + excess;
  }
}
