import fc from "fast-check";
import { Effort } from "../../../src/services/inspection/effort.ts";
import { Airspace } from "../../../src/services/inspection/flight/airspace.ts";
import { Flood } from "../../../src/services/inspection/flight/flood.ts";
import { Roadmap } from "../../../src/services/inspection/flight/roadmap.ts";
import { Traffic } from "../../../src/services/inspection/flight/traffic.ts";
import { mapStructure } from "../../../src/services/inspection/map/known-structure.ts";
import { FREE, OCCUPIED, Occupancy, UNKNOWN } from "../../../src/services/inspection/map/occupancy.ts";
import { ScanReader } from "../../../src/services/inspection/map/scan-reader.ts";
import { cellsOf } from "../../../src/services/inspection/map/site.ts";
import { MapExchange } from "../../../src/services/inspection/team/map-exchange.ts";
import { Team } from "../../../src/services/inspection/team/team.ts";
import { Territories } from "../../../src/services/inspection/team/territories.ts";
import { Structure } from "../../../src/simulator/structure/structure.ts";

const ORIGIN = { x: 0, y: 0, z: 0 };
const boxOf = (x, y, z) => ({
  centre: { ...ORIGIN, z: z / 2 },
  size: { x, y, z },
  rotation: [1, 0, 0, 0, 1, 0, 0, 0, 1],
});
const emptyMap = () => new Occupancy(cellsOf([boxOf(6, 6, 6)], [ORIGIN]));
const within = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((value) => value / 100);
const point = fc.record({ x: within(-3, 3), y: within(-3, 3), z: within(1, 6) });
const gap = (a, b) => Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z);

function unlimited() {
  const effort = new Effort(Infinity);
  effort.renew();
  return effort;
}

