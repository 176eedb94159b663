// The tables of the docs, against the source that they describe.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { findUnit, parseQuantity, Quantity } from "../../src/basics/units.ts";
import { FUNCTIONS } from "../../src/tree/expressions/functions.ts";
import { ATTRIBUTES } from "../../src/tree/model.ts";
import { PORT_TYPES } from "../../src/tree/ports.ts";
import { FAULT_KINDS } from "../../src/vehicle/faults/index.ts";
import { STANDARD_RESPONSES } from "../../src/vehicle/limits.ts";
import { NO_WATER_LIMITS } from "../../src/vehicle/limits.ts";
import { PROFILES } from "../../src/vehicle/profiles/index.ts";
import { filesUnder, ROOT, tableUnder } from "./markdown.ts";

const read = (file: string): string => readFileSync(join(ROOT, file), "utf8");
const schema = (name: string) => JSON.parse(read(`schemas/${name}.schema.json`)).properties;
const column = (page: string, heading: string, name: string): string[] =>
  tableUnder(page, heading).map((row) => row[name] ?? "");

/** A cell as a mission file would take it: numbers in SI, and lists of them. */
function valueOf(cell = ""): unknown {
  if (cell.includes(", ")) return cell.split(", ").map(valueOf);
  const amount = parseQuantity(cell.replaceAll(",", ""));
  return amount instanceof Quantity
    ? amount.si
    : (amount ?? (/^(true|false)$/.test(cell) ? cell === "true" : cell));
}

/** Read from the text of the source, since not all are exported. Each is a product of numbers and powers. */
function sizeConstants(): Map<string, number> {
  const source = filesUnder("src", ".ts").map(read).join("\n");
  const factorOf = (text: string): number => {
    const [base = NaN, exponent = 1] = text.replaceAll("_", "").split(" ** ").map(Number);
    return base ** exponent;
  };
  return new Map(
    [...source.matchAll(/^(?:export )?const (MAX_\w+|MAP_RADIUS) = (.+);$/gm)].map(
      ([, name = "", value = ""]) => [
        name,
        value.split(" * ").reduce((product, factor) => product * factorOf(factor), 1),
      ],
    ),
  );
}

