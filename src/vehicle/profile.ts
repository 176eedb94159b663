import type {
  Acceleration,
  Angle,
  Duration,
  Fraction,
  Length,
  Mass,
  Power,
  Speed,
  TurnRate,
} from "../basics/units.ts";
import type { Air, Gimbal, InspectionCamera, Lidar } from "./air.ts";
import type { Ground, GroundRadar, RangeSensor } from "./ground.ts";
import type { Failsafes, Limits } from "./limits.ts";
import type { Payload } from "./payload.ts";

/** @exclusiveMinimum 0 */
type Positive = number;

/**
 * A vehicle, as the executive and the simulator know it. The parts that are optional belong to one medium:
 * `WaterProfile`, `GroundProfile` and `AirProfile` say which.
 */
export interface Profile {
  name: string;
  /** Which dynamics and steering it has. */
  kind: "hovering-sub" | "torpedo" | "rover" | "quadrotor";
  /**
   * The depth that the hull can bear.
   * @exclusiveMinimum 0
   */
  ratedDepth?: Length;
  body: Body;
  thrust?: Thrust;
  actuators?: Actuators;
  /** Only a vehicle that drives has this. */
  ground?: Ground;
  /** Only a vehicle that flies has this. */
  air?: Air;
  gimbal?: Gimbal;
  payload?: Payload;
  /** The most that the vehicle is ever asked for. */
  motion: MotionLimits;
  /** How it travels to a waypoint. */
  navigation: Navigation;
  battery: Battery;
  sensors: Sensors;
  autopilot: Autopilot;
  /** What each controller uses besides its axis. Two that name the same resource cannot both be enabled. */
  resources?: Resources;
  /** The defaults of a mission's limits. */
  limits: Limits;
  /** The defaults of a mission's failsafes. */
  failsafes: Failsafes;
}

export interface Body {
  /** @exclusiveMinimum 0 */
  mass: Mass;
  /** The water it displaces, in m³. */
  volume?: Positive;
  /** The density of the water that it is trimmed for, in kg/m³. */
  fluidDensity?: Positive;
  /** @exclusiveMinimum 0 */
  length: Length;
  /** @exclusiveMinimum 0 */
  width: Length;
  /** @exclusiveMinimum 0 */
  height: Length;
  /** Drag coefficients along each axis; that of yaw is in m⁵. */
  drag?: { forward: Positive; left: Positive; up: Positive; yaw: Positive };
}

export interface Thrust {
  /** Full thrust ahead or sideways, in N. */
  horizontal: Positive;
  /** Full thrust upwards, in N. */
  up: Positive;
  /** Full thrust downwards, in N. */
  down: Positive;
  /** Full turning moment, in N·m. */
  yaw: Positive;
  /** The share of full thrust that the autopilot allows. */
  scale: Positive;
  /**
   * How far either side of neutral a thruster's pulse does nothing, in µs.
   * @asType integer
   * @minimum 0
   * @maximum 399
   */
  deadZone: number;
  /**
   * Thrust grows with this power of the pulse beyond the dead zone; 1 if it is left out.
   * @minimum 1
   * @maximum 3
   */
  exponent?: number;
  /**
   * The time constant with which thrust follows its command.
   * @minimum 0
   */
  lag: Duration;
}

export interface Actuators {
  /**
   * The speed of a thruster at full thrust.
   * @asType integer
   * @minimum 1
   */
  maxRpm: number;
  /**
   * The lift of the buoyancy system when it is empty, in N; 0 if the vehicle has neither that nor trim weights.
   * @minimum 0
   */
  buoyancy: number;
  /** How fast buoyancy and trim move, in their own units a second. */
  slewRate: Positive;
}

/** Limits along one axis. */
export interface LinearLimits {
  /** @exclusiveMinimum 0 */
  speed: Speed;
  /** @exclusiveMinimum 0 */
  acceleration: Acceleration;
}

/** Limits about one axis. */
export interface TurnLimits {
  /** @exclusiveMinimum 0 */
  speed: TurnRate;
  /** In rad/s². */
  acceleration: Positive;
}

export interface MotionLimits {
  forward: LinearLimits;
  left?: LinearLimits;
  up?: LinearLimits;
  yaw: TurnLimits;
  /**
   * The radius of its tightest circle; 0 if it turns on the spot.
   * @minimum 0
   */
  turningRadius: Length;
  /**
   * The least speed at which it can steer; 0 if it hovers.
   * @minimum 0
   */
  leastSpeed: Speed;
  /** Let drag, not thrust, stop an axis that is asked for nothing. */
  coast?: boolean;
}

