import { graph, Rig } from "../../support/ros2/rig.ts";
import { crc32 } from "node:zlib";
import fc from "fast-check";
import { MAX_RADIO_PACKET_BYTES, Packets, RADIO_QOS } from "../../../src/adapters/ros2/wire/packets.ts";
import { Quantity } from "../../../src/basics/units.ts";
import { scratch } from "../../support/scratch.ts";

const hex = (text: string) => crc32(text).toString(16).padStart(8, "0");

function packet(change: object = {}, payload = '{"n":1}') {
  const envelope = {
    fleet: hex('["pair",["ann","bo"]]'),
    from: "bo",
    to: ["ann"],
    topic: "hi",
    runs: { bo: "1" },
  };
  const body = `${JSON.stringify({ ...envelope, ...change })}\n${payload}`;
  return `sortie-radio/1 ${hex(body)}\n${body}`;
}

async function ann() {
  const fleet = ["ann", "bo"].map((name, index) => ({
    name,
    vehicle: "rover",
    tree: "tree.mdsl",
    start: [5 * index, 0, 0],
  }));
  const file = scratch({ "pair.json": JSON.stringify({ fleet }), "tree.mdsl": "root { wait [1s] }" });
  const rig = await Rig.open(file, { interface: "base", as: "ann" });
  const publisher = rig.peer.advertise({ name: "/sortie/radio", type: "std_msgs/String" }, RADIO_QOS);
  await graph.settle();
  const hear = async (data: string) => {
    publisher.publish({ data });
    await rig.tick();
    return rig.inputs;
  };
  return { rig, hear };
}

describe("a member's radio", () => {
  it("reads and writes packets as they are documented", async () => {
    const { rig, hear } = await ann();
    const sent = graph.record("/sortie/radio");
    expect((await hear(packet())).messages).toEqual([{ from: "bo", topic: "hi", payload: { n: 1 } }]);
    rig.adapter.act({ abort: false, transmissions: [{ to: ["bo"], topic: "hi", payload: [2] }] });
    expect(sent.at(-1)).toEqual({
      data: packet({ from: "ann", to: ["bo"], runs: { ann: "run", bo: "1" } }, "[2]"),
    });
    await rig.tick();
    expect([rig.inputs.messages, rig.adapter.status.dropped]).toEqual([undefined, []]);
  });

  it("is linked to a unit for a second after its beacon, which is no sign of its own robot", async () => {
    const { rig, hear } = await ann();
    rig.isRobotRunning = false;
    const { neighbours, autopilot } = await hear(
      packet({ topic: "sortie/beacon" }, "[1,2,3,0.5,4,5,6,0.25]"),
    );
    const pose = { x: 1, y: 2, z: 3, yaw: 0.5 };
    expect(neighbours).toEqual([
      { name: "bo", time: 0, pose, velocity: { x: 4, y: 5, z: 6 }, yawRate: 0.25 },
    ]);
    expect(autopilot).toBeUndefined();
    await rig.wait(2, () => rig.inputs.neighbours?.length === 0);
    expect(rig.inputs.time).toBeCloseTo(1.2);
  });

  it.each([
    ["other text", "foreign", () => "hello"],
    ["another mission's", "foreign", () => packet({ fleet: "00000000" })],
    ["one for an earlier run", "foreign", () => packet({ runs: { ann: "earlier" } })],
    ["one that was cut short", "malformed", () => packet().slice(0, -2)],
    ["one with a changed digit", "malformed", () => packet().replace('"n":1', '"n":3')],
    ["one from no member", "malformed", () => packet({ from: "eve" })],
    ["a payload that is not JSON", "malformed", () => packet({}, "{")],
    ["a beacon with no place", "malformed", () => packet({ topic: "sortie/beacon" })],
    ["one that is too long", "oversize", () => "x".repeat(MAX_RADIO_PACKET_BYTES + 1)],
  ])("drops and counts %s as %s", async (_, reason, text) => {
    const { rig, hear } = await ann();
    expect(await hear(text())).toMatchObject({
      messages: undefined,
      notices: [expect.stringMatching(/^Dropping/)],
    });
    expect(rig.adapter.status.dropped).toEqual([{ topic: "/sortie/radio", reason, count: 1 }]);
  });

  it("gives back any payload, and refuses any packet with a character changed", () => {
    const packets = new Packets({ names: ["ann", "bo"], terms: "" });
    const payloads = fc.oneof(
      fc.jsonValue(),
      fc.double(),
      fc.float32Array(),
      fc.constant(new Quantity(3, [1, 0, 0] as never)),
    );
    const property = fc.property(payloads, fc.nat(), (payload, at) => {
      const sent = { from: "ann", to: ["bo"], topic: "a\nb", runs: {}, payload };
      const text = packets.seal(sent) as string;
      expect(packets.open(text, () => true)).toEqual(sent);
      const cut = at % text.length;
      expect(packets.open(`${text.slice(0, cut)}§${text.slice(cut + 1)}`, () => true)).toHaveProperty(
        "reason",
      );
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});
