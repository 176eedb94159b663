import type { Orders } from "../../../mission/orders.ts";
import { TRAVEL_AXES } from "../../../services/control/axes.ts";
import { Helm, type Claim, type Target } from "../../../services/control/helm.ts";
import { Navigator } from "../../../services/navigation/navigator.ts";
import type { Destination } from "../../../services/navigation/plan-route.ts";
import { lengthOf, routeOf } from "../../../services/navigation/route.ts";
import { Trip } from "../../../services/navigation/trip.ts";
import type { Sliced } from "../../../services/sliced.ts";
import type { Reason } from "../../../tree/results.ts";
import type { Inputs } from "../../../vehicle/inputs.ts";
import type { MotionSetpoint } from "../../../vehicle/outputs.ts";
import { Telemetry } from "../../../vehicle/telemetry.ts";

/** Returns why it gave up, if it did. */
export type Journey = Sliced<Pick<Reason, "code" | "message"> | undefined>;

/** Steers the simulated vehicle for its own action server, with the helm and the navigator that Sortie would use. */
export class Skipper {
  readonly senses: Telemetry;
  readonly #helm: Helm;
  readonly #navigator: Navigator | undefined;
  #claim: Claim | undefined;

  constructor({ profile, limits, home, homeYaw = 0, navigation }: Orders) {
    // A real vehicle has never heard of the mission's fence.
    const own = { ...limits, fence: undefined, keepIn: undefined, keepOut: undefined };
    this.senses = new Telemetry(undefined);
    this.#helm = new Helm(profile, own, this.senses, { ...home, yaw: homeYaw });
    this.#navigator = navigation && new Navigator(navigation, profile, undefined, (): void => undefined);
  }

  /** Of the path that is being followed. */
  get metresLeft(): number | undefined {
    const follower = this.#navigator?.course?.follower;
    return follower && lengthOf(routeOf(follower.rest()));
  }

  takeIn(readings: Inputs): void {
    this.senses.update(readings);
    this.#navigator?.surroundings.takeIn(readings);
  }

  /** In a straight line. */
  *travel(target: Target): Journey {
    const leg = this.#take().travelTo(target);
    while (leg.status === "running") yield;
    return leg.failure;
  }

  /** By a planned path. */
  *navigate(destination: Destination): Journey {
    const navigator = this.#navigator;
    if (!navigator) return { code: "no-map", message: "This vehicle does not drive." };
    const claim = this.#take();
    const driver = navigator.driverFor({
      position: () => this.senses.position,
      now: () => this.senses.time,
      steer: (speed, yawRate): void => claim.steer(speed, yawRate),
    });
    return yield* new Trip(navigator, driver, destination, {}).run();
  }

  /** Undefined between journeys. */
  steer(): MotionSetpoint | undefined {
    return this.#helm.tick(this.senses.time, false);
  }

  stop(): void {
    this.#claim?.release();
    this.#helm.releaseControl();
  }

  #take(): Claim {
    this.#claim?.release();
    this.#helm.takeControl();
    return (this.#claim = this.#helm.claim("The action server", TRAVEL_AXES));
  }
}
