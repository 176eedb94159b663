import type { MotionSetpoint } from "../../vehicle/outputs.ts";
import type { Board } from "./board.ts";
import type { ParameterValues } from "./parameters.ts";
import type { Target } from "./targets.ts";

export interface Mode {
  readonly name: string;
  readonly number: number;
  readonly needsPosition?: true;
  /** It steers by itself. */
  readonly isAutonomous?: true;
  readonly refusesArming?: true;
  /** The real autopilot has it, but the stand-in cannot fly it. */
  readonly isAbsent?: true;
}

/** What differs between ArduSub, ArduCopter and ArduRover. */
export interface Firmware {
  readonly name: "ArduSub" | "ArduCopter" | "ArduRover";
  /** As HEARTBEAT gives it. */
  readonly type: number;
  /** It boots in the first. */
  readonly modes: readonly [Mode, ...Mode[]];
  /** The mode that the `pilot` fault chooses, and those that the commands to land and to return do. */
  readonly pilotMode: string;
  readonly landMode?: string;
  readonly returnMode?: string;
  /** The channels that a joystick's x, y, z and r move, each negative if it is reversed, or 0. */
  readonly joystick: readonly [number, number, number, number];
  readonly defaults: ParameterValues;
  start(board: Board): Control;
}

/** The part of a firmware that steers, from one boot to the next. */
export interface Control {
  /** Undefined for a vehicle that does not fly. As EXTENDED_SYS_STATE gives it. */
  readonly landedState?: number;
  /** Its heartbeat says active rather than standby, which only on a Sub means armed. */
  readonly isActive: boolean;
  /** One of its own failsafes is in force. */
  readonly isAlarmed?: boolean;
  /** The mode has changed, or it has been armed. */
  begin(): void;
  /** Called only in GUIDED, with undefined for a setpoint that made no sense. */
  aim(target: Target | undefined): void;
  aimAtHeight?(z: number): void;
  /** Returns whether it will. */
  takeOff?(z: number): boolean;
  /** Called once for each silence of the ground station, if it is armed and FS_GCS_ENABLE is not 0. */
  loseGroundStation(): void;
  /** Called on each tick, armed or not. */
  step(): MotionSetpoint | undefined;
}
