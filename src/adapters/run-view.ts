import type { OccupancyGrid } from "../basics/occupancy.ts";
import type { Pose } from "../basics/vectors.ts";
import type { OperatorCommand } from "../vehicle/inputs.ts";

/** A run as it stands after a tick, for a link on which others can watch and command it. */
export interface RunView {
  /** Plain data. Whatever is not its `seconds`, `position`, `battery` or `loss` changes seldom. */
  readonly status: { readonly nodes: readonly string[] };
  /** Who drives. It is ROV while the vehicle is lent to a pilot, and undefined until the mission has begun. */
  readonly driver: "DISARMED" | "ROV" | "AUV" | undefined;
  /** A command has been given that no tick has taken yet. */
  readonly hasCommandWaiting: boolean;
  /** Returns why not, if the run is in no state for it. */
  command(command: OperatorCommand): string | undefined;
  /** `revision` changes when the grid does. */
  readonly costmap: { readonly revision: number; grid(): OccupancyGrid } | undefined;
  /** The planned path. It is a new object only for a new plan. */
  readonly route: readonly { readonly stations: readonly Readonly<Pose>[] }[] | undefined;
}