describe("docs/limits.md", () => {
  const ROWS: Record<string, string> = {
    MAX_FILE_BYTES: "Bytes in a file",
    MAX_MESH_BYTES: "Bytes in a mesh",
    MAX_MESH_TRIANGLES: "Triangles of a world",
    MAX_FACE_CORNERS: "Corners of a mesh's face",
    MAX_MESH_REACH: "Metres of a mesh from the origin",
    MAX_INTEREST_POINTS: "Interest points",
    MAX_SITE_CELLS: "Cells of an inspection's map",
    MAX_SBPL_BYTES: "Bytes in an SBPL file",
    MAX_SBPL_CELLS: "Cells of an SBPL map",
    MAX_SBPL_PRIMITIVES: "Primitives in an SBPL file",
    MAX_SBPL_POSES: "Poses of an SBPL primitive",
    MAX_SBPL_REACH: "Cells that an SBPL primitive reaches",
    MAX_SWEEP_CELLS: "Costmap cells along a body or a motion",
    MAX_SEARCH_STATES: "States that one plan holds",
    MAX_PLANNING_TICKS: "Ticks of one search under way",
    MAX_FRUITLESS_PLANS: "Plans in a row that get no nearer",
    MAX_STORED_MESSAGES: "Messages that one unit has stored",
    MAX_STORED_BYTES: "Bytes that one unit has stored",
    MAX_INBOX_MESSAGES: "Messages in an inbox",
    MAX_INBOX_BYTES: "Bytes in an inbox",
    MAX_MESSAGE_BYTES: "Bytes in a message",
    MAX_MESSAGE_DEPTH: "Levels of a message",
    MAX_RADIO_PACKETS: "Packets in a simulated radio",
    MAX_RADIO_BYTES: "Bytes in a simulated radio",
    MAX_LINK_PEERS: "Peers of a link that listens",
    MAX_LINK_BYTES_PER_TICK: "Bytes read from a link in a tick",
    MAX_PACKETS_IN_FLIGHT: "Packets in flight in sim",
    MAX_SIM_EVENTS: "Events in the summary of sim",
    MAX_RADIO_PACKET_BYTES: "A radio packet on ROS 2",
    MAX_TF_FRAMES: "Frames of TF",
    MAX_PATH_POSES: "Poses in sortie/path",
    MAX_LOG_CHUNK_BYTES: "Bytes in a chunk of a log",
    MAX_LOG_HEADER_BYTES: "Bytes in a log's header",
    MAX_LOG_BACKLOG_BYTES: "Bytes of a log that wait for the disk",
    MAX_LOG_VALUE_DEPTH: "Levels of a value in a log",
    MAX_LOG_DAMAGE: "Damaged places of a log that are named",
    MAX_ORDER_BYTES: "Bytes in an order to the console",
    MAX_CONSOLE_PAGES: "Open pages of a console",
    MAX_CONSOLE_CALLERS: "Other connections to a console",
    MAX_PAGE_BACKLOG_BYTES: "Bytes that wait for a console's page",
    MAX_PASSES: "Passes of one plan",
    MAX_MAP_CELLS: "Cells of a map or a costmap",
    MAX_IMAGE_BYTES: "Bytes in a map's image",
    MAX_INFLATION_CELLS: "Cells of an inflation radius",
    MAX_YAML_CHARACTERS: "Characters in a YAML file",
    MAX_YAML_VALUES: "Values in a YAML file",
    MAX_DOCUMENT_DEPTH: "Levels of YAML, JSON or XML",
    MAX_TREE_FILES: "Files of one tree",
    MAX_HELPED_CHARACTERS: "Characters of a file that gets completion",
    MAX_NEARBY_FILES: "Files searched for a tree's mission",
    MAX_EDITOR_CHECK_SECONDS: "Seconds of a check in an editor",
    MAX_TREE_DEPTH: "Levels of a tree",
    MAX_TREE_NODES: "Nodes in a tree",
    MAX_ARGUMENT_TEXT: "Characters of arguments in a tree",
    MAX_EXPRESSION_DEPTH: "Levels of an expression",
    MAX_TEXT_LENGTH: "Characters in a text that an expression builds",
    MAX_VALUE_ITEMS: "Items in a value that an expression builds",
    MAX_TICKETS: "Sum of a lotto's weights",
    MAX_REPEATS_PER_TICK: "Ticks of one node with no time passing",
    MAX_MISSION_ITEMS: "Items in a waypoint file or a plan",
    MAX_JUMPS: "Jumps in a waypoint file or a plan",
    MAX_DEPTH_CELLS: "Cells of a depth grid",
    MAX_CLOUD_COORDINATE: "Metres of a cloud's coordinate",
    MAX_TERRAIN_NODES: "Nodes of a terrain map",
    MAX_HEADINGS: "Headings of the planner",
    MAX_PRIMITIVE_REACH: "Cells that a primitive reaches",
    MAX_BODY_CELLS: "Cells along a side of the body",
    MAX_CLOUD_BYTES: "Bytes in a point cloud",
    MAX_CLOUD_POINTS: "Points in a cloud",
    MAX_ROS_MAP_CELLS: "Cells of a ROS 2 map",
    MAX_GIVEN_MAP_CELLS: "Cells of a costmap over a robot's map",
    MAX_ROS_CLOUD_POINTS: "Points in a ROS 2 cloud",
    MAX_CLOUD_COLUMNS: "Columns of a cloud",
    MAX_DUMP_BYTES: "Bytes in a plan's dump",
    MAX_RUNS: "Runs of a campaign",
    MAX_JOBS: "Jobs of a campaign",
    MAX_SILENT_SECONDS: "Seconds that a campaign's run stands still",
    MAX_HEAP_MEGABYTES: "Megabytes of heap in a campaign's thread",
    MAX_TRACKS: "Tracks in a campaign's report",
    MAX_SHOWN_FINDINGS: "Findings whose runs a report shows",
    MAX_STUCK_RUNS: "Runs that hang or run out of memory",
    MAX_MEMBERS: "Members of a fleet",
    MAX_EXTENDS: "Files in a chain of extends",
    MAP_RADIUS: "Metres of x or y from the origin",
    MAX_DIAGNOSTICS: "Errors reported, and likewise warnings",
    MAX_EVENTS: "Events in a report",
    MAX_SURVEYS: "Surveys in a report",
    MAX_SURVEY_ROWS: "Rows of a survey",
    MAX_SURVEY_CORNERS: "Corners of a survey",
    MAX_STORY_BYTES: "Bytes of a run's first hour in the console",
    MAX_STORY_LINE: "Characters of an event in the console",
    MAX_STORY_VALUE: "Characters of a key's value in the console",
    MAX_STORY_COSTMAP_SIDE: "Cells on a side of a costmap in the console",
    MAX_STEPS: "Steps in a report",
  };

  it("gives every limit of size, with its value in the source", () => {
    const { fence, keepIn, keepOut, maxDuration } = schema("mission").limits.properties;
    const stated = tableUnder("docs/limits.md", "Limits of size").map((row) => [
      row.What,
      valueOf(row.Limit),
    ]);

    expect(Object.fromEntries(stated)).toEqual({
      ...Object.fromEntries([...sizeConstants()].map(([name, value]) => [ROWS[name] ?? name, value])),
      "Corners of a fence or a keep-out area": fence.maxItems,
      "Keep-out areas": keepOut.maxItems,
      "Keep-in areas": keepIn.maxItems,
      "Rally points": schema("mission").rallyPoints.maxItems,
      "Blind areas": schema("world").blind.maxItems,
      "Structures of a world": schema("world").structures.maxItems,
      "Currents of a world": schema("world").currents.maxItems,
      "Obstacles of a world": schema("world").obstacles.maxItems,
      "Patches of soft ground": schema("world").softGround.maxItems,
      "Ticks of a trace": schema("trace").ticks.maximum,
      "Seconds of maxDuration": maxDuration.maximum,
    });
  });
});