function finish(work) {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

describe("an inspection's map", () => {
  it("never overstates the distance to a surface", () => {
    fc.assert(
      fc.property(fc.array(point, { minLength: 1, maxLength: 30 }), fc.array(point), (surface, places) => {
        const map = emptyMap();
        for (const { x, y, z } of surface) map.addSurface(x, y, z);
        for (const place of places) {
          const nearest = Math.min(...surface.map((each) => gap(each, place)));
          expect(map.clearance.squareAt(place.x, place.y, place.z)).toBeLessThanOrEqual(nearest ** 2 + 1e-9);
        }
      }),
      { seed: 6, numRuns: 60 },
    );
  });

  it("frees the cells along a ray, marks its end, and leaves what is behind it unknown", () => {
    const map = emptyMap();
    const origin = { x: -3.25, y: 0.25, z: 2 };
    const reader = new ScanReader(map);
    const stateAt = (x) => map.states[map.cells.at(x, 0.25, 2)];
    reader.read({ origin, hits: Float32Array.of(2.2, 0.25, 2), misses: new Float32Array() });
    expect([-2, 0, 1.7, 2.2, 2.7].map(stateAt)).toEqual([FREE, FREE, FREE, OCCUPIED, UNKNOWN]);

    // A later ray that slips past a thin part does not erase it.
    reader.read({ origin, hits: new Float32Array(), misses: Float32Array.of(46, 0.25, 2) });
    expect([2.2, 2.7].map(stateAt)).toEqual([OCCUPIED, FREE]);
  });

  it("takes in another drone's free space only after the surfaces that it had been told of", () => {
    const [first, second, map] = [emptyMap(), emptyMap(), emptyMap()];
    const [a, b, reader] = [first, second, map].map(
      (each, n) => new MapExchange("abc"[n], each, unlimited()),
    );
    const [wall, beside] = [map.cells.at(1, 0, 2), map.cells.at(0.4, 0, 2)];
    const fromA = a.write({ surface: Float32Array.of(1, 0, 2), free: new Uint32Array() });
    b.receive("a", fromA);
    finish(b.catchUp());

    reader.receive("b", b.write({ surface: new Float32Array(), free: Uint32Array.of(beside) }));
    finish(reader.catchUp());
    expect(map.states[beside]).toBe(UNKNOWN);

    reader.receive("a", fromA);
    finish(reader.catchUp());
    expect([map.states[wall], map.states[beside]]).toEqual([OCCUPIED, FREE]);
  });
});

describe("a route through a known structure", () => {
  const KEPT = 0.65;
  const PACE = { speed: 4, acceleration: 3, braking: 6, speedPerClearance: 2, leash: 0.3 };

  it("keeps its distance from every triangle, but for the spacing of the map's points", () => {
    const triangles = fc.array(fc.tuple(point, point, point), { minLength: 1, maxLength: 4 });
    let routes = 0;
    fc.assert(
      fc.property(triangles, fc.array(point, { minLength: 5, maxLength: 5 }), (mesh, goals) => {
        const corners = Float32Array.from(mesh.flat().flatMap(({ x, y, z }) => [x, y, z]));
        const [map, effort, start] = [emptyMap(), unlimited(), { x: -6, y: 0, z: 2 }];
        finish(mapStructure(map, corners, 0, start, effort));
        const airspace = new Airspace(map, KEPT, () => true);
        const roadmap = new Roadmap(map, airspace, PACE, effort);
        for (const block of map.takeChanged()) roadmap.invalidate(block);
        const flood = new Flood({
          map,
          airspace,
          roadmap,
          effort,
          pace: PACE,
          traffic: new Traffic(0.3, new Map()),
        });
        const truth = new Structure(corners);
        for (const goal of goals) {
          let found;
          finish(flood.run(start, (block, place) => gap(place, goal) > 2 || ((found = block), false)));
          const route = found === undefined ? [] : finish(flood.routeTo(found));
          routes += route.length > 0 ? 1 : 0;
          for (let leg = 1; leg < route.length; leg++)
            expect(truth.gap(route[leg - 1], route[leg], 2)).toBeGreaterThan(KEPT - 0.2);
        }
      }),
      { seed: 6, numRuns: 12 },
    );
    expect(routes).toBeGreaterThan(50);
  });
});

describe("the division of work", () => {
  const box = boxOf(60, 6, 6);
  const drone = (name, x) => ({ name, start: { ...ORIGIN, x }, radius: 0.3, explores: true, inspects: true });
  const teamOf = (name) =>
    new Team(
      name,
      [drone("west", -30), drone("east", 30)],
      new Territories([box], cellsOf([box], []).coarser(8)),
    );
  const sharesOf = (team, time) => [-20, 20].map((x) => team.shareOf("inspect", time)({ ...ORIGIN, x }));

  it("gives each drone the end that it starts at, with no message", () => {
    const [west, east] = [sharesOf(teamOf("west"), 0), sharesOf(teamOf("east"), 0)];
    expect([west[0], east[1]]).toEqual([1, 1]);
    expect(Math.max(west[1], east[0])).toBeLessThan(0.5);
  });

  it("shares out the part of a drone that nobody has heard of for five minutes", () => {
    const team = teamOf("west");
    team.hear("east", { time: 100, mapping: true, job: "other", goal: ORIGIN });
    expect([sharesOf(team, 399)[1] < 1, team.othersExplore(399)]).toEqual([true, true]);
    expect([sharesOf(team, 401), team.othersExplore(401)]).toEqual([[1, 1], false]);
  });
});

describe("a drone that another is flying straight at", () => {
  it("may back away or step aside, but not go on towards it", () => {
    const traffic = new Traffic(0.3, new Map([["other", 0.3]]));
    const other = {
      name: "other",
      time: 0,
      pose: { x: 1.5, y: 0, z: 0, yaw: 0 },
      velocity: { x: -2, y: 0, z: 0 },
    };
    traffic.update(0, ORIGIN, [other]);
    const steps = [{ x: -0.5 }, { y: 0.5 }, { x: 0.5 }];
    expect(steps.map((step) => traffic.allows({ ...ORIGIN, ...step }))).toEqual([true, true, false]);
  });
});
