import type { Heuristic, Lattice } from "../../src/services/planner/lattice.ts";

/** A corridor that never reaches its goal, which is state 1. Each step is `stride` states on. */
export function endlessLattice(stateCount: number, stride: number, heuristic: Heuristic): Lattice {
  const lattice: Partial<Lattice> = {
    stateCount,
    mostSuccessors: 1,
    expansionWork: 1,
    locate: (_, end) => (end === "start" ? 0 : 1),
    poseOf: (x) => ({ x, y: 0, z: 0, yaw: 0 }),
    heuristic: () => heuristic,
    successors(state, { states, costs }) {
      [states[0], costs[0]] = [state + stride, 1];
      return 1;
    },
  };
  return lattice as Lattice;
}
