import { check } from "../../src/index.ts";
import { ThrusterCommand } from "../../src/simulator/water/actuators.ts";
import { record, VEHICLES } from "../support/flight.ts";
import { endingOf, expectSafeAtSurface, fly, missionFile } from "../support/missions.ts";

const sonar = (on: boolean) => `action [ToggleSensor, "sidescan", ${on}]`;
const is = (sensor: string, status: string) => `condition [IsSensor, "${sensor}", "${status}"]`;

describe.each([
  { vehicle: "bluerov2", range: 15, dvl: "absent" },
  { vehicle: "torpedo", range: 30, dvl: "active" },
])("the payloads of $vehicle", ({ vehicle, range, dvl }) => {
  const settings = { vehicle };

  it("ping only while the sidescan is on, and give its status at once", () => {
    const { ending, moments } = record(
      `${is("dvl", dvl)} ${is("sidescan", "off")} wait [5.3s] ${sonar(true)} ${is("sidescan", "active")}
       wait [10s] ${sonar(false)} ${is("sidescan", "off")} wait [5s]`,
      { settings },
    );
    const pings = moments.filter(({ inputs }) => inputs.sidescan);
    expect(ending?.outcome).toBe("success");
    expect(Math.abs(pings.length - 50)).toBeLessThanOrEqual(1);
    expect(pings.filter(({ scanning }) => !scanning)).toEqual([]);
    expect((1500 * pings[0].inputs.sidescan!.maxDuration) / 2).toBeCloseTo(range);
  });

  it("give a status and a CTD reading every second", () => {
    const { between } = record("action [Loiter, 60s, depth=5]", { settings });
    const samples = between(50, 59.95).filter(({ inputs }) => inputs.ctd && inputs.sensors);
    expect(samples.map(({ time }) => time)).toEqual([50, 51, 52, 53, 54, 55, 56, 57, 58, 59]);
    for (const { inputs, z } of samples) expect(Math.abs(inputs.ctd!.depth + z)).toBeLessThan(0.1);
  });

  it("show a failed sidescan as in error, and refuse to switch it on", () => {
    const steps = `${sonar(true)} wait [15s] ${is("sidescan", "error")} ${sonar(false)} ${sonar(true)}`;
    const { ending, between } = record(steps, { settings, faults: [{ kind: "sidescan", time: 10 }] });
    expect(ending?.cause).toMatchObject({
      code: "sensor-refused",
      message: expect.stringMatching(/has failed/),
    });
    expect(between(10, 20).filter(({ inputs, scanning }) => inputs.sidescan ?? scanning)).toEqual([]);
  });

  it("are absent after 3 s of silence", () => {
    const { ending } = record(`wait [15s] ${is("sidescan", "absent")}`, {
      settings,
      change: ({ time }) => (time > 10 ? { sensors: undefined } : {}),
    });
    expect(ending?.outcome).toBe("success");
  });
});

it("switches the DVL off, which then sends nothing", () => {
  const { ending, between } = record(
    `wait [5s] action [ToggleSensor, "dvl", false] ${is("dvl", "off")} wait [9s]`,
    {
      settings: { vehicle: "torpedo" },
    },
  );
  expect(ending?.outcome).toBe("success");
  expect(between(0, 5).some(({ inputs }) => inputs.dvl)).toBe(true);
  expect(between(9, 14).some(({ inputs }) => inputs.dvl)).toBe(false);
});

it.each(VEHICLES)("IsLeaking tells %s of a leak that the failsafe lets pass", (vehicle) => {
  const report = fly("flip { condition [IsLeaking] } wait [10s] condition [IsLeaking]", {
    settings: { vehicle, failsafes: { leak: "continue" } },
    faults: ["leak@8"],
  });
  expect(endingOf(report)).toBe("success");
});

