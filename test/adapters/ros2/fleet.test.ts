import { awaited, graph, pass, runAs, simulate } from "../../support/ros2/fleet.ts";
import { missionOf } from "../../support/missions.ts";
import { replay, type Report } from "../../../src/index.ts";
import { openStation } from "../../../src/live/station.ts";
import { Convoy } from "../../../src/serve/convoy.ts";
import { smallInspection } from "../../support/ros2/small-inspection.ts";
import { scratch } from "../../support/scratch.ts";

jest.setTimeout(120_000);

function pair(vehicle: string, [first, second]: string[], settings: object = {}) {
  const z = vehicle === "rover" ? 0 : 0.1;
  const fleet = [
    { name: "ann", vehicle, tree: "ann.mdsl", start: [0, 0, z] },
    { name: "bo-2", vehicle, tree: "bo.mdsl", start: [8, 0, z] },
  ];
  const tree = (steps: string) => `root { sequence { action [SetMode, "AUV"] ${steps} } }`;
  return scratch({
    "pair.json": JSON.stringify({ fleet, ...settings }),
    "ann.mdsl": tree(first),
    "bo.mdsl": tree(second),
  });
}

function runBoth(file: string, table: string) {
  return [
    runAs(file, "ann", `ros2://ann?interface=${table}`),
    runAs(file, "bo-2", `ros2://bo_2?interface=${table}`),
  ];
}

const reportsOf = (runs: { report: Promise<Report> }[]) =>
  awaited(Promise.all(runs.map(({ report }) => report)));
const endings = (reports: Report[]) => reports.map(({ outcome, cause }) => cause?.message ?? outcome);

describe("a fleet that one sim serves", () => {
  it("carries a message only once its members are in range, and each log replays", async () => {
    const file = pair(
      "rover",
      [
        'flip { condition [IsLinked, "bo-2"] } action [Send, "bo-2", "go", 10] action [GotoWaypoint, x=4, y=0] action [Send, "gcs", "done", [1, 2]]',
        'timeout [1min] { action [AwaitMessage, "go", value=$far] } action [GotoWaypoint, x=$far, y=0]',
      ],
      { groundStation: [1, 2, 0], world: { radio: { range: 5 } } },
    );
    const sim = await simulate(file, "ros2://?interface=base");
    const runs = runBoth(file, "base");
    const reports = await reportsOf(runs);

    expect(endings(reports)).toEqual(["success", "success"]);
    expect(sim.members!().map(({ position }) => Math.round(position[0]))).toEqual([4, 10]);
    // Ann needs some seconds for the 3 m that bring her within range.
    expect(reports[1].steps.find(({ node }) => /GotoWaypoint/.test(node))!.start).toBeGreaterThan(3);
    // Her tree ended as she sent this.
    expect(sim.events).toMatchObject([{ type: "message", detail: 'from ann on "done": [1,2]' }]);
    runs.forEach(({ log }, index) => {
      expect(reports[index].link?.dropped).toEqual([]);
      expect(replay(log)).toMatchObject({ outcome: "success", events: reports[index].events });
    });
  });

  it("wrecks two drones that meet", async () => {
    const steps = "action [Takeoff, altitude=2] action [GotoWaypoint, x=4, y=0, altitude=2] wait [5s]";
    const file = pair("quadrotor", [steps, steps]);
    const sim = await simulate(file, "ros2://?interface=caric");
    const runs = runBoth(file, "caric");
    await pass(15);
    for (const { leave } of runs) leave();
    await reportsOf(runs);

    expect(sim.events.map(({ vehicle, detail }) => [vehicle, detail])).toEqual([
      ["ann", "ann collided with bo-2, and is lost."],
      ["bo-2", "bo-2 collided with ann, and is lost."],
    ]);
  });

  it("inspects with a drone that flies by another's map, though their runs begin apart", async () => {
    const file = smallInspection();
    const sim = await simulate(file, "ros2://?interface=caric");
    const packets = graph.record("/sortie/radio");
    const scout = runAs(file, "scout", "ros2://scout?interface=caric");
    await pass(2);
    const runs = [scout, runAs(file, "lens", "ros2://lens?interface=caric")];
    const reports = await reportsOf(runs);

    expect(endings(reports)).toEqual(["success", "success"]);
    expect(sim.members!().flatMap(({ violations }) => violations)).toEqual([]);
    const { points, passed, shares } = sim.inspection!()!;
    expect(passed).toBeGreaterThan(points / 2);
    expect(shares.find(({ vehicle }) => vehicle === "lens")!.score).toBeGreaterThan(points / 2);
    // Each tells the time by the simulator's clock, which begins at 1000, and not by its own run's.
    const told = packets.flatMap(({ data }) => /"time":([\d.]+),"mapping"/.exec(data as string)?.[1] ?? []);
    expect(Math.floor(Math.min(...told.map(Number)) / 100)).toBe(10);
    expect(replay(runs[1].log)).toMatchObject({ outcome: "success", events: reports[1].events });
  });

  it("refuses an inspection's drone that is not at its start", async () => {
    await simulate(smallInspection(-8), "ros2://lens?interface=caric", { as: "lens" });
    const [report] = await reportsOf([runAs(smallInspection(), "lens", "ros2://lens?interface=caric")]);
    expect(report.diagnostics.filter(({ severity }) => severity === "error")).toMatchObject([
      { code: "away-from-start" },
    ]);
  });

  it("refuses an interface whose names the members would share", async () => {
    const table = scratch({
      "own.json": JSON.stringify({ extends: "base", outputs: { velocity: "/cmd_vel" } }),
    });
    await expect(simulate(pair("rover", ["", ""]), `ros2://?interface=${table}`)).rejects.toThrow(
      /every member would have \/cmd_vel/,
    );
    expect(graph.nodes).toEqual([]);
  });

  it("hurries only when every peer has spoken, until one has been silent for two seconds", () => {
    const spoken = jest.fn();
    const convoy = new Convoy(2, spoken);
    const alone = (ticks: number) => {
      for (let tick = 0; tick < ticks; tick++) {
        convoy.step();
        convoy.hear(0, false);
      }
    };
    alone(100);
    expect(spoken).not.toHaveBeenCalled();
    convoy.hear(1, true);
    alone(39);
    expect(spoken.mock.calls).toEqual([[true]]);
    alone(2);
    expect(spoken.mock.calls).toEqual([[true], [false], [false]]);
  });
});

