// Writes the structures in trees/structures/ that the inspection examples fly around: one each as STL, OBJ and PLY.
import { mkdirSync, writeFileSync } from "node:fs";

const FOLDER = process.argv[2] ?? "trees/structures";

const plus = (a, b, times = 1) => a.map((value, axis) => value + times * b[axis]);
const cross = ([a, b, c], [d, e, f]) => [b * f - c * e, c * d - a * f, a * e - b * d];
const unit = (vector) => vector.map((value) => value / Math.hypot(...vector));
const upTo = (count) => Array.from({ length: count }, (_, index) => index);
const SIGNS = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

class Mesh {
  vertices = [];
  faces = [];

  /** A closed solid through rings of as many corners each, which run anticlockwise about its axis. */
  loft(rings) {
    const [first, sides] = [this.vertices.length, rings[0].length];
    const at = (ring, side) => first + ring * sides + (side % sides);
    this.vertices.push(...rings.flat().map((corner) => corner.map((value) => Number(value.toFixed(3)))));
    for (const ring of upTo(rings.length - 1))
      for (const side of upTo(sides))
        this.faces.push([at(ring, side), at(ring, side + 1), at(ring + 1, side + 1), at(ring + 1, side)]);
    this.faces.push(upTo(sides).map((side) => at(0, sides - 1 - side)));
    this.faces.push(upTo(sides).map((side) => at(rings.length - 1, side)));
  }

  /** Round, along `axis` from `start`. Each station is a distance, a radius, and how far its centre is raised. */
  lathe(start, axis, stations, sides = 16) {
    const along = unit(axis);
    const across = unit(cross(Math.abs(along[2]) > 0.99 ? [0, 1, 0] : [0, 0, 1], along));
    const up = cross(along, across);
    const ring = ([distance, radius, rise = 0]) =>
      upTo(sides).map((side) => {
        const angle = (2 * Math.PI * (side + 0.5)) / sides;
        const centre = plus(plus(start, along, distance), [0, 0, rise]);
        return plus(plus(centre, across, radius * Math.cos(angle)), up, radius * Math.sin(angle));
      });
    this.loft(stations.map(ring));
  }

  /** Square in section. */
  beam(from, to, width) {
    const axis = plus(to, from, -1);
    const stations = [0, Math.hypot(...axis)].map((distance) => [distance, width / Math.SQRT2]);
    this.lathe(from, axis, stations, 4);
  }

  block([x, y, z], [length, width, height]) {
    const ring = (level) => SIGNS.map(([i, j]) => [x + (i * length) / 2, y + (j * width) / 2, level]);
    this.loft([ring(z), ring(z + height)]);
  }

  /** Chords that follow `cornersAt`, tied at each bay, with a diagonal that zigzags along each side. */
  truss(bays, cornersAt, chord, brace) {
    cornersAt(0).forEach((corner, side) => this.beam(corner, cornersAt(bays)[side], chord));
    for (const bay of upTo(bays)) {
      const [near, far] = [cornersAt(bay), cornersAt(bay + 1)];
      for (const side of upTo(near.length)) {
        const next = (side + 1) % near.length;
        this.beam(far[side], far[next], brace);
        this.beam(near[bay % 2 ? side : next], far[bay % 2 ? next : side], brace);
      }
    }
  }

  /** Each section is its leading edge and its chord, which runs back along x. `thick` is the way that it is thick. */
  wing(sections, thick) {
    const outline = [0, 0.15, 0.5, 1, 0.5, 0.15].map((back, index) => [
      back,
      [0, 6, 5, 0, -3, -4][index] / 100,
    ]);
    const ring = ([edge, chord]) =>
      outline.map(([back, out]) => plus(plus(edge, [-back * chord, 0, 0]), thick, out * chord));
    const span = plus(sections[1][0], sections[0][0], -1);
    const isMirrored = cross(span, thick)[0] < 0;
    this.loft(sections.map((section) => (isMirrored ? ring(section) : ring(section).reverse())));
  }

  /** Every face is convex. */
  get triangles() {
    return this.faces.flatMap((face) =>
      upTo(face.length - 2).map((at) => [face[0], face[at + 1], face[at + 2]]),
    );
  }
}

/** A concrete tower of 26 m on a plinth, with a ledge, a cabin, two dishes and a mast. */
function tower() {
  const mesh = new Mesh();
  mesh.block([0, 0, 0], [8, 8, 3]);
  const outline = [
    0, 2.6, 10, 2.2, 10, 3.8, 10.4, 3.8, 10.4, 2.2, 18, 1.9, 19.5, 4, 22, 4, 22.8, 0.3, 26, 0.15,
  ];
  mesh.lathe([0, 0, 0], [0, 0, 1], pairs(outline));
  const dish = pairs([0, 0.25, 2.6, 0.25, 3.2, 1.3, 3.3, 1.3, 2.9, 0.1]);
  mesh.lathe([0, 0, 14.5], [1, 0, 0], dish);
  mesh.lathe([0, 0, 14], [-1, 1.5, 0], dish);
  return mesh;
}

