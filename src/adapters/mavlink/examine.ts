import { listOf } from "../../basics/words.ts";
import { capabilitiesOf, type Capability } from "../../vehicle/capabilities.ts";
import type { Profile } from "../../vehicle/profile.ts";
import { error, warning } from "../concerns.ts";
import type { Concern, Examination, LinkSettings } from "../link.ts";
import { type Setup, takesExternalPose } from "./failsafes.ts";
import { AUTOPILOT, firmwareOf, SUB } from "./firmware.ts";
import type { Inbox } from "./inbox.ts";
import type { Readings } from "./readings.ts";
import type { Autopilot, Roster } from "./roster.ts";
import { common, standard } from "./wire/index.ts";

const NO_RECEIVER = 0;
const DISARM = 2;
const RELEASE = 255;

function nameOf(chosen: Autopilot): string {
  const { autopilot, type } = chosen;
  if (autopilot === AUTOPILOT.px4) return "PX4";
  const other =
    autopilot === AUTOPILOT.ardupilot ? `ArduPilot for vehicle type ${type}` : `autopilot type ${autopilot}`;
  return firmwareOf(chosen)?.name ?? other;
}

export function describeVehicle(chosen: Autopilot, inbox: Inbox): string {
  const packed = inbox.latest(standard.AutopilotVersion)?.flightSwVersion ?? 0;
  const [major = 0, minor = 0, patch = 0, stage = 0] = [24, 16, 8, 0].map(
    (shift) => (packed >>> shift) & 255,
  );
  const version =
    packed === 0
      ? ""
      : ` ${major}.${minor}.${patch}${stage === RELEASE ? "" : stage === 0 ? "-dev" : "-pre"}`;
  return `${nameOf(chosen)}${version}, system ${chosen.system}`;
}

/** Why Sortie will not command this autopilot at all. */
export function misfitOf(chosen: Autopilot, { profile, drive }: LinkSettings): Concern | undefined {
  const firmware = firmwareOf(chosen);
  if (!firmware)
    return error(
      "unsupported-autopilot",
      `The vehicle runs ${nameOf(chosen)}, with which Sortie is untested.`,
      "Use ArduSub, ArduCopter or ArduRover.",
    );
  const isTorpedoInGuided = firmware === SUB && profile.kind === "torpedo" && drive !== "depth-hold";
  if (firmware.kind !== profile.kind && !isTorpedoInGuided)
    return error(
      "wrong-vehicle",
      `The mission is for ${profile.name}, a ${profile.kind}, but the vehicle that answered runs ${firmware.name}, which drives a ${firmware.kind}.`,
      "Check the link, or choose the profile of this vehicle.",
    );
  if (drive === "depth-hold" && firmware !== SUB)
    return error(
      "wrong-vehicle",
      `Only ArduSub can be driven in depth hold, and this is ${firmware.name}.`,
      "Leave out --drive.",
    );
  return undefined;
}

export function rosterConcerns({ chosen, rivals, hasTwin }: Roster): Concern[] {
  if (chosen && rivals.size > 0) {
    const systems = listOf([chosen.system, ...rivals].sort((a, b) => a - b).map(String), "and");
    return [
      error(
        "several-vehicles",
        `Several autopilots answered: systems ${systems}.`,
        "Choose one with --target.",
      ),
    ];
  }
  if (!chosen || !hasTwin) return [];
  const message = `System ${chosen.system} answered from two addresses, so there may be two vehicles.`;
  return [
    error("several-vehicles", message, "Give each vehicle its own system id, and send it here by one route."),
  ];
}

