import type { Heuristic, Lattice, Successors } from "./lattice.ts";
import { OpenList } from "./open-list.ts";
import type { Pass, SearchSettings } from "./plan.ts";
import { States } from "./states.ts";
import { WarmUp } from "./warm-up.ts";

/** At 16 bytes each, 1 GiB. */
export const MAX_SEARCH_STATES = 2 ** 26;
/** The last of them runs at epsilon 1, however small the steps. */
export const MAX_PASSES = 10_000;

const QUEUE_WORK = 3;
const PASS_WORK = 1000;
/** The heuristic can use up the warm-up before the code that expands a state has run at all. */
const COLD_EXPANSIONS = 100;
/** The end of the first pass runs cold too, and makes a second pair of lists, so it ends a tick's slice. */
const FIRST_PASS_WORK = 20_000;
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
  readonly #known: Float64Array;
  readonly #warmUp = new WarmUp();
  #open = new OpenList();
  /** States that got cheaper after this pass expanded them. All have the key 0, so it never needs its heap. */
  #waiting = new OpenList();
  /** Between passes: what is still to be put into `#open` under its new key. */
  #carried: OpenList[] = [];
  /** The lists of the pass before, to use again once they are empty. */
  #spare: OpenList[] = [];
  /** A state's mark is this once the pass has expanded it, one more if it then waits, one less if carried into it. */
  #expanded = 3;
  #expansionsBefore = 0;
  #goalCost: number;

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
    this.#states.reach(start, 0, 0, 0);
    this.#open.push(0, start);
    this.#goalCost = start === goal ? 0 : Infinity;
    this.#known = new Float64Array(most);
    this.#successors = {
      states: new Int32Array(most),
      costs: new Float64Array(most),
      primitives: new Int32Array(most),
      extraWork: 0,
    };
  }

  /** Returns the work used, which passes `work` by one step at most. */
  advance(work: number): number {
    return this.#warmUp.run(work, (share) => this.#slice(share));
  }

  #slice(work: number): number {
    const room = this.lattice.mostSuccessors + 1;
    let used = 0;
    while (used < work && this.end === undefined) {
      if (!this.#open.heap.hasRoom(room)) used += this.#open.heap.grow(work - used);
      else if (this.#carried.length > 0) used += this.#carryOne();
      else used += this.#step(work - used);
    }
    return used;
  }

  #step(work: number): number {
    const open = this.#open;
    const states = this.#states;
    const queuedAt = open.leastKey;
    if (this.#goalCost <= queuedAt) return this.#finishPass(work);
    const state = open.first;
    const estimate = this.#heuristic.estimate(state);
    // A state is queued again each time that it gets cheaper, so its older entries come up after it is done.
    if (states.mark(state) >= this.#expanded || estimate === Infinity) {
      open.removeFirst();
      return QUEUE_WORK;
    }
    if (Number.isNaN(estimate)) return 1 + this.#heuristic.advance(work);
    const cost = states.cost(state);
    const key = cost + Math.floor(this.epsilon * estimate);
    if (key > queuedAt) {
      open.removeFirst();
      open.push(key, state);
      return QUEUE_WORK;
    }
    if (this.expansions >= this.maxExpansions) this.end = "expansion-limit";
    else if (states.held > MAX_SEARCH_STATES) this.end = "memory-limit";
    if (this.end !== undefined) return 1;
    open.removeFirst();
    states.setMark(state, this.#expanded);
    this.expansions++;
    return QUEUE_WORK + this.#expand(state, cost) * (this.expansions <= COLD_EXPANSIONS ? 2 : 1);
  }

  #expand(state: number, base: number): number {
    const states = this.#states;
    const { states: targets, costs, primitives } = this.#successors;
    const count = this.lattice.successors(state, this.#successors);
    const held = states.held;
    const known = this.#known;
    states.readCosts(targets, count, known);
    let used = this.lattice.expansionWork + (this.#successors.extraWork ?? 0);
    for (let index = 0; index < count; index++) {
      const target = targets[index] ?? 0;
      const cost = base + (costs[index] ?? 0);
      const before = known[index] ?? 0;
      // The second test is for two primitives that lead to the same state.
      if ((before >= 0 && cost >= before) || cost >= states.cost(target)) continue;
      if (target === this.goal) this.#goalCost = cost;
      const mark = states.reach(target, cost, state, primitives[index] ?? 0);
      if (mark < this.#expanded) this.#enqueue(target, cost);
      else if (mark === this.#expanded) {
        states.setMark(target, mark + 1);
        this.#waiting.push(0, target);
      }
      used++;
    }
    return used + (states.held - held) / STATES_CLEARED_PER_UNIT;
  }

  /** Most states never come up, so one whose estimate is not known yet waits under a key that is too low. */
  #enqueue(state: number, cost: number): void {
    const known = this.#heuristic.estimate(state);
    const estimate = Number.isNaN(known) ? (this.#heuristic.leastUnknown ?? 0) : known;
    if (estimate < Infinity) this.#open.push(cost + Math.floor(this.epsilon * estimate), state);
  }

  #finishPass(work: number): number {
    if (this.#goalCost === Infinity) {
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
    const cold = this.passes.length === 1 ? Math.min(work, FIRST_PASS_WORK) : 0;
    return PASS_WORK + cold + steps.length * this.lattice.expansionWork;
  }

  #nextPass(): void {
    const { initialEpsilon, epsilonSteps } = this.settings;
    const done = this.passes.length;
    this.epsilon = done + 1 >= MAX_PASSES ? 1 : Math.max(1, initialEpsilon - done * epsilonSteps);
    this.#expanded += 3;
    const [waiting = new OpenList(), open = new OpenList()] = this.#spare;
    this.#spare = [this.#waiting, this.#open];
    this.#carried = [...this.#spare];
    this.#waiting = waiting.rewound();
    this.#open = open.rewound();
  }

  #carryOne(): number {
    const source = this.#carried.at(-1);
    if (source === undefined || source.size === 0) {
      this.#carried.pop();
      return 1;
    }
    const state = source.first;
    source.removeFirst();
    const mark = this.#states.mark(state);
    const carried = this.#expanded - 1;
    if (mark === carried || mark === this.#expanded - 3) return QUEUE_WORK;
    this.#states.setMark(state, carried);
    this.#enqueue(state, this.#states.cost(state));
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
