import type { RosMessage } from "./node.ts";

/** A sensor_msgs/PointCloud2 without its header, of values as `readCloud` gives them. All but `doubles` are float32. */
export function writeCloud(
  values: ArrayLike<number>,
  names: readonly string[] = ["x", "y", "z"],
  doubles: readonly string[] = [],
): RosMessage {
  let pointStep = 0;
  const fields = names.map((name) => {
    const [offset, isDouble] = [pointStep, doubles.includes(name)];
    pointStep += isDouble ? 8 : 4;
    return { name, offset, datatype: isDouble ? 8 : 7, count: 1 };
  });
  const width = values.length / names.length;
  const view = new DataView(new ArrayBuffer(width * pointStep));
  for (let point = 0, at = 0; point < width; point++)
    for (const { offset, datatype } of fields) {
      const value = values[at++] ?? NaN;
      if (datatype === 8) view.setFloat64(point * pointStep + offset, value, true);
      else view.setFloat32(point * pointStep + offset, value, true);
    }
  return {
    ...{ height: 1, width, fields, is_bigendian: false, is_dense: true },
    ...{ point_step: pointStep, row_step: width * pointStep, data: new Uint8Array(view.buffer) },
  };
}
