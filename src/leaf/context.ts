import type { GeoPoint } from "../basics/geodesy.ts";
import type { UtmZone } from "../basics/utm.ts";
import type { Point2, Point3, Pose } from "../basics/vectors.ts";
import type { Estimate, LocalizationState } from "../machines/localization.ts";
import type { Mode } from "../machines/manager.ts";
import type { CommsControls, CommsSenses } from "../services/comms/view.ts";
import type { Axis } from "../services/control/axes.ts";
import type { Claim, Leg, Setpoints, Target } from "../services/control/helm.ts";
import type { ControllerStatus } from "../services/controllers/controller.ts";
import type { ControllerName } from "../services/controllers/targets.ts";
import type { InspectionView } from "../services/inspection/service.ts";
import type { CostmapView } from "../services/navigation/view.ts";
import type { GimbalState } from "../vehicle/capture.ts";
import type { Equipment } from "../vehicle/equipment.ts";
import type { SensorName, Trim } from "../vehicle/inputs.ts";
import type { Limits } from "../vehicle/limits.ts";
import type { Command } from "../vehicle/outputs.ts";
import type { Profile } from "../vehicle/profile.ts";
import type { Fleet } from "../vehicle/radio.ts";
import type { RallyPoint } from "../vehicle/rally.ts";
import type { News, RosCommand, RosUse } from "../vehicle/ros-requests.ts";
import type { Speeds } from "../vehicle/speeds.ts";
import type { Ticket } from "../vehicle/tickets.ts";
import type { Waypoint } from "./waypoint.ts";

/** What is fixed before a mission starts. */
export interface Setting {
  readonly profile: Profile;
  readonly limits: Limits;
  /** Where `map` lies on the earth, if that is known yet. */
  readonly origin: GeoPoint | undefined;
  /** The zone of eastings and northings, if the mission has one. */
  readonly utm?: UtmZone;
  /** Where the vehicle started. */
  readonly home: Readonly<Point3>;
  /** Other places to return to. */
  readonly rallyPoints?: readonly RallyPoint[] | undefined;
  /** The way that it faced there; 0, which is east, if it is left out. */
  readonly homeYaw?: number;
  /** Only a mission with a fleet or a ground station has one. */
  readonly fleet?: Fleet | undefined;
}

/** What the sensors say, never the simulator's truth. A reading that is missing or stale is undefined. */
export interface Vehicle extends Setting {
  /** In `map`: x east, y north, z up, yaw anticlockwise from east. */
  readonly position: Readonly<Pose> | undefined;
  /** Of a vehicle that flies, in `map`. */
  readonly velocity: Readonly<Point3> | undefined;
  readonly airborne: boolean;
  /** A drone that its autopilot disarmed at the end of `Land`. It is still in AUV mode, and `Takeoff` arms it again. */
  readonly parked?: boolean;
  /** Its link takes goals, so a leg to a place is steered by the vehicle, and only watched by Sortie. */
  readonly steersItself?: boolean;
  readonly gimbal: GimbalState | undefined;
  /** Metres below the surface. */
  readonly depth: number | undefined;
  /** Metres above the seafloor or ground. */
  readonly altitude: number | undefined;
  /** The charge left, from 0 to 1. */
  readonly battery: number | undefined;
  readonly leak: boolean;
  /** The seconds that are left of `inspection.duration`, if the mission has one. */
  readonly timeLeft: number | undefined;
  readonly mode: Mode;
  readonly localization: LocalizationState;
  /** A sub on a link whose own navigation gives the position. Never in a dry-run. */
  readonly locatesItself?: boolean;
  /** One live object. */
  readonly estimate: Estimate;
}

/** Where a leg goes: a target on the map, or a place as a tree names it. */
export interface Destination
  extends Omit<Target, "from">, Pick<Waypoint, "lat" | "lon" | "easting" | "northing" | "depth" | "rpm"> {
  /** Keep to the line from this place, rather than heading straight for the goal. */
  readonly from?: Waypoint | undefined;
}

/** The use of some axes, until the action ends. */
export interface Drive extends Pick<Claim, "track" | "fly" | "aim" | "slew"> {
  /** Sets off for a place; poll the leg, or hand it to `arrive`. */
  travelTo(destination: Destination): Leg;
  /** Goes to a depth and stays there. */
  holdDepth(depth: number): void;
  /** Keeps these values, in place of a leg. Unlike a leg, they never arrive and never fail. */
  hold(setpoints: Readonly<Setpoints>): void;
  /**
   * Asks for a speed ahead (negative is backwards) and a yaw rate, for this tick only and within the vehicle's and
   * the mission's limits. It takes the horizontal and heading axes.
   */
  steer(speed: number, yawRate: number): void;
}

/** What is set here outlives the action. A refusal fails the action, and names the holder or the limit. */
export interface ControllerSwitches {
  enable(name: ControllerName, throttleFrequency?: number): void;
  disable(name: ControllerName): void;
  setSetpoints(setpoints: Readonly<Partial<Record<ControllerName, number>>>): void;
  setActuator(trim: Trim, value: number): Ticket;
}

/** What a leaf may ask of a drone's autopilot, of any vehicle's payload, or of a ROS 2 endpoint that it `reaches`. */
export type LeafRequest =
  | RosCommand
  | Extract<
      Command,
      { kind: "takeoff" | "land" | "trigger" | "capture" | "cameraMode" | "gripper" | "servo" }
    >;

export interface VehicleSenses {
  readonly vehicle: Vehicle;
  /** Where a waypoint lies in `map`, in whichever way it is given. */
  readonly onMap: (waypoint: Waypoint) => Point2;
  readonly equipment: Omit<Equipment, "update">;
  /** Only a vehicle that drives has one. */
  readonly costmap: CostmapView | undefined;
  /** Only a mission with a fleet or a ground station has one. */
  readonly comms: CommsSenses | undefined;
  /** Only a drone in a mission with an inspection has one. */
  readonly inspection: InspectionView | undefined;
  /** The newest on a ROS 2 topic that a condition `reaches`. */
  readonly lastHeard: (use: RosUse) => Required<News> | undefined;
  readonly controllerStatus: (name: ControllerName) => ControllerStatus;
}

export interface VehicleControls extends VehicleSenses {
  readonly comms: CommsControls | undefined;
  /** Takes axes for this action alone, and fails it if another holds one. An axis that is let go holds still. */
  readonly claim: (...axes: Axis[]) => Drive;
  /** Asks the manager for a mode. If the action ends first, the request is cancelled and undone. */
  readonly requestMode: (mode: Mode) => Ticket;
  /** Asks for a sensor to be switched. The request outlives the action, so clean-up code may make one. */
  readonly switchSensor: (sensor: SensorName, on: boolean) => Ticket;
  /** Asks the autopilot or the payload. When the action ends, a take-off or a landing gives way to a hover. */
  readonly request: (command: LeafRequest) => Ticket;
  /** What SetSpeed has chosen. Legs that name no speed follow it by themselves. */
  readonly speeds: () => Speeds;
  /** Changes those that it names, or with none goes back to the profile's. They last as long as the tree. */
  readonly setSpeeds: (change: Speeds) => void;
  readonly controllers: ControllerSwitches;
  /** Latches the abort. The tree is halted at the end of this tick. */
  readonly abort: (reason: string) => void;
  /** Adds a `waypoint` event at the present position, or a `missed` event with the reason. */
  readonly reportWaypoint: (missedBecause?: string) => void;
  /** Adds a `survey` event. From then on, a dry-run measures how much of the polygon the sidescan sweeps. */
  readonly reportSurvey: (polygon: readonly Point2[]) => void;
}
