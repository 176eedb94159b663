import { RosErrands } from "../../adapters/ros2/leaves/errands.ts";
import type { Inputs } from "../../vehicle/inputs.ts";
import type { Outputs } from "../../vehicle/outputs.ts";
import type { RosScript } from "../../vehicle/ros-script.ts";
import { ScriptedRos } from "./scripted-ros.ts";

/** The robot's other nodes in a dry-run. They are not its autopilot, so a link fault does not cut them off. */
export class RosNeighbours {
  readonly #script: ScriptedRos;
  readonly #errands: RosErrands;

  constructor(script: RosScript) {
    this.#script = new ScriptedRos(script);
    this.#errands = new RosErrands(this.#script);
  }

  addTo(inputs: Inputs): Inputs {
    this.#script.advance(inputs.time);
    const replies = this.#errands.sense(inputs.time);
    return replies ? { ...inputs, replies: [...(inputs.replies ?? []), ...replies] } : inputs;
  }

  hear({ requests, cancelled }: Outputs): void {
    for (const id of cancelled ?? []) this.#errands.cancel(id);
    for (const request of requests ?? []) this.#errands.take(request);
  }
}
