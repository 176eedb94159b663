import fc from "fast-check";
import { Quantity } from "../../src/basics/units.ts";
import { openLog } from "../../src/log/reader.ts";
import { createLog } from "../../src/log/writer.ts";
import type { Outputs } from "../../src/vehicle/outputs.ts";
import { codesOf, HEADER, newFile, SUCCESS, VEHICLE } from "./support.ts";

function roundTrip(results: unknown[], outputs: (result: unknown) => object = () => ({})) {
  const file = newFile();
  const warnings: string[] = [];
  const writer = createLog(file, HEADER, { onWarning: (message) => warnings.push(message) });
  for (const result of results)
    writer.tick(
      0,
      { time: 0, tasks: [{ id: 1, result, outputs: {} }] },
      { abort: false, ...outputs(result) },
      VEHICLE,
    );
  writer.close(SUCCESS);
  const log = openLog(file);
  const ticks = [...log.ticks()];
  return { log, ticks, warnings, read: ticks.map(({ inputs }) => inputs.tasks![0].result) };
}

describe("a value among the inputs", () => {
  it("comes back as it was, whatever data it is", () => {
    const anything = fc.anything({
      key: fc.oneof(fc.string(), fc.constantFrom("$", "value", "__proto__", "toJSON")),
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withNullPrototype: true,
      withTypedArray: true,
      stringUnit: "binary",
      maxDepth: 3,
    });
    const values = fc.sample(anything, { seed: 8, numRuns: 400 });
    const sent = (payload: unknown) => ({ transmissions: [{ to: ["gcs"], topic: "t", payload }] });
    const { read, ticks, warnings } = roundTrip(values, sent);

    // Unlike equality, this shows the order of keys and a missing prototype.
    expect(read.map((value) => fc.stringify(value))).toEqual(values.map((value) => fc.stringify(value)));
    expect(warnings).toEqual([]);
    expect(
      ticks.flatMap((tick, index) => tick.differsIn({ abort: false, ...sent(values[index]) }) ?? []),
    ).toEqual([]);
  });

  it("keeps every bit of a number, and what JSON has no word for", () => {
    const values = [
      ...[-0, NaN, Infinity, -Infinity, Number.MIN_VALUE, Number.MAX_VALUE, 0.1 + 0.2],
      fc.sample(fc.double(), { seed: 8, numRuns: 2000 }),
      new Float32Array([1, 0.1, -0, Infinity, NaN]).subarray(1),
      { absent: undefined },
      { $: "undefined" },
      '{"$":"lost"}',
      "\ud800 half a pair",
      Quantity.of(3, "min"),
      Buffer.from("raw"),
    ];
    const { read, log } = roundTrip(values);
    expect(read).toEqual(values);
    expect(Object.keys(read[9] as object)).toEqual(["absent"]);
    expect(read[13]).toBeInstanceOf(Quantity);
    expect(log.damage).toEqual([]);
  });

  const loop: Record<string, unknown> = { a: 1 };
  loop.self = loop;
  class Fix {
    lat = 1;
  }
  const unreadable = Object.defineProperty({}, "a", { enumerable: true, get: () => JSON.parse("") });

  it.each([
    { what: "a function", value: { a: 1, f() {} }, remains: { a: 1 } },
    { what: "a symbol", value: [Symbol("s")], remains: [undefined] },
    { what: "a value that holds itself", value: loop, remains: { a: 1 } },
    { what: "the class of a Fix", value: new Fix(), remains: { lat: 1 } },
    { what: "the class of a RangeError", value: new RangeError("far"), remains: { message: "far" } },
    { what: "a value that throws", value: unreadable, remains: undefined },
    { what: "a value that is too large", value: new Uint8Array(2 ** 24 + 1), remains: undefined },
  ])("that is $what is named once in writing and in reading", ({ what, value, remains }) => {
    const { read, warnings, log } = roundTrip([value, value]);
    expect(read[0]).toEqual(remains);
    expect(warnings).toEqual([expect.stringContaining(what)]);
    expect(codesOf(log)).toEqual(["log-lost-value"]);
  });
});

describe("outputs that are compared with the log's", () => {
  const motion = { forward: 0.123456789, pitch: undefined, flight: { position: { x: 1 } } };
  const logged = { motion, cancelled: [1], novelty: { lat: 47.123456789 } };

  it.each([
    { change: {}, differs: undefined },
    { change: { motion: { ...motion, forward: 0.123457 } }, differs: undefined },
    { change: { motion: { ...motion, forward: 0.12347 } }, differs: "motion.forward" },
    { change: { motion: { ...motion, pitch: 0 } }, differs: "motion.pitch" },
    {
      change: { motion: { ...motion, flight: { position: { x: 2 } } } },
      differs: "motion.flight.position.x",
    },
    { change: { motion: undefined }, differs: "motion" },
    { change: { cancelled: [1, 2] }, differs: "cancelled.1" },
    { change: { cancelled: [] }, differs: "cancelled.0" },
    { change: { novelty: { lat: 47.123456788 } }, differs: "novelty.lat" },
    { change: { abort: true }, differs: "abort" },
  ])("differ in $differs after $change", ({ change, differs }) => {
    const [tick] = roundTrip([0], () => logged).ticks;
    expect(tick.differsIn({ abort: false, ...logged, ...change } as unknown as Outputs)).toBe(differs);
  });
});
