// SORTIE_FUZZ_SECONDS=120 makes this thorough: each slip is tried at every place, and each parser is fuzzed for
// that long from a new seed.
import fc from "fast-check";
import { parseOverride } from "../../src/mission/parameters.ts";
import { scratch } from "../support/scratch.ts";
import { FORMS, SLIPS, type Form } from "./forms.ts";
import { mutationsOf } from "./mutations.ts";
import { differences, outcomeOf, type Outcome } from "./outcome.ts";
import { FLAGS } from "./parsers.ts";
import { READERS, type Content, type Reader } from "./table.ts";
import { faultsOf, targetsIn } from "./targets.ts";

const SECONDS = Number(process.env.SORTIE_FUZZ_SECONDS ?? 0);

function readAs(reader: Reader, content: Content, form: Form = {}): Outcome {
  const name = form.name?.(reader.name) ?? reader.name;
  const files = Object.entries({ [name]: content, ...reader.beside?.(name) });
  const file = scratch(
    Object.fromEntries(files.map(([each, bytes]) => [`${form.folder ?? "."}/${each}`, bytes])),
  );
  return outcomeOf(() => reader.read(file));
}

/** Makes each slip at one place after another, and lists those that were neither read rightly nor named at their line. */
function unnoticedSlips(sample: string, read: (text: string) => Outcome): string[] {
  const clean = read(sample);
  return Object.entries(SLIPS).flatMap(([slip, { find, write, named }]) => {
    const places = [...sample.matchAll(find)].filter(([found]) => write(found) !== found);
    const stride = SECONDS ? 1 : Math.ceil(places.length / 5);
    return places.flatMap(({ 0: found, index }, order) => {
      if (order % stride > 0) return [];
      const before = sample.slice(0, index);
      const outcome = read(before + write(found) + sample.slice(index + found.length));
      const own = before.split("\n").length;
      // Of two decimal marks in a table, the second to come is the one that is named.
      const isNamed = [...outcome.errors, ...(outcome.warnings ?? [])].some(
        ({ message, remedy, line = own }) =>
          named.test(message + remedy) && (line === own || message.includes("both points and commas")),
      );
      return isNamed ? [] : differences(outcome, clean).map((each) => `${slip} on line ${own}: ${each}`);
    });
  });
}

describe.each(READERS)("$name", (reader) => {
  const { name, sample } = reader;
  const isText = typeof sample === "string";

  it("gives the clean file's result in every form", () => {
    const clean = readAs(reader, sample);
    const found = Object.entries(FORMS).flatMap(([title, form]) => {
      if (form.text && !isText) return [];
      const outcome = readAs(reader, form.text?.(sample as string, name) ?? sample, form);
      return differences(outcome, clean).map((each) => `${title}: ${each}`);
    });
    expect([clean.errors, found]).toEqual([[], []]);
  });

  // A dump is written by Sortie alone, and is refused as a whole.
  if (isText && name !== "dump.json")
    it("reads a typographic slip rightly, or names it", () => {
      expect(unnoticedSlips(sample, (text) => readAs(reader, text))).toEqual([]);
    });
});

it.each(FLAGS)("$name reads a typographic slip rightly, or names it", ({ sample, parse }) => {
  expect(unnoticedSlips(sample, (text) => outcomeOf(() => parse(text)))).toEqual([]);
});

it.each([
  ["[1,5,2]", [1, 5, 2]],
  ["[1,0,0, 0,1,0]", [1, 0, 0, 0, 1, 0]],
  [
    "[[1,5], [2,5]]",
    [
      [1, 5],
      [2, 5],
    ],
  ],
  ["[1.5,2, 3]", [1.5, 2, 3]],
  ['"1,5"', "1,5"],
  ["[a\u00A0b, 'c,\u00A0d', l’été, “e” or “f”]", ["a\u00A0b", "c,\u00A0d", "l’été", "“e” or “f”"]],
])("%s is no slip, and is read as it stands", (text, value) => {
  expect(parseOverride(`a=${text}`)).toEqual(["a", value]);
});

it("keeps the message of a mistake to which it adds a hint", () => {
  const { errors } = readAs(
    READERS.find(({ name }) => name === "vehicle.yaml")!,
    "extends: bluerov2\nlimits: [0,0]\n",
  );
  expect(errors).toMatchObject([{ line: 2, message: expect.stringContaining("must be a set of keys") }]);
});

it.each(["cloud.csv", "grid.xyz"])("%s does not take a spreadsheet's total for a point", (name) => {
  const table = "id,x,y,z\n1,0,0,6\n2,9,0,7\n3,0,9,8\nTotal,9,9,21\n";
  const { errors } = readAs(
    READERS.find((each) => each.name === name)!,
    table,
  );
  expect(errors).toMatchObject([{ line: 5, message: expect.stringContaining("sums up") }]);
});

it.each(targetsIn(scratch))(
  "$name, when damaged, gives a sound result or a clear refusal",
  (target) => {
    expect(faultsOf(target, target.sample.toString("latin1")).outcome.errors).toEqual([]);
    fc.assert(
      fc.property(mutationsOf(target.sample), (text) => {
        expect(faultsOf(target, text).faults).toEqual([]);
      }),
      SECONDS ? { numRuns: Infinity, interruptAfterTimeLimit: 1000 * SECONDS } : { seed: 1, numRuns: 60 },
    );
  },
  1000 * (60 + SECONDS),
);
