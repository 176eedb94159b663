// The folders of src/, lowest first: each may import only from those before it (docs/architecture.md).
const layers = [
  "basics",
  "tree",
  "vehicle",
  "machines",
  "services",
  "leaf",
  "actions",
  "conditions",
  "mission",
  "standalone",
  "executive",
  "simulator",
  "adapters",
  "log",
  "dry-run",
  "campaign",
  "replay",
  "live",
  "serve",
  "editor",
  "console",
  "cli",
];

const anyOf = (folders) => `^src/(${folders.join("|")})/`;

module.exports = {
  forbidden: [
    ...layers.map((layer, index) => ({
      name: `${layer}-imports-only-lower-layers`,
      severity: "error",
      from: { path: anyOf([layer]) },
      to: { path: "^src/", pathNot: anyOf(layers.slice(0, index + 1)) },
    })),
    {
      name: "simulator-knows-no-trees-or-leaves",
      severity: "error",
      from: { path: anyOf(["simulator"]) },
      to: { path: "^src/", pathNot: anyOf(["basics", "vehicle", "simulator"]) },
    },
    {
      name: "adapters-know-no-trees-or-leaves",
      severity: "error",
      from: { path: anyOf(["adapters"]) },
      to: { path: "^src/", pathNot: anyOf(["basics", "vehicle", "adapters"]) },
    },
    {
      // Not even by way of another file, or for a type: what a vehicle knows, it has sensed or been told.
      name: "mission-logic-cannot-reach-the-truth",
      severity: "error",
      from: { path: anyOf(["machines", "services", "leaf", "actions", "conditions", "executive"]) },
      to: {
        path: "^src/(vehicle/world\\.ts|mission/(mission\\.ts|meshes/)|simulator/|dry-run/)",
        reachable: true,
      },
    },
    {
      // Or a misreading of a protocol would be in both, and the tests of one against the other would not show it.
      name: "sim-shares-only-framing-with-the-adapter",
      severity: "error",
      from: { path: anyOf(["serve"]) },
      to: { path: "^src/(live/|adapters/(mavlink|ros2)/(?!wire/))", reachable: true },
    },
    {
      // It runs in a browser.
      name: "the-page-imports-only-the-story-and-types",
      severity: "error",
      from: { path: "^src/console/page/" },
      to: {
        path: "^src/",
        pathNot:
          "^src/(console/(page/|story/(story|scenery|messages|growth)\\.ts)|basics/(vectors|time)\\.ts)",
        dependencyTypesNot: ["type-only"],
      },
    },
    {
      name: "the-helm-knows-no-controllers",
      severity: "error",
      from: { path: "^src/services/control/" },
      to: { path: "^src/services/controllers/" },
    },
    {
      name: "every-folder-is-a-layer",
      severity: "error",
      from: { path: "^src/[^/]+/", pathNot: anyOf(layers) },
      to: {},
    },
    {
      name: "no-cycles",
      severity: "error",
      from: { path: "^src/" },
      to: { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } },
    },
  ],
  options: { doNotFollow: { path: "node_modules" }, tsPreCompilationDeps: true },
};
