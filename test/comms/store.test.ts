import fc from "fast-check";
import { Network, read, upTo, type Layout, type Terminal } from "./network.ts";

const SHORT_RANGE = { radio: { range: 15 } };

function boundedTo(store: number, inbox: number, bytes = Infinity): Layout["bounds"] {
  return { store: { messages: store, bytes }, inbox: { messages: inbox, bytes } };
}

function packetsOf({ units, radio }: Network): number {
  return Object.keys(units).reduce((sum, name) => sum + radio.countsOf(name).sent, 0);
}

function warningsOf({ events }: Terminal): string[] {
  return events.flatMap((event) => (event.type === "warning" ? [event.code] : []));
}

describe("a stored message", () => {
  it("is carried by a unit that is never linked to both ends at once, and so is its acknowledgement", () => {
    const network = new Network({ a: 0, mule: 10, b: 100 }, SHORT_RANGE);
    const { a, mule, b } = network.units;
    const receipt = a.leaf.send(["b"], "news", 1);
    const visit = (x: number): unknown[] => {
      mule.position.x = x;
      network.run(1);
      return [read(b, "news"), receipt.status];
    };

    expect([10, 90, 10, 90].map(visit)).toEqual([
      [[], "pending"],
      [[1], "pending"],
      [[], "delivered"],
      [[], "delivered"],
    ]);
    expect(read(mule, "news")).toEqual([]);
  });

  it("outlives its sender, and still bears its name", () => {
    const network = new Network({ a: 0, mule: 10, b: 100 }, SHORT_RANGE);
    const { a, mule, b } = network.units;
    a.leaf.send(["b"], "news", 1);
    network.run(1);
    [a.on, mule.position.x] = [false, 90];
    network.run(1);

    expect(b.leaf.receive("news")).toEqual({ from: "a", topic: "news", payload: 1 });
  });

  it("is pending until the last of its targets has it, and holds up no other", () => {
    const network = new Network({ a: 0, b: 10, lost: 100 }, SHORT_RANGE);
    const { a, b } = network.units;
    const receipts = [a.leaf.send(["all"], "news", 1), a.leaf.send(["b"], "news", 2)];
    network.run(1);

    expect(receipts.map(({ status }) => status)).toEqual(["pending", "delivered"]);
    expect(read(b, "news")).toEqual([1, 2]);
  });

  it("gives way to a newer one if it is newestOnly, in a relay and in an inbox", () => {
    const network = new Network({ a: 0, mule: 10, b: 100 }, SHORT_RANGE);
    const { a, mule, b } = network.units;
    const receipts = upTo(3).map((index) => {
      const receipt = a.comms.post("status", index, { newestOnly: true });
      network.run(1);
      return receipt;
    });
    mule.position.x = 90;
    network.run(1);

    expect(receipts.map(({ status }) => status)).toEqual(["replaced", "replaced", "pending"]);
    expect([mule, b].map(({ comms }) => comms.take("status").map(({ payload }) => payload))).toEqual([
      [2],
      [2],
    ]);
    expect(b.comms.tally.received.get("a")).toBe(1);
  });
});

describe("a full queue", () => {
  it.each([
    { of: "messages", bounds: boundedTo(3, 100) },
    // Each takes 3 bytes of topic and 8 of number.
    { of: "bytes", bounds: boundedTo(100, 100, 33) },
  ])("of stored $of drops the oldest, tells its sender, and warns once", ({ bounds }) => {
    const network = new Network({ a: 0, b: 100 }, { ...SHORT_RANGE, bounds });
    const { a, b } = network.units;
    const receipts = upTo(5).map((index) => a.leaf.send(["b"], "t", index));
    b.position.x = 10;
    network.run(1);

    expect(receipts.map(({ status }) => status).join(" ")).toBe(
      "dropped dropped delivered delivered delivered",
    );
    expect([read(b, "t"), warningsOf(a)]).toEqual([[2, 3, 4], ["store-full"]]);
  });

  it.each([
    { of: "messages", bounds: boundedTo(100, 3) },
    { of: "bytes", bounds: boundedTo(100, 100, 33) },
  ])("of unread $of drops the oldest of the fullest topic", ({ bounds }) => {
    const network = new Network({ a: 0, b: 10 }, { bounds });
    const { a, b } = network.units;
    a.leaf.sendDirect(["b"], "r", 0);
    for (const index of upTo(5)) a.leaf.sendDirect(["b"], "t", index);
    network.run(1);

    expect([read(b, "r"), read(b, "t"), warningsOf(b)]).toEqual([[0], [3, 4], ["inbox-full"]]);
  });
});

describe("the pace of stored messages", () => {
  /** The seconds until the first has arrived, and until all are acknowledged. Each takes 100 bytes. */
  function transfer(network: Network, messages: number): { first: number; all: number } {
    const { a, b } = network.units;
    const receipts = upTo(messages).map(() => a.leaf.send(["b"], "t", "x".repeat(95)));
    const first = network.runUntil(() => b.leaf.hasMessage("t"), 1000);
    return {
      first,
      all: first + network.runUntil(() => receipts[messages - 1].status === "delivered", 1000),
    };
  }

  it("is not set by the delay: 100 kB take under ten round trips", () => {
    expect(transfer(new Network({ a: 0, b: 1 }, { radio: { delay: 1 } }), 1000).all).toBeLessThan(20);
  });

  it("uses half of a slow link or more, in short packets even after a quiet spell", () => {
    const network = new Network({ a: 0, b: 1 }, { radio: { bandwidth: 8000 } });
    for (const index of upTo(10)) {
      network.units.a.leaf.send(["b"], "chat", index);
      network.run(2);
    }
    const { first, all } = transfer(network, 500);

    expect(first).toBeLessThan(2);
    expect(all).toBeLessThan(2 * 50);
  });

  it("lets six units on modems of 80 bit/s fall silent", () => {
    const network = new Network(
      { a: 0, b: 1, c: 2, d: 3, e: 4, f: 5 },
      { radio: { bandwidth: 80, delay: 2 } },
    );
    expect(transfer(network, 1).all).toBeLessThan(1000);
    network.run(900);
    const packets = packetsOf(network);
    network.run(100);

    expect(packetsOf(network)).toBe(packets);
  });
});

