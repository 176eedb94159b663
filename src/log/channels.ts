import type { McapRecordBuilder } from "@mcap/core";
import type { Header } from "./log.ts";

type Schema = Readonly<Record<string, unknown>>;

const NUMBER = { type: "number" };
const INTEGER = { type: "integer" };
const STRING = { type: "string" };
const BOOLEAN = { type: "boolean" };

function record(properties: Readonly<Record<string, Schema>>): Schema {
  return { type: "object", properties };
}

function numbers(...names: string[]): Schema {
  return record(Object.fromEntries(names.map((name) => [name, NUMBER])));
}

function listOf(items: Schema): Schema {
  return { type: "array", items };
}

const timestamp = { title: "time", ...record({ sec: INTEGER, nsec: INTEGER }) };
const POSE = numbers("x", "y", "z", "yaw");
const CAUSE = { code: STRING, message: STRING, file: STRING, line: INTEGER };

/** A channel's place here is part of the format. Sortie's own schemas name only the fields that are worth plotting. */
const CHANNELS = {
  tick: [
    "sortie.Tick",
    record({
      inputs: record({
        time: NUMBER,
        pose: POSE,
        depth: NUMBER,
        altitude: NUMBER,
        battery: NUMBER,
        compass: NUMBER,
      }),
      outputs: record({ motion: numbers("forward", "left", "up", "yawRate", "z"), abort: BOOLEAN }),
    }),
  ],
  nodes: [
    "sortie.Nodes",
    record({
      time: NUMBER,
      changes: listOf(
        record({ node: INTEGER, change: STRING, name: STRING, deed: { type: "boolean" }, ...CAUSE }),
      ),
    }),
  ],
  events: ["sortie.Event", record({ time: NUMBER, event: record({ type: STRING }) })],
  state: [
    "sortie.State",
    record({
      time: NUMBER,
      mode: STRING,
      localization: STRING,
      position: POSE,
      depth: NUMBER,
      altitude: NUMBER,
      battery: NUMBER,
    }),
  ],
  ending: ["sortie.Ending", record({ outcome: STRING, cause: record(CAUSE) })],
  pose: [
    "foxglove.PoseInFrame",
    record({
      timestamp,
      frame_id: STRING,
      pose: record({ position: numbers("x", "y", "z"), orientation: numbers("x", "y", "z", "w") }),
    }),
  ],
  fix: [
    "foxglove.LocationFix",
    record({
      timestamp,
      frame_id: STRING,
      latitude: NUMBER,
      longitude: NUMBER,
      altitude: NUMBER,
      position_covariance: listOf(NUMBER),
      position_covariance_type: INTEGER,
    }),
  ],
  log: [
    "foxglove.Log",
    record({ timestamp, level: INTEGER, message: STRING, name: STRING, file: STRING, line: INTEGER }),
  ],
} as const;

export type Topic = keyof typeof CHANNELS;

const TOPICS = Object.keys(CHANNELS) as Topic[];

/** Ids are left free for topics to come. */
const IDS_PER_MEMBER = 16;

export function channelOf(member: number, topic: Topic): number {
  return member * IDS_PER_MEMBER + TOPICS.indexOf(topic);
}

export function topicOf(channel: number): Topic | undefined {
  return TOPICS[channel % IDS_PER_MEMBER];
}

export function memberOf(channel: number): number {
  return Math.floor(channel / IDS_PER_MEMBER);
}

/** Returns how many it wrote. */
export function writeSchemas(builder: McapRecordBuilder): number {
  for (const [index, [name, schema]] of Object.values(CHANNELS).entries()) {
    const data = Buffer.from(JSON.stringify({ title: name, ...schema }));
    builder.writeSchema({ id: index + 1, name, encoding: "jsonschema", data });
  }
  return TOPICS.length;
}

/** Returns how many it wrote. The ending is the whole run's. */
export function writeChannels(builder: McapRecordBuilder, members: Header["members"]): number {
  let written = 0;
  for (const [member, { name }] of members.entries()) {
    for (const [index, topic] of TOPICS.entries()) {
      if (topic === "ending" && member > 0) continue;
      builder.writeChannel({
        id: channelOf(member, topic),
        schemaId: index + 1,
        topic: members.length > 1 && topic !== "ending" ? `/${name}/${topic}` : `/${topic}`,
        messageEncoding: "json",
        metadata: new Map(),
      });
      written += 1;
    }
  }
  return written;
}
