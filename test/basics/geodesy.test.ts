import { toMap } from "../../src/basics/geodesy.ts";

// On WGS 84 a degree is 111,319.5 m east and 110,574.3 m north at the equator; 55,800.0 m and 111,412.3 m at 60°.
it.each([
  { way: "nowhere", from: [47.6, -122.3], to: [47.6, -122.3], x: 0, y: 0 },
  { way: "east on the equator", from: [0, 10], to: [0, 10.001], x: 111.3195, y: 0 },
  { way: "north on the equator", from: [0, 10], to: [0.001, 10], x: 0, y: 110.5743 },
  { way: "west at 60° north", from: [60, 10], to: [60, 9.999], x: -55.8, y: 0 },
  { way: "south at 60° south", from: [-60, 10], to: [-60.001, 10], x: 0, y: -111.4123 },
  { way: "east over the date line", from: [0, 179.9995], to: [0, -179.9995], x: 111.3195, y: 0 },
])("maps a step $way", ({ from: [lat = 0, lon = 0], to: [toLat = 0, toLon = 0], x, y }) => {
  expect(toMap({ lat: toLat, lon: toLon }, { lat, lon })).toEqual({
    x: expect.closeTo(x, 2),
    y: expect.closeTo(y, 2),
  });
});

it("keeps the far side of the earth a diameter away", () => {
  const { x, y } = toMap({ lat: 0, lon: 180 }, { lat: 0, lon: 0 });
  expect(Math.hypot(x, y)).toBeCloseTo(2 * 6378137, 0);
});
