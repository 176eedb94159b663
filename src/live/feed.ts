import { round } from "../basics/units.ts";
import { AsyncWorker } from "../standalone/async-worker.ts";
import type { Program } from "../tree/link/program.ts";
import type { Inputs } from "../vehicle/inputs.ts";
import type { Outputs } from "../vehicle/outputs.ts";
import type { Telemetry } from "../vehicle/telemetry.ts";

type OperatorCommand = Exclude<Inputs["operator"], "heartbeat" | undefined>;

/** Makes an executive's inputs of a link's: on the mission's clock, with the operator's commands and async results. */
export class Feed {
  readonly #worker: AsyncWorker;
  readonly #commands: OperatorCommand[] = [];
  /** The link's time at the mission's start. */
  #epoch: number | undefined;

  constructor(
    program: Program,
    private readonly heard: Pick<Telemetry, "report" | "battery" | "leak" | "linked">,
  ) {
    this.#worker = new AsyncWorker(program);
  }

  command(command: OperatorCommand): void {
    this.#commands.push(command);
  }

  complete(inputs: Inputs): Inputs {
    const { report, battery, leak, linked } = this.heard;
    // These come seldom, and the executive should not have to wait for them.
    const known = this.#epoch === undefined && linked && { autopilot: report, battery, leak };
    const epoch = (this.#epoch ??= inputs.time);
    const shifted = <Stamped extends { readonly time: number }>(stamped: Stamped): Stamped => ({
      ...stamped,
      time: round(stamped.time - epoch, 3),
    });
    const { scan, radar, slam, operator } = inputs;
    return {
      ...shifted(inputs),
      ...known,
      scan: scan && shifted(scan),
      radar: radar && shifted(radar),
      slam: slam && shifted(slam),
      operator: this.#commands.shift() ?? operator,
      tasks: this.#worker.takeResults(),
    };
  }

  obey(outputs: Outputs): Outputs {
    this.#worker.obey(outputs.tasks);
    return outputs;
  }

  close(): void {
    this.#worker.abortAll();
  }
}
