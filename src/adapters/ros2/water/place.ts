import { compose, fromPose, invert, toPose, type Transform } from "../../../basics/frames.ts";
import { fromMap, toMap, type GeoPoint } from "../../../basics/geodesy.ts";
import { atLeast, longerThan } from "../../../basics/time.ts";
import { round } from "../../../basics/units.ts";
import { nameOf, refusalOf, withinZone, zoneOf, type UtmZone } from "../../../basics/utm.ts";
import { horizontalDistance, type Pose } from "../../../basics/vectors.ts";
import type { Row } from "../../../vehicle/ros-interface.ts";
import type { Concern } from "../../link.ts";
import { Dropped } from "../wire/fields.ts";
import type { Kit } from "../kit.ts";
import type { Draft, Part } from "../part.ts";
import type { Topic } from "../topic.ts";
import { fixOf } from "./navigation.ts";
import { gridSurvey, trueSurvey, zoneWith, type Survey } from "./survey.ts";

/** A GeoPoint has no stamp, so it is paired with a pose that came no longer ago than this. */
const PAIRING_SECONDS = 0.25;
const ORIGIN_SECONDS = 5;
/** In metres. A place and a pose that part by more show that the frame was laid wrongly, or has been moved. */
const DISAGREEMENT = 5;

/** Lays the robot's fixed frame in the mission's map, by where on the earth the robot says that it is. */
export function place(kit: Kit): Part | undefined {
  const { place: row } = kit.table.inputs;
  return row && new Georeference(kit, row);
}

class Georeference implements Part {
  readonly #topic: Topic<GeoPoint> | undefined;
  /** The interface's `mapPose`. Only its heading and its height outlast a survey. */
  readonly #level: Transform;
  #laid: { readonly survey: Survey; readonly origin: GeoPoint } | undefined;
  #latest: { readonly pose: Pose; readonly time: number } | undefined;
  #place: GeoPoint | undefined;
  #assumedZone: UtmZone | undefined;
  #isAnchored = false;
  #hasDisagreed = false;
  #originToldAt = -Infinity;

  constructor(
    private readonly kit: Kit,
    private readonly row: Row,
  ) {
    this.#level = kit.placement.robotMap;
    this.#topic = kit.listen(row, (message): GeoPoint => {
      const fix = fixOf(message);
      if (fix === "no-fix") throw new Dropped("malformed", "have no fix, or are blank at 0, 0");
      const off = kit.table.frames.north === "grid" ? refusalOf(fix, zoneOf(fix)) : undefined;
      if (off !== undefined) throw new Dropped("malformed", `are ${off}`);
      return { lat: fix.lat, lon: fix.lon };
    });
  }

  sense(inputs: Draft): void {
    const { placement, time, settings } = this.kit;
    const own = inputs.pose && compose(invert(placement.robotMap), fromPose(inputs.pose));
    if (own) this.#latest = { pose: toPose(compose(this.#level, own)), time };
    const [latest, here] = [this.#latest, this.#topic?.take()];
    this.#place = here ?? this.#place;
    if (here && latest && !longerThan(time - latest.time, PAIRING_SECONDS)) this.#pair(latest.pose, here);

    const laid = this.#laid;
    if (!laid) {
      // A pose that has yet to be placed would be taken for one in the mission's map.
      if (!this.row.optional) inputs.pose = undefined;
      return;
    }
    if (own && latest) {
      // The grid's scale is no rigid motion, so the frame is laid afresh about each pose.
      inputs.pose = withinZone(() => laid.survey.toMission(latest.pose, laid.origin));
      if (inputs.pose) placement.robotMap = compose(fromPose(inputs.pose), invert(own));
    }
    if (settings.origin || (this.#isAnchored && !atLeast(time - this.#originToldAt, ORIGIN_SECONDS))) return;
    [inputs.origin, this.#originToldAt] = [laid.origin, time];
  }

  anchor(): number {
    this.#isAnchored = true;
    this.#originToldAt = -Infinity;
    return 0;
  }

  examine(): { place: GeoPoint | undefined; concerns: Concern[] } {
    const zone = this.#assumedZone;
    const warning: Concern | undefined = zone && {
      severity: "warning",
      code: "assumed-zone",
      message: `The vehicle's UTM zone is taken to be ${nameOf(zone)}. In another, its headings would be off by up to 6°.`,
      remedy: "Give the mission its utm zone, or publish the transform from utm.",
    };
    return { place: this.#laid && this.#place, concerns: warning ? [warning] : [] };
  }

  #pair(pose: Pose, here: GeoPoint): void {
    if (this.#isAnchored && (this.#laid || this.row.optional)) {
      this.#compare(pose, here);
      return;
    }
    const { placement, settings, table } = this.kit;
    const survey =
      table.frames.north === "grid"
        ? gridSurvey(pose, here, this.#zoneAt(pose, here))
        : trueSurvey(pose, here);
    const origin = settings.origin ?? fromMap({ x: -settings.start.x, y: -settings.start.y }, here);
    this.#laid = { survey, origin };
    placement.surveyed = (inMission): Transform | undefined => {
      const level = withinZone(() => survey.toRobot(toPose(inMission), origin));
      return level && compose(invert(this.#level), fromPose(level));
    };
  }

  /** As the robot's own `utm` frame shows it; or else the mission's; or else the one that the place lies in. */
  #zoneAt(pose: Pose, here: GeoPoint): UtmZone {
    const { placement, settings } = this.kit;
    const grid = placement.tree.lookUp("utm", placement.frames.map);
    const own = compose(invert(this.#level), fromPose(pose));
    const shown = typeof grid === "string" ? undefined : zoneWith(compose(grid, own).x, here);
    const known = shown ?? (settings.utm && !refusalOf(here, settings.utm) ? settings.utm : undefined);
    this.#assumedZone = known ? undefined : zoneOf(here);
    return known ?? zoneOf(here);
  }

  #compare(pose: Pose, here: GeoPoint): void {
    const laid = this.#laid;
    if (!laid || this.#hasDisagreed) return;
    const placed = withinZone(() => laid.survey.toMission(pose, laid.origin));
    const gap = placed ? horizontalDistance(placed, toMap(here, laid.origin)) : 0;
    if (gap <= DISAGREEMENT) return;
    this.#hasDisagreed = true;
    const name = this.kit.node.fullName(this.row.name);
    this.kit.notices.push(
      `${name} puts the vehicle ${round(gap, 0)} m from its pose. Sortie goes by the pose.`,
    );
  }
}
