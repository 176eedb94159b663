import type { Member } from "../mission/mission.ts";
import type { Comms } from "../services/comms/comms.ts";
import type { Truth } from "../simulator/truth.ts";
import type { Inputs } from "../vehicle/inputs.ts";
import type { Outputs } from "../vehicle/outputs.ts";
import type { Report } from "./report.ts";

/** A member, as the world between the members knows it: in a dry-run, or served by `sim`. */
export interface Player {
  readonly name: string;
  readonly member: Member;
  readonly truth: Readonly<Truth>;
  readonly flies: boolean;
  readonly isAirborne: boolean;
  /** Undefined if its executive is in another process. */
  readonly comms?: Comms | undefined;
  radioTime?: number;
  /** It has touched another unit. */
  collide(other: string, time: number, isFatal: boolean): void;
}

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
  /** What each of its points adds to that score. */
  readonly qualities?: Readonly<Float64Array>;
  /** Whether two units have a direct radio link. */
  isLinked?(a: string, b: string): boolean;
  /** What it adds to the report at the end. Assumptions and events join the others. */
  report?(seconds: number): Partial<Omit<Report, "diagnostics">>;
}