export interface Navigation {
  forward: LinearLimits;
  up?: LinearLimits;
  yaw: TurnLimits;
  /**
   * The distance between the points of a plan.
   * @minimum 0.01
   */
  planSpacing?: Length;
  /** Plan the change of depth first, then the level leg. */
  verticalFirst?: boolean;
  /**
   * How far along the plan to aim.
   * @exclusiveMinimum 0
   */
  lookahead: Length;
  /**
   * An error smaller than this is not steered out. It must be less than both tolerances.
   * @exclusiveMinimum 0
   */
  deadband?: Length;
  /** How much faster than asked the vehicle may really go; turns are planned with room for it. */
  speedError?: Fraction;
  /** How much slower than asked it may really turn. */
  turnError?: Fraction;
  /**
   * How near a waypoint, horizontally, counts as arrived.
   * @exclusiveMinimum 0
   */
  tolerance: Length;
  /**
   * How near a waypoint's depth counts as arrived.
   * @exclusiveMinimum 0
   */
  verticalTolerance?: Length;
  /**
   * A leg fails if the vehicle stays within this distance of one place for progressTime.
   * @exclusiveMinimum 0
   */
  progressRadius: Length;
  /** @exclusiveMinimum 0 */
  progressTime: Duration;
}

export interface Battery {
  capacityWh: Positive;
  /** The charge at the start of a dry-run. */
  charge: Fraction;
  /**
   * What computers, cameras and lights draw.
   * @minimum 0
   */
  hotelLoad: Power;
  /** A thrust of F newtons along one axis draws this many watts times F to the power 1.5. */
  thrustCost?: Positive;
}

export interface Sensors {
  /**
   * The standard deviation of the depth reading.
   * @minimum 0
   */
  depthNoise?: Length;
  altimeter?: {
    /**
     * The greatest altitude that it reads; 0 if there is no altimeter.
     * @minimum 0
     */
    range: Length;
    /** @minimum 0 */
    noise: Length;
  };
  /**
   * The standard deviation of a fix; 0 if there is no receiver.
   * @minimum 0
   */
  gpsNoise: Length;
  /**
   * The standard deviation of the compass's fixed error, and of each reading.
   * @minimum 0
   */
  compassNoise?: Angle;
  /** The Doppler velocity log. */
  dvl?: {
    /**
     * The greatest altitude at which it has bottom lock; 0 if there is none.
     * @minimum 0
     */
    range: Length;
    /** @minimum 0 */
    noise: Speed;
  };
  sidescan?: {
    /**
     * The slant range to each side; 0 if there is none.
     * @minimum 0
     */
    range: Length;
    /**
     * What it draws while it is on.
     * @minimum 0
     */
    power: Power;
  };
  /** It has a probe for conductivity, temperature and depth. */
  ctd?: boolean;
  /** The downward camera that SLAM runs on. */
  camera?: {
    /**
     * The greatest altitude at which it can track the seafloor.
     * @minimum 0
     */
    range: Length;
    /** Where it is mounted: forward, left and up from the body's origin. */
    offset: [Length, Length, Length];
    /** How far it is tilted down from straight ahead. */
    pitch: Angle;
    /** @minimum 0 */
    noise: Length;
    /**
     * Without a SLAM pose for longer than this, the vehicle is no longer localized.
     * @exclusiveMinimum 0
     */
    timeout: Duration;
  };
  /**
   * The standard deviation of the position, for an autopilot that localizes by itself.
   * @minimum 0
   */
  poseNoise?: Length;
  rangeSensor?: RangeSensor;
  groundRadar?: GroundRadar;
  inspectionCamera?: InspectionCamera;
  lidar?: Lidar;
}

export interface Autopilot {
  /**
   * How long a change of mode may take.
   * @exclusiveMinimum 0
   */
  modeTimeout: Duration;
  /** What the autopilot does by itself when it stops hearing Sortie. */
  linkFailsafe: "surface" | "land" | "hold" | "disarm";
}

export interface Resources {
  heading?: string[];
  depth?: string[];
  altitude?: string[];
  speed?: string[];
  pitch?: string[];
  roll?: string[];
}
