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
  /** What is added after that. */
  offset?: number;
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
  /**
   * Of `points`: the least and the greatest height over the ground, in metres, at which a return is an obstacle.
   * @minItems 2
   * @maxItems 2
   */
  heights?: number[];
  /**
   * Of a command: whether the robot obeys the last one for ever. True tells `sim` not to let a `velocity` lapse. False on
   * the setpoints or the `twist` of a sub says that it has a watchdog, and spares the warning before arming.
   */
  persists?: boolean;
  /**
   * Of a goal: how near the robot comes before it says that it has arrived, whatever the goal asks.
   * @quantity length
   * @exclusiveMinimum 0
   */
  tolerance?: number;
  /** Of `neighbours`: the units in the order of their numbers. Without it, the ground station is 0 and the members follow. */
  units?: string[];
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
  /** A nav_msgs/OccupancyGrid, latched. Sortie plans on the newest, unless the mission has a map of its own. */
  map?: Row;
  /** A ground vehicle's range sensor, as a sensor_msgs/PointCloud2 or LaserScan, in any frame that TF joins to the body. */
  points?: Row;
  /** The ground radar's amplitude: the number in `field`, of any type. */
  radar?: Row;
  /** Where on the earth the pose is, as a GeoPoint or NavSatFix. It lays the robot's fixed frame in the mission's map. */
  place?: Row;
  /** Metres below the surface, in any type's `field`. Without it, the pressure or else the pose gives the depth. */
  depth?: Row;
  /** The absolute pressure in Pa, as a FluidPressure or in any type's `field`. */
  pressure?: Row;
  /** Metres above the seafloor, as a Range or in any type's `field`. Without it, the DVL gives the altitude. */
  altitude?: Row;
  /** A sensor_msgs/Imu. It gives the pitch and roll while the pose does not come. */
  imu?: Row;
  /** A sensor_msgs/NavSatFix. */
  gps?: Row;
  /** A MagneticField, or in any type's `field` a yaw: radians anticlockwise from east. */
  compass?: Row;
  /** The velocity over the seafloor, as a smarc_msgs/DVL, TwistStamped or TwistWithCovarianceStamped. */
  dvl?: Row;
  /** Whether the DVL is on, as a smarc_msgs/SensorStatus or a Bool. Its `toggle` switches the DVL. */
  dvlStatus?: Row;
  /** True or not 0 when wet, in any type's `field`; or ArduSub's words, as a mavros_msgs/StatusText. */
  leak?: Row;
  /** Of any type. Once it has been heard, 3 s without it count as a lost link. */
  heartbeat?: Row;
  /** While this is false, the robot is not armed. */
  ready?: Row;
  /** Each thruster's rpm, with one name for each: front to back, and then left to right. */
  thrusters?: Row;
  /** How full the buoyancy tank is, from 0 (it floats) to 1. */
  vbs?: Row;
  /** The centre of gravity, from −1 (aft) to 1. */
  lcg?: Row;
  /** The centre of gravity, from −1 (to starboard) to 1. */
  tcg?: Row;
  /** A ping. Its `field` is the travel time of the outermost echoes. */
  sidescan?: Row;
  /** As `dvlStatus`, for the sidescan. */
  sidescanStatus?: Row;
  /** Any type with the fields conductivity (mS/cm), temperature (°C) and depth. */
  ctd?: Row;
  /** The downward camera's pose in its SLAM map, as ORB-SLAM2 gives it. */
  slam?: Row;
  /** ArduSub's mavros_msgs/State. It needs the outputs `arm`, `mode` and `twist`. */
  autopilot?: Row;
  /** The Odometry of the controller that takes `twist`, with its velocity in the world's frame, as Orca4 has it. */
  model?: Row;
  /** A TwistStamped with the gimbal's pitch and yaw in `linear.y` and `.z`, and their rates in `angular`. */
  gimbal?: Row;
  /** A drone's lidar, as a PointCloud2. A point beyond the profile's range stands for a ray that hit nothing. */
  lidar?: Row;
  /** A PointCloud2 of the points of interest in the drone's pictures, with `normal_x` to `normal_z`, and the quality in `intensity`. */
  detections?: Row;
  /** A PointCloud2 with the odometry of each linked unit, as CARIC gives it. Without it, the units that are heard are linked. */
  neighbours?: Row;
  /** The seconds that are left of an inspection, as a Duration or in any type's `field`. */
  timeLeft?: Row;
  /** The fleet's packets, as Strings. If a router publishes NAME/MEMBER, that is heard in its place. Every interface has this row. */
  radio?: Row;
}

export interface OutputRoles<Row> {
  /**
   * The velocity in the body's frame and the yaw rate, as a Twist or a TwistStamped; `auto` takes the subscriber's type.
   * In `sim` it lapses after `staleAfter`, or half a second.
   */
  velocity?: Row;
  /** The action of a robot that steers itself. */
  goal?: Row;
  /** Sends the robot on its own way to the surface: an Empty, or true in any type's `field`. Anyone else's is heeded too. */
  abort?: Row;
  /** The setpoint of a sub's heading controller, as a yaw in the robot's fixed frame. Like the next four, it may have a `toggle`. */
  heading?: Row;
  /** The setpoint of its depth controller. */
  depth?: Row;
  /** The setpoint of its speed controller. */
  speed?: Row;
  /** The setpoint of its pitch controller; positive is nose down. */
  pitch?: Row;
  /** The setpoint of its roll controller; positive is port side up. */
  roll?: Row;
  /** Sets the buoyancy tank by hand, while the depth controller is off. */
  vbs?: Row;
  /** Sets the centre of gravity fore and aft, while the pitch controller is off. */
  lcg?: Row;
  /** Sets it from side to side, while the roll controller is off. */
  tcg?: Row;
  /** The mavros_msgs/CommandBool service that arms the `autopilot`. */
  arm?: Row;
  /** The mavros_msgs/SetMode service that sets its mode. */
  mode?: Row;
  /** The mavros_msgs/MessageInterval service, by which the `autopilot` is asked for its pose at 20 Hz. */
  rates?: Row;
  /** A sub's velocity on four axes, for a controller that drives the `autopilot` in ALT_HOLD while its `toggle` is on. */
  twist?: Row;
  /** A MultiDOFJointTrajectory of one point, for a drone with no autopilot. Sortie flies its take-offs and landings. */
  trajectory?: Row;
  /** A Twist: `linear.x` is 1 for the pitch and yaw in `linear.y` and `.z`, and −1 for their rates in `angular`. */
  gimbal?: Row;
  /** True in any type's `field` takes a picture. */
  trigger?: Row;
  /** Where this member's packets go, as Strings. Every interface has this row. */
  radio?: Row;
}

export interface Frames {
  /** The fixed frame in which the robot's pose is wanted. */
  map: string;
  /** In this and in `map`, `~` stands for the link's namespace. */
  body: string;
  /** With a `place` row: whether the fixed frame's y axis points to true north, as is usual, or along the UTM grid. */
  north?: "true" | "grid";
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
