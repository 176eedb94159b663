import type { Random } from "../../../basics/random.ts";
import { TICK_SECONDS } from "../../../basics/time.ts";
import { clamp } from "../../../basics/vectors.ts";
import type { Pose } from "../../../basics/vectors.ts";
import type { ActuatorFeedback, Trim } from "../../../vehicle/inputs.ts";
import type { WaterProfile } from "../../../vehicle/media.ts";
import { follow, responseOf } from "../../lag.ts";
import { ThrusterCommand, TrimActuator } from "../actuators.ts";
import { Hull, nextVelocity } from "../hull.ts";
import type { Seafloor } from "../seafloor.ts";

/** The pitch or roll, in radians, with a trim weight at the end of its travel. */
export const TRIM_ANGLE = 0.55;

/** The pitch that full elevator adds at FIN_SPEED or more. Fins work by the flow over them, so it fades as its square. */
export const ELEVATOR_ANGLE = 0.5;
const FIN_SPEED = 1;

/** Full rudder turns a little tighter than the profile promises, as a real figure would have room in it. */
export const RUDDER_RESERVE = 1.15;

/** Radians of outward heel for each m/s² in a turn. */
const HEEL = 0.2;

const TURN_RESPONSE = responseOf(0.4);
const ATTITUDE_RESPONSE = responseOf(0.8);

/** A slender hull with two propellers on one axis. It goes where it points, and turns only while it moves. */
export class TorpedoHull extends Hull {
  /** Through the water, along the hull. */
  speed = 0;
  /** Through the water, from buoyancy alone. */
  heave = 0;
  /** From −1 to 1: to port, and nose down. */
  rudder = 0;
  elevator = 0;
  time = 0;
  readonly propellers: ThrusterCommand;
  readonly trims: Readonly<Record<Trim, TrimActuator>>;
  #rpm = 0;
  readonly #response: number;

  constructor(
    private readonly profile: WaterProfile,
    floor: Seafloor,
    start: Readonly<Pose>,
    random: Random,
  ) {
    super(profile, floor, start, random);
    const { maxRpm, slewRate } = profile.actuators;
    this.propellers = new ThrusterCommand(maxRpm);
    this.trims = {
      vbs: new TrimActuator(slewRate),
      lcg: new TrimActuator(slewRate),
      tcg: new TrimActuator(slewRate),
    };
    this.#response = responseOf(profile.thrust.lag);
  }

  override get wetWeight(): number {
    return super.wetWeight + (2 * this.trims.vbs.position - 1) * this.profile.actuators.buoyancy;
  }

  /** The share of their full effect that the fins have. */
  get finAuthority(): number {
    return Math.min(1, (this.speed / FIN_SPEED) ** 2);
  }

  feedback(): ActuatorFeedback {
    const { vbs, lcg, tcg } = this.trims;
    const rpm = Math.round(this.#rpm);
    return { rpm: [rpm, rpm], vbs: vbs.position, lcg: lcg.position, tcg: tcg.position };
  }

  step(): void {
    const { thrust, actuators, motion } = this.profile;
    const { vbs, lcg, tcg } = this.trims;
    if (this.powered) {
      vbs.step();
      lcg.step();
      tcg.step();
    }
    this.#rpm = follow(this.#rpm, this.propellers.rpmAt(this.time), this.#response);
    const share = this.#rpm / actuators.maxRpm;
    this.thrust.forward = this.horizontalHealth * thrust.horizontal * thrust.scale * share * Math.abs(share);
    this.speed = nextVelocity(this.speed, this.thrust.forward, this.drag.forward, this.mass);
    this.heave = nextVelocity(this.heave, -this.wetWeight, this.drag.up, this.mass);

    const turn = (this.speed * clamp(this.rudder, -1, 1) * RUDDER_RESERVE) / motion.turningRadius;
    const pitch =
      TRIM_ANGLE * lcg.position + ELEVATOR_ANGLE * this.finAuthority * clamp(this.elevator, -1, 1);
    this.yawRate = follow(this.yawRate, turn, TURN_RESPONSE);
    this.pitch = follow(this.pitch, pitch, ATTITUDE_RESPONSE);
    this.roll = follow(
      this.roll,
      HEEL * this.speed * this.yawRate - TRIM_ANGLE * tcg.position,
      ATTITUDE_RESPONSE,
    );

    const { pose, velocity, current } = this;
    const level = this.speed * Math.cos(this.pitch);
    velocity.x = current.x + level * Math.cos(pose.yaw);
    velocity.y = current.y + level * Math.sin(pose.yaw);
    velocity.z = this.heave - this.speed * Math.sin(this.pitch);
    this.move();
    if (this.grounded) this.speed = 0;
    this.time += TICK_SECONDS;
  }
}
