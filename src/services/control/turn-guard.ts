import type { Area } from "../../basics/area.ts";
import { horizontalDistance, norm } from "../../basics/vectors.ts";
import type { Point2, Pose } from "../../basics/vectors.ts";
import type { MotionLimits } from "../../vehicle/profile.ts";
import type { Situation } from "./situation.ts";
import { TURN_ROOM, turnCentre } from "./turning.ts";

/** From asking for a hard turn to being in it. */
const REACTION_SECONDS = 1.5;

/** A setpoint goes on turning back towards the edge, and that turn must first be undone. It gets this many radii more. */
const PRESSING_ROOM = 0.3;

/** Keeps a vehicle that cannot stop inside its area: there must always be room to turn away on one side. */
export class TurnGuard {
  readonly #ahead: Pose = { x: 0, y: 0, z: 0, yaw: 0 };
  readonly #centre: Point2 = { x: 0, y: 0 };
  readonly #measuredAt: Point2 = { x: 0, y: 0 };
  #clearance = -Infinity;
  #side = 0;

  constructor(
    private readonly area: Area,
    private readonly motion: MotionLimits,
  ) {}

  /** The side to turn hard to, port (1) or starboard (−1); 0 while the vehicle may steer as it likes. */
  forcedTurn({ pose, model, cos, sin, driftForward, driftLeft }: Situation, pressing: boolean): number {
    const radius = this.motion.turningRadius;
    const speed = Math.max(model.forward.velocity, this.motion.leastSpeed);
    const lead = speed * REACTION_SECONDS;
    // The current carries the circle along for the half turn that it takes to point away.
    const needed =
      TURN_ROOM * radius +
      Math.min((norm(driftForward, driftLeft) * Math.PI * radius) / speed, radius) +
      (pressing ? lead + PRESSING_ROOM * radius : 0);
    if (horizontalDistance(pose, this.#measuredAt) + lead + radius + needed < this.#clearance)
      return (this.#side = 0);
    this.#measuredAt.x = pose.x;
    this.#measuredAt.y = pose.y;
    this.#clearance = this.area.clearance(pose);

    const ahead = this.#ahead;
    ahead.x = pose.x + lead * cos;
    ahead.y = pose.y + lead * sin;
    ahead.yaw = pose.yaw;
    const roomAt = (from: Readonly<Pose>, side: number): number =>
      this.area.clearance(turnCentre(from, side, radius, this.#centre));
    const [port, starboard] = [roomAt(ahead, 1), roomAt(ahead, -1)];
    const best = Math.max(port, starboard);
    // Where there is too little room already, as at a launch by the edge, any way that gains some is allowed.
    const gains = best > Math.max(roomAt(pose, 1), roomAt(pose, -1)) + 0.05 * lead;
    if (best >= needed || gains) return (this.#side = 0);
    return (this.#side ||= port >= starboard ? 1 : -1);
  }
}
