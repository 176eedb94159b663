import { clamp, norm } from "../basics/vectors.ts";
import type { Point3 } from "../basics/vectors.ts";
import type { Unit } from "../vehicle/radio.ts";
import type { Commons, Player } from "./commons.ts";

interface Sphere {
  readonly unit: Unit;
  /** The ground station has none. */
  readonly member: Player | undefined;
  from: Readonly<Point3>;
  to: Readonly<Point3>;
  /** At either end of the step, so that neither a take-off nor a touchdown escapes. */
  airborne: boolean;
  wasAirborne: boolean;
}

/** Finds the units that touch, anywhere along their motion in a step. One that is lost has left the world. */
export class Collisions implements Commons {
  #spheres: Sphere[];

  /** `units` begins with `members`, in the same order. */
  constructor(units: readonly Unit[], members: readonly Player[]) {
    this.#spheres = units.map((unit, index): Sphere => {
      const member = members[index];
      const { x, y, z } = member?.truth ?? unit.start;
      const at = { x, y, z };
      return { unit, member, from: at, to: at, airborne: false, wasAirborne: member?.isAirborne ?? false };
    });
  }

  advance(time: number): void {
    const spheres = this.#spheres;
    spheres.forEach(follow);
    spheres.forEach((one, index): void => {
      for (const other of spheres.slice(index + 1)) {
        if (closestApproach(one, other) >= one.unit.radius + other.unit.radius) continue;
        one.member?.collide(other.unit.name, time, one.airborne);
        other.member?.collide(one.unit.name, time, other.airborne);
      }
    });
    if (spheres.some(isLost)) this.#spheres = spheres.filter((sphere): boolean => !isLost(sphere));
  }
}

function isLost({ member }: Sphere): boolean {
  return member?.truth.lost !== undefined;
}

function follow(sphere: Sphere): void {
  if (!sphere.member) return;
  const { truth, isAirborne } = sphere.member;
  sphere.from = sphere.to;
  sphere.to = { x: truth.x, y: truth.y, z: truth.z };
  sphere.airborne = sphere.wasAirborne || isAirborne;
  sphere.wasAirborne = isAirborne;
}

type Motion = Pick<Sphere, "from" | "to">;

/** The least distance between two points, each of which moves steadily along a line in the same time. */
export function closestApproach(one: Motion, other: Motion): number {
  const x = one.from.x - other.from.x;
  const y = one.from.y - other.from.y;
  const z = one.from.z - other.from.z;
  const dx = one.to.x - other.to.x - x;
  const dy = one.to.y - other.to.y - y;
  const dz = one.to.z - other.to.z - z;
  const squared = dx * dx + dy * dy + dz * dz;
  const share = squared > 0 ? clamp(-(x * dx + y * dy + z * dz) / squared, 0, 1) : 0;
  return norm(x + share * dx, y + share * dy, z + share * dz);
}
