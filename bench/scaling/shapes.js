// Commands on inputs of any size. `args` writes the files for `size` items. `least` is the smallest that works.
import { scratchFile } from "../measure.js";

const list = (size, item) => Array.from({ length: size }, (_, index) => item(index));
const lines = (size, item) => list(size, item).join("\n");
const side = (size) => Math.ceil(Math.sqrt(size)) + 1;
const SUB = ["--vehicle", "bluerov2"];

const goto = (index) => `action [GotoWaypoint, x=${index % 17}, y=${index % 13}, depth=3]`;
const mdsl = (steps, rest = "") =>
  scratchFile(
    "tree.mdsl",
    `root { sequence { action [SetMode, "AUV"] ${steps} action [Surface] } }\n${rest}`,
  );
const longTree = (size) => mdsl(lines(size, goto));

function xmlTree(size) {
  const steps = lines(size, (index) => `<GotoWaypoint x="${index % 17}" y="${index % 13}" depth="3"/>`);
  const tree = `<BehaviorTree ID="Main"><Sequence><SetMode mode="AUV"/>${steps}</Sequence></BehaviorTree>`;
  return scratchFile("tree.xml", `<root BTCPP_format="4">${tree}</root>`);
}

function jsonTree(size) {
  const steps = list(size, (index) => ({ type: "action", call: "GotoWaypoint", args: [index % 17, 5] }));
  const children = [{ type: "action", call: "SetMode", args: ["AUV"] }, ...steps];
  return scratchFile("tree.json", JSON.stringify({ type: "root", child: { type: "sequence", children } }));
}

/** To and fro across a field, a few metres at a time. */
const latLon = (index) => [47.6 + (index % 50) * 2e-5, -122.3 + (Math.floor(index / 50) % 50) * 2e-5];

function waypoints(size) {
  const row = (index) =>
    `${index} 0 3 16 0 0 0 0 ${latLon(index)
      .map((each) => each.toFixed(7))
      .join(" ")} 10 1`;
  return scratchFile("route.waypoints", `QGC WPL 110\n${lines(size + 1, row)}\n`);
}

function plan(size) {
  const item = (index) => ({
    type: "SimpleItem",
    command: 16,
    frame: 3,
    params: [0, 0, 0, null, ...latLon(index), 10],
  });
  const mission = {
    version: 2,
    vehicleType: 10,
    plannedHomePosition: [...latLon(0), 0],
    items: list(size, item),
  };
  return scratchFile("route.plan", JSON.stringify({ fileType: "Plan", version: 1, mission }));
}

const mission = (keys) => scratchFile("mission.yaml", JSON.stringify({ vehicle: "bluerov2", ...keys }));

const ring = (corners, radius, [x, y]) =>
  list(corners, (index) => (2 * Math.PI * index) / corners).map((angle) => [
    x + radius * Math.cos(angle),
    y + radius * Math.sin(angle),
  ]);

/** Every area that a mission may have, each with 200 corners. */
const FENCED = {
  fence: ring(200, 500, [0, 0]),
  keepOut: list(20, (index) => ring(200, 5, [20 * index - 200, 60])),
};

function seafloor(name, text) {
  const world = { seafloorGrid: { file: scratchFile(name, text), coordinates: "local" } };
  return ["dry-run", mission({ tree: mdsl(""), world })];
}

function structure(name, text) {
  const tree = scratchFile("idle.mdsl", "root { wait [1s] }");
  return ["check", mission({ vehicle: "quadrotor", tree, world: { structures: [scratchFile(name, text)] } })];
}

const corner = (index, width) => `${(index % width) / 5} ${Math.floor(index / width) / 5}`;
const nearby = (map) => ["plan", "--map", map, "--start=1,1,0,0", "--goal=2,1,0,0", "--vehicle", "rover"];

