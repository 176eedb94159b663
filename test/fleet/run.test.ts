import fc from "fast-check";
import { renderReport } from "../../src/cli/render-report.ts";
import { closestApproach } from "../../src/dry-run/collisions.ts";
import { defineAction, dryRun, input, type Progress, type Report } from "../../src/index.ts";
import { endingOf, eventsOf, gap } from "../support/missions.ts";
import { fleetFile, member, treeOf } from "./support.ts";

const A = member("a", [0, 0, 0], [6, 0]);
const B = member("b", [0, 5, 0], [12, 5]);
const SUB = member("sub", [0, -9, -0.2], [4, -9], { vehicle: "bluerov2" });

const results = ({ vehicles }: Report) =>
  vehicles.map(({ member }) => (member?.lost ? "lost" : member?.outcome));
const faultsOf = (report: Report) =>
  eventsOf(report, "fault").map(({ vehicle, kind }) => `${vehicle}:${kind}`);

describe("a fleet", () => {
  it("takes each member of a mixed fleet to its own goal, under its own limits", () => {
    const file = fleetFile([A, { ...B, limits: { maxDuration: 99 } }, SUB], {
      limits: { maxDepth: 4, maxDuration: 200 },
      world: { seafloorDepth: 6, obstacles: [{ at: [3, 2], radius: 0.5 }] },
    });
    const report = dryRun(file);
    const bounds = (limit: string) =>
      report.vehicles.map(({ margins }) => margins.find((each) => each.limit === limit)?.bound);

    expect([report.ok, report.diagnostics, report.assumptions]).toEqual([true, [], []]);
    [A, B, SUB].forEach(({ parameters: { x, y } }, index) =>
      expect(gap(report.vehicles[index].position, [x, y])).toBeLessThan(1),
    );
    expect([bounds("maxDuration"), bounds("maxDepth")]).toEqual([
      [200, 99, 200],
      [undefined, undefined, 4],
    ]);
    expect(report.seconds).toBe(Math.max(...report.vehicles.map(({ member }) => member!.seconds)));
    expect(report.events.map(({ time }) => time)).toEqual(
      report.events.map(({ time }) => time).sort((a, b) => a - b),
    );
    expect(renderReport(report)).toMatch(
      /^a +rover +success .*\nb +rover +success .*\nsub +bluerov2 +success/m,
    );
  });

  it("gives a member its own noise, whatever its place and whoever else is there", () => {
    const twin = { ...SUB, name: "twin", start: [0, 9, -0.2], parameters: { x: 4, y: 9 } };
    const [first, second] = dryRun(fleetFile([SUB, twin])).vehicles;
    expect(dryRun(fleetFile([A, SUB])).vehicles[1]).toEqual(first);
    expect([second.position[0], second.distance]).not.toEqual([first.position[0], first.distance]);
  });

  it("runs a fleet of one as it runs that vehicle alone", () => {
    const { name, ...alone } = SUB;
    const [fleet, lone] = [fleetFile([SUB]), fleetFile([], { fleet: undefined, ...alone })].map((file) =>
      dryRun(file),
    );
    expect(fleet.vehicles).toEqual([{ ...lone.vehicles[0], name }]);
  });

  it("tells each tree its name, and lets --set override every member", () => {
    const heard: string[] = [];
    const Say = defineAction({
      name: "Say",
      description: "Notes its words.",
      ports: { who: input.text(), x: input.length() },
      run: ({ who, x }) => void heard.push(`${who} ${x}`),
    });
    dryRun(fleetFile([A, B], {}, { "go.mdsl": treeOf("action [Say, $name, $x]") }), {
      nodes: [Say],
      set: { x: 7 },
    });
    expect(heard).toEqual(["a 7", "b 7"]);
  });

  it("reports its progress for every five seconds", () => {
    const seen: Progress[] = [];
    const { seconds } = dryRun(fleetFile([A, B]), { onProgress: (progress) => seen.push(progress) });
    expect(seen.map((each) => each.seconds)).toEqual([5, 10, 15, 20, 25].filter((time) => time <= seconds));
  });
});

describe("a fleet's faults and outcome", () => {
  const run = (...faults: string[]) => dryRun(fleetFile([A, B, SUB]), { faults });

  it("aims a fault at one member, or at all that it can befall", () => {
    expect(faultsOf(run("B:thruster@3", "visibility@5"))).toEqual(["b:thruster", "sub:visibility"]);
    expect(faultsOf(run("thruster@3", "leak@4"))).toEqual([
      "a:thruster",
      "b:thruster",
      "sub:thruster",
      "sub:leak",
    ]);
    expect(faultsOf(run("b:thruster@0:03"))).toEqual(["b:thruster"]);
  });

  it.each([
    ["c:crash@3", /no member "c"/],
    ["a:leak@3", /leak fault cannot befall a\./],
    ["a:crash@3+5", /Cannot read the fault/],
  ])("refuses %s", (fault, message) => expect(() => run(fault)).toThrow(message));

  it("ends as its worst member does, while the others finish", () => {
    const report = run("sub:leak@4");
    expect([endingOf(report), report.cause?.vehicle]).toEqual(["aborted: leak", "sub"]);
    expect(results(report)).toEqual(["success", "success", "aborted"]);
    expect(renderReport(report)).toMatch(/^sub: /m);
  });

  it("survives a crash, unless nobody is left", () => {
    const report = run("a:crash@4");
    expect([report.ok, report.violations, results(report)]).toEqual([
      true,
      [],
      ["lost", "success", "success"],
    ]);
    expect(report.vehicles[0].member?.seconds).toBeCloseTo(4, 0);
    expect(endingOf(run("crash@4"))).toBe("failure: vehicle-lost");
  });
});

describe("collisions", () => {
  const ONCOMING = member("b", [6, 0, 0, Math.PI], [0, 0]);
  const messages = ({ violations }: Report) => violations.map(({ code, message }) => `${code}: ${message}`);

  it("are violations that name both vehicles", () => {
    const report = dryRun(fleetFile([A, ONCOMING]));
    expect(endingOf(report)).toBe("failure: collision");
    expect(messages(report)).toEqual(["collision: a collided with b.", "collision: b collided with a."]);
  });

  it("count the ground station, but not a vehicle that has left the world", () => {
    const file = fleetFile([A, member("b", [3, 0, 0], [9, 0])], { groundStation: [5, 0, 0] });
    expect(messages(dryRun(file, { faults: ["b:crash@0"] }))).toEqual([
      "collision: a collided with the ground station.",
    ]);
  });

  it("are sought along the whole of a step", () => {
    const coordinate = fc.integer({ min: -500, max: 500 }).map((value) => value / 100);
    const point = fc.record({ x: coordinate, y: coordinate, z: coordinate });
    const motion = fc.record({ from: point, to: point });
    fc.assert(
      fc.property(motion, motion, (one, other) => {
        const at = ({ from, to }: typeof one, share: number) =>
          (["x", "y", "z"] as const).map((axis) => from[axis] + share * (to[axis] - from[axis]));
        const gaps = Array.from({ length: 501 }, (_, step) =>
          gap(at(one, step / 500), at(other, step / 500)),
        );
        // The two close by at most 35 m in a step, and so by 0.035 m in half the time between samples.
        expect(Math.min(...gaps) - closestApproach(one, other)).toBeGreaterThan(-1e-9);
        expect(Math.min(...gaps) - closestApproach(one, other)).toBeLessThan(0.035);
      }),
      { seed: 6, numRuns: 50 },
    );
  });
});
