import type { Outline } from "./outline.ts";
import type { Site } from "./site.ts";

/** How a body rests on the ground. Positive pitch is nose down, and positive roll is port side up. */
export interface Stance {
  readonly z: number;
  readonly pitch: number;
  readonly roll: number;
}

/** On a wheel at each corner. It can hang one over an edge; undefined if more, or its middle, have no ground. */
export function stanceOn(site: Site, outline: Outline): Stance | undefined {
  const z = site.groundAt(outline.x, outline.y, outline.z);
  if (Number.isNaN(z)) return undefined;
  let [hanging, nose, port] = [0, 0, 0];
  const heights = outline.corners.map((corner): number => {
    const { x, y } = outline.toMap(corner.x, corner.y);
    return site.groundAt(x, y, z);
  });
  for (const [index, corner] of outline.corners.entries()) {
    let height = heights[index] ?? NaN;
    if (Number.isNaN(height)) {
      // It stays in the plane of the other three: its two neighbours, and the one opposite.
      height = (heights[index ^ 1] ?? NaN) + (heights[index ^ 2] ?? NaN) - (heights[index ^ 3] ?? NaN);
      hanging += 1;
    }
    nose += (height - z) / corner.x / 4;
    port += (height - z) / corner.y / 4;
  }
  return hanging > 1 ? undefined : { z, pitch: Math.atan(0 - nose), roll: Math.atan(port) };
}
