import {
  defineAction,
  defineCondition,
  failure,
  input,
  loadTree,
  output,
  success,
  type TreeOptions,
} from "../../src/index.ts";

/**
 * Runs a tree over leaves that write down what happens, as "tick:what". `Do` ends after so many ticks, `Between`
 * holds from one tick up to another, and `Note` records a value.
 */
export function play(text: string, { ticks = 100, ...options }: TreeOptions & { ticks?: number } = {}) {
  const log: string[] = [];
  const notes: unknown[] = [];
  let tick = 0;
  const leaves = [
    defineAction({
      name: "Do",
      description: "Runs for a while.",
      ports: {
        label: input.text(),
        ticks: input.integer({ default: 0 }),
        fails: input.text({ optional: true }),
        done: output(input.text()),
      },
      *run({ label, ticks: length, fails }, { write }) {
        let end = "halted";
        log.push(`${tick}:${label}`);
        try {
          for (const last = tick + length; tick < last;) yield;
          end = "";
          write("done", label);
          return fails === undefined ? success() : failure(fails, `${label} went wrong.`);
        } finally {
          if (end) log.push(`${tick}:${label} ${end}`);
        }
      },
    }),
    defineCondition({
      name: "Between",
      description: "Holds for some ticks.",
      ports: { from: input.integer(), to: input.integer({ default: 1e9 }) },
      test: ({ from, to }) => tick >= from && tick < to,
    }),
    defineAction({
      name: "Note",
      description: "Records a value.",
      ports: { value: input.any({ optional: true }) },
      run({ value }, { ending }) {
        notes.push(
          value === undefined
            ? ending()
            : typeof value === "object" && value && "si" in value
              ? String(value)
              : value,
        );
        return success();
      },
    }),
  ];
  const tree = loadTree(
    { text: /^\s*(root|<|[{[]|\/|import|version)/.test(text) ? text : `root { ${text} }` },
    { ...options, nodes: [...leaves, ...(options.nodes ?? [])] },
  );
  let status = tree.tick();
  while (status === "running" && tick < ticks) {
    tick += 1;
    status = tree.tick();
  }
  return { status, tick, log: log.join(", "), notes, cause: tree.cause, tree };
}

/** The diagnostics that keep a tree from loading. */
export function refusal(text: string, options?: TreeOptions) {
  try {
    play(text, options);
  } catch (thrown) {
    return (thrown as import("../../src/index.ts").SortieError).diagnostics;
  }
  return [];
}
