import type { GeoPoint } from "../../basics/geodesy.ts";
import type { Place } from "../../basics/source.ts";
import { COMMANDS, isNavigationCommand, nameOfCommand } from "./commands.ts";
import type { CommandName } from "./commands.ts";

/** MAVLink counts a mission's items in 16 bits, home included. */
export const MAX_MISSION_ITEMS = 65_535;

/** A number, and where it came from. NaN is a parameter left unset. */
export interface Cell {
  readonly value: number;
  readonly place: Place;
}

export const PARAMETERS = ["p1", "p2", "p3", "p4", "lat", "lon", "alt"] as const;
export type Parameter = (typeof PARAMETERS)[number];

/**
 * One MAVLink command. `index` is only what its file calls it. Whatever the format, a jump's p1 here counts the
 * items in order, from 1.
 */
export type Item = Readonly<Record<"index" | "frame" | "command" | "autocontinue" | Parameter, Cell>>;

export interface Spot extends GeoPoint {
  readonly place: Place;
}

/** A place with a height that is not an item: home, a rally point or the breach return point. */
export type Point = Pick<Item, "frame" | "lat" | "lon" | "alt">;

export type Zone = { readonly inclusion: boolean; readonly place: Place } & (
  { readonly corners: readonly Spot[] } | { readonly centre: Spot; readonly radius: number }
);

/** A ground station's mission: what both formats are read into, and written from. */
export interface ItemList {
  /** Stands for the file as a whole. */
  readonly header: Place;
  /** Never flown. */
  readonly home: Point | undefined;
  readonly items: readonly Item[];
  readonly zones: readonly Zone[];
  readonly rallyPoints: readonly Point[];
  readonly breachReturn?: Point | undefined;
  /** As in a heartbeat. Only a plan has these. */
  readonly vehicleType?: Cell | undefined;
  readonly firmwareType?: number | undefined;
  /** A ground station's figures for its own estimates. */
  readonly cruiseSpeed?: number | undefined;
  readonly hoverSpeed?: number | undefined;
  /** The surveys and corridor scans that were replaced by their items. */
  readonly patterns?: readonly Place[];
}

export const FRAMES = { seaLevel: 0, none: 2, home: 3, terrain: 10 } as const;
export type Datum = "seaLevel" | "home" | "terrain";

/** MAVLink has two numbers for each, for coordinates sent as floats and as integers. */
const DATUMS = new Map<number, Datum>([
  [0, "seaLevel"],
  [5, "seaLevel"],
  [3, "home"],
  [6, "home"],
  [10, "terrain"],
  [11, "terrain"],
]);

/** What a height is measured from. Undefined in a frame that has no latitude and longitude. */
export function datumOf({ frame }: Point): Datum | undefined {
  return DATUMS.get(frame.value);
}

export function nameOf({ command }: Item): CommandName | undefined {
  return nameOfCommand(command.value);
}

export function navigates({ command }: Item): boolean {
  return isNavigationCommand(command.value);
}

export function isJump(item: Item): boolean {
  return nameOf(item) === "DO_JUMP" || nameOf(item) === "DO_JUMP_TAG";
}

/** Only a home in frame 0 says how high it is. */
export function homeAltitudeOf({ home }: ItemList): number {
  return (home && datumOf(home) === "seaLevel" && home.alt.value) || 0;
}

/** Undefined for 0, 0, which means "here". */
export function spotOf({ lat, lon }: Point): Spot | undefined {
  return lat.value || lon.value ? { lat: lat.value, lon: lon.value, place: lat.place } : undefined;
}

export function isOnEarth({ lat, lon }: GeoPoint): boolean {
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180;
}

/** These have no place of their own, whatever their columns hold. */
const PLACELESS: readonly number[] = [
  COMMANDS.NAV_RETURN_TO_LAUNCH,
  COMMANDS.NAV_DELAY,
  COMMANDS.NAV_GUIDED_ENABLE,
  COMMANDS.NAV_SET_YAW_SPEED,
  COMMANDS.NAV_SCRIPT_TIME,
  COMMANDS.NAV_ATTITUDE_TIME,
];

export interface Stop {
  readonly item: Item;
  readonly spot: Spot;
}

/** The navigation items that have a position, in the order of the file. */
export function stopsOf(items: readonly Item[]): Stop[] {
  return items.flatMap((item): Stop[] => {
    const spot = navigates(item) && !PLACELESS.includes(item.command.value) && datumOf(item) && spotOf(item);
    return spot && isOnEarth(spot) ? [{ item, spot }] : [];
  });
}

/** "Item 4 (DO_JUMP)". */
export function describeItem(item: Item): string {
  return `Item ${item.index.value} (${nameOf(item) ?? `command ${item.command.value}`})`;
}
