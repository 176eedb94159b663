import { Executive } from "../../src/executive/executive.ts";
import { loadMission } from "../../src/mission/load.ts";
import { Simulator } from "../../src/simulator/simulator.ts";
import { endingOf, eventsOf, fly, gap, missionFile, stepsNamed, TRANSIT } from "../support/missions.ts";

describe("the operator's pause", () => {
  it("stops the tree's timers, and the vehicle", () => {
    const steps = `timeout [130s] { sequence { ${TRANSIT} } }`;
    const [plain, paused] = [fly(steps), fly(steps, { faults: ["pause@40+200"] })];
    expect(endingOf(paused)).toBe("success");
    expect(paused.seconds - plain.seconds).toBeGreaterThan(199);
    expect(paused.seconds - plain.seconds).toBeLessThan(206);
    expect(paused.vehicles[0].distance - plain.vehicles[0].distance).toBeLessThan(5);
    expect(paused.events.filter(({ type }) => type === "paused" || type === "resumed")).toMatchObject([
      { time: 40, by: "operator" },
      { time: 240 },
    ]);
  });

  it("does not stop safety", () => {
    const report = fly(TRANSIT, { faults: ["pause@40", "leak@60"] });
    expect([endingOf(report), report.violations]).toEqual(["aborted: leak", []]);
    expect(report.vehicles[0].position[2]).toBeGreaterThan(-0.5);
  });

  it("lets a torpedo circle", () => {
    const settings = { vehicle: "torpedo", world: { seafloorDepth: 30 } };
    const steps = "action [GotoWaypoint, x=300, y=0, depth=5]";
    const [plain, paused] = [fly(steps, { settings }), fly(steps, { settings, faults: ["pause@60+300"] })];
    expect([endingOf(paused), paused.violations]).toEqual(["success", []]);
    expect(paused.vehicles[0].distance - plain.vehicles[0].distance).toBeGreaterThan(100);
  });
});

describe("a takeover with onTakeover: pause", () => {
  const settings = { onTakeover: "pause" };

  it("keeps the leg, which goes on when the operator resumes", () => {
    const report = fly(TRANSIT, { settings, faults: ["pilot@40+100"] });
    expect(endingOf(report)).toBe("success");
    expect(eventsOf(report, "paused")).toMatchObject([{ by: "pilot" }]);
    expect(stepsNamed(report, "GotoWaypoint").map(({ result }) => result)).toEqual(["success", "success"]);
    expect(eventsOf(report, "mode").map(({ to }) => to)).toEqual(["AUV", "DISARMED"]);
  });

  it("never takes the vehicle back by itself, not even for a failsafe", () => {
    const limits = { maxDuration: 300 };
    const report = fly(TRANSIT, { settings: { ...settings, limits }, faults: ["pilot@40", "battery@60"] });
    expect(endingOf(report)).toBe("timeout: max-duration");
    expect(report.vehicles[0].position[2]).toBeCloseTo(-5, 0);
  });
});

/** Flies until `when` holds, and then goes on with a new, disarmed vehicle at `from`, as after a crash and a reboot. */
function restart(vehicle, steps, when, from, alter = undefined) {
  const { orders } = loadMission(missionFile(steps, { settings: { vehicle, world: undefined } }), {}, true)
    .mission.members[0];
  const [events, requests] = [[], []];
  const simulatorAt = (start) =>
    new Simulator({ ...orders, world: { seafloorDepth: 20 }, start, seed: 1, faults: [], onFault() {} });
  let simulator = simulatorAt({ ...orders.home, yaw: 0 });
  const executive = new Executive(orders, 1, {
    onEvent: (event) => events.push({ ...event, at: { ...simulator.truth } }),
  });
  let [ticks, stood] = [0, undefined];
  while (!executive.ending && ticks < 20_000) {
    const restarted = !stood && when(simulator.truth, requests);
    if (restarted)
      [stood, simulator, requests.length] = [{ ...simulator.truth }, simulatorAt({ ...from, yaw: 1 }), 0];
    const inputs = { ...simulator.sense(), time: ticks++ / 20, ...(restarted && { restarted }) };
    const outputs = executive.tick(stood && alter ? alter(inputs, requests) : inputs);
    requests.push(...(outputs.requests ?? []).map(({ command }) => command));
    simulator.step(outputs);
    if (executive.isPaused && !outputs.requests) break;
  }
  const xyz = ({ x, y, z }) => [x, y, z];
  const back = events.find(({ type }) => type === "resumed")?.at;
  return {
    executive,
    events,
    requests,
    truth: simulator.truth,
    isArmed: requests.findLast(({ kind }) => kind === "arm")?.armed ?? false,
    missedBy: back && gap(xyz(back), xyz(stood)),
  };
}

