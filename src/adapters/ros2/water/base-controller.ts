import { invert } from "../../../basics/frames.ts";
import { atLeast } from "../../../basics/time.ts";
import { formatQuantity, round } from "../../../basics/units.ts";
import { zeroAxes, type BodyAxes } from "../../../vehicle/hydrodynamics.ts";
import type { Row } from "../../../vehicle/ros-interface.ts";
import type { Concern } from "../../link.ts";
import { pointAt, poseAt } from "../wire/fields.ts";
import type { Kit } from "../kit.ts";
import type { Topic } from "../topic.ts";
import type { Publisher, RosMessage } from "../wire/index.ts";
import { turned } from "../../../basics/frames.ts";
import { Toggle } from "./toggle.ts";

/** In m/s. A smaller speed is rest, and a smaller shortfall is none. */
const SLACK = 0.05;
/** Longer than the controller's model takes to gather speed. */
const CATCH_UP_SECONDS = 5;

/** Orca4's base controller, which turns velocities into RC overrides and a depth target while it has the conn. */
export class BaseController {
  readonly conn: Toggle;
  readonly #publisher: Publisher | undefined;
  readonly #model: Topic<BodyAxes> | undefined;
  #modelled = zeroAxes();
  #sent: BodyAxes | undefined;
  #keptUpAt = 0;
  #hasFallenShort = false;

  constructor(
    private readonly kit: Kit,
    private readonly row: Row,
  ) {
    const { model } = kit.table.inputs;
    kit.byType(row, { "geometry_msgs/Twist": true });
    this.#publisher = kit.speak(row);
    this.conn = new Toggle(kit, row);
    this.#model = kit.listen(
      model,
      model ? kit.byType(model, { "nav_msgs/Odometry": inBodyFrame }) : inBodyFrame,
    );
  }

  get concerns(): Concern[] {
    const name = this.kit.node.fullName(this.row.name);
    const { forward, left, up, yaw } = this.#modelled;
    const found: Concern[] = [];
    if (this.row.persists !== false)
      found.push({
        severity: "warning",
        code: "no-lapse",
        message: `${name} never times out. If Sortie dies or loses the link, the vehicle keeps its last velocity, even downwards, and MAVROS keeps the autopilot's link failsafe from acting.`,
        remedy:
          "Keep a pilot ready to disarm it, or run a watchdog that releases the conn when the velocities stop.",
      });
    if (!this.#sent && Math.hypot(forward, left, up, yaw) > SLACK)
      found.push({
        severity: "warning",
        code: "already-driven",
        message: `The base controller is following a velocity that somebody has sent on ${name}.`,
        remedy: "Stop whatever publishes there, such as Nav2, or it will fight Sortie.",
      });
    return found;
  }

  sense(): void {
    const { time, notices } = this.kit;
    this.conn.sense();
    this.#modelled = this.#model?.take() ?? this.#modelled;
    const [asked, given] = [this.#sent?.forward ?? 0, this.#modelled.forward];
    if (!this.#model || asked - given < SLACK) this.#keptUpAt = time;
    if (this.#hasFallenShort || !atLeast(time - this.#keptUpAt, CATCH_UP_SECONDS)) return;
    this.#hasFallenShort = true;
    const [wanted, most] = [asked, given].map((speed) => formatQuantity(round(speed, 2), "speed"));
    notices.push(
      `The base controller gives ${most ?? ""} where Sortie asks for ${wanted ?? ""}: its x_vel is below the profile's speed.`,
    );
  }

  /** `velocity` is sent once it has the conn. Without one, it is stopped, and the topic is then left to others. */
  drive(wantsConn: boolean, velocity: BodyAxes | undefined): void {
    // It keeps a velocity that came while it had no conn, and would set off with it.
    const isChanging = this.conn.isOn !== wantsConn;
    const given = this.conn.isOn && wantsConn ? velocity : undefined;
    const isFinite = given && Number.isFinite(given.forward + given.left + given.up + given.yaw);
    if (given || this.#sent || isChanging) this.#send(isFinite ? given : zeroAxes());
    this.#sent = given;
    this.conn.keep(wantsConn);
  }

  #send({ forward: x, left: y, up: z, yaw }: BodyAxes): void {
    this.#publisher?.publish({ linear: { x, y, z }, angular: { x: 0, y: 0, z: yaw } });
  }
}

/** Against the custom, this Odometry has its twist in the frame of its pose. */
function inBodyFrame(message: RosMessage): BodyAxes {
  const { x, y, z } = turned(invert(poseAt(message, "pose.pose")), pointAt(message, "twist.twist.linear"));
  return { forward: x, left: y, up: z, yaw: pointAt(message, "twist.twist.angular").z };
}
