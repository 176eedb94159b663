import { compose, toPose, type Transform } from "../../basics/frames.ts";
import { OCCUPIED, UNSEEN, type OccupancyGrid } from "../../basics/occupancy.ts";
import { resample, shapeAround } from "../../basics/resample.ts";
import { round } from "../../basics/units.ts";
import { Dropped, numberAt, poseAt } from "./wire/fields.ts";
import type { RosMessage } from "./wire/index.ts";

/** A map is taken in, and logged, within a tick. This is 150 m square at 5 cm. */
export const MAX_ROS_MAP_CELLS = 9_000_000;
/** In metres. What is outside these is not the side of a map's cell. */
const CELL = { least: 0.001, most: 10 };
/** The sine of half the tilt that is put down to rounding. */
const LEVEL = 0.01;

/** A grid as it came: its origin is a pose in its own frame. */
export interface FramedGrid extends Pick<OccupancyGrid, "width" | "height" | "resolution" | "data"> {
  readonly origin: Transform;
}

/** Of a nav_msgs/OccupancyGrid; undefined if it has no cells, as a mapper's first may. Throws Dropped. */
export function readGrid(message: RosMessage): FramedGrid | undefined {
  const [width, height] = [numberAt(message, "info.width"), numberAt(message, "info.height")];
  if (width * height === 0) return undefined;
  refuseLarge(width, height);
  // It is a float32, in which 0.05 is not 0.05.
  const resolution = Number(numberAt(message, "info.resolution").toPrecision(7));
  if (resolution < CELL.least || resolution > CELL.most)
    throw new Dropped("malformed", `have cells of ${resolution} m`);
  const data = message.data instanceof Int8Array ? message.data : Int8Array.from(message.data as number[]);
  if (data.length !== width * height)
    throw new Dropped("malformed", `have ${data.length} values for ${width} by ${height} cells`);
  for (let index = 0; index < data.length; index++) {
    const value = data[index] ?? UNSEEN;
    if (value < UNSEEN || value > OCCUPIED)
      throw new Dropped("malformed", `have the occupancy ${value}, which is not from -1 to 100`);
  }
  return { width, height, resolution, data, origin: poseAt(message, "info.origin") };
}

/** Along the axes of the mission's map, in which `frame` is the pose of the grid's own. Throws Dropped. */
export function placeGrid({ origin, ...cells }: FramedGrid, frame: Transform): OccupancyGrid {
  const placed = compose(frame, origin);
  if (Math.hypot(placed.qx, placed.qy) > LEVEL) throw new Dropped("malformed", "are not level");
  const { x, y, yaw } = toPose(placed);
  const grid: OccupancyGrid = { ...cells, originX: round(x, 6), originY: round(y, 6), mode: "trinary" };
  // A turn that moves no cell by a tenth of its side is none.
  if (Math.abs(yaw) * Math.max(grid.width, grid.height) < 0.1) return grid;
  const shape = shapeAround({ ...grid, yaw }, grid.resolution);
  refuseLarge(shape.width, shape.height);
  return resample({ ...grid, yaw }, shape);
}

function refuseLarge(width: number, height: number): void {
  if (width * height > MAX_ROS_MAP_CELLS)
    throw new Dropped("malformed", `span ${width} by ${height} cells, and the limit is ${MAX_ROS_MAP_CELLS}`);
}