describe("a restart", () => {
  const SURVEY = `action [Takeoff, altitude=20] action [SetTrigger, "distance", distance=10]
    action [GotoWaypoint, x=100, y=0] action [GotoWaypoint, x=100, y=30] action [Land]`;
  const HOME = { x: 0, y: 0, z: 0.1 };

  it("arms a drone, takes off, goes back to the spot and sets the trigger before the leg goes on", () => {
    const { executive, events, requests, missedBy } = restart("quadrotor", SURVEY, ({ x }) => x > 60, HOME);
    expect(executive.ending).toEqual({ outcome: "success", cause: null });
    expect(missedBy).toBeLessThan(1.5);
    expect(requests.slice(0, 5).map(({ kind }) => kind)).toEqual([
      "reclaim",
      "arm",
      "mode",
      "takeoff",
      "trigger",
    ]);
    expect(requests[4].trigger).toEqual({ mode: "distance", distance: 10 });
    expect(events.filter(({ type }) => type === "waypoint").map(({ at }) => Math.round(at.y / 30))).toEqual([
      0, 1,
    ]);
  });

  it("finishes a take-off that had not left the ground", () => {
    const { executive } = restart("quadrotor", SURVEY, ({ z }) => z > 0.1, HOME);
    expect(executive.ending?.outcome).toBe("success");
  });

  it("goes on with a take-off that the log lacks", () => {
    const isArming = (_, requests) => requests.length > 0;
    let sensed = 0;
    const climbing = (inputs) =>
      sensed++ < 3 ? { ...inputs, autopilot: { armed: true, mode: "guided", airborne: true } } : inputs;
    const { executive } = restart("quadrotor", "action [Takeoff, 2] action [Land]", isArming, HOME, climbing);
    expect(executive.ending?.outcome).toBe("success");
  });

  it("does not arm a drone that has finished its landing", () => {
    const isLanding = ({ y, z }) => y > 29 && z < 10;
    const { executive, requests } = restart("quadrotor", SURVEY, isLanding, { x: 100, y: 30, z: 0.1 });
    expect(executive.ending?.outcome).toBe("success");
    expect(requests.filter(({ kind, armed }) => kind === "takeoff" || armed)).toEqual([]);
  });

  describe("in a delivery", () => {
    const CARRIER = { extends: "quadrotor", payload: { grippers: 1 } };
    const DELIVERY = `action [Takeoff, 3] action [Land, x=8, y=0] wait [4s] action [Gripper, "release"]
      action [Takeoff, 2] action [Land]`;
    const THERE = { x: 8, y: 0, z: 0.1 };
    const isLanding = ({ z }, requests) => requests.at(-1)?.kind === "land" && z < 2;
    const isRelaunching = (_, requests) => requests.at(-2)?.kind === "gripper";

    it.each([
      ["finished its landing", isLanding, THERE],
      ["was landed elsewhere by its failsafe", isLanding, HOME],
      ["was about to take off again", isRelaunching, THERE],
    ])("a drone that %s drops at the place, and flies on", (_, when, from) => {
      const { executive, events } = restart(CARRIER, DELIVERY, when, from);
      expect(executive.ending).toEqual({ outcome: "success", cause: null });
      const drops = events.filter(({ type }) => type === "gripper");
      expect(drops.map(({ at }) => [Math.round(at.x), Math.round(at.z)])).toEqual([[8, 0]]);
    });

    it("a drone that was on the ground, and is now flying, drops nothing", () => {
      let grounded = 0;
      const hasLanded = ({ x, z }) => x > 7 && z < 0.2 && grounded++ > 50;
      const flying = (inputs) => ({ ...inputs, autopilot: { armed: true, mode: "manual", airborne: true } });
      const { events, requests } = restart(CARRIER, DELIVERY, hasLanded, THERE, flying);
      expect([requests, events.at(-1).message]).toEqual([[], expect.stringMatching(/Land it first/)]);
    });
  });

  describe("that does not go through", () => {
    const restartWith = (alter) => restart("quadrotor", SURVEY, ({ z }) => z > 3, HOME, alter);

    it.each(["pause", "abort"])("for the operator's %s, undoes its arming", (operator) => {
      const { requests, isArmed } = restartWith((inputs, sent) =>
        sent.at(-1)?.armed ? { ...inputs, operator, replies: undefined } : inputs,
      );
      expect(requests).toContainEqual({ kind: "arm", armed: true });
      expect([isArmed, requests.some(({ kind }) => kind === "takeoff")]).toEqual([false, false]);
    });

    it("for a refused mode, undoes its arming", () => {
      const refuse = ({ id }) => ({ id, accepted: false, reason: "no" });
      const { requests } = restartWith((inputs, sent) =>
        sent.at(-1)?.kind === "mode" ? { ...inputs, replies: inputs.replies?.map(refuse) } : inputs,
      );
      expect(requests.slice(-2)).toEqual([
        { kind: "mode", mode: "guided" },
        { kind: "arm", armed: false },
      ]);
    });

    it.each([{ leak: true }, { battery: 0.1 }])("for %j, arms nothing", (state) => {
      const { events, requests } = restartWith((inputs) => ({ ...inputs, ...state }));
      expect([requests, events.at(-1).code]).toEqual([[], "resume-failed"]);
    });
  });

  it("brings a submarine that has floated up back to its depth, before its tree goes on", () => {
    const steps = 'action [GotoWaypoint, x=5, y=0, depth=4] wait [60s] action [Gripper, "release"]';
    let still = 0;
    const { executive, events, missedBy } = restart("bluerov2", steps, ({ x }) => x > 4.2 && still++ > 800, {
      x: 5,
      y: 0,
      z: -0.2,
    });
    expect(executive.ending?.outcome).toBe("success");
    expect(missedBy).toBeLessThan(1.5);
    expect(events.filter(({ type }) => type === "gripper").map(({ at }) => Math.round(at.z))).toEqual([-4]);
  });

  it("lets a rover drive on from where it is", () => {
    const { executive, truth } = restart("rover", "action [NavigateTo, x=12, y=0]", ({ x }) => x > 5, {
      x: 4,
      y: 3,
      z: 0,
    });
    expect(executive.ending?.outcome).toBe("success");
    expect(gap([truth.x, truth.y], [12, 0])).toBeLessThan(0.6);
  });
});
