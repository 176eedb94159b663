import type { Axis } from "../services/control/axes.ts";
import { action, condition } from "../tree/definitions.ts";
import type {
  ActionSpec,
  Body,
  BuiltIn,
  ConditionSpec,
  NodeContext,
  NodeDefinition,
  NoPorts,
} from "../tree/definitions.ts";
import type { Arguments, Ports } from "../tree/ports.ts";
import type { Result } from "../tree/results.ts";
import type { StandIn, TaskContext } from "../tree/tasks.ts";
import { refuseDefinition, vetted } from "../tree/user-definitions.ts";
import type { Capability } from "../vehicle/capabilities.ts";
import type { AirProfile, GroundProfile, WaterProfile } from "../vehicle/media.ts";
import type { RosUse } from "../vehicle/ros-requests.ts";
import type { VehicleControls, VehicleSenses } from "./context.ts";
import type { Fact } from "./facts.ts";
import { fixedTraitFault, misspeltTrait } from "./traits.ts";
import type { Waypoint } from "./waypoint.ts";

/** A fixed value, or one that follows from the arguments known at the desk and the names of all those given. */
export type FromArguments<P extends Ports, T> =
  T | ((args: Partial<Arguments<P>>, given: ReadonlySet<string>) => T);

/** What a leaf tells the checker about its dealings with the vehicle. */
export interface VehicleTraits<P extends Ports = Ports> extends Pick<BuiltIn<P>, "instantIfDone" | "timing"> {
  /** What the vehicle must be able to do. */
  readonly needs?: FromArguments<P, readonly Capability[]>;
  /** What must be true when it starts; otherwise it fails without running. */
  readonly requires?: readonly Fact[];
  /** If this is already true, the action has nothing to do, and so requires nothing. */
  readonly doneIf?: Fact;
  /** What is true or false once it has succeeded. */
  readonly ensures?: FromArguments<P, Partial<Record<Fact, boolean>>>;
  /** The axes that it may claim. */
  readonly drives?: FromArguments<P, readonly Axis[]>;
  /** The places that it goes to, in order; undefined if they are not known. */
  readonly route?: FromArguments<P, readonly Waypoint[] | undefined>;
  /** It uses the radio, and names these units. */
  readonly talksTo?: FromArguments<P, readonly string[]>;
  /** The ROS 2 topic, service or action that it uses. */
  readonly reaches?: FromArguments<P, RosUse | undefined>;
  /** Doing it twice is not the same as doing it once, so Sortie never starts it again on its own. */
  readonly once?: boolean;
  /** It gives setpoints of its own, and so cannot run on a vehicle that takes only goals. */
  readonly givesSetpoints?: boolean;
  /** It takes key frames, which explorers make only if some leaf does. */
  readonly readsKeyFrames?: boolean;
}

/** A leaf's profile has the type of a rover's or a drone's if it needs what only those have, or else an underwater one's. */
interface Aboard<Need extends Capability> {
  readonly vehicle: {
    readonly profile: [Need & ("drive" | "range-sensor" | "ground-radar")] extends [never]
      ? [Need & ("flight" | "camera" | "gimbal")] extends [never]
        ? WaterProfile
        : AirProfile
      : GroundProfile;
  };
}

interface Needing<P extends Ports, Need extends Capability> {
  /** What the vehicle must be able to do. */
  readonly needs?: FromArguments<P, readonly Need[]>;
}

interface ActionOptions<P extends Ports, Need extends Capability>
  extends Omit<ActionSpec<P, unknown>, "run">, Omit<VehicleTraits<P>, "needs">, Needing<P, Need> {
  /**
   * A generator, in which `yield` waits a tick; a plain function, for work that takes no time; or an async function,
   * for files, networks and devices. That one runs outside the tick, and has only `signal` and `write`.
   */
  run(
    args: Arguments<P>,
    context: NodeContext<P> & VehicleControls & Aboard<Need> & TaskContext<P>,
  ): Body | Result | Promise<Result>;
  /** What an async action does in a dry-run, where its real code never runs. */
  readonly standIn?: StandIn<P>;
}

/** Defines an action: a leaf that does something, and may take time over it. */
export function defineAction<P extends Ports = NoPorts, Need extends Capability = never>(
  spec: ActionOptions<P, Need>,
): NodeDefinition {
  return vettedLeaf(action(spec as ActionSpec<P, unknown>));
}

/** Defines a condition: a leaf that answers at once and changes nothing. */
export function defineCondition<P extends Ports = NoPorts, Need extends Capability = never>(
  spec: ConditionSpec<P, VehicleSenses & Aboard<Need>> &
    Needing<P, Need> &
    Pick<VehicleTraits<P>, "ensures" | "talksTo" | "reaches">,
): NodeDefinition {
  return vettedLeaf(condition(spec as ConditionSpec<P, unknown>));
}

function vettedLeaf(definition: NodeDefinition): NodeDefinition {
  const fault = misspeltTrait(definition) ?? fixedTraitFault(definition);
  return fault === undefined ? vetted(definition) : refuseDefinition(definition, fault);
}
