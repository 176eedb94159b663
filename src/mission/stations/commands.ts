/** The MAVLink commands that Sortie knows by name. It does not perform them all. */
export const COMMANDS = {
  NAV_WAYPOINT: 16,
  NAV_LOITER_UNLIM: 17,
  NAV_LOITER_TURNS: 18,
  NAV_LOITER_TIME: 19,
  NAV_RETURN_TO_LAUNCH: 20,
  NAV_LAND: 21,
  NAV_TAKEOFF: 22,
  NAV_CONTINUE_AND_CHANGE_ALT: 30,
  NAV_LOITER_TO_ALT: 31,
  NAV_SPLINE_WAYPOINT: 82,
  NAV_ALTITUDE_WAIT: 83,
  NAV_VTOL_TAKEOFF: 84,
  NAV_VTOL_LAND: 85,
  NAV_GUIDED_ENABLE: 92,
  NAV_DELAY: 93,
  NAV_PAYLOAD_PLACE: 94,
  CONDITION_DELAY: 112,
  CONDITION_DISTANCE: 114,
  CONDITION_YAW: 115,
  DO_JUMP: 177,
  DO_CHANGE_SPEED: 178,
  DO_SET_HOME: 179,
  DO_SET_RELAY: 181,
  DO_REPEAT_RELAY: 182,
  DO_SET_SERVO: 183,
  DO_REPEAT_SERVO: 184,
  DO_LAND_START: 189,
  DO_SET_REVERSE: 194,
  DO_SET_ROI_LOCATION: 195,
  DO_SET_ROI_NONE: 197,
  DO_SET_ROI: 201,
  DO_DIGICAM_CONFIGURE: 202,
  DO_DIGICAM_CONTROL: 203,
  DO_MOUNT_CONTROL: 205,
  DO_SET_CAM_TRIGG_DIST: 206,
  DO_FENCE_ENABLE: 207,
  DO_PARACHUTE: 208,
  DO_GRIPPER: 211,
  NAV_SET_YAW_SPEED: 213,
  DO_SPRAYER: 216,
  DO_AUX_FUNCTION: 218,
  DO_GUIDED_LIMITS: 222,
  SET_CAMERA_MODE: 530,
  JUMP_TAG: 600,
  DO_JUMP_TAG: 601,
  DO_GIMBAL_MANAGER_PITCHYAW: 1000,
  IMAGE_START_CAPTURE: 2000,
  IMAGE_STOP_CAPTURE: 2001,
  VIDEO_START_CAPTURE: 2500,
  VIDEO_STOP_CAPTURE: 2501,
  NAV_FENCE_RETURN_POINT: 5000,
  NAV_FENCE_POLYGON_VERTEX_INCLUSION: 5001,
  NAV_FENCE_POLYGON_VERTEX_EXCLUSION: 5002,
  NAV_FENCE_CIRCLE_INCLUSION: 5003,
  NAV_FENCE_CIRCLE_EXCLUSION: 5004,
  NAV_RALLY_POINT: 5100,
  NAV_SCRIPT_TIME: 42702,
  NAV_ATTITUDE_TIME: 42703,
} as const;

export type CommandName = keyof typeof COMMANDS;

const NAMES = new Map(
  Object.entries(COMMANDS).map(([name, number]) => [number as number, name as CommandName]),
);

const LAST_NAVIGATION_COMMAND = 95;
const LATE_NAVIGATION: readonly number[] = [
  COMMANDS.NAV_SET_YAW_SPEED,
  COMMANDS.NAV_SCRIPT_TIME,
  COMMANDS.NAV_ATTITUDE_TIME,
];

export function nameOfCommand(command: number): CommandName | undefined {
  return NAMES.get(command);
}

/** Such commands move the vehicle, and run one at a time. */
export function isNavigationCommand(command: number): boolean {
  return command <= LAST_NAVIGATION_COMMAND || LATE_NAVIGATION.includes(command);
}

/** By the second parameter of SET_CAMERA_MODE. */
export const CAMERA_MODES = ["photo", "video", "survey"] as const;

/** By the second parameter of DO_GRIPPER. */
export const GRIPPER_ACTIONS = ["release", "grab"] as const;

/** The ports of SetSpeed, by the first parameter of DO_CHANGE_SPEED: air speed and ground speed are one. */
export const SPEED_PORTS = ["speed", "speed", "climb", "descent"] as const;
