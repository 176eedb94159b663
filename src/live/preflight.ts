import type { Concern, Examination } from "../adapters/link.ts";
import type { Diagnostic } from "../basics/diagnostics.ts";
import type { Vehicle } from "../leaf/context.ts";
import type { Orders } from "../mission/orders.ts";
import type { Program } from "../tree/link/program.ts";
import type { Heard } from "./preflight/heard.ts";
import { aboutNeeds } from "./preflight/needs.ts";
import { aboutOtherMap } from "./preflight/other-map.ts";
import { aboutBreak, aboutFence, aboutSite, aboutStart, aboutStartInFleet } from "./preflight/place.ts";
import { aboutHealth, aboutUse } from "./preflight/state.ts";

export interface Occasion {
  readonly file: string;
  /** The codes of hazards that are not to stop it. */
  readonly allow?: readonly string[] | undefined;
  /** The vehicle as the log last had it. It may now be anywhere within the limits, and under way. */
  readonly resumes?: Pick<Vehicle, "position" | "airborne"> | undefined;
}

/** Holds a mission against the vehicle that answered. */
export function preflight(
  orders: Orders,
  examination: Examination,
  heard: Heard,
  occasion: Occasion,
): Diagnostic[] {
  const { file, allow = [], resumes } = occasion;
  const tell = (concern: Concern): Diagnostic => diagnosticOf(concern, orders.program, file, allow);
  // Of the wrong vehicle, nothing else is worth saying.
  if (examination.concerns.some(({ code }): boolean => code === "wrong-vehicle"))
    return examination.concerns.map(tell);
  const ofSite = aboutSite(orders, examination);
  const isAtSite = examination.place !== undefined && ofSite.length === 0;
  return [
    ...examination.concerns,
    ...ofSite,
    ...(isAtSite && !resumes ? aboutStart(orders, heard) : []),
    ...aboutHealth(orders, examination, heard),
    ...aboutUse(heard, resumes !== undefined),
    ...aboutNeeds(orders, examination, heard),
    ...(examination.hasRadio && !resumes ? aboutStartInFleet(orders, heard) : []),
    ...aboutOtherMap(orders.navigation?.grid, heard.map),
    ...(resumes ? [...aboutFence(orders, heard), ...aboutBreak(orders, resumes, heard)] : []),
  ].map(tell);
}

function diagnosticOf(
  concern: Concern,
  { nodes }: Program,
  mission: string,
  allowed: readonly string[],
): Diagnostic {
  const { severity, code, message, remedy, node = -1 } = concern;
  const place = nodes[node]?.written.place;
  const isBarred = severity === "hazard" && !allowed.includes(code);
  return {
    severity: severity === "error" || isBarred ? "error" : "warning",
    code,
    message,
    remedy: isBarred ? `${remedy ?? ""} To arm it all the same, give --allow ${code}.`.trim() : remedy,
    file: place?.source.file ?? mission,
    ...(place
      ? { ...place.source.lineAndColumn(place.start), length: place.end - place.start }
      : { line: 1, column: 1 }),
  };
}
