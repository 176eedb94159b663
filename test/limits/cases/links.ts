import assert from "node:assert/strict";
import { createSocket, Socket as UdpSocket } from "node:dgram";
import { once } from "node:events";
import { connect, Socket } from "node:net";
import { mock } from "node:test";
import { Inbox } from "../../../src/adapters/mavlink/inbox.ts";
import { common, FrameWriter, message } from "../../../src/adapters/mavlink/wire/index.ts";
import { readCloud } from "../../../src/adapters/ros2/clouds.ts";
import { FrameTree } from "../../../src/adapters/ros2/frame-tree.ts";
import { readGrid } from "../../../src/adapters/ros2/grids.ts";
import { ownPictures } from "../../../src/adapters/ros2/parts/own-pictures.ts";
import { Packets } from "../../../src/adapters/ros2/wire/packets.ts";
import { openTransport } from "../../../src/adapters/transport/open-transport.ts";
import type { Transport } from "../../../src/adapters/transport/transport.ts";
import { Streams } from "../../../src/serve/autopilot/streams.ts";
import { windowOver } from "../../../src/services/navigation/given-map.ts";
import { rover } from "../../../src/vehicle/profiles/rover.ts";
import type { Cases } from "../child.ts";
import { all, holdsUpTo, keeps, list } from "../edges.ts";

const writer = new FrameWriter(1, 1);
const nextText = () => writer.write(message(common.StatusText, { text: "Ready" }));
const TEXT = nextText();
const HERE = { x: 0, y: 0, z: 0, qx: 0, qy: 0, qz: 0, qw: 1 };

function eventsIn(bytes: Buffer) {
  const inbox = new Inbox({ address: "vehicle", admits: () => true } as never, false, undefined);
  inbox.receive(bytes, "vehicle");
  inbox.beginTick(0.05);
  return inbox.events.length;
}

/** The messages have no data, so each is dropped for something. */
function isDroppedForSize(read: () => unknown) {
  try {
    read();
  } catch (thrown) {
    return /the limit is/.test(JSON.stringify(thrown, Object.getOwnPropertyNames(thrown)));
  }
  return false;
}

const portOf = ({ url }: Transport) => Number(new URL(url).port);
const heard = (server: Transport) => new Promise<true>((resolve) => (server.onBytes = () => resolve(true)));

async function udpPeersAnswered(count: number) {
  const server = await openTransport("udpin://127.0.0.1:0", "vehicle");
  const peers = list(count, () => createSocket("udp4").bind(0, "127.0.0.1"));
  for (const peer of peers) {
    peer.send("hello", portOf(server), "127.0.0.1");
    await heard(server);
  }
  const send = mock.method(UdpSocket.prototype, "send", () => undefined);
  server.send(TEXT);
  mock.restoreAll();
  assert.equal(send.mock.calls.at(-1)?.arguments[1], peers.at(-1)?.address().port);
  for (const each of [server, ...peers]) await each.close();
  return send.mock.callCount();
}

async function tcpPeersHeard(count: number) {
  const server = await openTransport("tcp://127.0.0.1:0", "vehicle");
  let served = 0;
  for (let call = 0; call < count; call++) {
    const peer = connect(portOf(server), "127.0.0.1").on("error", () => undefined);
    peer.resume().write("hello");
    if (
      await Promise.race([heard(server), new Promise((resolve) => peer.once("close", () => resolve(false)))])
    )
      served++;
  }
  await server.close();
  return served;
}

export const CASES: Cases = {
  "Peers of a link that listens": all(keeps(udpPeersAnswered), keeps(tcpPeersHeard)),
  "Bytes read from a link in a tick": holdsUpTo(
    (bytes) => eventsIn(Buffer.concat([Buffer.alloc(bytes - TEXT.length), TEXT])) === 1,
  ),
  "Events taken from a link in a tick": keeps((count) => eventsIn(Buffer.concat(list(count, nextText)))),
  // Loopback never backs up, so these two tell the socket how much waits.
  "Datagrams that wait to be sent": holdsUpTo(async (waiting) => {
    const peer = createSocket("udp4").bind(0, "127.0.0.1");
    await once(peer, "listening");
    const link = await openTransport(`udpout://127.0.0.1:${peer.address().port}`, "client");
    mock.method(UdpSocket.prototype, "getSendQueueCount", () => waiting);
    const send = mock.method(UdpSocket.prototype, "send", () => undefined);
    link.send(TEXT);
    mock.restoreAll();
    for (const each of [link, peer]) await each.close();
    return send.mock.callCount() === 1;
  }),
  "Bytes that wait to be sent over TCP": holdsUpTo(async (waiting) => {
    const server = await openTransport("tcp://127.0.0.1:0", "vehicle");
    const link = await openTransport(server.url, "client");
    Object.defineProperty(Socket.prototype, "writableLength", { value: waiting, configurable: true });
    const write = mock.method(Socket.prototype, "write", () => true);
    link.send(TEXT);
    mock.restoreAll();
    Reflect.deleteProperty(Socket.prototype, "writableLength");
    for (const each of [link, server]) await each.close();
    return write.mock.callCount() === 1;
  }),
  "Messages a second that sim may be asked for": holdsUpTo((rate) => {
    const streams = new Streams({
      uptime: 0,
      refuse: () => undefined,
      hardware: { firmware: { name: "sub" } },
    } as never);
    return streams.setInterval(common.Attitude.MSG_ID, 1e6 / rate) === common.MavResult.ACCEPTED;
  }),
  "Poses in sortie/path": keeps((count) => {
    let published = 0;
    const publish = ({ poses }: { poses: unknown[] }) => (published = poses.length);
    const kit = {
      settings: { profile: rover },
      node: { advertise: () => ({ matched: 1, publish }) },
      placement: { toRobot: (pose: unknown) => pose, frames: {} },
      clock: {},
    };
    const stations = list(count, (x) => ({ x, y: 0, z: 0, yaw: 0 }));
    ownPictures(kit as never)?.show?.({ route: [{ stations }] } as never);
    return published;
  }),
  "Frames of TF": keeps((count) => {
    const frames = new FrameTree();
    for (let frame = 0; frame < count; frame++) frames.add("map", `frame${frame}`, HERE);
    return frames.names.filter((name) => name !== "map").length;
  }),
  "Cells of a ROS 2 map": holdsUpTo(
    (width) => !isDroppedForSize(() => readGrid({ info: { width, height: 1 } })),
  ),
  "Cells of a costmap over a robot's map": holdsUpTo((cells) => {
    // Half a window on each side adds 1,000 cells to each axis.
    const map = {
      width: Math.ceil(cells / 2000) - 1000,
      height: 1000,
      resolution: 1,
      originX: 0,
      originY: 0,
    };
    return (
      windowOver(map as never, undefined, { width: 1000, height: 1000, resolution: 1 } as never).width > 1000
    );
  }),
  "Points in a ROS 2 cloud": holdsUpTo((width) => !isDroppedForSize(() => readCloud({ width, height: 1 }))),
  "Bytes in a radio packet on ROS 2": holdsUpTo((bytes) => {
    const refusal = new Packets({ names: ["a"], terms: "" }).open("x".repeat(bytes), () => true);
    return (refusal as { reason: string }).reason !== "oversize";
  }),
};
