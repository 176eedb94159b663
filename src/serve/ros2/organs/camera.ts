import { writeCloud } from "../../../adapters/ros2/wire/write-cloud.ts";
import { compose, IDENTITY, turned } from "../../../basics/frames.ts";
import { missionFrame } from "../geometry.ts";
import type { Bench, Organ } from "../organ.ts";

const FIELDS = ["x", "y", "z", "intensity", "normal_x", "normal_y", "normal_z"];

/** The trigger, and the points of interest. As in CARIC, each cloud has all that the drone has detected. */
export function camera(bench: Bench): Organ | undefined {
  const { craft, table } = bench;
  const [publisher, trigger] = [
    bench.publisher(table.inputs.detections),
    bench.subscription(table.outputs.trigger),
  ];
  if (!publisher && !trigger) return undefined;
  const frame = missionFrame(bench);
  const detected = new Map<string, number[]>();
  return {
    obey(): void {
      for (const message of trigger?.take() ?? [])
        if (message[table.outputs.trigger?.field ?? "data"]) craft.request({ kind: "capture" });
    },
    tell(): void {
      const { detections = [] } = craft.readings;
      for (const { x, y, z, nx, ny, nz, quality } of detections) {
        const point = compose(frame, { ...IDENTITY, x, y, z });
        const normal = turned(frame, { x: nx, y: ny, z: nz });
        detected.set([x, y, z].join(), [point.x, point.y, point.z, quality, normal.x, normal.y, normal.z]);
      }
      if (detections.length === 0) return;
      publisher?.publish({
        header: bench.header(table.frames.map),
        ...writeCloud([...detected.values()].flat(), FIELDS),
      });
    },
  };
}
