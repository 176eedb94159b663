import { compose, toPose, turned } from "../../../basics/frames.ts";
import { GROUND_STATION, type Neighbour, type Network } from "../../../vehicle/radio.ts";
import { readCloud } from "../clouds.ts";
import { Dropped, frameAt, rotationAt } from "../wire/fields.ts";
import type { Kit } from "../kit.ts";
import type { Topic } from "../topic.ts";

const FIELDS = ["x", "y", "z", "intensity", "t", "qx", "qy", "qz", "qw", "vx", "vy", "vz", "wz"] as const;

/** CARIC's cloud has a point for each linked unit, with its number in `intensity` and its velocity in its body's frame. */
export function listenForNeighbours(kit: Kit, { self, names }: Network): Topic<Neighbour[]> | undefined {
  const { placement, table } = kit;
  const { neighbours: row } = table.inputs;
  if (!row) return undefined;
  kit.byType(row, { "sensor_msgs/PointCloud2": true });
  const units = row.units ?? [GROUND_STATION, ...names.filter((name): boolean => name !== GROUND_STATION)];
  return kit.listen(row, (message, stamp): Neighbour[] => {
    const frame = placement.toMission(frameAt(message) || placement.frames.map, stamp);
    const values = readCloud(message, FIELDS);
    const linked: Neighbour[] = [];
    for (let at = 0; at < values.length; at += FIELDS.length) {
      const read = (field: (typeof FIELDS)[number]): number => values[at + FIELDS.indexOf(field)] ?? 0;
      const name = units[read("intensity")];
      if (name === undefined)
        throw new Dropped(
          "foreign",
          `list a unit ${read("intensity")}, and the row's units do not go so far`,
        );
      if (name === self || !names.includes(name)) continue;
      const turn = rotationAt({ q: { x: read("qx"), y: read("qy"), z: read("qz"), w: read("qw") } }, "q");
      const body = compose(frame, { x: read("x"), y: read("y"), z: read("z"), ...turn });
      const velocity = turned(body, { x: read("vx"), y: read("vy"), z: read("vz") });
      const time = kit.timeOf(read("t") || stamp);
      linked.push({ name, time, pose: toPose(body), velocity, yawRate: read("wz") });
    }
    return linked;
  });
}