describe("a thruster's command (worked example 7)", () => {
  it("holds for 150 ms after the last of a stream", () => {
    const thruster = new ThrusterCommand(2000);
    for (let ms = 0; ms <= 1000; ms += 100) thruster.give(800, ms / 1000);
    expect([thruster.rpmAt(1.15), thruster.rpmAt(1.151)]).toEqual([800, 0]);
  });

  it("lapses between messages 500 ms apart, and is clamped", () => {
    const thruster = new ThrusterCommand(2000);
    for (const time of [0, 0.5, 1]) {
      thruster.give(800, time);
      expect([thruster.rpmAt(time + 0.15), thruster.rpmAt(time + 0.151)]).toEqual([800, 0]);
    }
    thruster.give(-9000, 2);
    expect(thruster.rpmAt(2)).toBe(-2000);
  });
});

describe("SetActuator", () => {
  const settings = { vehicle: "torpedo", world: { seafloorDepth: 40 } };
  const set = (actuator: string, value: number | string) => `action [SetActuator, "${actuator}", ${value}]`;

  it("empties the tank at 0.1 a second after an abort (worked example 12)", () => {
    const steps = `action [GotoDepth, depth=10] ${set("vbs", 0.6)} action [GotoWaypoint, x=500, y=0]`;
    const { at, ending } = record(steps, {
      settings,
      change: ({ time }) => (time === 100 ? { operator: "abort" } : {}),
    });
    const tank = [100, 103, 106].map((time) => at(time).inputs.actuators!.vbs);
    expect(tank).toEqual([0.6, 0.3, 0].map((value) => expect.closeTo(value, 6)));
    expect(at(104).inputs.actuators?.rpm).toEqual([0, 0]);
    expect(ending?.outcome).toBe("aborted");
  });

  it.each([
    { actuator: "vbs", controller: "depth" },
    { actuator: "vbs", controller: "altitude" },
    { actuator: "lcg", controller: "pitch" },
    { actuator: "tcg", controller: "roll" },
  ])(
    "refuses $actuator while the $controller controller is on (worked example 8)",
    ({ actuator, controller }) => {
      const { cause } = fly(`action [ToggleController, "${controller}"] ${set(actuator, 0.5)}`, { settings });
      expect(cause?.code).toBe("controller-conflict");
      expect(cause?.message).toContain(`the ${controller} controller`);
    },
  );

  it.each([50, -0.1])("refuses a vbs of %d, at the desk or in the run", (value) => {
    const { diagnostics } = check(missionFile(set("vbs", value), { settings }));
    expect(diagnostics.map(({ code }) => code)).toEqual(["out-of-range"]);
    const report = fly(`action [$fill := ${value}] ${set("vbs", "$fill")}`, { settings });
    expect(endingOf(report)).toBe("failure: out-of-range");
  });

  it.each([
    { when: "the tree ends", then: "" },
    { when: "an action takes the axis", then: "action [Surface] wait [5s]" },
  ])("gives the tank back when $when", ({ then }) => {
    const steps = `action [GotoDepth, depth=3] ${set("vbs", 0.9)} wait [20s] ${then}`;
    const { moments } = record(steps, { settings });
    const sent = moments.flatMap(({ outputs }) => outputs.requests ?? []).map(({ command }) => command);
    expect(sent.flatMap((command) => (command.kind === "trim" ? [command.value] : []))).toEqual([
      0.9,
      undefined,
    ]);
    expectSafeAtSurface(fly(steps, { settings }));
  });

  it("gives a weight back to a pilot who takes over", () => {
    const { last } = record(`${set("tcg", 0.4)} wait [60s]`, {
      settings,
      faults: [{ kind: "pilot", time: 20 }],
    });
    expect(last.outputs.requests).toMatchObject([
      { command: { kind: "trim", trim: "tcg", value: undefined } },
    ]);
  });

  it.each(["link", "pose"] as const)(
    "lets go during a hold for the %s, and sets it again afterwards",
    (kind) => {
      const { at } = record(`${set("tcg", 0.4)} wait [60s]`, {
        settings,
        faults: [{ kind, time: 20, duration: 10 }],
      });
      const weight = [19, 30, 50].map((time) => at(time).inputs.actuators!.tcg);
      expect(weight).toEqual([0.4, 0, 0.4].map((value) => expect.closeTo(value)));
    },
  );
});