/** Settings that bear on the mission rather than on Sortie's death. */
export function settingConcerns(
  { parameters, holdsDepth }: Setup,
  { kind, navigation, thrust, autopilot }: Profile,
): Concern[] {
  const found: Concern[] = [];
  if (kind === "torpedo")
    found.push({
      severity: "hazard",
      code: "untested-vehicle",
      message:
        "The mission is for a torpedo, and ArduSub is made for vehicles that hover. Only sortie sim is known to fly one so.",
      remedy: "If the link is not to sim, choose the profile of this vehicle.",
    });
  const topSpeed = parameters.get("WP_SPEED") ?? 0;
  if (topSpeed > 0 && topSpeed < navigation.forward.speed - 0.01)
    found.push(
      warning(
        "slower-vehicle",
        `The autopilot holds the speed to ${topSpeed.toFixed(1)} m/s, and the mission was rehearsed at ${navigation.forward.speed} m/s.`,
        "Raise WP_SPEED, or lower the profile's speed.",
      ),
    );
  if (parameters.get("FS_LEAK_ENABLE") === 0)
    found.push(
      warning(
        "no-leak-report",
        "The autopilot would not report a leak (FS_LEAK_ENABLE 0).",
        "Set it to 1 or 2.",
      ),
    );
  if (parameters.get("RC_OVERRIDE_TIME") === 0)
    found.push(
      error("no-override", "The autopilot takes no RC override (RC_OVERRIDE_TIME 0).", "Set it to 3."),
    );
  if (holdsDepth && !takesExternalPose(parameters))
    found.push(
      warning(
        "no-external-pose",
        "The autopilot is not set up to take Sortie's pose, so it needs a position of its own.",
        "If it has none, set VISO_TYPE to 1 and EK3_SRC1_POSXY to 6, and reboot it.",
      ),
    );
  else if (holdsDepth && thrust?.exponent === undefined)
    found.push(
      warning(
        "unmeasured-thrust",
        "The position will be reckoned from the profile's thrust, which has not been measured. The vehicle may go only a third as far as Sortie reports.",
        "Time a straight leg, and set thrust.horizontal and thrust.exponent to match.",
      ),
    );
  if (parameters.get("FS_PILOT_INPUT") === DISARM && autopilot.linkFailsafe !== "disarm")
    found.push(
      warning(
        "other-failsafe",
        `A lost link would disarm the vehicle and end the run (FS_PILOT_INPUT 2), but a dry-run has it ${autopilot.linkFailsafe}.`,
        `Set the profile's autopilot.linkFailsafe to disarm${holdsDepth ? "" : ", or FS_PILOT_INPUT to 1"}.`,
      ),
    );
  return found;
}

export function lacksOf(
  profile: Profile,
  { firmware, parameters }: Setup,
  inbox: Inbox,
  readings: Readings,
): Examination["lacks"] {
  const unless = (isThere: boolean, reason: string): string | undefined => (isThere ? undefined : reason);
  const hasReceiver = (inbox.latest(common.GpsRawInt)?.fixType ?? NO_RECEIVER) !== NO_RECEIVER;
  const reasons: Partial<Record<Capability, string>> = {
    altimeter: unless(
      firmware !== SUB || readings.hasRangefinder,
      "the autopilot reports no downward rangefinder",
    ),
    gps: unless(hasReceiver, "the autopilot reports no GPS receiver"),
    "range-sensor": unless(readings.hasScanner, "the autopilot sends no OBSTACLE_DISTANCE in its body frame"),
    camera: unless(parameters.get("CAM1_TYPE") !== 0, "the autopilot has no camera set up (CAM1_TYPE 0)"),
    dvl: "a DVL's own readings do not come over this link",
    sidescan: "MAVLink cannot reach one: that takes a ros2:// link",
    ctd: "a CTD's readings do not come over this link",
    lidar: "a lidar's points do not come over this link",
    "ground-radar": "a ground radar's readings do not come over this link",
    trim: "ArduPilot has no buoyancy system or trim weights",
    gimbal: unless(
      inbox.count(common.GimbalDeviceAttitudeStatus) > 0,
      parameters.get("MNT1_TYPE") === 0
        ? "the autopilot has no mount set up (MNT1_TYPE 0)"
        : "the autopilot reports the angles of no mount",
    ),
    "attitude-control": "Sortie does not set pitch or roll over this link",
  };
  return Object.fromEntries(
    capabilitiesOf(profile).flatMap((name) => (reasons[name] ? [[name, reasons[name]]] : [])),
  );
}
