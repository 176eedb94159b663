/** Points in metres, with z up. */
export interface PointCloud {
  readonly count: number;
  /** x, y and z of each point in turn; it may be longer than the points need. UTM needs doubles. */
  readonly xyz: Float64Array | Float32Array;
  /** Points of the file that were left out because they are not finite. */
  readonly skipped: number;
}
