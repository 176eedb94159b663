import type { Inputs } from "../vehicle/inputs.ts";
import type { Outputs } from "../vehicle/outputs.ts";
import type { Report } from "./report.ts";

/**
 * A part of the simulated world that lies between the members, such as their radio links. A member is known by its
 * index in the mission. Each tick, `sense` and `hear` are called for each member whose executive still runs; then
 * all move; then `advance` is called.
 */
export interface Commons {
  /** The run ends here, with everything as it stands. */
  readonly isOver?: boolean;
  /** What it adds to a member's inputs. */
  sense?(member: number, time: number): Partial<Inputs> | undefined;
  hear?(member: number, outputs: Outputs, time: number): void;
  /** `time` is that of the tick to come. */
  advance?(time: number): void;
  /** Of the inspection, as delivered so far. */
  readonly score?: number;
  /** What it adds to the report at the end. Assumptions and events join the others. */
  report?(seconds: number): Partial<Omit<Report, "diagnostics">>;
}