describe("under any loss, delay and pattern of links", () => {
  const NAMES = ["a", "b", "c", "d"];
  const radios = fc.record(
    {
      loss: fc.constantFrom(0.1, 0.3, 0.5),
      delay: fc.constantFrom(0.05, 0.3, 2),
      bandwidth: fc.constantFrom(4000, 100_000),
    },
    { requiredKeys: [] },
  );
  const spells = fc.array(
    fc.record({
      /** Those at most one place apart are linked. */
      places: fc.array(fc.nat(4), { minLength: 4, maxLength: 4 }),
      off: fc.subarray(NAMES, { maxLength: 1 }),
      ticks: fc.integer({ min: 1, max: 60 }),
      posts: fc.array(
        fc.record({ from: fc.constantFrom(...NAMES), to: fc.subarray(NAMES, { minLength: 1 }) }),
      ),
    }),
    { minLength: 1, maxLength: 12, size: "max" },
  );
  type Spells = typeof spells extends fc.Arbitrary<infer Value> ? Value : never;

  interface Post {
    readonly from: string;
    readonly to: string[];
    readonly receipt: { readonly status: string };
  }

  /** Plays the spells, then leaves the units in a chain until nothing is pending. A payload is its post's index. */
  function play(
    layout: Layout,
    pattern: Spells,
    eachTick: (network: Network, posts: Post[]) => void,
  ): Post[] {
    const network = new Network({ a: 0, b: 0, c: 0, d: 0 }, layout);
    const posts: Post[] = [];
    const arrange = (places: number[], off: string[]): void =>
      Object.values(network.units).forEach((unit, index) => {
        [unit.position.x, unit.on] = [10 * places[index], !off.includes(unit.name)];
      });
    for (const spell of pattern) {
      arrange(spell.places, spell.off);
      for (const { from, to } of spell.posts) {
        const receipt = network.units[from].leaf.send(to, "t", posts.length);
        posts.push({ from, to: to.filter((name) => name !== from), receipt });
      }
      network.run(spell.ticks / 20, () => eachTick(network, posts));
    }
    arrange([0, 1, 2, 3], []);
    network.runUntil(() => {
      eachTick(network, posts);
      return posts.every(({ receipt }) => receipt.status !== "pending");
    }, 3600);
    return posts;
  }

  it.each([
    { stores: "roomy stores", room: Infinity },
    { stores: "stores of 3", room: 3 },
  ])(
    "with $stores, a message comes at most once, in order, and for sure unless its sender dropped it",
    ({ room }) => {
      const property = fc.property(radios, spells, fc.nat(), (radio, pattern, seed) => {
        const heard = new Map(NAMES.map((name): [string, number[]] => [name, []]));
        const layout = { radio: { ...radio, range: 15 }, seed, bounds: boundedTo(room, Infinity) };
        const posts = play(layout, pattern, ({ units }, sofar) => {
          for (const [name, indices] of heard) {
            indices.push(...(read(units[name], "t") as number[]));
            const pending = sofar.filter(
              ({ from, receipt }) => from === name && receipt.status === "pending",
            );
            if (pending.length > room) throw new Error(`${name} stores too many.`);
          }
          sofar.forEach(({ to, receipt }, index) => {
            if (receipt.status === "delivered" && !to.every((name) => heard.get(name)?.includes(index)))
              throw new Error(`Message ${index} was acknowledged before it arrived.`);
          });
        });

        const fates = room === Infinity ? ["delivered"] : ["delivered", "dropped"];
        expect(posts.filter(({ receipt }) => !fates.includes(receipt.status))).toEqual([]);
        for (const [name, indices] of heard)
          for (const sender of NAMES) {
            const got = indices.filter((index) => posts[index].from === sender);
            const owed = upTo(posts.length).filter((index) => posts[index].to.includes(name));
            expect(got).toEqual(owed.filter((index) => got.includes(index)));
          }
      });

      fc.assert(property, { seed: 1, numRuns: 30 });
    },
  );

  it("an inbox that is not read keeps to its limit, and counts what it drops", () => {
    const property = fc.property(radios, spells, (radio, pattern) => {
      let units: Terminal[] = [];
      const layout = { radio: { ...radio, range: 15 }, bounds: boundedTo(Infinity, 4) };
      const posts = play(layout, pattern, (network) => (units = Object.values(network.units)));

      for (const unit of units) {
        const owed = posts.filter(({ to }) => to.includes(unit.name)).length;
        expect([read(unit, "t").length, unit.comms.tally.unread]).toEqual([
          Math.min(owed, 4),
          Math.max(owed - 4, 0),
        ]);
      }
    });

    fc.assert(property, { seed: 2, numRuns: 15 });
  });
});
