import type { Diagnostic } from "../basics/diagnostics.ts";
import type { GeoPoint } from "../basics/geodesy.ts";
import type { Launch } from "../mission/launch.ts";
import { loadMission, type LoadOptions } from "../mission/load.ts";
import { chooseMember, type Member, type Mission } from "../mission/mission.ts";
import type { Limits } from "../vehicle/limits.ts";
import { mediumOf } from "../vehicle/media.ts";
import type { Examination } from "../adapters/link.ts";
import type { Contact } from "./contact.ts";
import { objectionsTo, type Objection } from "./preflight.ts";

/** What the operator is shown before the vehicle is armed. */
export interface Briefing {
  readonly mission: string;
  /** Such as "ArduSub 4.7.0, system 1". */
  readonly vehicle: string;
  readonly place: GeoPoint | undefined;
  /** In the mission's map. It is also where the vehicle will return to. */
  readonly position: readonly [x: number, y: number, z: number];
  readonly battery: number | undefined;
  readonly limits: Limits;
  /** The response to each failsafe. */
  readonly failsafes: Readonly<Record<string, string>>;
  /** Warnings, and the hazards that were allowed. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface Clearance {
  readonly diagnostics: Diagnostic[];
  /** Undefined if the vehicle must not be armed. */
  readonly cleared?: { readonly member: Member; readonly launch: Launch; readonly briefing: Briefing };
}

export interface Request {
  readonly file: string;
  readonly options: LoadOptions & { readonly as?: string | undefined; readonly allow?: readonly string[] | undefined };
  readonly mission: Mission;
  readonly member: Member;
  readonly diagnostics: readonly Diagnostic[];
}

/** Checks the vehicle, and then the mission again: from where the vehicle really is, with the charge that it has. */
export function clear(request: Request, contact: Contact, examination: Examination): Clearance {
  const { file, options, mission, member } = request;
  const { telemetry } = contact;
  const objections = objectionsTo(member.orders, examination, telemetry).map((each) =>
    diagnosticOf(each, file, options.allow ?? []),
  );
  const { position, battery } = telemetry;
  if (!position || objections.some(({ severity }): boolean => severity === "error"))
    return { diagnostics: [...objections, ...request.diagnostics] };

  const { origin, home, profile } = member.orders;
  const z = mediumOf(profile) === "water" ? Math.min(position.z, 0) : home.z;
  const launch: Launch = {
    member: member.name,
    origin: origin ?? contact.origin,
    start: [position.x, position.y, z, position.yaw],
    charge: battery,
  };
  const loaded = loadMission(file, options, true, launch);
  const diagnostics = [...objections, ...loaded.diagnostics];
  if (!loaded.mission) return { diagnostics };
  const launched = chooseMember(loaded.mission, options.as);
  const briefing: Briefing = {
    mission: mission.name,
    vehicle: examination.vehicle,
    place: examination.place,
    position: [position.x, position.y, z],
    battery,
    limits: launched.orders.limits,
    failsafes: { ...launched.orders.failsafes },
    diagnostics,
  };
  return { diagnostics, cleared: { member: launched, launch, briefing } };
}

function diagnosticOf(objection: Objection, mission: string, allowed: readonly string[]): Diagnostic {
  const { severity, code, message, remedy, file = mission, line = 1 } = objection;
  const isBarred = severity === "hazard" && !allowed.includes(code);
  return {
    severity: severity === "error" || isBarred ? "error" : "warning",
    code,
    message,
    remedy: isBarred ? `${remedy ?? ""} To arm it all the same, give --allow ${code}.`.trim() : remedy,
    file,
    line,
    column: 1,
  };
}