export const SHAPES = [
  { name: "check, MDSL nodes", usual: 1000, args: (size) => ["check", longTree(size), ...SUB] },
  { name: "check, XML nodes", usual: 1000, args: (size) => ["check", xmlTree(size), ...SUB] },
  { name: "check, JSON nodes", usual: 1000, args: (size) => ["check", jsonTree(size), ...SUB] },
  {
    name: "check, nodes with a finding each, on one line",
    usual: 1000,
    status: 1,
    args: (size) => ["check", mdsl(list(size, (index) => `action [GotoWaypont${index}]`).join(" ")), ...SUB],
  },
  {
    name: "check, keys that are each misspelt",
    usual: 500,
    args(size) {
      const steps = lines(size, (index) => `action [$key${index} := 1] condition [$kay${index} > 0]`);
      return ["check", mission({ tree: mdsl(steps) })];
    },
    status: 1,
  },
  {
    name: "check, subtrees",
    usual: 1000,
    args(size) {
      const subtrees = lines(size, (index) => `root [Leg${index}] { ${goto(index)} }`);
      return [
        "check",
        mdsl(
          lines(size, (index) => `branch [Leg${index}]`),
          subtrees,
        ),
        ...SUB,
      ];
    },
  },
  {
    name: "check, ports of one subtree",
    usual: 1000,
    args(size) {
      const names = list(size, (index) => `p${index}`);
      return [
        "check",
        mdsl(`branch [Leg, ${names.join("=1, ")}=1]`, `root [Leg, ${names.join(", ")}] { wait [1s] }`),
        ...SUB,
      ];
    },
  },
  {
    name: "check, parameters in YAML",
    usual: 1000,
    args(size) {
      const tree = mdsl(lines(size, (index) => `action [GotoDepth, depth=$p${index}]`));
      const parameters = lines(size, (index) => `  p${index}: 3m`);
      return [
        "check",
        scratchFile("mission.yaml", `vehicle: bluerov2\ntree: ${tree}\nparameters:\n${parameters}`),
      ];
    },
  },
  {
    name: "check, waypoints in a fence with 20 keep-out areas",
    usual: 1000,
    args: (size) => ["check", mission({ tree: longTree(size), limits: FENCED })],
  },
  {
    name: "dry-run, points of one FollowWaypoints in that fence",
    usual: 1000,
    args(size) {
      const points = JSON.stringify(list(size, (index) => [index % 17, index % 13]));
      const tree = mdsl(`action [FollowWaypoints, points=${points}, depth=3]`);
      return [
        "dry-run",
        mission({ tree, limits: { ...FENCED, maxDuration: 10 }, expect: { outcome: "timeout" } }),
      ];
    },
  },
  {
    name: "dry-run, nodes that each write a key",
    usual: 1000,
    args: (size) => ["dry-run", mdsl(lines(size, (index) => `action [$k${index} := ${index}]`)), ...SUB],
  },
  {
    name: "fmt, nodes with comments",
    usual: 1000,
    args: (size) => ["fmt", mdsl(lines(size, (index) => `// Leg ${index}\n${goto(index)}`))],
  },
  {
    name: "convert, MDSL nodes to XML",
    usual: 1000,
    args: (size) => ["convert", longTree(size), scratchFile("out.xml", ""), "--force"],
  },
  {
    name: "convert, MDSL nodes to SVG",
    usual: 1000,
    args: (size) => ["convert", longTree(size), scratchFile("out.svg", ""), "--force"],
  },
  {
    name: "check, rows of a waypoint file",
    usual: 1000,
    args: (size) => ["check", waypoints(size), "--vehicle", "rover"],
  },
  {
    name: "convert, items of a plan to a mission",
    usual: 1000,
    args: (size) => ["convert", plan(size), scratchFile("out.yaml", ""), "--force"],
  },
  {
    name: "convert, rows of a waypoint file to a plan",
    usual: 1000,
    args: (size) => [
      "convert",
      waypoints(size),
      scratchFile("out.plan", ""),
      "--force",
      "--vehicle",
      "rover",
    ],
  },
  {
    name: "trace, results in a script",
    usual: 1000,
    args(size) {
      const script = {
        ticks: 2 * size + 2,
        actions: { Step: list(size, () => ({ ticks: 1, result: "success" })) },
      };
      const tree = scratchFile("tree.mdsl", `root { sequence { ${lines(size, () => "action [Step]")} } }`);
      return ["trace", tree, "--script", scratchFile("script.json", JSON.stringify(script))];
    },
  },
  {
    name: "dry-run, cells of an ESRI grid",
    usual: 100_000,
    args(size) {
      const header = `ncols ${side(size)}\nnrows ${side(size)}\nxllcorner -1\nyllcorner -1\ncellsize 1`;
      return seafloor("floor.asc", `${header}\n${lines(side(size), () => "-12 ".repeat(side(size)))}\n`);
    },
  },
  {
    name: "dry-run, soundings in XYZ text",
    usual: 15_000,
    args: (size) =>
      seafloor(
        "floor.xyz",
        lines(side(size) ** 2, (index) => `${corner(index, side(size))} 12`),
      ),
  },
  {
    name: "check, triangles of an OBJ mesh",
    usual: 25_000,
    args(size) {
      const vertices = lines(size + 2, (index) => `v ${corner(index, side(size))} ${1 + (index % 3)}`);
      return structure(
        "mesh.obj",
        `${vertices}\n${lines(size, (index) => `f ${index + 1} ${index + 2} ${index + 3}`)}\n`,
      );
    },
  },
  {
    name: "plan, points of an XYZ cloud",
    usual: 40_000,
    least: 2000,
    args: (size) =>
      nearby(
        scratchFile(
          "cloud.xyz",
          lines(side(size) ** 2, (index) => `${corner(index, side(size))} 0`),
        ),
      ),
  },
  {
    name: "plan, pixels of a map's image",
    usual: 1_000_000,
    least: 10_000,
    args(size) {
      const header = Buffer.from(`P5 ${side(size)} ${side(size)} 255\n`);
      const image = scratchFile("map.pgm", Buffer.concat([header, Buffer.alloc(side(size) ** 2, 254)]));
      const keys = {
        image,
        resolution: 0.1,
        origin: [0, 0, 0],
        negate: 0,
        occupied_thresh: 0.65,
        free_thresh: 0.2,
      };
      return nearby(scratchFile("map.yaml", JSON.stringify(keys)));
    },
  },
];
