// The parsers of what is no file: flags, links, and what comes over them.
import { crc32 } from "@foxglove/crc";
import { common, minimal } from "node-mavlink";
import { FrameReader, FrameWriter, readTlog } from "../../src/adapters/mavlink/wire/index.ts";
import { readCloud } from "../../src/adapters/ros2/clouds.ts";
import { readGrid } from "../../src/adapters/ros2/grids.ts";
import { laserReturns } from "../../src/adapters/ros2/scans.ts";
import { parseRosAddress } from "../../src/adapters/ros2/wire/address.ts";
import { Dropped } from "../../src/adapters/ros2/wire/fields.ts";
import type { RosMessage } from "../../src/adapters/ros2/wire/index.ts";
import { Packets } from "../../src/adapters/ros2/wire/packets.ts";
import { parseAddress } from "../../src/adapters/transport/address.ts";
import { Source } from "../../src/basics/source.ts";
import { parseOrder } from "../../src/console/server/read-order.ts";
import { outlineOf } from "../../src/editor/outline.ts";
import { recognise } from "../../src/editor/recognise.ts";
import { findSpot } from "../../src/editor/spots/find-spot.ts";
import { loadTree } from "../../src/index.ts";
import { standardLayout } from "../../src/mission/format.ts";
import { parametersOf, parseOverride } from "../../src/mission/parameters.ts";
import { parseFault } from "../../src/mission/parse-fault.ts";
import { parseAmount, parsePose } from "../../src/mission/planning/parse-pose.ts";
import * as samples from "./samples.ts";

export interface Parser {
  readonly name: string;
  readonly sample: string | Buffer;
  /** A binary sample comes as Latin-1. */
  readonly parse: (text: string) => unknown;
}

const override = (text: string) => parametersOf({}, Object.fromEntries([parseOverride(text)]));

/** What people type. */
export const FLAGS: readonly (Parser & { sample: string })[] = [
  { name: "an amount", sample: "-1.5 m", parse: (text) => parseAmount("--flag", text, "length") },
  { name: "a pose", sample: "1.5, -2, 0.25, 90.5deg", parse: (text) => parsePose("--start", text) },
  { name: "--fault", sample: "scout:link@1.5min+2.5 s", parse: parseFault },
  { name: "--set with a number", sample: "east=-1.5", parse: override },
  { name: "--set with a unit", sample: "east=-1.5 m", parse: override },
  { name: "--set with text", sample: 'mode="AUV"', parse: override },
  { name: "--set with a list", sample: 'sites=[[1.5, -2], { x: 2.5m, name: "a" }]', parse: override },
];

const bytesOf = (text: string) => Buffer.from(text, "latin1");
const writer = new FrameWriter(1, 1);
const FRAMES = [
  new minimal.Heartbeat(),
  Object.assign(new common.StatusText(), { text: "Armed" }),
  Object.assign(new common.GlobalPositionInt(), { lat: 470_000_000, hdg: 9000 }),
].map((message) => writer.write(message));

const checksum = (text: string) => crc32(Buffer.from(text)).toString(16).padStart(8, "0");
const packets = new Packets({ names: ["a", "b"], terms: "" } as never);
const PACKET = packets.seal({
  ...{ from: "a", to: ["b"], topic: "news", runs: { a: "1" } },
  payload: { cells: Int16Array.of(1, -2), seen: new Map([["a", [1.5, 2n]]]) },
}) as string;

/** ROS 2 vouches for a message's shape, and that its sizes are whole, so only the numbers vary. */
function rosMessage(name: string, sample: RosMessage, read: (message: RosMessage) => unknown): Parser {
  const SIZE = /^(?:width|height|offset|datatype|\w+_step)$/;
  const text = JSON.stringify(sample);
  return {
    name,
    sample: text.match(/-?[\d.]+/g)!.join(" "),
    parse(words) {
      const numbers = words.split(" ").map(Number);
      const message = JSON.parse(text, (key, value) =>
        typeof value !== "number"
          ? value
          : SIZE.test(key)
            ? (numbers.shift() ?? 0) >>> 0
            : Math.fround(numbers.shift() ?? 0),
      );
      try {
        return read(message);
      } catch (thrown) {
        if (thrown instanceof Dropped) return thrown.message;
        throw thrown;
      }
    },
  };
}

