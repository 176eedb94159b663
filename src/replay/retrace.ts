import { SortieError } from "../basics/diagnostics.ts";
import { messageOf, quote } from "../basics/words.ts";
import type { Difference } from "../dry-run/report.ts";
import { whereIs } from "../dry-run/written.ts";
import type { Log, Tick } from "../log/log.ts";
import type { Mission } from "../mission/mission.ts";
import { isDeed } from "../tree/runtime/describe.ts";
import type { Inputs } from "../vehicle/inputs.ts";
import type { Outputs } from "../vehicle/outputs.ts";
import { endingMismatch, nodeMismatch, type Mismatch } from "./compare.ts";
import { Flight } from "./flight.ts";
import { memberNamed } from "./subject.ts";

/** Brings fresh executives along a log, a tick at a time. Nothing that they ask for is done. */
export class Retrace {
  /** In the order of the header's members. */
  readonly flights: readonly Flight[];
  /** Of all members together. */
  ticks = 0;
  last: { readonly flight: Flight; readonly inputs: Inputs; readonly outputs: Outputs } | undefined;
  difference: Difference | undefined;
  readonly #ticksOf = new Map<Flight, number>();
  readonly #logged: Generator<Tick>;

  /** `isEdited`: the mission is not the logged one. Throws SortieError if it lacks one of the log's members. */
  constructor(
    private readonly log: Log,
    mission: Mission,
    private readonly isEdited = false,
  ) {
    this.flights = log.header.members.map(({ name, seed }): Flight => {
      const member = memberNamed(name, mission, log.header);
      if (member) return new Flight(member, seed);
      throw new SortieError(
        "bad-option",
        `The log has a vehicle named ${quote(name)}, and the mission has none.`,
        "Give a mission with the same members.",
      );
    });
    this.#logged = log.ticks();
  }

  /** Feeds the next tick. False if there was none, or it was decided otherwise; then it feeds no more. */
  step(): boolean {
    const next = this.#logged.next();
    if (next.done) {
      if (!this.difference) this.#compareEndings();
      return false;
    }
    const tick = next.value;
    const flight = this.flights[tick.member];
    if (!flight) throw this.#unsound("it is of a vehicle that the log does not have");
    const outputs = this.#decide(flight, tick.inputs);
    this.last = { flight, inputs: tick.inputs, outputs };
    this.ticks += 1;
    this.#ticksOf.set(flight, (this.#ticksOf.get(flight) ?? 0) + 1);

    const mismatch = nodeMismatch(tick.nodes, flight, this.isEdited) ?? outputMismatch(tick, outputs, flight);
    if (mismatch) this.#stopAt(flight, mismatch);
    return !mismatch;
  }

  /** Lets go of the log, if it is left before `step` has given false. */
  close(): void {
    this.#logged.return(undefined);
  }

  #compareEndings(): void {
    const { ending } = this.log;
    const mismatch = ending && !this.log.hasGap ? endingMismatch(ending, this.flights) : undefined;
    if (!mismatch) return;
    const { flight, message } = mismatch;
    const { executive, action, member } = flight;
    const { node, file, line } = executive.decided?.cause ?? {};
    this.#stopAt(flight, {
      ...(node ? { node, file, line } : action && whereIs(action, member.orders.program)),
      message,
    });
  }

  #stopAt(flight: Flight, mismatch: Mismatch): void {
    const tick = Math.max((this.#ticksOf.get(flight) ?? 0) - 1, 0);
    this.difference = { tick, time: flight.time, vehicle: flight.member.name, ...mismatch };
    this.close();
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
      "log-corrupt",
      `Tick ${this.ticks} of ${this.log.file} cannot be run: ${reason}.`,
      "Use the version of Sortie that wrote the log.",
    );
  }
}

function outputMismatch(tick: Tick, outputs: Outputs, flight: Flight): Mismatch | undefined {
  const output = tick.differsIn(outputs);
  if (output === undefined) return undefined;
  const node = flight.action ?? flight.changes.findLast((change) => isDeed(change.node))?.node;
  return {
    ...(node && whereIs(node, flight.member.orders.program)),
    message: `The output ${output} is not the one in the log.`,
  };
}
