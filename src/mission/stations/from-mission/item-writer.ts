import { ReadError } from "../../../basics/diagnostics.ts";
import type { Findings } from "../../../basics/diagnostics.ts";
import { fromMap } from "../../../basics/geodesy.ts";
import type { GeoPoint } from "../../../basics/geodesy.ts";
import type { Place } from "../../../basics/source.ts";
import { round } from "../../../basics/units.ts";
import { count } from "../../../basics/words.ts";
import type { Setting } from "../../../leaf/context.ts";
import { depthOf, latLonOf, movesHorizontally, positionOf } from "../../../leaf/waypoint.ts";
import type { Waypoint } from "../../../leaf/waypoint.ts";
import { drives } from "../../../vehicle/media.ts";
import { COMMANDS } from "../commands.ts";
import type { CommandName } from "../commands.ts";
import { FRAMES, MAX_MISSION_ITEMS, PARAMETERS } from "../items.ts";
import type { Cell, Item, Parameter } from "../items.ts";

export type Values = Partial<Record<Parameter | "frame", number>>;

/** About a millimetre. */
const DEGREE_DECIMALS = 8;

export function geoPointOf(waypoint: Waypoint, setting: Setting, place: Place): GeoPoint {
  const position = positionOf(waypoint, setting);
  const given = latLonOf(waypoint, setting.utm);
  if (given && waypoint.lat !== undefined) return given;
  const point = given ?? (position && setting.origin && fromMap(position, setting.origin));
  if (point) return { lat: round(point.lat, DEGREE_DECIMALS), lon: round(point.lon, DEGREE_DECIMALS) };
  throw new ReadError(place, {
    code: "not-kept",
    message: "This place is in metres from the origin, and the mission does not say where on earth that is.",
    remedy: "Give the mission an origin, as origin: { lat: 47.6, lon: -122.3 }.",
  });
}

/** Collects items, and remembers what lasts from one to the next. */
export class ItemWriter {
  readonly items: Item[] = [];
  /** What a leg with no speed of its own goes at. */
  cruise: number;
  /** What the autopilot was last told. */
  speed: number;
  /** No item before this position may be changed any more: a jump comes back to it. */
  sealed = 0;
  /** In a branch that runs beside a leg, where waiting does not stop the vehicle. */
  isAside = false;
  #height: Values = { frame: FRAMES.home, alt: 0 };

  constructor(
    readonly setting: Setting,
    private readonly findings: Findings,
  ) {
    this.cruise = this.speed = setting.profile.navigation.forward.speed;
  }

  /** The last item, if it may still be changed. */
  get last(): Item | undefined {
    return this.items.length > this.sealed ? this.items.at(-1) : undefined;
  }

  add(name: CommandName, place: Place, values: Values = {}): void {
    if (this.items.length + 1 >= MAX_MISSION_ITEMS) {
      const message = `With home, the mission comes to more than the limit of ${count(MAX_MISSION_ITEMS, "item")}.`;
      throw new ReadError(place, { code: "size-limit", message, remedy: "Split the mission." });
    }
    const cell = (value: number): Cell => ({ value, place });
    const parameters = Object.fromEntries(PARAMETERS.map((each) => [each, cell(values[each] ?? 0)]));
    this.items.push({
      ...(parameters as Record<Parameter, Cell>),
      index: cell(this.items.length + 1),
      frame: cell(values.frame ?? FRAMES.none),
      command: cell(COMMANDS[name]),
      autocontinue: cell(1),
    });
  }

  amendLast(parameter: Parameter, value: number): void {
    const item = this.items.pop();
    if (item) this.items.push({ ...item, [parameter]: { ...item[parameter], value } });
  }

  /** A height that is left out is written all the same, since 0 does not mean "keep it" to every autopilot. */
  placeOf(waypoint: Waypoint, place: Place): Values {
    const depth = depthOf(waypoint);
    const { profile } = this.setting;
    if (waypoint.altitude !== undefined && !drives(profile))
      this.#height = { frame: FRAMES.terrain, alt: waypoint.altitude };
    else if (depth !== undefined && !drives(profile))
      this.#height = { frame: FRAMES.home, alt: round(-depth, 3) };
    return { ...this.#height, ...(movesHorizontally(waypoint) && geoPointOf(waypoint, this.setting, place)) };
  }

  goAt(speed: number, place: Place): void {
    if (speed !== this.speed) this.add("DO_CHANGE_SPEED", place, { p1: 1, p2: round(speed, 3), p3: -1 });
    this.speed = speed;
  }

  lose(place: Place, message: string, remedy = "Check that the mission is still safe without it."): void {
    this.findings.warning(place, { code: "not-kept", message, remedy });
  }
}
