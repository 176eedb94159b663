import type { Concern, Examination } from "../adapters/link.ts";
import { describeTrespass } from "../basics/area.ts";
import type { Diagnostic } from "../basics/diagnostics.ts";
import { toMap } from "../basics/geodesy.ts";
import { formatQuantity, round } from "../basics/units.ts";
import { horizontalDistance } from "../basics/vectors.ts";
import type { Place } from "../basics/source.ts";
import { LANDING_RADIUS } from "../executive/interlude.ts";
import type { Vehicle } from "../leaf/context.ts";
import { traitOf, traitsOf } from "../leaf/traits.ts";
import { latLonOf, positionOf } from "../leaf/waypoint.ts";
import type { Orders } from "../mission/orders.ts";
import type { LinkedNode } from "../tree/link/program.ts";
import { areaOf, LIMIT_TOLERANCE } from "../vehicle/limits.ts";
import { GROUND_STATION } from "../vehicle/radio.ts";
import type { Telemetry } from "../vehicle/telemetry.ts";
import { aboutOtherMap } from "./other-map.ts";

/** A vehicle this many metres from the start and from every waypoint is at another site. */
const SITE_RADIUS = 1000;
/** Further than this from the mission's start, the run is not the one that was rehearsed. */
const NOTABLE_OFFSET = 25;
/** The drones of an inspection map a way 6 m wide from each start. */
const INSPECTION_OFFSET = 2;

const AUTOPILOT_WORDS = {
  who: "The autopilot",
  toLocate:
    "Wait for it to settle, with a longer --wait. For a submarine with no position of its own, give --drive depth-hold.",
  toGauge: "Set up its battery monitor, with the capacity.",
};
const ROS_WORDS = {
  who: "The robot",
  toLocate: "Mend what is listed for inputs.pose, or give its localizer longer with --wait.",
  toGauge:
    "Name its topic under inputs.battery in the interface. A charge is from 0 to 1, after the row's scale.",
};

/** A concern that may lie in one node. */
interface Objection extends Concern {
  readonly place?: Place;
}

type Heard = Pick<Telemetry, "position" | "battery" | "leak" | "airborne" | "report" | "goals" | "map">;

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
  // Of the wrong vehicle, nothing else is worth saying.
  if (examination.concerns.some(({ code }): boolean => code === "wrong-vehicle"))
    return examination.concerns.map((concern) => diagnosticOf(concern, file, allow));
  const isMoot = ({ code }: Objection): boolean =>
    ["away-from-start", "already-flying"].includes(code) ||
    (code === "already-armed" && heard.report?.mode === "guided");
  const objections = [
    ...examination.concerns.map((each) => ({
      ...each,
      place: orders.program.nodes[each.node ?? -1]?.written.place,
    })),
    ...aboutSite(orders, examination, heard),
    ...aboutState(orders, examination, heard),
    ...orders.program.nodes.flatMap((node) => aboutNode(node, examination)),
    ...(heard.goals?.only ? orders.program.nodes.flatMap(aboutSetpoints) : []),
    ...aboutFleet(orders, examination, heard),
    ...aboutOtherMap(orders.navigation?.grid, heard.map),
  ];
  return (
    resumes
      ? [
          ...objections.filter((each) => !isMoot(each)),
          ...aboutFence(orders, heard),
          ...aboutBreak(orders, resumes, heard),
        ]
      : objections
  ).map((objection) => diagnosticOf(objection, file, allow));
}

