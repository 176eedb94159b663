import { defineAction, input, success } from "../../src/index.ts";
import { DIVE, endingOf, fly, vehicleWith, type Situation } from "../support/missions.ts";

/** The answers of a condition that is asked over and over while `meanwhile` runs, without repeats. */
function answersOf(condition: string, before: string, meanwhile: string, situation: Situation = {}) {
  const answers: boolean[] = [];
  const note = defineAction({
    name: "Note",
    description: "Shows the test an answer.",
    ports: { answer: input.boolean() },
    *run({ answer }) {
      if (answers.at(-1) !== answer) answers.push(answer);
      return success();
    },
  });
  const watch = `repeat { selector { sequence { condition [${condition}] action [Note, true] } action [Note, false] } }`;
  expect(endingOf(fly(`${before} race { ${meanwhile} ${watch} }`, { ...situation, nodes: [note] }))).toBe(
    "success",
  );
  return answers;
}

const SETTLED = `${DIVE} action [Hold, 10s]`;

describe("5 m deep over a floor at 8 m", () => {
  it.each([
    ["DeeperThan, 4", true],
    ["DeeperThan, 6", false],
    ["ShallowerThan, 20ft", true],
    ["ShallowerThan, 4", false],
    ["AltitudeAbove, 2", true],
    ["AltitudeAbove, 4", false],
    ["AltitudeBelow, 4", true],
    ["AltitudeBelow, 2", false],
    ["BatteryAbove, 90%", true],
    ["BatteryAbove, 1", false],
    ["IsLocalized", true],
    ['IsMode, "AUV"', true],
    ['IsMode, "ROV"', false],
    ["IsNear, x=1, y=1", true],
    ["IsNear, x=3, y=4, radius=4", false],
    ["IsNear, x=3, y=4, radius=6", true],
    ["IsNear, lat=47.0001, lon=-122, radius=12", true],
    ["IsNear, lat=47.0001, lon=-122, radius=10", false],
  ])("[%s] is %s", (condition, answer) => {
    expect(
      answersOf(condition, SETTLED, "wait [1000]", { settings: { origin: { lat: 47, lon: -122 } } }),
    ).toEqual([answer]);
  });

  it.each(["AltitudeAbove, 1", "AltitudeBelow, 50"])(
    "[%s] is false with the floor out of the altimeter's range",
    (condition) => {
      expect(
        answersOf(condition, SETTLED, "wait [1000]", {
          settings: vehicleWith({ sensors: { altimeter: { range: 2 } } }),
        }),
      ).toEqual([false]);
    },
  );

  it("IsLocalized is false while the water is murky", () => {
    expect(answersOf("IsLocalized", SETTLED, "wait [30000]", { faults: ["visibility@35+10"] })).toEqual([
      true,
      false,
      true,
    ]);
  });
});

describe("a condition on a noisy reading", () => {
  it.each([
    "DeeperThan, 5",
    "ShallowerThan, 5",
    "AltitudeAbove, 3",
    "AltitudeBelow, 3",
    "IsNear, x=3, y=0, radius=3",
  ])("[%s] does not chatter while the vehicle sits on its threshold", (condition) => {
    expect(answersOf(condition, SETTLED, "action [Hold, 1min]").length).toBeLessThanOrEqual(2);
  });

  it("BatteryAbove changes once as the charge runs slowly through its level", () => {
    const settings = vehicleWith({ battery: { capacityWh: 50, charge: "52%" } });
    expect(answersOf("BatteryAbove, 50%", "", "action [Hold, 4min]", { settings })).toEqual([true, false]);
  });

  it("still follows a real change, both ways", () => {
    expect(answersOf("DeeperThan, 3", "", `sequence { ${DIVE} action [Surface] }`)).toEqual([
      false,
      true,
      false,
    ]);
  });
});
