import { BoxGeometry, ConeGeometry, Group, Mesh, MeshLambertMaterial, type BufferGeometry } from "three";
import type { Cast, Run, Story, Trace, XYZ } from "../../story/story.ts";
import { memberColour } from "../colours.ts";
import { element } from "../dom.ts";
import { indexAt } from "../search.ts";
import type { Floor } from "./floors.ts";
import { key } from "./legend.ts";
import { segmentsOf, Stroke, tint, type Part } from "./part.ts";
import { poseAt, trackOf } from "./tracks.ts";

/** Of three's layers, the one that can be switched off: a long inspection's tracks bury its points. */
export const TRACK_LAYER = 1;

/** In metres: a rover's lines would otherwise lie in the ground. */
const LIFT = 0.15;

/** A unit's body, which keeps one size on the screen, and its name. */
export interface Marker {
  readonly name: string;
  readonly body: Mesh;
  readonly label: HTMLElement;
}

interface Setting {
  readonly floor: Floor;
  /** In metres. */
  readonly dash: number;
  /** There are points to be seen through the tracks. */
  readonly isCrowded: boolean;
}

/** The vehicles and the ground station, with their tracks, plans and links. */
export function fleetPart(
  story: Story,
  run: Run | undefined,
  setting: Setting,
): Part & { markers: Marker[] } {
  const { members, scenery } = story;
  const vehicles = members.map((cast, index) =>
    vehicleOf(cast, run?.members[index], memberColour(index), setting),
  );
  const markers = vehicles.map(({ marker }): Marker => marker);
  const links = new Stroke({ colour: "ink", width: 2, dash: setting.dash / 3, showsThrough: true });
  const object = new Group().add(links, ...vehicles.map((vehicle) => vehicle.object));
  if (scenery.station) {
    const station = markerOf(scenery.station.name, "ink", new BoxGeometry(0.6, 0.6, 0.6));
    station.body.position.set(...scenery.station.at);
    object.add(station.body);
    markers.push(station);
  }

  const traces = run?.members ?? [];
  const isTrue = traces.some(({ samples }): boolean => samples.trueX.length > 0);
  const hasPlan =
    members.some(({ route }) => route.length > 1) || traces.some(({ plans }) => plans.length > 0);
  const colour = members.length > 1 ? "ink" : "member-0";
  const tally = element("span");
  const placeOf = (name: string): XYZ | undefined => {
    const body = markers.find((marker): boolean => marker.name === name)?.body;
    return body?.visible ? body.position.toArray() : undefined;
  };
  return {
    object,
    markers,
    keys: [
      key("line", colour, isTrue ? "True track" : "Believed track"),
      ...(hasPlan ? [key("dashes", colour, "Planned")] : []),
      ...(markers.length > 1 ? [key("dots", "ink", tally)] : []),
    ],
    show(time): void {
      for (const vehicle of vehicles) vehicle.show(time);
      const pairs = run?.links[indexAt(run.links, time)]?.pairs ?? [];
      links.draw(
        pairs.flatMap(([a, b]): XYZ[] => {
          const [from, to] = [placeOf(a), placeOf(b)];
          return from && to ? [from, to] : [];
        }),
      );
      const isUnknown = !isTrue && run?.links.length === 0;
      tally.textContent = isUnknown
        ? "Radio links not known"
        : `${pairs.length} radio ${pairs.length === 1 ? "link" : "links"}`;
    },
  };
}

function markerOf(name: string, colour: string, shape: BufferGeometry): Marker {
  const look = { color: tint(colour), flatShading: true, transparent: true, depthTest: false };
  const body = new Mesh(shape, new MeshLambertMaterial(look));
  // Last, and over everything: an operator is never to hunt for a vehicle.
  body.renderOrder = 1;
  const label = element("span", { class: "space-label" }, name);
  label.style.borderColor = `var(--${colour})`;
  return { name, body, label };
}

function vehicleOf(
  { name, home, route, medium }: Cast,
  trace: Trace | undefined,
  colour: string,
  { floor, dash, isCrowded }: Setting,
): { object: Group; marker: Marker; show: (time: number) => void } {
  const marker = markerOf(name, colour, new ConeGeometry(0.42, 1.3, 4).rotateZ(-Math.PI / 2));
  const { ends, times } = trace ? trackOf(trace.samples) : { ends: [], times: [] };
  const pen = { colour, width: isCrowded ? 1.25 : 2.5, showsThrough: !isCrowded };
  const [track, lastLeg, plumb] = [new Stroke(pen, ends), new Stroke(pen), new Stroke({ colour, width: 1 })];
  const plans = trace?.plans ?? [];
  // A rover's waypoints are joined by what it plans, and not by straight lines.
  const waypoints = plans.length > 0 ? [] : route.map(({ at }): XYZ => at);
  const plan = new Stroke({ ...pen, width: 1.5, dash }, segmentsOf(waypoints));
  const lines = new Group().add(track, lastLeg, plumb, plan);
  for (const line of [...track.children, ...lastLeg.children]) line.layers.set(TRACK_LAYER);
  if (medium === "ground") lines.position.z = LIFT;
  let planned = -1;

  function show(time: number): void {
    const pose = trace?.samples.time.length ? poseAt(trace.samples, time) : { place: home, yaw: 0 };
    const done = indexAt(times, time) + 1;
    const end = ends[2 * done];
    track.cut(done);
    const isOnLeg = pose && end && (done === 0 || end === ends[2 * done - 1]);
    lastLeg.draw(isOnLeg ? [end, pose.place] : []);
    marker.body.visible = pose !== undefined;
    const [x, y, z] = pose?.place ?? home;
    marker.body.position.set(x, y, z);
    marker.body.rotation.z = pose?.yaw ?? 0;
    const under = pose && medium !== "ground" ? floor(x, y) : NaN;
    plumb.draw(
      z > under
        ? [
            [x, y, z],
            [x, y, under],
          ]
        : [],
    );
    const latest = indexAt(plans, time);
    if (latest !== planned) plan.draw(segmentsOf(plans[latest]?.path ?? []));
    planned = latest;
  }

  return { object: new Group().add(marker.body, lines), marker, show };
}