const TREES = { "tree.mdsl": samples.MDSL, "tree.json": samples.JSON_TREE, "tree.xml": samples.XML_TREE };

export const PARSERS: readonly Parser[] = [
  ...FLAGS,
  {
    name: "an expression",
    sample:
      "$a := [1.5m, { b: -2 }]; $c := max($a[1].b, 0x1F) * 3 > 2 && !(\"x\" == 'y') ? $a[0] / 2s : 30ft",
    parse(text) {
      const tree = loadTree({ text: `root { action [${text}] }` });
      return tree.tick(0);
    },
  },
  { name: "a socket's link", sample: "udpin://[::1]:14550", parse: parseAddress },
  { name: "a serial link", sample: "serial:///dev/ttyACM0?baud=115200", parse: parseAddress },
  { name: "a ROS 2 link", sample: "ros2://a/b?interface=base&use_sim_time=true", parse: parseRosAddress },
  {
    name: "the console's orders",
    sample: '{ "type": "rehearse", "faults": ["leak@5"], "seed": 2 }',
    parse: (text) => parseOrder(text)?.type,
  },
  {
    name: "MAVLink frames",
    sample: Buffer.concat(FRAMES.flatMap((frame) => [Buffer.alloc(8), frame])),
    parse(text) {
      const stream = new FrameReader(true);
      const frames = (text.match(/[^]{1,7}/g) ?? []).flatMap((piece) => stream.read(bytesOf(piece)));
      const logged = Array.from(readTlog(bytesOf(text)), ({ frame }) => frame);
      return [...frames, ...logged].map(({ message }) => message);
    },
  },
  {
    name: "a radio packet",
    sample: PACKET.replace(/.*\n/, ""),
    parse: (body) => Object.keys(packets.open(`sortie-radio/1 ${checksum(body)}\n${body}`, () => true) ?? {}),
  },
  rosMessage(
    "a ROS 2 cloud",
    {
      ...{ width: 1, height: 2, point_step: 4, row_step: 4, data: [1, 2, 3, 4, 5, 6, 7, 8] },
      fields: ["x", "y", "z"].map((name, offset) => ({ name, offset, datatype: 2 })),
    },
    readCloud,
  ),
  rosMessage(
    "a ROS 2 map",
    {
      info: {
        ...{ width: 2, height: 2, resolution: 0.5 },
        origin: { position: { x: -1.5, y: 0, z: 0 }, orientation: { x: 0, y: 0, z: 0, w: 1 } },
      },
      data: [0, 100, -1, 0],
    },
    readGrid,
  ),
  rosMessage(
    "a ROS 2 scan",
    { angle_min: -1.5, angle_increment: 0.5, range_min: 0.25, range_max: 9, ranges: [1, 2.5, 10] },
    laserReturns,
  ),
  ...Object.entries(TREES).map(([file, sample]) => ({
    name: `the layout of ${file}`,
    sample,
    parse: (text: string) => standardLayout(new Source(file, text)),
  })),
  ...Object.entries({ ...TREES, "mission.yaml": samples.MISSION }).map(([file, sample]) => ({
    name: `the editor in ${file}`,
    sample,
    parse(text: string) {
      const source = new Source(file, text);
      const kind = recognise(source) ?? "tree";
      const offsets = [0.1, 0.3, 0.5, 0.7, 0.9, 1].map((share) => Math.floor(share * source.text.length));
      return [outlineOf(source).imports, offsets.map((offset) => findSpot(source, kind, offset)?.wants)];
    },
  })),
];