/** A lattice tower crane of 24 m, with a jib of 20 m, a counterweight and a cab. */
function crane() {
  const mesh = new Mesh();
  const [top, apex] = [20, [0, 0, 24]];
  mesh.block([0, 0, 0], [5, 5, 0.8]);
  mesh.truss(8, (bay) => SIGNS.map(([x, y]) => [x, y, 0.8 + 2.4 * bay]), 0.3, 0.15);
  const jib = (x) => [...[-1, 1].map((side) => [x, 0.8 * side, top]), [x, 0, top + 1.5]];
  mesh.truss(8, (bay) => jib(1 + 2.375 * bay), 0.22, 0.15);
  for (const [x, y] of SIGNS) mesh.beam([x, y, top], apex, 0.22);
  mesh.beam(apex, [13, 0, top + 1.5], 0.15);
  mesh.beam(apex, [-7, 0, top + 0.2], 0.15);
  mesh.block([-3.5, 0, top - 0.15], [9, 1.8, 0.3]);
  mesh.block([-7, 0, top - 2], [1.8, 1.6, 2]);
  mesh.block([0.6, -1.9, top - 2.2], [2, 1.6, 2]);
  mesh.block([14, 0, top - 0.6], [1.4, 1.8, 0.5]);
  return mesh;
}

/** A twin jet of 25 m by 24 m, on its wheels, with its nose to the east. */
function aircraft() {
  const mesh = new Mesh();
  const body = [
    0, 0.25, 0.9, 3, 0.9, 0.5, 7, 1.5, 0, 20, 1.5, 0, 22.5, 1.25, -0.15, 24.3, 0.65, -0.4, 25, 0.1, -0.5,
  ];
  mesh.lathe([-12.5, 0, 3.2], [1, 0, 0], pairs(body, 3));
  const surface = (root, rootChord, tip, tipChord, thick) =>
    mesh.wing(
      [
        [root, rootChord],
        [tip, tipChord],
      ],
      thick,
    );
  surface([-7, 0, 4.2], 4.5, [-11, 0, 9], 1.8, [0, 1, 0]);
  const wheel = (x, y) => {
    mesh.beam([x, y, 0.5], [x, y, 2.5], 0.2);
    mesh.lathe([x, y - 0.3, 0.5], [0, 1, 0], pairs([0, 0.5, 0.6, 0.5]), 12);
  };
  wheel(9, 0);
  for (const side of [-1, 1]) {
    surface([3.5, side, 2.4], 5, [-2, 12 * side, 3.4], 1.4, [0, 0, 1]);
    surface([-9, 0.3 * side, 3.9], 2.8, [-11.3, 4.6 * side, 4.2], 1.1, [0, 0, 1]);
    mesh.lathe([0.6, 4.6 * side, 1.6], [1, 0, 0], pairs([0, 0.4, 1.2, 0.8, 3.2, 0.8, 3.2, 0.65, 2.7, 0.6]));
    mesh.block([1.3, 4.6 * side, 2], [1.6, 0.25, 0.8]);
    wheel(-0.3, 2.4 * side);
  }
  return mesh;
}

function pairs(numbers, size = 2) {
  return upTo(numbers.length / size).map((index) => numbers.slice(size * index, size * (index + 1)));
}

function toStl({ vertices, triangles }) {
  const bytes = Buffer.alloc(84 + 50 * triangles.length);
  bytes.writeUInt32LE(triangles.length, 80);
  triangles.forEach((triangle, index) => {
    const [a, b, c] = triangle.map((vertex) => vertices[vertex]);
    const normal = unit(cross(plus(b, a, -1), plus(c, a, -1))).map((value) => Number(value.toFixed(4)) || 0);
    [normal, a, b, c].flat().forEach((value, at) => bytes.writeFloatLE(value, 84 + 50 * index + 4 * at));
  });
  return bytes;
}

function toObj({ vertices, faces }) {
  const corners = (face) => face.map((vertex) => vertex + 1).join(" ");
  return [
    ...vertices.map((vertex) => `v ${vertex.join(" ")}`),
    ...faces.map((face) => `f ${corners(face)}`),
    "",
  ].join("\n");
}

function toPly({ vertices, faces }) {
  return [
    `ply\nformat ascii 1.0\nelement vertex ${vertices.length}\nproperty float x\nproperty float y\nproperty float z`,
    `element face ${faces.length}\nproperty list uchar int vertex_indices\nend_header`,
    ...vertices.map((vertex) => vertex.join(" ")),
    ...faces.map((face) => `${face.length} ${face.join(" ")}`),
    "",
  ].join("\n");
}

mkdirSync(FOLDER, { recursive: true });
writeFileSync(`${FOLDER}/tower.stl`, toStl(tower()));
writeFileSync(`${FOLDER}/crane.obj`, toObj(crane()));
writeFileSync(`${FOLDER}/aircraft.ply`, toPly(aircraft()));
