import type { Concern } from "../link.ts";
import { ALT_HOLD, COPTER, type Firmware, ROVER, SUB } from "./firmware.ts";
import type { Names, Parameters } from "./parameters.ts";

const HEEDED_ID: Names = ["MAV_GCS_SYSID", "SYSID_MYGCS"];
/** A failsafe or a lapse that takes longer than this, in seconds, comes too late to count. */
const TIMELY_SECONDS = 10;
const DISARM = 2;
const EXTERNAL_NAVIGATION = 6;

/** What `FS_GCS_ENABLE`, or on a Rover `FS_ACTION`, makes the vehicle do: the modes in which it may end. */
const LINK_REFUGES: Readonly<Record<Firmware["name"], Readonly<Record<number, readonly number[]>>>> = {
  ArduSub: { 3: [ALT_HOLD], 4: [SUB.recovery, ALT_HOLD] },
  ArduCopter: { 1: [6, 9], 2: [6, 9], 3: [21, 6, 9], 4: [21, 9], 5: [9], 6: [6, 9], 7: [17, 9] },
  ArduRover: { 1: [11, 4], 2: [4], 3: [12, 11, 4], 4: [12, 4], 6: [5, 4] },
};

export function settingsToRead(firmware: Firmware, holdsDepth: boolean): Names[] {
  const own = {
    ArduSub: ["FS_PILOT_INPUT", "FS_PILOT_TIMEOUT", "FS_LEAK_ENABLE"],
    ArduCopter: ["GUID_TIMEOUT", "CAM1_TYPE", "MNT1_TYPE"],
    ArduRover: ["FS_ACTION", "WP_SPEED"],
  }[firmware.name];
  const sticks = [
    "RC_OVERRIDE_TIME",
    "VISO_TYPE",
    "EK3_SRC1_POSXY",
    "ACRO_YAW_P",
    "RC4_DZ",
    "JS_GAIN_DEFAULT",
  ];
  const names = ["FS_GCS_ENABLE", "FS_GCS_TIMEOUT", ...own, ...(holdsDepth ? sticks : [])];
  return [HEEDED_ID, ...names.map((name) => [name])];
}

export function linkRefugesOf(firmware: Firmware, parameters: Parameters): readonly number[] {
  const enabled = parameters.get("FS_GCS_ENABLE") ?? 0;
  // A Rover's action, where it is not told, is to hold.
  const action = firmware === ROVER && enabled > 0 ? (parameters.get("FS_ACTION") ?? 2) : enabled;
  return LINK_REFUGES[firmware.name][action] ?? [];
}

export function takesExternalPose(parameters: Parameters): boolean {
  return parameters.get("EK3_SRC1_POSXY") === EXTERNAL_NAVIGATION && parameters.get("VISO_TYPE") !== 0;
}

export interface Setup {
  readonly firmware: Firmware;
  readonly holdsDepth: boolean;
  readonly parameters: Parameters;
  readonly systemId: number;
  /** A ground station has Sortie's system id. */
  readonly isShared: boolean;
}

/** What the autopilot's settings would have it do if Sortie died, and whether it heeds Sortie at all. */
export function failsafeConcerns(setup: Setup): Concern[] {
  return [aboutId(setup), aboutSharing(setup), drivesOn(setup) ?? merelyWaits(setup)].flatMap(
    (concern) => concern ?? [],
  );
}

function aboutId({ parameters, systemId }: Setup): Concern | undefined {
  const name = parameters.nameOf(HEEDED_ID);
  const heeded = parameters.get(name);
  if (heeded === systemId) return undefined;
  if (name === undefined || heeded === undefined)
    return {
      severity: "warning",
      code: "system-id",
      message:
        "The autopilot did not say which system id it heeds, so its failsafe may not notice if Sortie stops.",
      remedy: `Check that ${HEEDED_ID.join(" or ")} is ${systemId}.`,
    };
  return {
    severity: "error",
    code: "system-id",
    message: `The autopilot heeds system ${heeded} (${name}), and Sortie is system ${systemId}: it would drop Sortie's overrides, and not notice if Sortie stopped.`,
    remedy: `Give --system-id ${heeded}, or set ${name} to ${systemId}.`,
  };
}

