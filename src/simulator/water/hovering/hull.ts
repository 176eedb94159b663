import type { Random } from "../../../basics/random.ts";
import { clamp, type Pose } from "../../../basics/vectors.ts";
import { yawInertia, zeroAxes, type BodyAxes } from "../../../vehicle/hydrodynamics.ts";
import type { ActuatorFeedback } from "../../../vehicle/inputs.ts";
import type { WaterProfile } from "../../../vehicle/media.ts";
import type { Thrust } from "../../../vehicle/profile.ts";
import { follow, responseOf } from "../../lag.ts";
import { Hull, nextVelocity } from "../hull.ts";
import type { Seafloor } from "../seafloor.ts";

const ATTITUDE_RESPONSE = responseOf(0.5);

/** A hull with thrust along every axis. It can hold a pitch or a roll, which does not change how it travels. */
export class HoveringHull extends Hull {
  /** What the thrusters are asked for, in N and N·m. */
  readonly demand = zeroAxes();
  readonly attitudeDemand = { pitch: 0, roll: 0 };
  readonly #full: Thrust;
  readonly #maxRpm: number;
  readonly #yawInertia: number;
  readonly #response: number;

  constructor(profile: WaterProfile, floor: Seafloor, start: Readonly<Pose>, random: Random) {
    super(profile, floor, start, random);
    this.#full = profile.thrust;
    this.#maxRpm = profile.actuators.maxRpm;
    this.#yawInertia = yawInertia(profile.body);
    this.#response = responseOf(profile.thrust.lag);
  }

  /** Four thrusters at the corners, set at 45°, and two vertical ones amidships. Thrust goes as the square of rpm. */
  feedback(): ActuatorFeedback {
    const [thrust, full] = [this.thrust, this.#full];
    const [ahead, aside, turn] = [
      thrust.forward / full.horizontal,
      thrust.left / full.horizontal,
      thrust.yaw / full.yaw,
    ];
    const rpm = (share: number): number =>
      Math.round(Math.sign(share) * Math.sqrt(Math.min(Math.abs(share), 1)) * this.#maxRpm);
    const lift = rpm(thrust.up / full.up);
    return {
      rpm: [
        rpm(ahead - aside - turn),
        rpm(ahead + aside + turn),
        lift,
        lift,
        rpm(ahead + aside - turn),
        rpm(ahead - aside + turn),
      ],
    };
  }

  step(): void {
    this.#spinThrusters(this.demand);
    const { pose, velocity, current, thrust } = this;
    const drag = this.drag;
    const { mass } = this;
    const cos = Math.cos(pose.yaw);
    const sin = Math.sin(pose.yaw);
    const east = velocity.x - current.x;
    const north = velocity.y - current.y;
    const forward = nextVelocity(east * cos + north * sin, thrust.forward, drag.forward, mass);
    const left = nextVelocity(north * cos - east * sin, thrust.left, drag.left, mass);
    velocity.x = current.x + forward * cos - left * sin;
    velocity.y = current.y + forward * sin + left * cos;
    velocity.z = nextVelocity(velocity.z, thrust.up - this.wetWeight, drag.up, mass);
    this.yawRate = nextVelocity(this.yawRate, thrust.yaw, drag.yaw, this.#yawInertia);
    this.pitch = follow(this.pitch, this.attitudeDemand.pitch, ATTITUDE_RESPONSE);
    this.roll = follow(this.roll, this.attitudeDemand.roll, ATTITUDE_RESPONSE);
    this.move();
  }

  #spinThrusters(demand: Readonly<BodyAxes>): void {
    const { thrust, horizontalHealth } = this;
    const { horizontal, up, down, yaw, scale } = this.#full;
    const response = this.#response;
    const most = horizontal * scale;
    thrust.forward = follow(thrust.forward, horizontalHealth * clamp(demand.forward, -most, most), response);
    thrust.left = follow(thrust.left, horizontalHealth * clamp(demand.left, -most, most), response);
    thrust.up = follow(thrust.up, clamp(demand.up, -down * scale, up * scale), response);
    thrust.yaw = follow(thrust.yaw, clamp(demand.yaw, -yaw * scale, yaw * scale), response);
  }
}
