import { check, dryRun } from "../../src/index.ts";
import { AUV, errorsOf, missionFile, vehicleWith } from "../support/missions.ts";
import { scratch } from "../support/scratch.ts";

const mission = (vehicle: string, files: Record<string, string> = {}) =>
  scratch({ "m.yaml": `vehicle: ${vehicle}\ntree: t.mdsl\n`, "t.mdsl": `root { ${AUV} }`, ...files });

describe("a vehicle", () => {
  const chain = {
    "fleet/kelp.yaml": "extends: ../common.json\nbattery: { charge: 80% }\n",
    "common.json": '{ "extends": "bluerov2", "ratedDepth": "300ft", "battery": { "capacityWh": "500" } }',
  };

  it("takes what it does not say from the files that it extends", () => {
    const [{ name, battery, energyWh, margins }] = dryRun(mission("fleet/kelp.yaml", chain)).vehicles;
    expect(name).toBe("kelp");
    expect(battery).toBeCloseTo(0.8 - energyWh / 500, 5);
    expect(margins.find(({ limit }) => limit === "maxDepth")?.bound).toBeCloseTo(91.44);
  });

  it("given as an option replaces the mission's", () => {
    expect(dryRun(mission("bluerov2"), { vehicle: "bluerov2-base" }).vehicles[0].name).toBe("bluerov2-base");
  });

  it.each([
    { vehicle: "bluerov", code: "unknown-vehicle", file: "m.yaml" },
    { vehicle: "gone.yaml", code: "missing-file", file: "m.yaml" },
    { vehicle: "{ ratedDepth: 50 }", code: "missing-key", file: "m.yaml" },
    { vehicle: "{ extends: bluerov2, battery: { capacityWh: 0 } }", code: "out-of-range", file: "m.yaml" },
    {
      vehicle: "{ extends: bluerov2, navigation: { tolerance: 0.1 } }",
      code: "out-of-range",
      file: "m.yaml",
    },
    { vehicle: "v.yaml", text: "extends: bluerov2\nbatery: {}", code: "unknown-key", file: "v.yaml" },
    { vehicle: "v.yaml", text: "extends: v.yaml", code: "vehicle-cycle", file: "v.yaml" },
    { vehicle: "v.yaml", text: "", code: "empty-file", file: "v.yaml" },
  ])("$vehicle is an error, $code, in $file", ({ vehicle, text = "", code, file }) => {
    expect(errorsOf(check(mission(vehicle, { "v.yaml": text })))).toMatchObject([
      { code, file: expect.stringContaining(file) },
    ]);
  });

  it("that is heavier than water gets a warning", () => {
    expect(check(mission("{ extends: bluerov2, body: { mass: 10.2 } }"))).toMatchObject({
      ok: true,
      diagnostics: [{ code: "sinks" }],
    });
  });

  it("with no altimeter cannot fly by altitude", () => {
    const settings = vehicleWith({ sensors: { altimeter: { range: 0 } } });
    expect(errorsOf(check(missionFile("action [GotoDepth, altitude=3]", { settings })))).toMatchObject([
      { code: "unsupported-leaf" },
    ]);
  });

  it("is needed to rehearse a bare tree", () => {
    const tree = scratch({ "t.mdsl": `root { ${AUV} }` });
    expect(() => dryRun(tree)).toThrow(expect.objectContaining({ code: "no-vehicle" }));
    expect(dryRun(tree, { vehicle: "bluerov2" }).outcome).toBe("success");
  });
});
