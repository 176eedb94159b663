// The tables of the docs, against the source that they describe.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { findUnit, parseQuantity, Quantity } from "../../src/basics/units.ts";
import { FUNCTIONS } from "../../src/tree/expressions/functions.ts";
import { ATTRIBUTES } from "../../src/tree/model.ts";
import { PORT_TYPES } from "../../src/tree/ports.ts";
import { FAULT_KINDS } from "../../src/vehicle/faults/index.ts";
import { STANDARD_RESPONSES } from "../../src/vehicle/limits.ts";
import { NO_WATER_LIMITS } from "../../src/vehicle/limits.ts";
import { PROFILES } from "../../src/vehicle/profiles/index.ts";
import { ROOT, tableUnder } from "./markdown.ts";

const read = (file: string): string => readFileSync(join(ROOT, file), "utf8");
const schema = (name: string) => JSON.parse(read(`schemas/${name}.schema.json`)).properties;
const column = (page: string, heading: string, name: string): string[] =>
  tableUnder(page, heading).map((row) => row[name] ?? "");

/** A cell as a mission file would take it: numbers in SI, and lists of them. */
function valueOf(cell = ""): unknown {
  if (cell.includes(", ")) return cell.split(", ").map(valueOf);
  const amount = parseQuantity(cell.replaceAll(",", ""));
  return amount instanceof Quantity
    ? amount.si
    : (amount ?? (/^(true|false)$/.test(cell) ? cell === "true" : cell));
}

describe("docs/missions.md", () => {
  const page = "docs/missions.md";

  it.each([...PROFILES.values()])(
    "gives the default limits and failsafes of $name",
    ({ name, air, limits, failsafes }) => {
      const defaults = (heading: string): object =>
        Object.fromEntries(
          tableUnder(page, heading)
            .map((row) => [row.Key, valueOf(row[air ? "quadrotor" : name] || row.Default)])
            .filter(([, value]) => value !== "n/a"),
        );

      expect({ ...NO_WATER_LIMITS, ...defaults("Limits") }).toEqual({
        fence: "none",
        keepIn: "none",
        keepOut: "none",
        ...limits,
      });
      expect(defaults("Failsafes")).toEqual(failsafes);
    },
  );

  it.each([
    { heading: "Keys", format: "mission" },
    { heading: "Worlds", format: "world" },
  ])("lists every key of a $format", ({ heading, format }) => {
    expect(column(page, heading, "Key").sort()).toEqual(Object.keys(schema(format)).sort());
  });

  it("lists every response", () => {
    expect(column(page, "Responses", "Response")).toEqual(expect.arrayContaining([...STANDARD_RESPONSES]));
  });

  it("lists only units that exist", () => {
    const units = column(page, "Units", "Units").flatMap((cell) => cell.split(", "));

    expect(units.filter((unit) => !findUnit(unit))).toEqual([]);
  });
});

describe("docs/commands.md", () => {
  const page = "docs/commands.md";

  it("lists every fault", () => {
    expect(column(page, "Faults", "Kind")).toEqual(FAULT_KINDS);
  });

  it("lists every violation", () => {
    expect(column(page, "Violations", "Code")).toEqual(
      schema("report").violations.items.properties.code.enum,
    );
  });

  it("lists every field of a report", () => {
    expect(column(page, "The report", "Field").sort()).toEqual(Object.keys(schema("report")).sort());
  });
});

describe("docs/language.md", () => {
  it("names every guard, callback, function and type", () => {
    const text = read("docs/language.md");
    const names = [...ATTRIBUTES, ...FUNCTIONS.keys(), ...PORT_TYPES];

    expect(names.filter((name) => !new RegExp(`\`${name}[\`(]`).test(text))).toEqual([]);
  });
});

describe("docs/vehicles.md", () => {
  function flatten(value: unknown, path: string): [string, unknown][] {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return [[path, value]];
    return Object.entries(value).flatMap(([key, each]) => flatten(each, path ? `${path}.${key}` : key));
  }

  it.each([...PROFILES.values()])("gives every figure of $name", (profile) => {
    const heading = profile.air ? "The quadrotors" : profile.ground ? "The rover's figures" : "The figures";
    const stated = tableUnder("docs/vehicles.md", heading).map((row) => [
      row.Key,
      valueOf(row[profile.name] || row.bluerov2 || row.quadrotor),
    ]);
    const figures = flatten(profile, "").filter(([key]) => !/^(name|kind|limits|failsafes)\b/.test(key));

    expect(Object.fromEntries(stated)).toEqual(Object.fromEntries(figures));
  });
});
