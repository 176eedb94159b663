import { Network, read, upTo } from "./network.ts";

const failsWith = (code: string): unknown => expect.objectContaining({ code });

describe("the router", () => {
  it.each([
    { registered: [], heardBy: "" },
    { registered: [["b"]], heardBy: "b" },
    { registered: [["b"], ["c", "b"]], heardBy: "b c" },
    { registered: [["b", "all"]], heardBy: "b c wall" },
    { registered: [["wall"]], heardBy: "wall" },
    { registered: [["a", "b"]], heardBy: "b" },
  ])("takes a's message for $registered once to '$heardBy'", ({ registered, heardBy }) => {
    const network = new Network({ a: 0, b: 1, c: 2, wall: 3 });
    const { a } = network.units;
    for (const targets of registered) a.leaf.register("news", targets);
    a.leaf.publish("news", 1);
    network.run(1);

    const hearers = Object.values(network.units).flatMap((unit) => read(unit, "news").map(() => unit.name));
    expect(hearers.join(" ")).toBe(heardBy);
  });

  it("keeps the targets of each sender and topic apart", () => {
    const network = new Network({ a: 0, b: 1, c: 2, d: 3 });
    const { a, b, c, d } = network.units;
    a.leaf.register("news", ["c"]);
    a.leaf.register("other", ["d"]);
    b.leaf.register("news", ["c", "d"]);
    a.leaf.publish("news", "from a");
    b.leaf.publish("news", "from b");
    network.run(0.05);

    expect(c.leaf.receive("news", "b")).toEqual({ from: "b", topic: "news", payload: "from b" });
    expect([read(c, "news"), read(d, "news")]).toEqual([["from a"], ["from b"]]);
  });

  it.each(["nobody", "ball", "ALL"])("refuses the target %s", (target) => {
    const { a } = new Network({ a: 0, b: 1 }).units;

    expect(() => a.leaf.register("news", ["all", target])).toThrow(failsWith("unknown-target"));
  });

  it("delivers all of a burst, in order", () => {
    const network = new Network({ a: 0, b: 1 });
    const { a, b } = network.units;
    for (const index of upTo(1000)) a.leaf.sendDirect(["b"], "news", index);
    network.run(0.05);

    expect(read(b, "news")).toEqual(upTo(1000));
  });

  it("neither relays a message nor keeps it for later", () => {
    const network = new Network({ a: 0, b: 10, c: 20 }, { radio: { range: 15 } });
    const { a, b, c } = network.units;
    a.leaf.sendDirect(["all"], "news", 1);
    network.run(1);
    c.position.x = 5;
    network.run(1);

    expect([read(b, "news"), read(c, "news")]).toEqual([[1], []]);
  });

  it.each(["a", "b"])("delivers nothing once %s is dead, even before the next link update", (dead) => {
    const network = new Network({ a: 0, b: 1 });
    const { a, b } = network.units;
    network.units[dead].on = false;
    network.run(0.05);
    a.leaf.sendDirect(["b"], "news", 1);
    network.run(1);

    expect(read(b, "news")).toEqual([]);
    expect(network.radio.countsOf("a")).toEqual({ sent: 1, lost: 1, overflowed: 0 });
  });

  it("keeps Sortie's own topics from leaves", () => {
    const { a } = new Network({ a: 0, b: 1 }).units;

    expect(() => a.leaf.receive("sortie/map")).toThrow(failsWith("reserved-topic"));
    expect(() => a.leaf.send(["b"], "sortie/store", 1)).toThrow(failsWith("reserved-topic"));
  });
});

describe("a payload", () => {
  it("is shared with neither its sender nor another target", () => {
    const network = new Network({ a: 0, b: 1, c: 2 });
    const { a, b, c } = network.units;
    const payload = { cells: Uint8Array.of(1), tags: ["x"] };
    a.leaf.send(["all"], "news", payload);
    payload.cells[0] = 2;
    network.run(1);
    (read(b, "news")[0] as typeof payload).tags.pop();

    expect(read(c, "news")).toEqual([{ cells: Uint8Array.of(1), tags: ["x"] }]);
  });

  const loop: unknown[] = [];
  loop.push(loop);

  it.each([
    { what: "a function", payload: { peek: (): number => 1 } },
    { what: "an instance of a class", payload: new Map() },
    { what: "itself", payload: loop },
    { what: "over 16 MB", payload: new Uint8Array(16_000_001) },
  ])("may not hold $what", ({ payload }) => {
    const { a } = new Network({ a: 0, b: 1 }).units;

    expect(() => a.leaf.send(["b"], "news", payload)).toThrow(failsWith("bad-message"));
  });
});

describe("a poor radio", () => {
  /** With 8 bytes of header, 3 of topic and 2 of length, 1,000 bits. */
  const TEXT = "x".repeat(112);

  it.each([
    { radio: {}, times: [0.05, 0.05] },
    { radio: { delay: 1.5 }, times: [1.5, 1.5] },
    { radio: { bandwidth: 500 }, times: [2, 4] },
    { radio: { bandwidth: 500, delay: 3 }, times: [5, 7] },
  ])("with $radio brings two packets for two targets at $times s", ({ radio, times }) => {
    const network = new Network({ a: 0, b: 1, c: 2 }, { radio });
    const { a, c } = network.units;
    upTo(2).forEach(() => a.leaf.sendDirect(["all"], "t", TEXT));
    const arrivals: number[] = [];
    network.run(10, () => arrivals.push(...read(c, "t").map(() => network.time)));

    expect(arrivals).toEqual(times);
  });

  it("loses its share of packets, the same ones for the same seed", () => {
    const heard = (seed: number): unknown[] => {
      const network = new Network({ a: 0, b: 1 }, { radio: { loss: 0.25 }, seed });
      for (const index of upTo(1200)) network.units.a.leaf.sendDirect(["b"], "t", index);
      network.run(0.05);
      return read(network.units.b, "t");
    };

    // The standard deviation is 15.
    expect(Math.abs(heard(1).length - 900)).toBeLessThan(60);
    expect(heard(1)).toEqual(heard(1));
    expect(heard(1)).not.toEqual(heard(2));
  });

  it("queues 10,000 packets, and loses those that wait when it fails", () => {
    const network = new Network({ a: 0, b: 1 }, { radio: { bandwidth: 1 } });
    const { a } = network.units;
    upTo(10_005).forEach(() => a.leaf.sendDirect(["b"], "t", true));
    network.run(0.05);
    a.on = false;
    network.run(0.05);

    expect(network.radio.countsOf("a")).toEqual({ sent: 10_005, lost: 10_000, overflowed: 5 });
  });
});
