// What a unit may know. Its types are held to the same in test/fixtures/types/leaves.ts.
import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";
import { defineAction, dryRun, success } from "../../src/index.ts";
import { loadMission } from "../../src/mission/load.ts";
import { PROJECT } from "../support/command.ts";
import { objOf, wall } from "../support/meshes.ts";
import { scratch } from "../support/scratch.ts";
import { fleetFile, member, treeOf } from "./support.ts";

const SECRETS = { wall: 12.625, point: 17.375, parameter: 4321.5 };

/** The secrets among the numbers that can be reached from an object, through its getters too. */
function secretsIn(root: object) {
  const seen = new Set<unknown>([root]);
  for (const value of seen) {
    if (typeof value !== "object" || value === null) continue;
    if (value instanceof Map || value instanceof Set) for (const each of value) seen.add(each);
    for (let owner = value; Object.getPrototypeOf(owner); owner = Object.getPrototypeOf(owner))
      for (const key of Reflect.ownKeys(owner)) seen.add(Reflect.get(value, key));
  }
  return Object.entries(SECRETS).flatMap(([name, number]) => (seen.has(number) ? [name] : []));
}

describe("a drone's mission logic", () => {
  const drone = { vehicle: "quadrotor-photographer" };
  const found: string[][] = [];
  const nodes = [
    defineAction({
      name: "Pry",
      description: "Searches all that it is given.",
      *run(_, context) {
        for (let tick = 0; tick < 10; tick++) yield;
        found.push(secretsIn(context));
        return success();
      },
    }),
  ];
  const file = () =>
    fleetFile(
      [
        member("spy", [0, 0, 0.1], [0, 0], drone),
        member("other", [0, 5, 0.1], [SECRETS.parameter, 0], { ...drone, tree: "other.mdsl" }),
      ],
      {
        groundStation: [-3, 0, 0.1],
        inspection: { boxes: [{ centre: [12, 0, 10], size: [4, 40, 20] }] },
        world: { structures: ["wall.obj"], interestPoints: "points.csv" },
      },
      {
        "go.mdsl": treeOf("action [Pry]"),
        "other.mdsl": treeOf("action [Takeoff, 2] timeout [1s] { action [GotoWaypoint, x=$x, y=0] }"),
        "wall.obj": objOf(wall(SECRETS.wall)),
        "points.csv": `${SECRETS.wall},0,${SECRETS.point},-1,0,0`,
      },
    );

  it("has orders that lead to neither the mesh, the points nor another's parameters", () => {
    const { mission } = loadMission(file(), { nodes }, true);
    expect(secretsIn(mission!)).toEqual(Object.keys(SECRETS));
    expect(secretsIn(mission!.members[0].orders)).toEqual([]);
  });

  it("gives its leaves none of them in a run", () => {
    dryRun(file(), { nodes });
    expect(found).toEqual([[]]);
  });
});

it("the import rules keep the truth from leaves and services, also as a type or by way of another file", () => {
  const importing = (path: string) =>
    `import type { Secret } from "../${path}.ts";\nexport type { Secret };\n`;
  const offenders = {
    "src/actions/world.ts": importing("vehicle/world"),
    "src/conditions/roundabout.ts": importing("vehicle/go-between"),
    "src/executive/mesh.ts": importing("mission/meshes/read-mesh"),
    "src/executive/others.ts": importing("mission/mission"),
    "src/leaf/crew.ts": importing("dry-run/participant"),
    "src/services/truth.ts": importing("simulator/truth"),
  };
  const targets =
    "vehicle/world mission/meshes/read-mesh mission/mission dry-run/participant simulator/truth mission/orders";
  const folder = dirname(
    scratch({
      "package.json": "{}",
      ...Object.fromEntries(
        targets.split(" ").map((path) => [`src/${path}.ts`, "export type Secret = 1;\n"]),
      ),
      "src/vehicle/go-between.ts": importing("vehicle/world"),
      "src/executive/honest.ts": importing("mission/orders"),
      ...offenders,
    }),
  );
  const { stdout } = spawnSync(
    process.execPath,
    [
      join(PROJECT, "node_modules/.bin/depcruise"),
      "src",
      "-T",
      "json",
      "-c",
      join(PROJECT, ".dependency-cruiser.cjs"),
    ],
    { cwd: folder, encoding: "utf8" },
  );
  const violations: { from: string; rule: { name: string } }[] = JSON.parse(stdout).summary.violations;
  const caught = violations.filter(({ rule }) => rule.name === "mission-logic-cannot-reach-the-truth");
  expect(caught.map(({ from }) => from).sort()).toEqual(Object.keys(offenders));
});
