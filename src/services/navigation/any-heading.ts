import type { Lattice } from "../planner/lattice.ts";

/** The same lattice, but that every motion into the goal's node reaches the goal, whatever its heading. */
export function withAnyHeading(lattice: Lattice, goal: number, headings: number): Lattice {
  const first = goal - (goal % headings);
  return {
    stateCount: lattice.stateCount,
    mostSuccessors: lattice.mostSuccessors,
    expansionWork: lattice.expansionWork,
    prepare: (...args) => lattice.prepare?.(...args) ?? 0,
    locate: (pose, end) => lattice.locate(pose, end),
    substitute: (pose) => lattice.substitute(pose),
    poseOf: (state) => lattice.poseOf(state),
    heuristic: (state) => lattice.heuristic(state),
    segment: (from, primitive) => lattice.segment(from, primitive),
    edgeCost: (from, primitive) => lattice.edgeCost(from, primitive),
    escape: (pose) => lattice.escape(pose),
    successors(state, into): number {
      const count = lattice.successors(state, into);
      const { states } = into;
      for (let index = 0; index < count; index++) {
        const heading = (states[index] ?? 0) - first;
        if (heading >= 0 && heading < headings) states[index] = goal;
      }
      return count;
    },
  };
}
