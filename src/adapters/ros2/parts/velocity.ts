import { drives } from "../../../vehicle/media.ts";
import type { MotionSetpoint } from "../../../vehicle/outputs.ts";
import type { Row } from "../../../vehicle/ros-interface.ts";
import type { Concern } from "../../link.ts";
import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";
import type { Publisher } from "../wire/index.ts";

const TWIST = "geometry_msgs/Twist";
const TWIST_STAMPED = "geometry_msgs/TwistStamped";

/** A best-effort subscriber may lose a message, and after these there will be no other. */
const PARTING_ZEROS = 3;

type Velocity = Pick<MotionSetpoint, "forward" | "left" | "up" | "yawRate">;

const STILL: Velocity = { forward: 0, left: 0, up: 0, yawRate: 0 };

/** A Twist on every tick while Sortie drives, and zero once it stops. Until it first drives, the topic is left to others. */
export function velocity(kit: Kit): Part | undefined {
  const { velocity: row } = kit.table.outputs;
  if (!row) return undefined;
  const outlet = new Outlet(kit, row);
  let isEngaged = false;
  let partingZeros = PARTING_ZEROS;
  return {
    sense: (): void => outlet.chooseType(),
    act({ motion, abort }): void {
      if (kit.isDriving && motion && !abort) {
        [isEngaged, partingZeros] = [true, PARTING_ZEROS];
        outlet.send(isFinite(motion) ? motion : STILL);
      } else if (isEngaged) {
        outlet.send(STILL);
        // A stream of zeros would fight whoever drives it next.
        isEngaged =
          (abort && kit.report?.armed === true && kit.report.mode !== "manual") || --partingZeros > 0;
      }
    },
    examine: () => ({ concerns: outlet.concerns }),
    leave(): boolean {
      if (!isEngaged || partingZeros-- <= 0) return false;
      outlet.send(STILL);
      return true;
    },
  };
}

function isFinite({ forward, left, up, yawRate }: Velocity): boolean {
  return Number.isFinite(forward + left + up + yawRate);
}

/** The publisher, which for the type `auto` is made only once a subscriber has shown what it takes. */
class Outlet {
  #publisher: Publisher | undefined;
  #type: string | undefined;

  constructor(
    private readonly kit: Kit,
    private readonly row: Row,
  ) {
    if (kit.byType(row, { [TWIST]: false, [TWIST_STAMPED]: false, auto: true }))
      kit.checklist.addUndecided(row, [TWIST, TWIST_STAMPED], () => this.#type !== undefined);
    else this.#open(row.type);
  }

  get concerns(): Concern[] {
    if (this.row.type !== "auto" || this.#typesHeard().length < 2) return [];
    return [
      {
        severity: "error",
        code: "ros-wrong-type",
        message: `${this.kit.node.fullName(this.row.name)} has subscribers for both Twist and TwistStamped, and only one kind would hear Sortie.`,
        remedy: `Name the type that the robot's controller takes, in place of auto at ${this.row.writtenAt}.`,
      },
    ];
  }

  chooseType(): void {
    const [type] = this.#type === undefined ? this.#typesHeard() : [];
    if (type !== undefined) this.#open(type);
  }

  send({ forward, left, up, yawRate }: Velocity): void {
    const { settings, clock, table } = this.kit;
    const linear = drives(settings.profile) ? { x: forward, y: 0, z: 0 } : { x: forward, y: left, z: up };
    const twist = { linear, angular: { x: 0, y: 0, z: yawRate } };
    const header = { stamp: clock.stamp, frame_id: this.row.frame ?? table.frames.body };
    this.#publisher?.publish(this.#type === TWIST ? twist : { header, twist });
  }

  #typesHeard(): string[] {
    const peers = this.kit.node.peers(this.row.name, "subscribers");
    return [TWIST, TWIST_STAMPED].filter((type) => peers.some((peer): boolean => peer.type === type));
  }

  #open(type: string): void {
    this.#type = type;
    this.#publisher = this.kit.speak({ ...this.row, type });
  }
}
