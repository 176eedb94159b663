/** A kind of number in a binary file. */
export interface Scalar {
  readonly size: number;
  readonly read: (view: DataView, at: number, littleEndian: boolean) => number;
}

/** By kind (Integer, Unsigned or Float) and size in bytes, as PCD spells them. */
export const SCALARS = new Map<string, Scalar>([
  ["I1", { size: 1, read: (view, at) => view.getInt8(at) }],
  ["U1", { size: 1, read: (view, at) => view.getUint8(at) }],
  ["I2", { size: 2, read: (view, at, little) => view.getInt16(at, little) }],
  ["U2", { size: 2, read: (view, at, little) => view.getUint16(at, little) }],
  ["I4", { size: 4, read: (view, at, little) => view.getInt32(at, little) }],
  ["U4", { size: 4, read: (view, at, little) => view.getUint32(at, little) }],
  ["I8", { size: 8, read: (view, at, little) => Number(view.getBigInt64(at, little)) }],
  ["U8", { size: 8, read: (view, at, little) => Number(view.getBigUint64(at, little)) }],
  ["F4", { size: 4, read: (view, at, little) => view.getFloat32(at, little) }],
  ["F8", { size: 8, read: (view, at, little) => view.getFloat64(at, little) }],
]);

export const AXES = ["x", "y", "z"] as const;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Copies evenly spaced values into one axis of `points`, which holds x, y and z in turn. */
export function readAxis(
  view: DataView,
  { read }: Scalar,
  from: { start: number; stride: number; littleEndian: boolean },
  points: Float64Array,
  axis: number,
): void {
  const { start, stride, littleEndian } = from;
  for (let to = axis, at = start; to < points.length; to += 3, at += stride)
    points[to] = read(view, at, littleEndian);
}
