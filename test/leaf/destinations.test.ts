import { arrive, defineAction, input } from "../../src/index.ts";
import { endingOf, fly, gap } from "../support/missions.ts";

// On the equator, 0.0001° is 11.13 m of longitude and 11.06 m of latitude.
const settings = { origin: { lat: 0, lon: 9 }, utm: { zone: 32, band: "N" } };

function travel(destination: object, more = {}) {
  const seen: number[] = [];
  const go = defineAction({
    name: "Go",
    description: "Gives the destination as it is.",
    *run(_, { claim, vehicle }) {
      const result = yield* arrive(claim("horizontal", "heading", "vertical").travelTo(destination));
      const { x = NaN, y = NaN, z = NaN } = vehicle.position ?? {};
      seen.push(x, y, z);
      return result;
    },
  });
  return { seen, report: fly("action [Go]", { nodes: [go], settings: { ...settings, ...more } }) };
}

describe("a leaf's own leg", () => {
  it.each([
    { to: { lat: 0.0001, lon: 9.0001, depth: 5 }, at: [11.13, 11.06, -5] },
    { to: { easting: 500_010, northing: 5, altitude: 3 }, at: [10, 5, -5] },
    { to: { x: 10, y: 0, depth: 5, from: { lat: 0, lon: 9 }, name: "a bend" }, at: [10, 0, -5] },
  ])("goes to $to", ({ to, at }) => {
    const { seen, report } = travel(to);
    expect(endingOf(report)).toBe("success");
    expect(gap(seen, at)).toBeLessThan(1);
  });

  it.each([
    { to: { latitude: 0.0001, longitude: 9 }, ending: "failure: threw", says: '"latitude"' },
    { to: { x: 5, y: 5, alt: 3 }, ending: "failure: threw", says: '"alt"' },
    { to: [5, 5], ending: "failure: threw", says: "a list" },
    { to: { lat: 0.0001 }, ending: "failure: missing-argument", says: "lat and lon" },
    { to: { lat: 9, lon: 0 }, ending: "failure: far-from-origin", says: "swapped" },
  ])("fails for $to, where it would succeed in another place", ({ to, ending, says }) => {
    const { report } = travel(to);
    expect([endingOf(report), report.cause?.message]).toEqual([ending, expect.stringContaining(says)]);
  });

  it("fails for a latitude while the map has no origin", () => {
    const { report } = travel({ lat: 0, lon: 9 }, { origin: undefined, utm: undefined });
    expect(endingOf(report)).toBe("failure: no-origin");
  });
});

describe("a leaf", () => {
  it("takes a waypoint as an argument, and finds it on the map", () => {
    const seen: number[] = [];
    const find = defineAction({
      name: "Find",
      description: "Notes a place.",
      ports: { place: input.waypoint() },
      run({ place }, { onMap }) {
        seen.push(onMap(place).x, onMap(place).y);
        return "success";
      },
    });
    fly("action [Find, {lat: 0.0001, lon: 9.0001}]", { nodes: [find], settings });
    expect(gap(seen, [11.13, 11.06])).toBeLessThan(0.01);
  });

  it.each(["yield", "return"])("is told of yield* if it gives a generator to a plain %s", (word) => {
    const slip = defineAction({
      name: "Slip",
      description: "Forgets the star.",
      *run(_, { claim }) {
        const waiting = arrive(claim("vertical").travelTo({ depth: 2 })) as never;
        if (word === "return") return waiting;
        yield waiting;
        return "success";
      },
    });
    const { cause } = fly("action [Slip]", { nodes: [slip] });
    expect(cause).toMatchObject({ code: "no-result", message: expect.stringContaining("yield*") });
  });
});
