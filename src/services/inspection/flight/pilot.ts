import { TICK_SECONDS } from "../../../basics/time.ts";
import { between, distance, norm, ZERO, type Point3 } from "../../../basics/vectors.ts";
import type { Reference } from "../../../vehicle/outputs.ts";
import { AMPLE } from "../map/clearance.ts";
import type { Ways } from "./flood.ts";
import { speedFor } from "./pace.ts";

/** `blocked`: at rest short of the end, for another drone or a surface that was not on the map. */
export type Flight = "flying" | "arrived" | "blocked";

interface Mark {
  readonly place: Point3;
  /** From the start of the route. */
  readonly along: number;
  /** Of its clearance, when the route was begun. */
  readonly square: number;
  /** The fastest that it may be passed. */
  speed: number;
}

const MARK_SPACING = 0.25;
/** A sudden change of velocity swings the drone off its line by about this many seconds of that change. */
const SWING_SECONDS = 0.25;

/** Moves a reference along a route, and stops it on that route short of anything in the way. */
export class Pilot {
  readonly #ways: Ways;
  #marks: Mark[] = [];
  #passed = 0;
  #along = 0;
  #speed = 0;
  #stopping = false;
  reference: Reference = { position: ZERO, velocity: ZERO, acceleration: ZERO };

  constructor(ways: Ways) {
    this.#ways = ways;
  }

  get metresLeft(): number {
    return (this.#marks.at(-1)?.along ?? 0) - this.#along;
  }

  get moving(): boolean {
    return this.#speed > 0;
  }

  /** The drone is taken to be at rest at the first corner. */
  follow(corners: readonly Readonly<Point3>[]): void {
    this.#marks = this.#markOut(corners);
    this.#passed = this.#along = this.#speed = 0;
    this.#stopping = false;
    this.reference = { position: corners[0] ?? ZERO, velocity: ZERO, acceleration: ZERO };
  }

  /** Comes to rest as soon as it can, without leaving the route. */
  stop(): void {
    this.#stopping = true;
  }

  step(position: Readonly<Point3>): Flight {
    const { acceleration, braking, leash } = this.#ways.pace;
    const before = this.#speed;
    this.#along = Math.min(this.#along + before * TICK_SECONDS, this.#marks.at(-1)?.along ?? 0);
    while ((this.#marks[this.#passed + 1]?.along ?? Infinity) <= this.#along) this.#passed += 1;
    const [mark, next] = [this.#marks[this.#passed], this.#marks[this.#passed + 1]];
    if (!mark || !next) {
      this.#speed = 0;
      this.reference = { position: mark?.place ?? position, velocity: ZERO, acceleration: ZERO };
      return "arrived";
    }
    const span = next.along - mark.along;
    const place = between(mark.place, next.place, (this.#along - mark.along) / span);
    const clear = this.#stopping ? 0 : this.#clearAhead();
    const planned = Math.sqrt(
      next.speed ** 2 + 2 * acceleration * Math.max(next.along - this.#along - before * TICK_SECONDS, 0),
    );
    const wanted =
      distance(place, position) > leash
        ? 0
        : Math.min(Math.max(planned, 0.15), Math.sqrt(2 * acceleration * clear));
    const limit = Math.min(wanted, Math.max(mark.speed, next.speed, 0.5));
    this.#speed = Math.max(
      Math.min(limit, before + acceleration * TICK_SECONDS),
      before - braking * TICK_SECONDS,
      0,
    );
    const scaled = (length: number): Point3 => ({
      x: ((next.place.x - mark.place.x) * length) / span,
      y: ((next.place.y - mark.place.y) * length) / span,
      z: ((next.place.z - mark.place.z) * length) / span,
    });
    this.reference = {
      position: place,
      velocity: scaled(before),
      acceleration: scaled((this.#speed - before) / TICK_SECONDS),
    };
    return clear === 0 && this.#speed === 0 ? "blocked" : "flying";
  }

  /** How far the route is still good for, up to a little more than it takes to stop. */
  #clearAhead(): number {
    const { map, airspace, traffic, pace } = this.#ways;
    const horizon = this.#along + this.#speed ** 2 / (2 * pace.acceleration) + 1;
    for (let index = this.#passed + 1; index < this.#marks.length; index++) {
      const mark = this.#marks[index];
      if (!mark || mark.along > horizon) break;
      const { place } = mark;
      const floor = Math.min(airspace.leastSquare, mark.square) - 0.02;
      if (map.clearance.squareAt(place.x, place.y, place.z) < floor || !traffic.allows(place))
        return Math.max(mark.along - this.#along - 2 * MARK_SPACING, 0);
    }
    return Infinity;
  }

  #markOut(corners: readonly Readonly<Point3>[]): Mark[] {
    const { map, pace, airspace } = this.#ways;
    const squareAt = ({ x, y, z }: Readonly<Point3>): number =>
      map.clearance.squares[map.cells.at(x, y, z)] === AMPLE ? AMPLE / 100 : map.clearance.squareAt(x, y, z);
    const marks: Mark[] = [];
    let along = 0;
    corners.forEach((corner, index): void => {
      const [previous, next] = [corners[index - 1], corners[index + 1]];
      const spare = Math.sqrt(Math.max(squareAt(corner), 0)) - Math.sqrt(airspace.leastSquare);
      const swing = Math.max(spare / 2, 0.05) / SWING_SECONDS;
      const length = next ? distance(corner, next) : 0;
      const speed = previous && next ? swing / (turnAt(previous, corner, next) || 1e-9) : 0;
      if (next && length < 1e-6) return;
      marks.push({
        place: corner,
        along,
        square: squareAt(corner),
        speed: Math.min(speed, speedFor(pace, squareAt(corner))),
      });
      const count = Math.max(Math.ceil(length / MARK_SPACING), 2);
      for (let sample = 1; next && sample < count; sample++) {
        const place = between(corner, next, sample / count);
        const square = squareAt(place);
        marks.push({
          place,
          along: along + (length * sample) / count,
          square,
          speed: speedFor(pace, square),
        });
      }
      along += length;
    });
    marks.reduceRight((later, mark): Mark => {
      mark.speed = Math.min(
        mark.speed,
        Math.sqrt(later.speed ** 2 + 2 * pace.acceleration * (later.along - mark.along)),
      );
      return mark;
    });
    return marks;
  }
}

/** The change of velocity at a corner, for a speed of 1. */
function turnAt(a: Readonly<Point3>, b: Readonly<Point3>, c: Readonly<Point3>): number {
  const [before, after] = [distance(a, b) || 1, distance(b, c) || 1];
  const change = (axis: keyof Point3): number => (c[axis] - b[axis]) / after - (b[axis] - a[axis]) / before;
  return norm(change("x"), change("y"), change("z"));
}
