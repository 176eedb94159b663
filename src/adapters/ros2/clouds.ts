import { turned, type Transform } from "../../basics/frames.ts";
import { ZERO, type Point3 } from "../../basics/vectors.ts";
import { Dropped, numberAt } from "./wire/fields.ts";
import type { RosMessage } from "./wire/index.ts";

/** A cloud is read within a tick. This is twice a turn of a lidar with 128 rings of 2,048 points. */
export const MAX_ROS_CLOUD_POINTS = 524_288;

const XYZ = ["x", "y", "z"] as const;

type Getter = (view: DataView, at: number, isLittleEndian: boolean) => number;

/** By sensor_msgs/PointField's `datatype`. */
const DATATYPES: Partial<Record<number, { bytes: number; get: Getter }>> = {
  1: { bytes: 1, get: (view, at) => view.getInt8(at) },
  2: { bytes: 1, get: (view, at) => view.getUint8(at) },
  3: { bytes: 2, get: (view, at, little) => view.getInt16(at, little) },
  4: { bytes: 2, get: (view, at, little) => view.getUint16(at, little) },
  5: { bytes: 4, get: (view, at, little) => view.getInt32(at, little) },
  6: { bytes: 4, get: (view, at, little) => view.getUint32(at, little) },
  7: { bytes: 4, get: (view, at, little) => view.getFloat32(at, little) },
  8: { bytes: 8, get: (view, at, little) => view.getFloat64(at, little) },
};

/**
 * The named fields of each point of a sensor_msgs/PointCloud2, one point after another. A point in which one of them is
 * not finite is left out. Throws Dropped.
 */
export function readCloud(message: RosMessage, names: readonly string[] = XYZ): Float64Array {
  const [width, height] = [numberAt(message, "width"), numberAt(message, "height")];
  if (width * height === 0) return new Float64Array();
  if (width * height > MAX_ROS_CLOUD_POINTS)
    throw new Dropped("malformed", `have ${width * height} points, and the limit is ${MAX_ROS_CLOUD_POINTS}`);
  const [pointStep, rowStep] = [numberAt(message, "point_step"), numberAt(message, "row_step")];
  const fields = names.map((name) => fieldOf(message, name, pointStep));
  const data = message.data instanceof Uint8Array ? message.data : Uint8Array.from(message.data as number[]);
  // Many drivers leave row_step at 0 in a cloud of one row, where it has no bearing.
  if (height > 1 && rowStep < width * pointStep)
    throw new Dropped("malformed", "have rows that are shorter than their points");
  const needed = (height - 1) * rowStep + width * pointStep;
  if (data.length < needed)
    throw new Dropped("malformed", `have ${data.length} bytes of data, where their points need ${needed}`);

  const view = new DataView(data.buffer, data.byteOffset, data.byteLength);
  const isLittleEndian = message.is_bigendian !== true;
  const values = new Float64Array(width * height * names.length);
  let length = 0;
  for (let row = 0; row < height; row++)
    for (let column = 0; column < width; column++) {
      const start = row * rowStep + column * pointStep;
      let end = length;
      for (const { offset, get } of fields) {
        const value = get(view, start + offset, isLittleEndian);
        if (!Number.isFinite(value)) break;
        values[end++] = value;
      }
      if (end === length + fields.length) length = end;
    }
  return values.subarray(0, length);
}

function fieldOf(message: RosMessage, name: string, pointStep: number): { offset: number; get: Getter } {
  const field = (message.fields as readonly RosMessage[]).find((each): boolean => each.name === name);
  if (!field) throw new Dropped("malformed", `have no field named ${name}`);
  const [offset, datatype] = [numberAt(field, "offset"), numberAt(field, "datatype")];
  const type = DATATYPES[datatype];
  if (!type) throw new Dropped("malformed", `give ${name} the unknown datatype ${datatype}`);
  if (offset + type.bytes > pointStep)
    throw new Dropped("malformed", `have the field ${name} past the end of a point`);
  return { offset, get: type.get };
}

/** Carries points, in place, out of the frame whose pose is given. Each has `stride` values, of which x, y and z come first. */
export function carryPoints(values: Float64Array | Float32Array, frame: Transform, stride = 3): void {
  const axis = (name: keyof Point3): Point3 => turned(frame, { ...ZERO, [name]: 1 });
  const [a, b, c] = [axis("x"), axis("y"), axis("z")];
  for (let at = 0; at < values.length; at += stride) {
    const x = values[at] ?? 0;
    const y = values[at + 1] ?? 0;
    const z = values[at + 2] ?? 0;
    values[at] = frame.x + a.x * x + b.x * y + c.x * z;
    values[at + 1] = frame.y + a.y * x + b.y * y + c.y * z;
    values[at + 2] = frame.z + a.z * x + b.z * y + c.z * z;
  }
}
