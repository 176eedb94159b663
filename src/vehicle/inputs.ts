import type { Transform } from "../basics/frames.ts";
import type { GeoPoint } from "../basics/geodesy.ts";
import type { OccupancyGrid } from "../basics/occupancy.ts";
import type { Point3, Pose } from "../basics/vectors.ts";
import type { TaskResult } from "../tree/tasks.ts";
import type { Detection, GimbalState } from "./capture.ts";
import type { GoalTaking } from "./goals.ts";
import type { Neighbour, RadioMessage } from "./radio.ts";

/**
 * Everything that reached Sortie since the last tick, and nothing else: a reading that did not arrive is
 * undefined. The executive may keep what it is handed, so a sender never changes it afterwards.
 */
export interface Inputs {
  /** Seconds since the run began. */
  readonly time: number;
  /** The autopilot's heartbeat: once a second, and whenever it changes. */
  readonly autopilot?: AutopilotReport;
  /** With each heartbeat of a sub that has a position source of its own, such as a DVL, and so needs no SLAM. */
  readonly locatesItself?: true | undefined;
  /** Where `map` lies on the earth, for a mission that gives no origin of its own. */
  readonly origin?: GeoPoint;
  /** The autopilot's fused estimate, in `map`. */
  readonly pose?: Readonly<Pose>;
  /** Metres below the surface, by the pressure sensor. */
  readonly depth?: number;
  /** Metres above the seafloor or ground. It does not arrive while that is out of range. */
  readonly altitude?: number;
  /** The charge left, from 0 to 1. */
  readonly battery?: number;
  readonly leak?: boolean;
  readonly imu?: Attitude;
  /** The heading as a yaw: anticlockwise from east. */
  readonly compass?: number;
  /** Over the seafloor, in the body frame. */
  readonly dvl?: { readonly forward: number; readonly left: number } | "no-lock";
  readonly gps?: GpsFix | "no-fix";
  readonly slam?: SlamPose;
  readonly actuators?: ActuatorFeedback;
  /** Of each sensor that can be switched: once a second, and whenever it changes. */
  readonly sensors?: readonly SensorReport[];
  readonly sidescan?: SidescanPing;
  readonly ctd?: CtdReading;
  readonly scan?: RangeScan;
  /** On the first tick: the range sensor was heard before the run began, so its silence is a fault. */
  readonly hasScanned?: true;
  readonly radar?: RadarReading;
  /** The vehicle's own map of the ground, in `map`, whenever it changes. */
  readonly map?: OccupancyGrid;
  /** Of a vehicle that flies, in `map`. */
  readonly velocity?: Readonly<Point3>;
  readonly gimbal?: GimbalState;
  readonly lidar?: LidarScan;
  /** The points of interest that a picture has shown better than this vehicle's earlier ones. */
  readonly detections?: readonly Detection[];
  /** At each update of the links: all the units that are linked, which may be none. */
  readonly neighbours?: readonly Neighbour[];
  readonly messages?: readonly RadioMessage[];
  /** How many of its own transmissions still wait in the radio, if any do. */
  readonly unsent?: number;
  /** This moment on a clock that all the units share, where their runs did not begin together. */
  readonly fleetTime?: number;
  /** The seconds that are left of the time for an inspection. */
  readonly timeLeft?: number;
  /** On every tick, from a link to a vehicle that steers itself. */
  readonly goals?: GoalTaking | undefined;
  readonly replies?: readonly Reply[];
  /** What the autopilot has said in its own words, of warnings and worse. */
  readonly notices?: readonly string[];
  /** The autopilot has started afresh: its origin and home are unknown, and it must not be armed again. */
  readonly rebooted?: true;
  /** Async actions that have ended. */
  readonly tasks?: readonly TaskResult[];
  /** A ground station or console was heard, perhaps with a command. */
  readonly operator?: "heartbeat" | OperatorCommand;
  /** Sortie was stopped after the last tick, and is now resuming. Anything may have befallen the vehicle meanwhile. */
  readonly restarted?: true;
}

/** `Inputs`, while they are being filled in. */
export type Readings = { -readonly [Name in keyof Inputs]: Inputs[Name] };

