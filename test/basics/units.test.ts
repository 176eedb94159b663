import {
  formatQuantity,
  parseQuantity,
  Quantity,
  quantityRemedy,
  type QuantityKind,
} from "../../src/basics/units.ts";

describe("a quantity", () => {
  it.each([
    ["500ms", "duration", 0.5],
    ["30s", "duration", 30],
    ["2min", "duration", 120],
    ["1h", "duration", 3600],
    ["90deg", "angle", Math.PI / 2],
    ["-45°", "angle", -Math.PI / 4],
    ["20%", "fraction", 0.2],
    ["2kn", "speed", 3704 / 3600],
    ["36 km/h", "speed", 10],
    ["30ft", "length", 9.144],
    [" .5 KM ", "length", 500],
    ["1e3mm", "length", 1],
  ])("%j is a %s of %d in SI", (text, kind, si) => {
    const quantity = parseQuantity(text) as Quantity;
    expect(quantity.kind).toBe(kind);
    expect(quantity.si).toBeCloseTo(si, 12);
  });

  it("with no unit is a plain number", () => expect(parseQuantity("-7.5")).toBe(-7.5));

  it("in percent is exactly the share", () => expect(Quantity.of(35, "%").si).toBe(0.35));

  it.each(["", "m", "7 furlongs", "1,5m", "1e999", "0x10", "1m 2s", "NaN"])("%j is not one", (text) => {
    expect(parseQuantity(text)).toBeUndefined();
  });

  it.each<[number, QuantityKind, string]>([
    [7, "length", "7 m"],
    [-0.0001, "length", "0 m"],
    [0.2, "fraction", "20%"],
    [90, "duration", "90 s"],
    [180, "duration", "3 min"],
    [7200, "duration", "2 h"],
    [Math.PI, "angle", "180 deg"],
  ])("%d as a %s is shown as %s", (si, kind, text) => expect(formatQuantity(si, kind)).toBe(text));

  it.each([
    ["1,5s", "1.5s"],
    ["3mins", 'Did you mean "min"?'],
    ["3secs", 'Did you mean "s"?'],
    ["2hours", 'Did you mean "h"?'],
    ["3m", "s, ms, min, h"],
  ])("%s for a duration gets the remedy %s", (text, remedy) => {
    expect(quantityRemedy(text, "duration")).toContain(remedy);
  });
});
