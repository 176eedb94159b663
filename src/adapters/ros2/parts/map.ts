import { isDeepStrictEqual } from "node:util";
import type { OccupancyGrid } from "../../../basics/occupancy.ts";
import { frameAt } from "../wire/fields.ts";
import { placeGrid, readGrid } from "../grids.ts";
import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";
import { QOS } from "../wire/index.ts";

/** The robot's map, each time that it changes. */
export function map(kit: Kit): Part | undefined {
  const { map: row } = kit.table.inputs;
  if (!row) return undefined;
  const { placement } = kit;
  const read = kit.byType(row, { "nav_msgs/OccupancyGrid": readGrid });
  const topic = kit.listen(
    { staleAfter: Infinity, ...row },
    (message): OccupancyGrid | undefined => {
      const frame = placement.toMission(frameAt(message) || placement.frames.map, undefined);
      const grid = read(message);
      return grid && placeGrid(grid, frame);
    },
    { qos: QOS.latched },
  );
  let last: OccupancyGrid | undefined;
  return {
    sense(inputs): void {
      const grid = topic?.take();
      // A mapper sends the same map again and again.
      if (grid && !isDeepStrictEqual(grid, last)) inputs.map = last = grid;
    },
  };
}
