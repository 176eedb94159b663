import type { Pose } from "../../basics/vectors.ts";
import type { Profile } from "../../vehicle/profile.ts";
import type { Lattice } from "../planner/lattice.ts";
import type { Sliced } from "../sliced.ts";
import { arcFrom, moveOf, turnFrom } from "./route.ts";
import type { Move } from "./route.ts";

/** In lengths of the body. */
const DISTANCES = [0.3, 0.6, 1, 1.5];
const TURNS = [1, -1, 2, -2, 4, -4, 6, -6, 8].map((steps): number => (steps * Math.PI) / 8);
const TRIES_PER_TICK = 4;

/**
 * The least manoeuvre that the body can really make and that ends where a plan can start. The planner's own way out
 * comes first, but it may lead through what it leads out of, so it is held to the same test.
 */
export function* findWayOut(
  lattice: Lattice,
  pose: Readonly<Pose>,
  profile: Profile,
  isPossible: (moves: readonly Move[]) => boolean,
): Sliced<Move[] | undefined> {
  yield;
  const rescue = typeof lattice.locate(pose, "start") === "number" ? undefined : lattice.escape(pose);
  let tried = 0;
  yield;
  for (const moves of [...(rescue ? [[moveOf(rescue)]] : []), ...manoeuvres(pose, profile)]) {
    const end = moves.at(-1)?.poses.at(-1);
    if (end && typeof lattice.locate(end, "goal") === "number" && isPossible(moves)) return moves;
    if (++tried % TRIES_PER_TICK === 0) yield;
  }
  return undefined;
}

function* manoeuvres(pose: Readonly<Pose>, { body, ground, motion }: Profile): Generator<Move[]> {
  const radius = Math.max(1.25 * motion.turningRadius, body.length);
  const senses = ground?.reverseSpeed ? [-1, 1] : [1];
  for (const distance of DISTANCES.map((lengths): number => lengths * body.length)) {
    for (const bend of [0, 1, -1])
      for (const sense of senses) yield [arcFrom(pose, sense * distance, (bend * distance) / radius)];
    for (const angle of motion.turningRadius === 0 ? TURNS : [])
      for (const sense of senses)
        yield [turnFrom(pose, angle), arcFrom({ ...pose, yaw: pose.yaw + angle }, sense * distance)];
  }
}
