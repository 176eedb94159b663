import type { Area } from "../../../basics/area.ts";
import { clamp, norm } from "../../../basics/vectors.ts";
import type { Point2 } from "../../../basics/vectors.ts";
import type { BodyAxes } from "../../../vehicle/hydrodynamics.ts";
import type { WaterProfile } from "../../../vehicle/media.ts";
import { steerCourse, TURN_ROOM, turnCentre } from "../turning.ts";
import type { Shoal } from "./shoal.ts";
import type { Situation } from "./situation.ts";

/** A little above the least speed, to leave the fins something to work with. */
const SPEED_ROOM = 1.4;

/** How a vehicle that cannot stop holds still: it circles the place where it was let go. */
export class Circler {
  readonly #centre: Point2 = { x: 0, y: 0 };
  readonly #radius: number;
  /** To port (1) or starboard (−1); 0 until a circle is chosen. */
  #side = 0;

  constructor(
    private readonly profile: WaterProfile,
    private readonly area: Area | undefined,
    private readonly shoal: Shoal,
    private readonly situation: Situation,
  ) {
    this.#radius = TURN_ROOM * profile.motion.turningRadius;
  }

  leaveSpot(): void {
    this.#side = 0;
  }

  holdHorizontal(command: BodyAxes): void {
    const { profile, situation } = this;
    const { pose, hasPosition, model } = situation;
    const [centre, radius] = [this.#centre, this.#radius];
    const speed = Math.min(SPEED_ROOM * profile.motion.leastSpeed, profile.navigation.forward.speed);
    if (this.#side === 0) this.#chooseCircle();
    if (!hasPosition) {
      // Blind, a steady turn is what stays nearest.
      command.forward = speed;
      command.left = 0;
      command.yaw = (this.#side * model.forward.velocity) / radius;
      return;
    }
    const [east, north] = [pose.x - centre.x, pose.y - centre.y];
    const inwards = Math.atan(clamp((2 * (norm(east, north) - radius)) / radius, -20, 20));
    const course = Math.atan2(north, east) + this.#side * (Math.PI / 2 + inwards);
    steerCourse(
      course,
      speed,
      (this.#side * speed * Math.cos(inwards)) / radius,
      profile,
      situation,
      command,
    );
  }

  #chooseCircle(): void {
    const { pose, model } = this.situation;
    const roomOn = (side: number): number => {
      const centre = turnCentre(pose, side, this.#radius, this.#centre);
      return Math.min(
        this.area?.clearance(centre) ?? Infinity,
        this.shoal.clearance(centre),
        2 * this.#radius,
      );
    };
    const [port, starboard] = [roomOn(1), roomOn(-1)];
    this.#side = port === starboard ? Math.sign(model.yaw.velocity) || 1 : Math.sign(port - starboard);
    turnCentre(pose, this.#side, this.#radius, this.#centre);
  }
}
