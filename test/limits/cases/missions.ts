import { campaign } from "../../../src/campaign/campaign.ts";
import type { Cases } from "../child.ts";
import { all, edge, file, findingsIn, inMission, lines, list, missionOf, refusedPast } from "../edges.ts";

const ring = (corners: number, radius = 50, x = 0) =>
  list(corners, (index) => (2 * Math.PI * index) / corners).map((angle) => [
    x + radius * Math.cos(angle),
    radius * Math.sin(angle),
  ]);
const areas = (count: number) => list(count, (index) => ring(4, 2, 10 + 10 * index));
const patches = (count: number) => list(count, (index) => ({ at: [10 + index, 5], radius: 0.2 }));
const rover = (keys: object) => inMission({ vehicle: "rover", ...keys });
const survey = (polygon: number[][], spacing: number) =>
  inMission({}, `action [Survey, polygon=${JSON.stringify(polygon)}, spacing=${spacing}, depth=3]`);

const WAYPOINT = "0 3 16 0 0 0 0 47.6 -122.3 10 1";
const waypoints = (rows: string[]) =>
  findingsIn(
    file("a.waypoints", `QGC WPL 110\n${lines(rows.length, (index) => `${index} ${rows[index]}`)}`),
    "rover",
  );

function plan(items: object[], keys = {}) {
  const mission = { version: 2, vehicleType: 10, plannedHomePosition: [47.6, -122.3, 0], items };
  return findingsIn(file("a.plan", JSON.stringify({ fileType: "Plan", version: 1, mission, ...keys })));
}
const ITEM = { type: "SimpleItem", command: 16, frame: 3, params: [0, 0, 0, null, 47.6, -122.3, 0] };
const inDegrees = (area: number[][]) => area.map(([x, y]) => [47.6 + y * 1e-5, -122.3 + x * 1e-5]);
const planFence = (polygons: number[][][], inclusion: boolean) =>
  plan([ITEM], {
    geoFence: {
      version: 2,
      circles: [],
      polygons: polygons.map((each) => ({ version: 1, inclusion, polygon: inDegrees(each) })),
    },
  });

/** A campaign of a mission that is rejected takes its options, and runs nothing. */
const campaignWith = (options: object) =>
  campaign(missionOf({}, "action [Nothing]"), { runs: 1, ...options });

export const CASES: Cases = {
  "Seconds of maxDuration": edge((maxDuration) => inMission({ limits: { maxDuration } })),
  "Metres of x or y from the origin": edge((x) => inMission({}, `action [GotoWaypoint, x=${x}, y=0]`)),
  "Corners of a fence or a keep-out area": all(
    edge((corners) => inMission({ limits: { fence: ring(corners) } })),
    edge((corners) => inMission({ limits: { keepOut: [ring(corners, 50, 100)] } })),
    edge((corners) => planFence([ring(corners)], true)),
  ),
  "Keep-out areas": all(
    edge((count) => inMission({ limits: { keepOut: areas(count) } })),
    edge((count) => planFence(areas(count), false)),
  ),
  "Keep-in areas": edge((count) =>
    inMission({ limits: { keepIn: list(count, (index) => ring(4, 50 + index)) } }),
  ),
  "Rally points": edge((count) => inMission({ rallyPoints: list(count, (x) => ({ x, y: 0 })) })),
  "Corners of a survey": edge((corners) => survey(ring(corners), 10)),
  "Rows of a survey": edge((rows) =>
    survey(
      [
        [0, 0],
        [rows + 100, 0],
        [rows + 100, rows],
        [0, rows],
      ],
      1,
    ),
  ),
  "Members of a fleet": edge((members) => {
    const tree = file("m.mdsl", "root { wait [1s] }");
    const fleet = list(members, (index) => ({
      name: `r${index}`,
      vehicle: "rover",
      tree,
      start: [3 * index, 0, 0],
    }));
    return findingsIn(file("m.json", JSON.stringify({ fleet })));
  }),
  "Beams of a range sensor": edge((beams) =>
    inMission({ vehicle: { extends: "rover", sensors: { rangeSensor: { beams } } } }),
  ),
  "Rays in a ring of a lidar": edge((rays) =>
    inMission({ vehicle: { extends: "quadrotor", sensors: { lidar: { rays } } } }),
  ),
  "Items in a waypoint file or a plan": all(
    refusedPast((items) => waypoints(list(items, () => WAYPOINT))),
    // Millions of rows are refused as soon, and within the same memory.
    refusedPast(() => findingsIn(file("a.waypoints", `QGC WPL 110\n${"1\n".repeat(8_000_000)}`), "rover")),
    refusedPast((items) => plan(list(items - 1, () => ({ type: "SimpleItem" })))),
  ),
  "Jumps in a waypoint file or a plan": edge((jumps) =>
    waypoints([
      WAYPOINT,
      ...list(jumps, (index) => [WAYPOINT, `0 2 177 ${2 * index + 1} 1 0 0 0 0 0 1`]).flat(),
    ]),
  ),
  "Blind areas": edge((count) => inMission({ world: { blind: areas(count) } })),
  "Currents of a world": edge((count) =>
    inMission({ world: { currents: list(count, () => ({ velocity: [0.1, 0] })) } }),
  ),
  "Obstacles of a world": edge((count) => rover({ world: { obstacles: patches(count) } })),
  "Patches of soft ground": edge((count) => rover({ world: { softGround: patches(count) } })),
  "Seconds of a radio's delay": edge((delay) => inMission({ world: { radio: { delay } } })),
  "Layers of a costmap": edge((count) =>
    rover({ costmap: { layers: list(count, (index) => ({ type: "obstacle", name: `l${index}` })) } }),
  ),
  "Corners of a footprint": edge((corners) => rover({ costmap: { footprint: ring(corners, 0.3) } })),
  "Runs of a campaign": edge((runs) => campaignWith({ runs })),
  "Jobs of a campaign": edge((jobs) => campaignWith({ jobs })),
};
