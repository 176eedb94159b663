import { merged } from "../basics/records.ts";
import { TICK_SECONDS } from "../basics/time.ts";
import { round } from "../basics/units.ts";
import type { LogWriter } from "../log/log.ts";
import type { Flight } from "../replay/flight.ts";
import { AsyncWorker } from "../standalone/async-worker.ts";
import type { TaskResult } from "../tree/tasks.ts";
import type { Inputs, OperatorCommand, Reply } from "../vehicle/inputs.ts";
import type { Outputs } from "../vehicle/outputs.ts";
import type { Telemetry } from "../vehicle/telemetry.ts";
import { onceActionsOf, type TaskStart } from "./loose-ends.ts";
import { WriteAhead } from "./write-ahead.ts";

/** How a resumed run takes up what its log left open. */
export interface Sequel {
  /** Of the log's last tick. */
  time: number;
  /** For what the operator says was done. */
  readonly replies: Reply[];
  readonly results: TaskResult[];
  /** Async actions to start again, once the vehicle is back where it was. */
  readonly tasks: TaskStart[];
}

function joined<Item>(...lists: (readonly Item[] | undefined)[]): Item[] | undefined {
  const all = lists.flatMap((list) => list ?? []);
  return all.length > 0 ? all : undefined;
}

/** Stands between a link and an executive: the mission's clock, the operator's commands, async actions and the log. */
export class Feed {
  readonly #worker: AsyncWorker;
  readonly #writeAhead: WriteAhead;
  readonly #commands: OperatorCommand[] = [];
  #unstarted: TaskStart[];
  /** The link's time at the mission's 0. */
  #epoch: number | undefined;

  constructor(
    private readonly flight: Flight,
    log: LogWriter,
    private readonly heard: Pick<Telemetry, "report" | "battery" | "leak" | "linked" | "map" | "hasScanned">,
    private readonly sequel: Sequel | undefined,
  ) {
    const { program } = flight.member.orders;
    flight.attach(log);
    this.#worker = new AsyncWorker(program);
    this.#writeAhead = new WriteAhead(log, onceActionsOf(program));
    this.#unstarted = sequel?.tasks ?? [];
  }

  get isWaitingForDisk(): boolean {
    return this.#writeAhead.isWaiting;
  }

  get hasCommandWaiting(): boolean {
    return this.#commands.length > 0;
  }

  command(command: OperatorCommand): void {
    this.#commands.push(command);
  }

  tick(sensed: Inputs): Outputs {
    const inputs = this.#complete(sensed);
    const decided = this.#withRestarts(this.flight.tick(inputs));
    this.#writeAhead.noteAnswers(inputs.replies, inputs.tasks);
    const outputs = this.#writeAhead.pass(decided, inputs.time);
    this.#worker.obey(outputs.tasks);
    return outputs;
  }

  close(): void {
    this.#worker.abortAll();
  }

  #complete(inputs: Inputs): Inputs {
    const isFirst = this.#epoch === undefined;
    const sequel = isFirst ? this.sequel : undefined;
    const epoch = (this.#epoch ??= inputs.time - (sequel ? sequel.time + TICK_SECONDS : 0));
    const shifted = <Stamped extends { readonly time: number }>(stamped: Stamped): Stamped => ({
      ...stamped,
      time: round(stamped.time - epoch, 3),
    });
    const { report, battery, leak, linked } = this.heard;
    const { scan, radar, slam, operator, replies } = inputs;
    const { navigation } = this.flight.member.orders;
    const refused = this.#writeAhead.takeRefusals();
    return merged(shifted(inputs), {
      // These come seldom, and the executive should not have to wait for them.
      ...(isFirst && linked && { autopilot: report, battery, leak }),
      ...(isFirst && !scan && this.heard.hasScanned && { hasScanned: true }),
      ...(sequel && { restarted: true }),
      // One that the mission's own outranks would only swell the log.
      map: (navigation?.grid ?? navigation?.surface) ? undefined : isFirst ? this.heard.map : inputs.map,
      scan: scan && shifted(scan),
      radar: radar && shifted(radar),
      slam: slam && shifted(slam),
      neighbours: inputs.neighbours?.map(shifted),
      timeLeft: inputs.timeLeft ?? this.#countDown(inputs.time - epoch),
      operator: this.#commands.shift() ?? operator,
      replies: joined(replies, refused.replies, sequel?.replies),
      tasks: joined(this.#worker.takeResults(), refused.results, sequel?.results),
    });
  }

  /** Between the link's readings, or without any: the time of an inspection runs from the drone's take-off. */
  #countDown(time: number): number | undefined {
    const { executive, member } = this.flight;
    const duration = member.orders.inspection?.duration;
    if (duration === undefined) return undefined;
    const { timeLeft = duration, airborne } = executive.vehicle;
    const isRunning = airborne || timeLeft < duration;
    return isRunning ? Math.max(0, round(timeLeft - (time - this.flight.time), 3)) : timeLeft;
  }

  #withRestarts(outputs: Outputs): Outputs {
    if (this.#unstarted.length === 0) return outputs;
    const { start, abort } = outputs.tasks ?? { start: [], abort: [] };
    this.#unstarted = this.#unstarted.filter(({ id }): boolean => !abort.includes(id));
    if (this.flight.executive.isInterrupted) return outputs;
    return { ...outputs, tasks: { start: [...this.#unstarted.splice(0), ...start], abort } };
  }
}
