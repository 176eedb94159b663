import { QOS } from "../../../adapters/ros2/wire/index.ts";
import { fromPose } from "../../../basics/frames.ts";
import { UtmFrame, zoneOf } from "../../../basics/utm.ts";
import type { RosInterface } from "../../../vehicle/ros-interface.ts";
import type { CraftOptions } from "../../craft.ts";
import { transformMessage } from "../geometry.ts";
import type { Bench, Organ } from "../organ.ts";

function gridOf({ orders, origin }: CraftOptions): UtmFrame {
  return new UtmFrame(orders.utm ?? zoneOf(origin));
}

/** The table, with a fixed frame that follows the UTM grid turned from true north by as much as that grid is. */
export function onGrid(table: RosInterface, options: CraftOptions): RosInterface {
  const { frames } = table;
  if (frames.north !== "grid") return table;
  const [x = 0, y = 0, z = 0, yaw = 0] = frames.mapPose;
  const turn = gridOf(options).fromMap({ x, y, z, yaw: 0 }, options.origin).yaw;
  return { ...table, frames: { ...frames, mapPose: [x, y, z, yaw - turn] } };
}

/** Where such a frame lies in `utm`. */
export function grid(bench: Bench): Organ | undefined {
  const { frames, inputs } = bench.table;
  const publisher = frames.north === "grid" ? bench.publisher(inputs.tfStatic, QOS.latched) : undefined;
  const [x = 0, y = 0, z = 0, yaw = 0] = frames.mapPose;
  publisher?.publish({
    transforms: [
      transformMessage(
        bench,
        "utm",
        frames.map,
        fromPose(gridOf(bench).fromMap({ x, y, z, yaw }, bench.origin)),
      ),
    ],
  });
  return undefined;
}
