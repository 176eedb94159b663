import { livePose, wrapAngle, type Pose } from "../basics/vectors.ts";

const ORIGIN: Readonly<Pose> = { x: 0, y: 0, z: 0, yaw: 0 };

/** Where the motion model's frame lies in `map`, kept as one pose that is known in both. */
export class OdomFrame {
  readonly #inMap = livePose();
  readonly #inOdom = livePose();
  // Worked out only when needed: while localized, the frame is moved every tick and never read.
  #turned = false;
  #cos = 1;
  #sin = 0;

  align(inMap: Readonly<Pose>, inOdom: Readonly<Pose>): void {
    copy(inMap, this.#inMap);
    copy(inOdom, this.#inOdom);
    this.#turned = true;
  }

  alignHeight(inMap: Readonly<Pose>, inOdom: Readonly<Pose>): void {
    this.#inMap.z = inMap.z;
    this.#inOdom.z = inOdom.z;
  }

  reset(): void {
    this.align(ORIGIN, ORIGIN);
  }

  toMap(pose: Readonly<Pose>): Pose {
    const inMap = this.#inMap;
    const inOdom = this.#inOdom;
    const turn = inMap.yaw - inOdom.yaw;
    if (this.#turned) {
      this.#turned = false;
      this.#cos = Math.cos(turn);
      this.#sin = Math.sin(turn);
    }
    const x = pose.x - inOdom.x;
    const y = pose.y - inOdom.y;
    return {
      x: inMap.x + x * this.#cos - y * this.#sin,
      y: inMap.y + x * this.#sin + y * this.#cos,
      z: inMap.z + pose.z - inOdom.z,
      yaw: wrapAngle(pose.yaw + turn),
    };
  }
}

function copy(from: Readonly<Pose>, to: Pose): void {
  to.x = from.x;
  to.y = from.y;
  to.z = from.z;
  to.yaw = from.yaw;
}
