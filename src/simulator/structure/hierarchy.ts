import { areaOf, piecesOf } from "./pieces.ts";

/** Numbers in a node: for each of its two children, the least x, y and z and then the greatest; then two links. */
const NODE = 16;
export const LINKS = 12;
/** Deeper than any hierarchy gets, since from MEDIAN_DEPTH on each split halves. */
export const DEPTH = 96;

const MEDIAN_DEPTH = 60;
const BINS = 16;
/** What it costs to enter a node, in tests of a triangle. */
const NODE_COST = 2;
const LEAF_MOST = 7;
/** Boxes are widened by more than single precision rounds them at the map's edge. */
const PADDING = 0.001;

/**
 * A bounding-volume hierarchy in flat arrays, with its root at 0. A link that is positive is a child's offset in
 * `boxes`. Any other is a leaf: its complement holds its first piece, shifted by 3, and how many there are.
 */
export interface Hierarchy {
  readonly boxes: Float32Array;
  /** The same memory as `boxes`. */
  readonly links: Int32Array;
  /** Where in `triangles` the triangle of each piece is. */
  readonly pieces: Uint32Array;
  /** Of each triangle: a corner, and the two edges that leave it. */
  readonly triangles: Float64Array;
}

/** Splits by the surface-area heuristic. `chosen` lists the triangles of `corners` to hold. */
export function buildHierarchy(corners: Float32Array, chosen: Uint32Array): Hierarchy {
  const { extents, owners } = piecesOf(corners, chosen);
  const splitter = new Splitter(extents, owners);
  const boxes = new Float32Array(NODE * Math.max(1, owners.length));
  const links = new Int32Array(boxes.buffer);
  const box = new Float32Array(6);
  let used = 0;

  const addNode = (start: number, middle: number, end: number, depth: number): number => {
    const node = used;
    used += NODE;
    for (let side = 0; side < 2; side++) {
      const [from, to] = side === 0 ? [start, middle] : [middle, end];
      empty(box, 0);
      for (let at = from; at < to; at++) widen(box, 0, extents, 6 * at);
      for (let index = 0; index < 6; index++)
        boxes[node + 6 * side + index] = (box[index] ?? 0) + (index < 3 ? -PADDING : PADDING);
      const split = splitter.split(from, to, box, depth);
      links[node + LINKS + side] =
        split === undefined ? ~((from << 3) | (to - from)) : addNode(from, split, to, depth + 1);
    }
    return node;
  };
  // The root's second child is empty, so that one test dismisses a ray that passes the whole structure.
  addNode(0, owners.length, owners.length, 0);

  const triangles = new Float64Array(corners.length).map(
    (_, at): number => (corners[at] ?? 0) - (at % 9 < 3 ? 0 : (corners[at - (at % 9) + (at % 3)] ?? 0)),
  );
  const pieces = owners.map((owner): number => 9 * owner);
  const kept = boxes.slice(0, used);
  return { boxes: kept, links: new Int32Array(kept.buffer), pieces, triangles };
}

class Splitter {
  readonly #bins = new Float32Array(6 * BINS);
  readonly #counts = new Int32Array(BINS);
  readonly #costsAbove = new Float64Array(BINS);
  readonly #sum = new Float32Array(6);

  constructor(
    readonly extents: Float32Array,
    readonly owners: Uint32Array,
  ) {}

  /** Sorts a stretch of the pieces into two and returns where the second starts; undefined if it is best as a leaf. */
  split(from: number, to: number, box: Float32Array, depth: number): number | undefined {
    const { extents } = this;
    const [bins, counts, costsAbove, sum] = [this.#bins, this.#counts, this.#costsAbove, this.#sum];
    const size = to - from;
    if (size < 2) return undefined;
    let least = size > LEAF_MOST ? Infinity : (size - NODE_COST) * areaOf(box);
    let best: { axis: number; bin: number; low: number; scale: number } | undefined;
    for (let axis = 0; axis < 3 && depth < MEDIAN_DEPTH; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let at = from; at < to; at++) {
        const middle = this.#middle(at, axis);
        if (middle < low) low = middle;
        if (middle > high) high = middle;
      }
      if (high === low) continue;
      const scale = (BINS * 0.999) / (high - low);
      counts.fill(0);
      for (let at = from; at < to; at++) {
        const bin = ((this.#middle(at, axis) - low) * scale) | 0;
        if (counts[bin] === 0) empty(bins, 6 * bin);
        counts[bin] = (counts[bin] ?? 0) + 1;
        widen(bins, 6 * bin, extents, 6 * at);
      }
      empty(sum, 0);
      for (let bin = BINS - 1, above = 0; bin > 0; bin--) {
        if (counts[bin] === 0) continue;
        widen(sum, 0, bins, 6 * bin);
        costsAbove[bin] = (above += counts[bin] ?? 0) * areaOf(sum);
      }
      empty(sum, 0);
      for (let bin = 0, below = 0; bin < BINS; below += counts[bin++] ?? 0) {
        if (counts[bin] === 0) continue;
        const cost = below === 0 ? Infinity : below * areaOf(sum) + (costsAbove[bin] ?? 0);
        if (cost < least) [least, best] = [cost, { axis, bin, low, scale }];
        widen(sum, 0, bins, 6 * bin);
      }
    }
    if (!best) return size > LEAF_MOST ? (from + to) >> 1 : undefined;
    let middle = from;
    for (let at = from; at < to; at++) {
      if ((this.#middle(at, best.axis) - best.low) * best.scale >= best.bin) continue;
      this.#swap(at, middle++);
    }
    return middle;
  }

  /** The pieces themselves are moved, so that every pass over them reads memory in order. */
  #swap(a: number, b: number): void {
    const { extents, owners } = this;
    const owner = owners[a] ?? 0;
    owners[a] = owners[b] ?? 0;
    owners[b] = owner;
    for (let index = 0; index < 6; index++) {
      const extent = extents[6 * a + index] ?? 0;
      extents[6 * a + index] = extents[6 * b + index] ?? 0;
      extents[6 * b + index] = extent;
    }
  }

  /** Twice the middle of a piece's box. */
  #middle(at: number, axis: number): number {
    const first = 6 * at + axis;
    return (this.extents[first] ?? 0) + (this.extents[first + 3] ?? 0);
  }
}

function empty(boxes: Float32Array, at: number): void {
  for (let index = 0; index < 6; index++) boxes[at + index] = index < 3 ? Infinity : -Infinity;
}

function widen(boxes: Float32Array, at: number, by: Float32Array, from: number): void {
  for (let axis = 0; axis < 3; axis++) {
    const low = by[from + axis] ?? 0;
    const high = by[from + axis + 3] ?? 0;
    if (low < (boxes[at + axis] ?? 0)) boxes[at + axis] = low;
    if (high > (boxes[at + axis + 3] ?? 0)) boxes[at + axis + 3] = high;
  }
}
