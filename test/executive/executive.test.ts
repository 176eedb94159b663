import type { ExecutiveEvent } from "../../src/executive/events.ts";
import { Executive } from "../../src/executive/executive.ts";
import { loadMission } from "../../src/mission/load.ts";
import { Simulator } from "../../src/simulator/simulator.ts";
import type { Inputs } from "../../src/vehicle/inputs.ts";
import type { Outputs } from "../../src/vehicle/outputs.ts";
import { missionFile, TRANSIT } from "../support/missions.ts";

/** Runs the transit with changes to what passes over the link, for inputs that the simulator never makes. */
function drive(
  changeInputs: (inputs: Inputs) => Partial<Inputs>,
  changeOutputs = (outputs: Outputs) => outputs,
) {
  const { orders, world } = loadMission(missionFile(TRANSIT), {}, true).mission!.members[0];
  const simulator = new Simulator({
    profile: orders.profile,
    world: world!,
    start: { ...orders.home, yaw: 0 },
    origin: undefined,
    seed: 1,
    faults: [],
    onFault: () => undefined,
  });
  const events: ExecutiveEvent[] = [];
  const executive = new Executive(orders, 1, { onEvent: (event) => events.push(event) });
  const sent: (Outputs & { time: number })[] = [];
  while (!executive.ending && simulator.time < 600) {
    const inputs = simulator.sense();
    const outputs = executive.tick({ ...inputs, ...changeInputs(inputs) });
    sent.push({ ...outputs, time: inputs.time });
    simulator.step(changeOutputs(outputs));
  }
  return { ending: executive.ending, events, sent, truth: simulator.truth };
}

describe("the operator's abort", () => {
  it.each<{ when: string; before: (inputs: Inputs) => Partial<Inputs> }>([
    { when: "under way", before: () => ({}) },
    { when: "during a return", before: ({ time }) => (time >= 50 ? { battery: 0.15 } : {}) },
    { when: "during a hold", before: ({ time }) => (time >= 50 ? { pose: undefined } : {}) },
  ])("$when is sent in the same tick, and latches", ({ before }) => {
    const { ending, sent, truth } = drive((inputs) =>
      inputs.time === 60 ? { operator: "abort" } : before(inputs),
    );
    expect(ending).toMatchObject({ outcome: "aborted", cause: { code: "operator-abort" } });
    expect(sent.filter(({ time, abort }) => abort !== time >= 60)).toEqual([]);
    expect(truth.z).toBeGreaterThan(-0.5);
    expect(truth.armed).toBe(false);
  });

  it("before the vehicle is armed keeps it from being armed", () => {
    const { ending, sent } = drive(() => ({ operator: "abort" }));
    expect(ending?.outcome).toBe("aborted");
    expect(sent.flatMap(({ requests = [] }) => requests)).toEqual([]);
  });
});

describe("an autopilot", () => {
  it("that refuses to arm fails SetMode with its own words, and is sent no motion", () => {
    let asked: Outputs["requests"];
    const { ending, sent } = drive(
      () => ({ replies: asked?.map(({ id }) => ({ id, accepted: false, reason: "PreArm: compass" })) }),
      (outputs) => {
        asked = outputs.requests;
        return { ...outputs, requests: undefined };
      },
    );
    expect(ending).toMatchObject({
      outcome: "failure",
      cause: { node: "SetMode", message: expect.stringContaining("PreArm: compass") },
    });
    expect(sent.filter(({ motion }) => motion)).toEqual([]);
  });

  it("that someone else disarms is not armed again", () => {
    const { ending, sent } = drive(({ time }) =>
      time >= 60 ? { autopilot: { armed: false, mode: "guided", airborne: false } } : {},
    );
    expect(ending).toMatchObject({ outcome: "aborted", cause: { code: "disarmed" } });
    expect(sent.filter(({ time, requests, motion }) => time >= 60 && (requests?.length || motion))).toEqual(
      [],
    );
  });

  it("that starts a failsafe of its own ends the mission", () => {
    const { ending } = drive(({ time }) =>
      time === 60 ? { autopilot: { armed: true, mode: "recovering", airborne: false } } : {},
    );
    expect(ending).toMatchObject({ outcome: "aborted", cause: { code: "autopilot-failsafe" } });
  });
});

describe.each([
  { name: "maxDepth", reading: { depth: 101 } },
  { name: "minAltitude", reading: { altitude: 0.3 } },
])("a reading past $name", ({ name, reading }) => {
  const failsafesAfter = (seconds: number) =>
    drive(({ time }) => (time >= 60 && time < 60 + seconds ? reading : {})).events.filter(
      ({ type }) => type === "failsafe",
    );

  it("trips nothing if it comes once", () => expect(failsafesAfter(0.01)).toEqual([]));
  it("aborts the mission if it lasts", () =>
    expect(failsafesAfter(2)).toEqual([{ type: "failsafe", name, response: "abort" }]));
});