function aboutSharing({ isShared, systemId }: Setup): Concern | undefined {
  if (!isShared) return undefined;
  return {
    severity: "warning",
    code: "shared-system-id",
    message: `A ground station shares Sortie's system id, ${systemId}. Its heartbeat would mask Sortie's silence from the autopilot's failsafe.`,
    remedy: "Give the ground station another system id.",
  };
}

function isTimely(parameters: Parameters, timeout: string): boolean {
  return (parameters.get(timeout) ?? 0) <= TIMELY_SECONDS;
}

function disarmsItself({ firmware, parameters, isShared }: Setup): boolean {
  const disarms = (action: string, timeout: string): boolean =>
    parameters.get(action) === DISARM && isTimely(parameters, timeout);
  return (
    firmware === SUB &&
    (disarms("FS_PILOT_INPUT", "FS_PILOT_TIMEOUT") ||
      (!isShared && disarms("FS_GCS_ENABLE", "FS_GCS_TIMEOUT")))
  );
}

function describe(parameters: Parameters, ...names: string[]): string {
  return names.map((name) => `${name} ${parameters.get(name) ?? "unknown"}`).join(", ");
}

function drivesOn(setup: Setup): Concern | undefined {
  const { firmware, parameters, holdsDepth } = setup;
  const hazard = (cause: string, remedy: string): Concern => ({
    severity: "hazard",
    code: "drives-on",
    message: `If Sortie stopped, the vehicle could drive on: ${cause}.`,
    remedy,
  });
  if (firmware === COPTER && !isTimely(parameters, "GUID_TIMEOUT"))
    return hazard(
      `it keeps a velocity for too long (${describe(parameters, "GUID_TIMEOUT")})`,
      "Set GUID_TIMEOUT to 3.",
    );
  if (!holdsDepth) return undefined;
  if (!disarmsItself(setup)) {
    const settings = describe(parameters, "FS_PILOT_INPUT", "FS_PILOT_TIMEOUT", "FS_GCS_ENABLE");
    return hazard(
      `an RC channel keeps its last value, and no failsafe would disarm it in time (${settings})`,
      "Set FS_PILOT_INPUT to 2 and FS_PILOT_TIMEOUT to 3.",
    );
  }
  if ((parameters.get("RC_OVERRIDE_TIME") ?? 0) < 0 || !isTimely(parameters, "RC_OVERRIDE_TIME"))
    return hazard(
      `its overrides outlast their sender (${describe(parameters, "RC_OVERRIDE_TIME")})`,
      "Set RC_OVERRIDE_TIME to 3.",
    );
  return undefined;
}

function merelyWaits(setup: Setup): Concern | undefined {
  const { firmware, parameters } = setup;
  const action = parameters.get("FS_GCS_ENABLE");
  const acts =
    firmware === SUB ? action === DISARM || action === 4 : linkRefugesOf(firmware, parameters).length > 0;
  if (acts && isTimely(parameters, "FS_GCS_TIMEOUT")) return undefined;
  const [waiting, remedy] = {
    ArduSub: ["stop and wait at its depth", "Set FS_GCS_ENABLE to 4 to surface, or to 2 to disarm"],
    ArduCopter: [
      "hover and wait until its battery runs down",
      "Set FS_GCS_ENABLE to 5 to land, or to 1 to return",
    ],
    ArduRover: ["stop and wait, still armed and guided", "Set FS_GCS_ENABLE to 1 and FS_ACTION to 2"],
  }[firmware.name] as [string, string];
  const settings = describe(parameters, "FS_GCS_ENABLE", ...(acts ? ["FS_GCS_TIMEOUT"] : []));
  const outcome = disarmsItself(setup)
    ? "only the failsafe for pilot input would act"
    : `the vehicle would merely ${waiting}`;
  return {
    severity: "warning",
    code: "no-link-failsafe",
    message: `If Sortie stopped, ${outcome}: the ground-station failsafe would not make it safe in time (${settings}).`,
    remedy: `${remedy}, with FS_GCS_TIMEOUT at 5.`,
  };
}