describe("a fleet with no simulated radio", () => {
  const ASK = 'timeout [10s] { action [Send, "all", "hello", 7, wait=true] }';
  const LISTEN = 'timeout [10s] { action [AwaitMessage, "hello"] } condition [IsLinked, "ann"]';

  async function serveEach(file: string) {
    await simulate(file, "ros2://ann?interface=caric", { as: "ann" });
    await simulate(file, "ros2://bo_2?interface=caric", { as: "bo-2" });
  }

  it("talks on one topic, with a ground station that runs by itself", async () => {
    const file = pair("quadrotor", [ASK, LISTEN], { groundStation: [4, 4, 0] });
    const news: string[] = [];
    const station = await openStation(missionOf(file), "ros2://?interface=caric", (_, text) =>
      news.push(text),
    );
    await serveEach(file);
    expect(endings(await reportsOf(runBoth(file, "caric")))).toEqual(["success", "success"]);
    await pass(2);
    await awaited(station.close());
    expect(news.filter((text) => text.includes("ann"))).toEqual([
      "ann is in touch",
      'message from ann on "hello": 7',
      "ann is out of touch",
    ]);
  });

  it("never takes an earlier run's acknowledgement for its own", async () => {
    const file = pair("quadrotor", [ASK, `${LISTEN} wait [30s]`]);
    await serveEach(file);
    const [ann, bo] = runBoth(file, "caric");
    expect(endings(await reportsOf([ann]))).toEqual(["success"]);
    const [again] = await reportsOf([runAs(file, "ann", "ros2://ann?interface=caric")]);
    bo.leave();
    await reportsOf([bo]);

    expect(again.cause?.code).toBe("timeout");
    expect(again.link?.dropped).toMatchObject([{ topic: "/sortie/radio", reason: "foreign" }]);
    expect(JSON.stringify([again.diagnostics, again.events])).toMatch(
      /another run of ann.*1 message not acknowledged/,
    );
  });

  it("refuses a leaf that talks, on an interface whose radio is taken out", async () => {
    const file = pair("quadrotor", [ASK, LISTEN]);
    const table = scratch({ "own.json": '{ "extends": "caric", "outputs": { "radio": false } }' });
    await serveEach(file);
    const [report] = await reportsOf([runAs(file, "ann", `ros2://ann?interface=${table}`)]);
    expect(report.diagnostics).toContainEqual(expect.objectContaining({ code: "not-on-link" }));
  });
});
