import { Source } from "../../../src/basics/source.ts";
import { parseSbplMap } from "../../../src/mission/maps/read-sbpl-map.ts";
import { parseSbplPrimitives } from "../../../src/mission/maps/read-sbpl-primitives.ts";
import type { Lattice } from "../../../src/services/planner/lattice.ts";

export function cfgText(rows: number[][], thresholds = [254, 253]) {
  return `discretization(cells): ${rows[0].length} ${rows.length}
obsthresh: ${thresholds[0]}
cost_inscribed_thresh: ${thresholds[1]}
cost_possibly_circumscribed_thresh: 0
cellsize(meters): 0.5
nominalvel(mpersecs): 1.0
timetoturn45degsinplace(secs): 0.25
start(meters,rads): 0.25 0.25 0
end(meters,rads): 1.25 0.25 0
environment:
${rows.map((row) => row.join(" ")).join("\n")}
`;
}

/** Cells ahead, cells to the left, quarter turns, multiplier, and the cells on the way. The last one jumps. */
export const MOVES: [number, number, number, number, number[][]][] = [
  [1, 0, 0, 1, []],
  [-1, 0, 0, 3, []],
  [0, 0, 1, 2, []],
  [2, 1, 1, 1, [[1, 0]]],
  [1, -1, -1, 2, [[1, 0]]],
  [3, 0, 0, 1, []],
];

export function turned([x, y]: number[], quarters: number): number[] {
  return quarters === 0 ? [x, y] : turned([0 - y, x], quarters - 1);
}

export function mprimText() {
  const primitives = [0, 4, 8, 12].flatMap((heading) =>
    MOVES.map(([x, y, turn, multiplier, between], id) => {
      const cells = [[0, 0], ...between, [x, y]].map((cell) => turned(cell, heading / 4));
      const yaw = (index: number) => (heading / 4 + (turn * index) / (cells.length - 1)) * (Math.PI / 2);
      return `primID: ${id}
startangle_c: ${heading}
endpose_c: ${cells.at(-1)!.join(" ")} ${heading + 4 * turn}
additionalactioncostmult: ${multiplier}
intermediateposes: ${cells.length}
${cells.map(([dx, dy], index) => `${dx / 2} ${dy / 2} ${yaw(index).toFixed(4)}`).join("\n")}`;
    }),
  );
  return `resolution_m: 0.5\nnumberofangles: 16\ntotalnumberofprimitives: 24\n${primitives.join("\n")}\n`;
}

export const cfgOf = (text: string) => parseSbplMap(new Source("map.cfg", text));
export const mprimOf = (text: string, grid?: { resolution: number; headings?: number }) =>
  parseSbplPrimitives(new Source("moves.mprim", text), grid);

/** Plain Dijkstra. */
export function leastCost(start: number, goal: number, edges: (state: number) => number[][]) {
  const open = new Map([[start, 0]]);
  const done = new Set<number>();
  while (open.size > 0) {
    let [state, cost] = [-1, Infinity];
    open.forEach((value, key) => {
      if (value < cost) [state, cost] = [key, value];
    });
    if (state === goal) return cost;
    open.delete(state);
    done.add(state);
    for (const [next, step] of edges(state))
      if (!done.has(next) && cost + step < (open.get(next) ?? Infinity)) open.set(next, cost + step);
  }
  return null;
}

export function edgesOf(lattice: Lattice) {
  const most = lattice.mostSuccessors;
  const into = {
    states: new Int32Array(most),
    costs: new Float64Array(most),
    primitives: new Int32Array(most),
  };
  return (state: number) =>
    Array.from({ length: lattice.successors(state, into) }, (_, at) => [into.states[at], into.costs[at]]);
}
