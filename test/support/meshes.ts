// Meshes as the readers give them: x, y and z of each triangle's three corners in turn.

const quad = (a: number[], b: number[], c: number[], d: number[]) => [a, b, c, a, c, d].flat();

/** It stands on the ground across the x axis, and is 40 m wide and 20 m high. */
export const wall = (x: number) => quad([x, -20, 0], [x, 20, 0], [x, 20, 20], [x, -20, 20]);

/** Closed, between two opposite corners. Half of its faces are wound inwards. */
export function block(low: number[], high: number[]) {
  return [0, 1, 2].flatMap((axis) =>
    [0, 1].flatMap((side) => {
      const corner = (...ends: number[]) => [0, 1, 2].map((at) => [low, high][ends[(at + 3 - axis) % 3]][at]);
      return quad(corner(side, 0, 0), corner(side, 1, 0), corner(side, 1, 1), corner(side, 0, 1));
    }),
  );
}

export function inGroups<T>(items: readonly T[], size: number) {
  return Array.from({ length: items.length / size }, (_, at) => items.slice(at * size, (at + 1) * size));
}

export function objOf(mesh: readonly number[]) {
  const corners = (triangle: number[]) => inGroups(triangle, 3).map((corner) => `v ${corner.join(" ")}\n`);
  return inGroups(mesh, 9)
    .map((triangle) => `${corners(triangle).join("")}f -3 -2 -1\n`)
    .join("");
}