function diagnosticOf(objection: Objection, mission: string, allowed: readonly string[]): Diagnostic {
  const { severity, code, message, remedy, place } = objection;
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

/** At a first start, the mission's own check says this. */
function aboutFence({ limits }: Orders, { position }: Heard): Objection[] {
  const area = areaOf(limits);
  if (!position || !area || area.clearance(position) >= -LIMIT_TOLERANCE) return [];
  const message = `The vehicle is ${describeDistance(-area.clearance(position))} ${describeTrespass(area.obstacleAt(position))}.`;
  return [
    { severity: "error", code: "outside-fence", message, remedy: "Bring it back within the limits first." },
  ];
}

/** A drone that was on the ground is not flown back, so whatever the tree does next is done here. */
function aboutBreak(
  { profile }: Orders,
  last: NonNullable<Occasion["resumes"]>,
  { position }: Heard,
): Objection[] {
  const offset = position && last.position ? horizontalDistance(position, last.position) : 0;
  if (!profile.air || last.airborne || offset <= LANDING_RADIUS) return [];
  const message = `The drone is ${describeDistance(offset)} from where the mission left it on the ground, and the tree goes on from here.`;
  return [
    {
      severity: "warning",
      code: "away-from-start",
      message,
      remedy: "Carry it back first, if it is to drop something there.",
    },
  ];
}

function describeDistance(metres: number): string {
  return metres < 10_000 ? `${round(metres, 0)} m` : `${round(metres / 1000, metres < 100_000 ? 1 : 0)} km`;
}

function aboutSite(orders: Orders, { place }: Examination, { position }: Heard): Objection[] {
  const { origin, home, utm, program } = orders;
  const route = program.nodes.flatMap((node) => traitOf(node, "route") ?? []);
  const onEarth = route.flatMap((waypoint) => latLonOf(waypoint, utm) ?? []);
  if (!place) {
    if (onEarth.length === 0) return [];
    const message =
      "The route is in latitude and longitude, and the vehicle does not know where on earth it is.";
    return origin
      ? [
          {
            severity: "warning",
            code: "no-fix",
            message,
            remedy: "Make sure that it is at the mission's start.",
          },
        ]
      : [
          {
            severity: "error",
            code: "no-fix",
            message,
            remedy: "Wait for a GPS fix, or give the mission an origin.",
          },
        ];
  }
  const here = origin ? toMap(place, origin) : { x: 0, y: 0 };
  const sites = origin
    ? [home, ...route.flatMap((waypoint) => positionOf(waypoint, orders) ?? [])]
    : onEarth.map((point) => toMap(point, place));
  const nearest = sites.reduce((least, site) => Math.min(least, horizontalDistance(here, site)), Infinity);
  if (sites.length > 0 && nearest > SITE_RADIUS)
    return [
      {
        severity: "error",
        code: "wrong-site",
        message: `The mission is for another site: the vehicle is at ${round(place.lat, 6)}, ${round(place.lon, 6)}, which is ${describeDistance(nearest)} from it.`,
        remedy: "Choose the mission for this site, or correct its origin.",
      },
    ];
  const offset = position ? horizontalDistance(position, home) : 0;
  if (offset <= NOTABLE_OFFSET) return [];
  return [
    {
      severity: "warning",
      code: "away-from-start",
      message: `The vehicle is ${describeDistance(offset)} from the mission's start, so its first leg and its way home were not rehearsed.`,
      remedy: "Move it there, or change start and dry-run again.",
    },
  ];
}

function aboutState({ limits }: Orders, { isLocated, speaksRos }: Examination, heard: Heard): Objection[] {
  const { position, battery, leak, airborne, report } = heard;
  const percent = (share: number): string => formatQuantity(round(share, 2), "fraction");
  const found: Objection[] = [];
  const note = (severity: Concern["severity"], code: string, message: string, remedy: string): void => {
    found.push({ severity, code, message, remedy });
  };
  const { who, toLocate, toGauge } = speaksRos ? ROS_WORDS : AUTOPILOT_WORDS;
  if (!isLocated || !position)
    note("error", "no-position", `${who} has no position estimate that is fit to drive by.`, toLocate);
  if (battery === undefined)
    note(
      "warning",
      "no-battery-gauge",
      `${who} does not report its charge, so no battery failsafe can act.`,
      toGauge,
    );
  else if (battery <= limits.batteryReserve)
    note(
      "error",
      "battery-low",
      `The battery is at ${percent(battery)}, and the reserve is ${percent(limits.batteryReserve)}.`,
      "Charge it.",
    );
  if (leak) note("error", "leak", "The vehicle has reported a leak.", "Take it out of the water.");
  if (airborne)
    note(
      "error",
      "already-flying",
      "The drone is in the air, so the height of the ground is not known.",
      "Land it first.",
    );
  else if (report?.armed)
    note(
      "warning",
      "already-armed",
      "The vehicle is armed: somebody may be driving it.",
      "Tell its pilot that Sortie will take over.",
    );
  return found;
}

function aboutNode(node: LinkedNode, { lacks, speaksRos, hasRadio }: Examination): Objection[] {
  const { place } = node.written;
  const wants = (traitOf(node, "needs") ?? []).flatMap((need) =>
    lacks[need] ? `${need}, and ${lacks[need]}` : [],
  );
  if (traitOf(node, "talksTo") && !hasRadio)
    wants.push("a radio, and this link carries no messages between vehicles");
  if (traitOf(node, "reaches") && !speaksRos) wants.push("ROS 2, and this is not a ros2:// link");
  return wants.map((want): Objection => ({
    severity: "error",
    code: "not-on-link",
    message: `${node.name} needs ${want.replace(/\.$/, "")}.`,
    remedy: "Do without that node, or set the vehicle up to supply it.",
    place,
  }));
}

function aboutSetpoints(node: LinkedNode): Objection[] {
  if (!traitsOf(node).givesSetpoints) return [];
  return [
    {
      severity: "error",
      code: "not-on-link",
      message: `${node.name} steers by setpoints, and this vehicle takes only goals.`,
      remedy:
        "Do without that node, call the vehicle's own action for it, or use an interface with setpoints.",
      place: node.written.place,
    },
  ];
}

function aboutFleet(
  { fleet, inspection, home }: Orders,
  { hasRadio }: Examination,
  { position }: Heard,
): Objection[] {
  if (!fleet || !inspection) return [];
  if (hasRadio) {
    const offset = position ? horizontalDistance(position, home) : 0;
    if (offset <= INSPECTION_OFFSET || fleet.units.filter(({ name }) => name !== GROUND_STATION).length < 2)
      return [];
    const message = `The drone is ${describeDistance(offset)} from its start, and the fleet maps a way out only from there.`;
    return [
      {
        severity: "error",
        code: "away-from-start",
        message,
        remedy: "Move it there, or change its start in every member's copy of the mission.",
      },
    ];
  }
  return [
    {
      severity: "error",
      code: "not-on-link",
      message:
        "An inspection with a fleet or a ground station needs a radio, and this link carries no messages between vehicles.",
      remedy: "Use a ros2:// link with its radio rows, or fly one drone on a mesh that the mission gives it.",
    },
  ];
}
