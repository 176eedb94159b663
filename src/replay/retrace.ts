import { SortieError } from "../basics/diagnostics.ts";
import { lineOf } from "../basics/source.ts";
import { messageOf, quote } from "../basics/words.ts";
import type { Log, Tick } from "../log/log.ts";
import type { Mission } from "../mission/mission.ts";
import type { LinkedNode } from "../tree/link/program.ts";
import { describeCall } from "../tree/runtime/describe.ts";
import type { Inputs } from "../vehicle/inputs.ts";
import type { Outputs } from "../vehicle/outputs.ts";
import { byDeed, byNode, isDeed, type Comparison, type Mismatch } from "./compare.ts";
import { Flight } from "./flight.ts";

/** Where a replay first decided otherwise than its log. */
export interface Difference {
  /** Of that vehicle, counted from 0. */
  readonly tick: number;
  readonly time: number;
  readonly vehicle: string;
  /** The node that differed or, if an output did, the action that was started last and still ran. */
  readonly node?: string;
  readonly file?: string;
  readonly line?: number;
  readonly message: string;
}

/** Says that a mission is not the one that was logged. */
export interface Edit {
  /** Without it the log's nodes have no names, and only outputs are compared. */
  readonly original: Mission | undefined;
}

interface Lane {
  readonly flight: Flight;
  readonly compare: Comparison | undefined;
  /** In the order in which they started. */
  readonly running: Set<LinkedNode>;
  ticks: number;
}

/** Brings fresh executives along a log, a tick at a time. Nothing that they ask for is done. */
export class Retrace {
  /** In the order of the header's members. */
  readonly flights: readonly Flight[];
  /** Of all members together. */
  ticks = 0;
  last: { readonly flight: Flight; readonly inputs: Inputs; readonly outputs: Outputs } | undefined;
  difference: Difference | undefined;
  readonly #lanes: readonly Lane[];
  readonly #ticks: Generator<Tick>;

  /** Throws SortieError if the mission lacks one of the log's members. */
  constructor(
    private readonly log: Log,
    mission: Mission,
    edit?: Edit,
  ) {
    this.#lanes = log.header.members.map(({ name, seed }): Lane => {
      const [member, original] = [mission, edit?.original].map((each) =>
        each?.members.length === 1 && log.header.members.length === 1
          ? each.members[0]
          : each?.members.find((other): boolean => other.name === name),
      );
      if (!member)
        throw new SortieError(
          "bad-option",
          `The log has a vehicle named ${quote(name)}, and the mission has none.`,
          "Give a mission with the same members.",
        );
      const compare = edit ? original && byDeed(original.orders.program) : byNode(member.orders.program);
      return { flight: new Flight(member, seed), compare, running: new Set(), ticks: 0 };
    });
    this.flights = this.#lanes.map(({ flight }) => flight);
    this.#ticks = log.ticks();
  }

  /** Feeds the next tick. False if there was none, or it was decided otherwise; then it feeds no more. */
  step(): boolean {
    const next = this.#ticks.next();
    if (next.done) return false;
    const tick = next.value;
    const lane = this.#lanes[tick.member];
    if (!lane) throw this.#unsound("it is of a vehicle that the log does not have");
    const { flight, running } = lane;
    const outputs = this.#decide(flight, tick.inputs);
    this.last = { flight, inputs: tick.inputs, outputs };
    for (const { node, change } of flight.changes)
      if (change !== "start") running.delete(node);
      else if (isDeed(node)) running.add(node);

    const mismatch = lane.compare?.(tick.transitions, flight.changes) ?? outputMismatch(lane, tick, outputs);
    if (mismatch) {
      this.difference = differenceOf(lane, mismatch);
      this.close();
    }
    lane.ticks += 1;
    this.ticks += 1;
    return !mismatch;
  }

  /** Lets go of the log, if it is left before `step` has given false. */
  close(): void {
    this.#ticks.return(undefined);
  }

  #decide(flight: Flight, inputs: Inputs): Outputs {
    try {
      return flight.tick(inputs);
    } catch (thrown) {
      throw this.#unsound(messageOf(thrown));
    }
  }

  #unsound(reason: string): SortieError {
    this.close();
    return new SortieError(
      "bad-log",
      `Tick ${this.ticks} of ${this.log.file} cannot be run: ${reason}.`,
      "Use the version of Sortie that wrote the log.",
    );
  }
}

function outputMismatch({ flight, running }: Lane, tick: Tick, outputs: Outputs): Mismatch | undefined {
  const output = tick.differsIn(outputs);
  if (output === undefined) return undefined;
  const node = [...running].at(-1) ?? flight.changes.findLast(({ node }) => isDeed(node))?.node;
  return { node, message: `The output ${output} is not the one in the log.` };
}

function differenceOf({ flight, ticks }: Lane, { node, message }: Mismatch): Difference {
  const place = node?.written.place;
  return {
    tick: ticks,
    time: flight.time,
    vehicle: flight.member.name,
    ...(node && place && { node: describeCall(node), file: place.source.file, line: lineOf(place) }),
    message,
  };
}
