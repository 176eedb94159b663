import { TICK_SECONDS } from "../../../basics/time.ts";
import { clamp, norm, ZERO, type Point3, type Pose } from "../../../basics/vectors.ts";
import type { AirProfile } from "../../../vehicle/media.ts";
import type { FlightCommand } from "../../../vehicle/outputs.ts";

/** The speed of a climb or descent, for each metre that is left. */
const APPROACH_GAIN = 1.5;
/** The height that is asked for is kept within this of the drone's, so that one that is held back does not leap. */
const LEASH = 0.5;

/** What an autopilot would fly by itself: it brakes, and climbs or descends in place. */
export class Manoeuvre {
  readonly #position: Point3;
  readonly #velocity: Point3;
  readonly #yaw: number;

  constructor(
    private readonly profile: AirProfile,
    { yaw, ...position }: Readonly<Pose>,
    velocity: Readonly<Point3>,
    private time: number,
  ) {
    this.#position = position;
    this.#velocity = { ...velocity };
    this.#yaw = yaw;
  }

  climb(to: number, time: number, height: number): FlightCommand {
    const { speed, acceleration } = this.profile.navigation.up;
    const left = to - this.#position.z;
    const braking = Math.sqrt(acceleration * Math.abs(left));
    const most = Math.min(speed, braking);
    return this.#step(clamp(APPROACH_GAIN * left, -most, most), time, height);
  }

  descend(time: number, height: number): FlightCommand {
    const { descentSpeed, landingSpeed, landingHeight } = this.profile.air;
    const speed = clamp(APPROACH_GAIN * (height - landingHeight), landingSpeed, descentSpeed);
    return this.#step(-speed, time, height);
  }

  #step(climbRate: number, time: number, height: number): FlightCommand {
    const { forward, up } = this.profile.motion;
    const [position, velocity] = [this.#position, this.#velocity];
    const seconds = clamp(time - this.time, 0, 4 * TICK_SECONDS);
    this.time = time;
    const speed = norm(velocity.x, velocity.y);
    const kept = speed > 0 ? Math.max(0, 1 - (forward.acceleration * seconds) / speed) : 0;
    velocity.x *= kept;
    velocity.y *= kept;
    velocity.z += clamp(climbRate - velocity.z, -up.acceleration * seconds, up.acceleration * seconds);
    position.x += velocity.x * seconds;
    position.y += velocity.y * seconds;
    position.z = clamp(position.z + velocity.z * seconds, height - LEASH, height + LEASH);
    return {
      mode: "state",
      position: { ...position },
      velocity: { ...velocity },
      acceleration: ZERO,
      yaw: this.#yaw,
    };
  }
}
