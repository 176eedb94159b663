// These types are the source of schemas/interface.schema.json.
import type { Medium } from "./media.ts";

/** One topic, service or action of the robot. */
export interface RowSpec {
  /** Under the link's namespace, unless it begins with a slash. Of several names for an action, the one that is served is used. */
  name?: string | string[];
  /** As pkg/Name. */
  type?: string;
  /** Where in the message the value is, as `data` or `pose.position.z`. */
  field?: string;
  /** What the robot's number is multiplied by to give Sortie's. */
  scale?: number;
  /** The frame that its messages are in. One that names another is dropped. */
  frame?: string;
  /** The std_srvs/SetBool service that switches it on. */
  toggle?: string;
  /** The mission may run without it. */
  optional?: boolean;
  /**
   * A message whose stamp is older than this is dropped.
   * @quantity duration
   * @exclusiveMinimum 0
   */
  staleAfter?: number;
  reliability?: "reliable" | "best-effort";
  durability?: "volatile" | "transient-local";
}

/** A name alone renames the row that is extended, and false takes it out. */
type RowChange = RowSpec | string | boolean;

export interface InputRoles<Row> {
  /** Where the robot is. */
  pose?: Row;
  /** The moving frames. */
  tf?: Row;
  /** The fixed frames. */
  tfStatic?: Row;
  battery?: Row;
  // ground
  // water
  // air
}

export interface OutputRoles<Row> {
  /** The speed ahead and the yaw rate. */
  velocity?: Row;
  /** The action of a robot that steers itself. */
  goal?: Row;
  // ground
  // water
  // air
}

export interface Frames {
  /** The fixed frame in which the robot's pose is wanted. */
  map: string;
  body: string;
  /**
   * Where that fixed frame lies in the mission's map, as x, y, z and yaw.
   * @minItems 4
   * @maxItems 4
   */
  mapPose: number[];
}

/** How a robot's ROS 2 names and types stand to what Sortie reads and commands. */
export interface InterfaceFile {
  $schema?: string;
  version?: 1;
  description?: string;
  /** A shipped interface, or the path of a file. */
  extends?: string;
  /** What the robot moves in or on. */
  medium?: Medium;
  frames?: Partial<Frames>;
  inputs?: InputRoles<RowChange>;
  outputs?: OutputRoles<RowChange>;
}

export interface Row extends Omit<RowSpec, "name" | "type"> {
  /** Such as `inputs.pose`. */
  readonly role: string;
  readonly name: string;
  /** All its names, with `name` first. */
  readonly names: readonly string[];
  readonly type: string;
  /** As FILE:LINE. */
  readonly writtenAt: string;
}

/** With all that it extends. */
export interface RosInterface {
  readonly name: string;
  readonly medium: Medium | undefined;
  readonly frames: Readonly<Frames>;
  readonly inputs: Readonly<InputRoles<Row>>;
  readonly outputs: Readonly<OutputRoles<Row>>;
}
