import type { Heuristic, Lattice, Successors } from "./lattice.ts";
import type { Pass, SearchSettings } from "./plan.ts";
import { Queue } from "./queue.ts";
import { States } from "./states.ts";

/** At 16 bytes each, 1 GiB. */
export const MAX_SEARCH_STATES = 2 ** 26;
/** The last of them runs at epsilon 1, however small the steps. */
export const MAX_PASSES = 10_000;

const QUEUE_WORK = 3;
const STATES_CLEARED_PER_UNIT = 8;

export interface Step {
  readonly from: number;
  readonly primitive: number;
}

export type SearchEnd = "finished" | "unreachable" | "expansion-limit" | "memory-limit";

/** ARA* (Likhachev, Gordon and Thrun, 2003), in slices. How it is sliced has no effect on what it finds. */
export class Search {
  expansions = 0;
  epsilon: number;
  readonly passes: Pass[] = [];
  /** The path of the last pass that finished. */
  steps: readonly Step[] = [];
  end: SearchEnd | undefined;

  readonly #heuristic: Heuristic;
  readonly #states: States;
  readonly #successors: Successors;
  #open = new Queue();
  /** States that got cheaper after this pass expanded them. */
  #waiting = new Queue();
  /** Between passes: what is still to be put into `#open` under its new key. */
  #carried: Queue[] = [];
  /** A state's mark is this once the pass has expanded it, one more if it then waits, one less if carried into it. */
  #expanded = 3;
  #expansionsBefore = 0;
  #begun = false;
  /** A state whose expansion had to stop for the heuristic. */
  #unfinished = -1;

  constructor(
    readonly lattice: Lattice,
    readonly start: number,
    readonly goal: number,
    readonly settings: SearchSettings,
    readonly maxExpansions: number,
  ) {
    const most = lattice.mostSuccessors;
    this.epsilon = settings.initialEpsilon;
    this.#heuristic = lattice.heuristic(goal);
    this.#states = new States(lattice.stateCount);
    this.#successors = {
      states: new Int32Array(most),
      costs: new Float64Array(most),
      primitives: new Int32Array(most),
    };
  }

  /** Returns the work used, which passes `work` by one step at most. */
  advance(work: number): number {
    const room = this.lattice.mostSuccessors + 1;
    let used = 0;
    while (used < work && this.end === undefined) {
      if (!this.#open.hasRoom(room)) used += this.#open.grow(work - used);
      else if (!this.#waiting.hasRoom(room)) used += this.#waiting.grow(work - used);
      else if (!this.#begun) used += this.#begin(work - used);
      else if (this.#carried.length > 0) used += this.#carryOne();
      else used += this.#step(work - used);
    }
    return used;
  }

  #begin(work: number): number {
    const estimate = this.#heuristic.estimate(this.start);
    if (Number.isNaN(estimate)) return 1 + this.#heuristic.advance(work);
    this.#begun = true;
    if (estimate === Infinity) this.end = "unreachable";
    this.#states.reach(this.start, 0, 0, 0);
    this.#open.push(Math.floor(this.epsilon * estimate), this.start);
    return 1;
  }

  #step(work: number): number {
    if (this.#unfinished >= 0) return this.#expand(this.#unfinished, work);
    const open = this.#open;
    const states = this.#states;
    if (states.cost(this.goal) <= open.leastKey) return this.#finishPass();
    const state = open.first;
    // A state is queued again each time that it gets cheaper, so its older entries come up after it is done.
    if (states.mark(state) >= this.#expanded) {
      open.removeFirst();
      return QUEUE_WORK;
    }
    if (this.expansions >= this.maxExpansions) this.end = "expansion-limit";
    else if (states.held > MAX_SEARCH_STATES) this.end = "memory-limit";
    if (this.end !== undefined) return 1;
    open.removeFirst();
    states.setMark(state, this.#expanded);
    this.expansions++;
    return QUEUE_WORK + this.#expand(state, work);
  }

  #expand(state: number, work: number): number {
    const states = this.#states;
    const { states: targets, costs, primitives } = this.#successors;
    const count = this.lattice.successors(state, this.#successors);
    const base = states.cost(state);
    const held = states.held;
    let used = this.lattice.expansionWork;
    this.#unfinished = -1;
    for (let index = 0; index < count; index++) {
      const target = targets[index] ?? 0;
      const cost = base + (costs[index] ?? 0);
      if (cost >= states.cost(target)) continue;
      const estimate = this.#heuristic.estimate(target);
      if (Number.isNaN(estimate)) {
        this.#unfinished = state;
        used += this.#heuristic.advance(work);
        break;
      }
      if (estimate === Infinity) continue;
      const mark = states.reach(target, cost, state, primitives[index] ?? 0);
      if (mark < this.#expanded) this.#open.push(cost + Math.floor(this.epsilon * estimate), target);
      else if (mark === this.#expanded) {
        states.setMark(target, mark + 1);
        this.#waiting.push(0, target);
      }
      used++;
    }
    return used + (states.held - held) / STATES_CLEARED_PER_UNIT;
  }

  #finishPass(): number {
    if (this.#states.cost(this.goal) === Infinity) {
      this.end = "unreachable";
      return 1;
    }
    const { steps, cost } = this.#trace();
    const best = Math.min(cost, this.passes.at(-1)?.cost ?? Infinity);
    if (cost === best) this.steps = steps;
    const expansions = this.expansions - this.#expansionsBefore;
    this.passes.push({ epsilon: this.epsilon, cost: best, expansions });
    this.#expansionsBefore = this.expansions;
    if (this.epsilon <= 1 || this.settings.searchUntilFirstSolution) this.end = "finished";
    else this.#nextPass();
    return 1 + steps.length * this.lattice.expansionWork;
  }

  #nextPass(): void {
    const { initialEpsilon, epsilonSteps } = this.settings;
    const done = this.passes.length;
    this.epsilon = done + 1 >= MAX_PASSES ? 1 : Math.max(1, initialEpsilon - done * epsilonSteps);
    this.#expanded += 3;
    this.#carried = [this.#waiting, this.#open];
    this.#open = new Queue();
    this.#waiting = new Queue();
  }

  #carryOne(): number {
    const source = this.#carried.at(-1);
    if (source === undefined || source.size === 0) {
      this.#carried.pop();
      return 1;
    }
    const state = source.removeLast();
    const mark = this.#states.mark(state);
    const carried = this.#expanded - 1;
    if (mark === carried || mark === this.#expanded - 3) return 1;
    this.#states.setMark(state, carried);
    const estimate = Math.floor(this.epsilon * this.#heuristic.estimate(state));
    this.#open.push(this.#states.cost(state) + estimate, state);
    return QUEUE_WORK;
  }

  /** The edges are summed afresh: a state on the way may have got cheaper since the goal was last reached. */
  #trace(): { steps: Step[]; cost: number } {
    const steps: Step[] = [];
    const { costs, primitives } = this.#successors;
    let cost = 0;
    for (let state = this.goal; state !== this.start; state = this.#states.parent(state)) {
      const from = this.#states.parent(state);
      const primitive = this.#states.primitive(state);
      const count = this.lattice.successors(from, this.#successors);
      const index = primitives.subarray(0, count).indexOf(primitive);
      // The edge is gone only if the map changed during the search.
      cost += costs[index] ?? this.#states.cost(state) - this.#states.cost(from);
      steps.push({ from, primitive });
    }
    return { steps: steps.reverse(), cost };
  }
}
