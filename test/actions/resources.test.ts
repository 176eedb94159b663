import { endingOf, fly } from "../support/missions.ts";

it("refuses a controller that shares a resource which the vehicle declares, until its holder is disabled", () => {
  const settings = {
    vehicle: { extends: "torpedo", resources: { depth: ["fins"], pitch: ["fins"], roll: ["weight"] } },
  };
  const enable = (name: string, on = true) => `action [ToggleController, "${name}", ${on}]`;

  const refused = fly(enable("depth") + enable("roll") + enable("pitch"), { settings });
  expect(refused.cause).toMatchObject({
    code: "controller-conflict",
    message: "Could not enable pitch control: the depth controller holds fins.",
  });
  expect(endingOf(fly(enable("depth") + enable("depth", false) + enable("pitch"), { settings }))).toBe(
    "success",
  );
});
