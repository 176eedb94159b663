import { openTransport } from "../../src/adapters/transport/open-transport.ts";
import type { Transport } from "../../src/adapters/transport/transport.ts";

const opened: Transport[] = [];
const open = async (...args: Parameters<typeof openTransport>) =>
  opened[opened.push(await openTransport(...args)) - 1]!;
afterEach(() => Promise.all(opened.splice(0).map((transport) => transport.close())));

/** Sends until it is heard, since the far end may not know of the near one yet. */
async function carry(from: Transport, to: Transport, text: string) {
  const timer = setInterval(() => from.send(Buffer.from(text)), 10);
  const sender = await new Promise<string>((resolve) => {
    to.onBytes = (bytes, name) => bytes.includes(text) && resolve(name);
  });
  clearInterval(timer);
  return sender;
}

describe("a transport", () => {
  it.each([
    { listens: "udpin", calls: "udpout" },
    { listens: "tcp", calls: "tcp" },
  ])("that listens on $listens serves two peers", async ({ listens, calls }) => {
    const server = await open(`${listens}://127.0.0.1:0`, "vehicle");
    const url = server.url.replace(listens, calls);
    const [first, second] = [await open(url, "client"), await open(url, "client")];

    expect(await carry(first, server, "one")).not.toBe(await carry(second, server, "two"));
    await carry(server, first, "three");
    await carry(server, second, "four");
    await expect(openTransport(server.url, "vehicle")).rejects.toMatchObject({
      code: "no-link",
      message: expect.stringMatching(/in use/),
    });
  });

  it("calls again when a TCP server comes back, under a new name", async () => {
    const server = await open("tcp://127.0.0.1:0", "vehicle");
    const client = await open(server.url, "client");
    const before = await carry(server, client, "one");
    await server.close();
    await expect(openTransport(server.url, "client", 0)).rejects.toThrow(/nothing is listening/);

    expect(await carry(await open(server.url, "vehicle"), client, "two")).not.toBe(before);
  });

  it.each([
    ["127.0.0.1:14550", /not of a kind/],
    ["udp://127.0.0.1:14550", /which end/],
    ["udpin://127.0.0.1", /host and a port/],
    ["tcp://127.0.0.1:65536", /above 65535/],
    ["udpout://127.0.0.1:0", /port 0/],
    ["serial:///dev/sortie-none", /baud rate/],
    ["serial:///dev/sortie-none?baud=57600", /no such device|serialport/],
  ])("refuses %s with a remedy", async (url, words) => {
    const refusal = {
      name: "SortieError",
      message: expect.stringMatching(words),
      remedy: expect.any(String),
    };
    await expect(openTransport(url, "client")).rejects.toMatchObject(refusal);
  });
});
