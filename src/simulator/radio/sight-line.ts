import { distance, livePoint, type Point3 } from "../../basics/vectors.ts";
import type { Structure } from "../structure/structure.ts";

/** What a link needs to know of the unit at one of its ends. */
export interface Aerial {
  /** One live object. */
  readonly position: Readonly<Point3>;
  /** How far each of its six antenna points is from that, along the world's axes. */
  readonly antennaOffset: number;
}

/** No antenna is lower, so that neither the ground under a landed drone nor the water over a diver hides it. */
const LOWEST_ANTENNA = 0.1;
/** A hit this near the far antenna does not count. */
const ALLOWANCE = 0.1;
/** In metres, for both ends together. */
const HARDLY_MOVED = 0.02;

const POINTS = 6;
const SEGMENTS = POINTS * POINTS;

/** Whether two units see each other: whether any segment between their antenna points is clear. */
export class SightLine {
  readonly #seenAt: readonly [Point3, Point3] = [
    { x: NaN, y: NaN, z: NaN },
    { x: NaN, y: NaN, z: NaN },
  ];
  readonly #from = livePoint();
  readonly #to = livePoint();
  #lastClearSegment = 0;
  #clear = false;

  constructor(
    private readonly a: Aerial,
    private readonly b: Aerial,
    private readonly structure: Pick<Structure, "isClear">,
  ) {}

  isClear(): boolean {
    const { a, b } = this;
    const [wasA, wasB] = this.#seenAt;
    if (distance(a.position, wasA) + distance(b.position, wasB) < HARDLY_MOVED) return this.#clear;
    place(wasA, a.position);
    place(wasB, b.position);
    for (let tried = 0; tried < SEGMENTS; tried++) {
      const segment = (this.#lastClearSegment + tried) % SEGMENTS;
      placeAntenna(this.#from, a, Math.floor(segment / POINTS));
      placeAntenna(this.#to, b, segment % POINTS);
      if (!this.structure.isClear(this.#from, this.#to, ALLOWANCE)) continue;
      this.#lastClearSegment = segment;
      return (this.#clear = true);
    }
    return (this.#clear = false);
  }
}

function place(point: Point3, { x, y, z }: Readonly<Point3>): void {
  point.x = x;
  point.y = y;
  point.z = z;
}

function placeAntenna(point: Point3, { position, antennaOffset }: Aerial, index: number): void {
  const offset = index % 2 === 0 ? antennaOffset : -antennaOffset;
  const axis = index >> 1;
  point.x = position.x + (axis === 1 ? offset : 0);
  point.y = position.y + (axis === 2 ? offset : 0);
  point.z = Math.max(position.z + (axis === 0 ? offset : 0), LOWEST_ANTENNA);
}
