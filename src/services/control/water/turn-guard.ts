import type { Area } from "../../../basics/area.ts";
import { clamp, horizontalDistance, livePose, norm } from "../../../basics/vectors.ts";
import type { Point2, Pose } from "../../../basics/vectors.ts";
import type { WaterProfile } from "../../../vehicle/media.ts";
import { TURN_ROOM, turnCentre } from "../turning.ts";
import type { Shoal } from "./shoal.ts";
import type { Situation } from "./situation.ts";

/** From asking for a hard turn to being in it. */
const REACTION_SECONDS = 1.5;

/** A setpoint goes on turning back towards the edge, and that turn must first be undone. It gets this many radii more. */
const PRESSING_ROOM = 0.3;

/** A turn away is flown this many times faster than the current, which would otherwise set it onto the edge. */
const OUTRUN = 2.5;

/** The part of a turn, in radians, for which the current is reckoned to carry the circle along. */
const CARRIED_TURN = 1.5 * Math.PI;

/** Keeps a vehicle that cannot stop inside its area and off the shallows: there must always be room to turn away. */
export class TurnGuard {
  /** What the last forced turn was away from. */
  cause: "fence" | "minAltitude" = "fence";
  /** The least speed through the water that keeps such a turn possible; 0 with room to spare. */
  leastSpeed = 0;
  readonly #ahead = livePose();
  readonly #centre: Point2 = { x: 0, y: 0 };
  /** How far the current carries the circle during a turn away. */
  readonly #carried: Point2 = { x: 0, y: 0 };
  readonly #measuredAt: Point2 = { x: 0, y: 0 };
  #clearance = -Infinity;
  #side = 0;

  constructor(
    private readonly area: Area | undefined,
    private readonly shoal: Shoal,
    private readonly motion: WaterProfile["motion"],
    private readonly situation: Situation,
  ) {}

  /** The side to turn hard to, port (1) or starboard (−1); 0 while the vehicle may steer as it likes. */
  forcedTurn(pressing: boolean): number {
    const { pose, model, cos, sin, driftForward, driftLeft } = this.situation;
    const radius = this.motion.turningRadius;
    const speed = Math.max(model.forward.velocity, this.motion.leastSpeed);
    const drift = norm(driftForward, driftLeft);
    const outrun = clamp(OUTRUN * drift, this.motion.leastSpeed, this.motion.forward.speed);
    const lead = speed * REACTION_SECONDS;
    const seconds = (CARRIED_TURN * radius) / Math.max(speed, (speed + outrun) / 2);
    const needed = TURN_ROOM * radius + (pressing ? lead + PRESSING_ROOM * radius : 0);
    const reach = lead + radius + needed + drift * (REACTION_SECONDS + seconds);
    this.leastSpeed = 0;
    this.shoal.update();
    const toShoal = this.shoal.clearance(pose);
    if (reach < Math.min(toShoal, this.#clearance - horizontalDistance(pose, this.#measuredAt)))
      return (this.#side = 0);
    this.#measuredAt.x = pose.x;
    this.#measuredAt.y = pose.y;
    this.#clearance = this.area?.clearance(pose) ?? Infinity;

    const [east, north] = [driftForward * cos - driftLeft * sin, driftForward * sin + driftLeft * cos];
    this.#carried.x = east * seconds;
    this.#carried.y = north * seconds;
    const turn = model.yaw.velocity;
    const roomAfterReacting = (side: number): number => {
      // A turn the other way must first be stopped, and swings the bow on meanwhile.
      const undoing = Math.max(0, -side * turn) / this.motion.yaw.acceleration;
      const delay = REACTION_SECONDS + undoing;
      const ahead = this.#ahead;
      ahead.yaw = pose.yaw + turn * undoing;
      ahead.x = pose.x + (speed * Math.cos(ahead.yaw) + east) * delay;
      ahead.y = pose.y + (speed * Math.sin(ahead.yaw) + north) * delay;
      return this.#room(ahead, side);
    };
    const [port, starboard] = [roomAfterReacting(1), roomAfterReacting(-1)];
    const best = Math.max(port, starboard);
    if (best < needed + radius) this.leastSpeed = outrun;
    if (best >= needed) return (this.#side = 0);
    // Where there is too little room already, as at a launch by the edge, any way that gains some is allowed.
    if (best > Math.max(this.#room(pose, 1), this.#room(pose, -1)) + 0.05 * lead) return (this.#side = 0);
    this.cause = toShoal < this.#clearance ? "minAltitude" : "fence";
    // The slope across the track shows only once a turn has begun, and may show that it is the wrong one.
    if (this.#side * (starboard - port) > radius) this.#side = 0;
    return (this.#side ||= port >= starboard ? 1 : -1);
  }

  /** The least clearance of the centre of a turn, as the current carries it along. */
  #room(from: Readonly<Pose>, side: number): number {
    const centre = turnCentre(from, side, this.motion.turningRadius, this.#centre);
    let room = Infinity;
    for (let step = 0; step <= 2; step++) {
      room = Math.min(room, this.area?.clearance(centre) ?? Infinity, this.shoal.clearance(centre));
      centre.x += this.#carried.x / 2;
      centre.y += this.#carried.y / 2;
    }
    return room;
  }
}