describe("docs/missions.md", () => {
  const page = "docs/missions.md";

  it.each([...PROFILES.values()])(
    "gives the default limits and failsafes of $name",
    ({ name, air, limits, failsafes }) => {
      const defaults = (heading: string): object =>
        Object.fromEntries(
          tableUnder(page, heading)
            .map((row) => [row.Key, valueOf(row[air ? "quadrotor" : name] || row.Default)])
            .filter(([, value]) => value !== "n/a"),
        );

      expect({ ...NO_WATER_LIMITS, ...defaults("Limits") }).toEqual({
        fence: "none",
        keepIn: "none",
        keepOut: "none",
        ...limits,
      });
      expect(defaults("Failsafes")).toEqual(failsafes);
    },
  );

  it.each([
    { heading: "Keys", format: "mission" },
    { heading: "Worlds", format: "world" },
  ])("lists every key of a $format", ({ heading, format }) => {
    expect(column(page, heading, "Key").sort()).toEqual(Object.keys(schema(format)).sort());
  });

  it("lists every response", () => {
    expect(column(page, "Responses", "Response")).toEqual(expect.arrayContaining([...STANDARD_RESPONSES]));
  });

  it("lists only units that exist", () => {
    const units = column(page, "Units", "Units").flatMap((cell) => cell.split(", "));

    expect(units.filter((unit) => !findUnit(unit))).toEqual([]);
  });
});

describe("docs/commands.md", () => {
  const page = "docs/commands.md";

  it("lists every fault", () => {
    expect(column(page, "Faults", "Kind")).toEqual(FAULT_KINDS);
  });

  it("lists every violation", () => {
    expect(column(page, "Violations", "Code")).toEqual(
      schema("report").violations.items.properties.code.enum,
    );
  });

  it("lists every field of a report", () => {
    expect(column(page, "The report", "Field").sort()).toEqual(Object.keys(schema("report")).sort());
  });
});

describe("docs/language.md", () => {
  it("names every guard, callback, function and type", () => {
    const text = read("docs/language.md");
    const names = [...ATTRIBUTES, ...FUNCTIONS.keys(), ...PORT_TYPES];

    expect(names.filter((name) => !new RegExp(`\`${name}[\`(]`).test(text))).toEqual([]);
  });
});

describe("docs/vehicles.md", () => {
  function flatten(value: unknown, path: string): [string, unknown][] {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return [[path, value]];
    return Object.entries(value).flatMap(([key, each]) => flatten(each, path ? `${path}.${key}` : key));
  }

  it.each([...PROFILES.values()])("gives every figure of $name", (profile) => {
    const heading = profile.air ? "The quadrotors" : profile.ground ? "The rover's figures" : "The figures";
    const stated = tableUnder("docs/vehicles.md", heading).map((row) => [
      row.Key,
      valueOf(row[profile.name] || row.bluerov2 || row.quadrotor),
    ]);
    const figures = flatten(profile, "").filter(([key]) => !/^(name|kind|limits|failsafes)\b/.test(key));

    expect(Object.fromEntries(stated)).toEqual(Object.fromEntries(figures));
  });
});
