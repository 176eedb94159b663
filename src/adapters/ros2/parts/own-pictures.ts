import { fromPose } from "../../../basics/frames.ts";
import { atLeast } from "../../../basics/time.ts";
import type { Pose } from "../../../basics/vectors.ts";
import { drives } from "../../../vehicle/media.ts";
import type { RunView } from "../../run-view.ts";
import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";
import { poseMessage } from "../wire/fields.ts";
import { QOS, type RosMessage } from "../wire/index.ts";

/** rclnodejs takes 0.2 ms to send each, and does so during a tick. */
export const MAX_PATH_POSES = 40;
const COSTMAP_SECONDS = 1;

/** The costmap and the planned path, for RViz. They cost nothing while nobody subscribes. */
export function ownPictures(kit: Kit): Part | undefined {
  if (!drives(kit.settings.profile)) return undefined;
  const { node, placement, clock } = kit;
  const costmaps = node.advertise({ name: "sortie/costmap", type: "nav_msgs/OccupancyGrid" }, QOS.latched);
  const paths = node.advertise({ name: "sortie/path", type: "nav_msgs/Path" }, QOS.latched);
  const shown = { revision: -1, at: -Infinity, route: undefined as RunView["route"] };
  const poseOf = (pose: Readonly<Pose>): RosMessage => poseMessage(placement.toRobot(fromPose(pose)));
  return {
    show({ costmap, route }): void {
      const header = (): RosMessage => ({ stamp: clock.stamp, frame_id: placement.frames.map });
      if (route !== shown.route && paths.matched > 0) {
        shown.route = route;
        const poses = thinned(route?.flatMap(({ stations }) => stations) ?? []);
        paths.publish({
          header: header(),
          poses: poses.map((pose) => ({ header: header(), pose: poseOf(pose) })),
        });
      }
      if (!costmap || costmap.revision === shown.revision || !atLeast(kit.time - shown.at, COSTMAP_SECONDS))
        return;
      shown.at = kit.time;
      if (costmaps.matched === 0) return;
      shown.revision = costmap.revision;
      const { width, height, resolution, originX: x, originY: y, data } = costmap.grid();
      const info = { resolution, width, height, origin: poseOf({ x, y, z: 0, yaw: 0 }) };
      costmaps.publish({ header: header(), info, data });
    },
  };
}

/** Evenly, and with both ends. */
function thinned<Item>(items: readonly Item[]): readonly Item[] {
  if (items.length <= MAX_PATH_POSES) return items;
  const step = (items.length - 1) / (MAX_PATH_POSES - 1);
  return Array.from({ length: MAX_PATH_POSES }, (_, index) => items[Math.round(index * step)] as Item);
}