/** `lend` pauses the mission and leaves the vehicle to a pilot, until a `resume`. */
export type OperatorCommand = "abort" | "pause" | "resume" | "lend";

/**
 * Who steers, whatever the autopilot calls it. `guided`: Sortie's setpoints. `manual`: a pilot.
 * `recovering`: the autopilot, on its own way to safety (surface, land or stop).
 */
export type AutopilotMode = "manual" | "guided" | "recovering";

export interface AutopilotReport {
  readonly armed: boolean;
  readonly mode: AutopilotMode;
  /** Disarming now would drop the vehicle. */
  readonly airborne: boolean;
}

/** The camera's pose in one of the SLAM system's maps, whose origin is where that map began. */
export interface MapSighting {
  /** Counted from 0, and never reused; 0 if it is left out. */
  readonly map?: number;
  readonly camera: Transform;
}

export interface SlamPose extends MapSighting {
  /** When the picture was taken. */
  readonly time: number;
  /** Other maps that the same picture matches. */
  readonly also?: readonly MapSighting[];
}

/** The answer to the `Request` with the same id. */
export interface Reply {
  readonly id: number;
  readonly accepted: boolean;
  /** Why it was refused, in the vehicle's own words. Of one that is accepted: why nothing was done, as a sentence. */
  readonly reason?: string;
  /** Of one that is refused: the failure's code, if the link knows a better one than the leaf's own. */
  readonly code?: string;
  /** What the answer carried, as plain data. */
  readonly value?: unknown;
  /** This is news of a request that goes on, and a later reply will end it. */
  readonly interim?: true;
}

/** Positive pitch is nose down, and positive roll is port side up. */
export interface Attitude {
  readonly roll: number;
  readonly pitch: number;
  readonly yawRate: number;
}

export interface GpsFix extends GeoPoint {
  /** Its standard deviation in metres, if the receiver gives one. */
  readonly deviation?: number;
}

/** Where the actuators really are. One that the vehicle lacks is left out. */
export interface ActuatorFeedback extends Partial<Record<Trim, number>> {
  /** Of each thruster, front to back and then left to right. */
  readonly rpm: readonly number[];
}

/** Variable buoyancy, from 0 (floats) to 1; and the centre of gravity, from −1 to 1, forward and to port. */
export type Trim = "vbs" | "lcg" | "tcg";

export const SENSOR_NAMES = ["dvl", "sidescan", "lidar"] as const;
export type SensorName = (typeof SENSOR_NAMES)[number];

export interface SensorReport {
  readonly sensor: SensorName;
  readonly status: "off" | "active" | "error";
  readonly message?: string;
}

/** One sweep of a planar range sensor. Ground that the vehicle can drive on gives no return. */
export interface RangeScan {
  /** When it was taken. */
  readonly time: number;
  /** Metres from the sensor, for each beam; Infinity where nothing is within `maxRange`, and NaN where it has not looked. */
  readonly ranges: Float32Array;
  /** Beam i points `firstAngle + i * angleStep` anticlockwise from straight ahead. */
  readonly firstAngle: number;
  readonly angleStep: number;
  readonly maxRange: number;
  /** Where the sensor is: x forward and y left of the body's centre, z up from the ground. */
  readonly mount: Readonly<Point3>;
}

/** Of the patch of ground that the profile's `groundRadar` describes. */
export interface RadarReading {
  /** When it was taken. */
  readonly time: number;
  readonly amplitude: number;
}

export interface SidescanPing {
  /** The travel time of the outermost echoes, in seconds. */
  readonly maxDuration: number;
}

export interface CtdReading {
  /** In mS/cm. */
  readonly conductivity: number;
  /** In °C. */
  readonly temperature: number;
  readonly depth: number;
}

/** One turn of a lidar, in `map`, as x, y, z of each point in turn. */
export interface LidarScan {
  readonly origin: Readonly<Point3>;
  readonly hits: Float32Array;
  /** The far ends of the rays that hit nothing in range. */
  readonly misses: Float32Array;
}

/** The inputs that come from the radio. */
export type Reception = Pick<Inputs, "neighbours" | "messages" | "unsent">;
