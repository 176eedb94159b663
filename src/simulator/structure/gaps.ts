import { clamp, distance, norm, type Point3 } from "../../basics/vectors.ts";
import { DEPTH, LINKS, type Hierarchy } from "./hierarchy.ts";

const point = (): Point3 => ({ x: 0, y: 0, z: 0 });

const waiting = new Int32Array(DEPTH);
const bounds = new Float64Array(DEPTH);
const [middle, move, start, edgeA, edgeB, edgeC] = [point(), point(), point(), point(), point(), point()];
const [normal, spot] = [point(), point()];

/** The least distance from a line segment to any triangle; `limit` if that is less. */
export function gapTo(
  { boxes, links, pieces, triangles }: Hierarchy,
  from: Readonly<Point3>,
  to: Readonly<Point3>,
  limit: number,
): number {
  const half = distance(from, to) / 2;
  add(move, to, from, -1);
  add(middle, from, move, 0.5);
  let least = limit;
  waiting[0] = bounds[0] = 0;
  for (let count = 1; count-- > 0;) {
    const node = waiting[count] ?? 0;
    if ((bounds[count] ?? 0) >= least) continue;
    if (node < 0) {
      for (let piece = ~node >> 3, left = ~node & 7; left > 0; left--, piece++)
        least = Math.min(least, toTriangle(triangles, pieces[piece] ?? 0, from));
      continue;
    }
    const first = toBox(boxes, node) - half;
    const second = toBox(boxes, node + 6) - half;
    const nearer = first <= second ? 0 : 1;
    waiting[count] = links[node + LINKS + 1 - nearer] ?? 0;
    bounds[count++] = Math.max(first, second);
    waiting[count] = links[node + LINKS + nearer] ?? 0;
    bounds[count++] = Math.min(first, second);
  }
  return least;
}

function toBox(boxes: Float32Array, at: number): number {
  return norm(
    Math.max((boxes[at] ?? 0) - middle.x, 0, middle.x - (boxes[at + 3] ?? 0)),
    Math.max((boxes[at + 1] ?? 0) - middle.y, 0, middle.y - (boxes[at + 4] ?? 0)),
    Math.max((boxes[at + 2] ?? 0) - middle.z, 0, middle.z - (boxes[at + 5] ?? 0)),
  );
}

/** The move is nearest to an edge, unless the part of it that is nearest to the plane lies over the face. */
function toTriangle(triangles: Float64Array, at: number, from: Readonly<Point3>): number {
  add(start, from, load(start, triangles, at), -1);
  load(edgeA, triangles, at + 3);
  load(edgeB, triangles, at + 6);
  normal.x = edgeA.y * edgeB.z - edgeA.z * edgeB.y;
  normal.y = edgeA.z * edgeB.x - edgeA.x * edgeB.z;
  normal.z = edgeA.x * edgeB.y - edgeA.y * edgeB.x;
  const squared = dot(normal, normal);
  if (squared > 1e-20) {
    const rise = dot(move, normal);
    add(spot, start, move, rise === 0 ? 0 : clamp(-dot(start, normal) / rise, 0, 1));
    const u = volume(spot, edgeB, normal) / squared;
    const v = volume(edgeA, spot, normal) / squared;
    if (u >= 0 && v >= 0 && u + v <= 1) return Math.abs(dot(spot, normal)) / Math.sqrt(squared);
  }
  const least = Math.min(toEdge(edgeA), toEdge(edgeB));
  add(start, start, edgeA, -1);
  return Math.min(least, toEdge(add(edgeC, edgeB, edgeA, -1)));
}

/** From the move, which begins at `start`, to an edge that begins at the origin. Either may have no length. */
function toEdge(edge: Readonly<Point3>): number {
  const moveSquared = dot(move, move);
  const edgeSquared = dot(edge, edge);
  const both = dot(move, edge);
  const onMove = dot(move, start);
  const onEdge = dot(edge, start);
  const free = share(both * onEdge - onMove * edgeSquared, moveSquared * edgeSquared - both * both);
  const alongEdge = share(both * free + onEdge, edgeSquared);
  add(spot, start, move, share(both * alongEdge - onMove, moveSquared));
  add(spot, spot, edge, -alongEdge);
  return norm(spot.x, spot.y, spot.z);
}

function share(part: number, whole: number): number {
  return whole > 0 ? clamp(part / whole, 0, 1) : 0;
}

function load(out: Point3, numbers: Float64Array, at: number): Point3 {
  out.x = numbers[at] ?? 0;
  out.y = numbers[at + 1] ?? 0;
  out.z = numbers[at + 2] ?? 0;
  return out;
}

function add(out: Point3, a: Readonly<Point3>, b: Readonly<Point3>, times: number): Point3 {
  out.x = a.x + times * b.x;
  out.y = a.y + times * b.y;
  out.z = a.z + times * b.z;
  return out;
}

function dot(a: Readonly<Point3>, b: Readonly<Point3>): number {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

/** (a × b) · c */
function volume(a: Readonly<Point3>, b: Readonly<Point3>, c: Readonly<Point3>): number {
  return (a.y * b.z - a.z * b.y) * c.x + (a.z * b.x - a.x * b.z) * c.y + (a.x * b.y - a.y * b.x) * c.z;
}
