import { defineAction, defineCondition, input, loadTree, output, success } from "../../src/index.ts";
import { scratch } from "../support/scratch.ts";

/** An async action whose calls the test ends by hand. */
function remote() {
  const calls: { signal: AbortSignal; answer: (value: number) => void; reject: (reason: unknown) => void }[] =
    [];
  const node = defineAction({
    name: "Fetch",
    description: "Waits for a number.",
    ports: { value: output(input.number()) },
    async run(_, { signal, write }) {
      write("value", await new Promise<number>((answer, reject) => calls.push({ signal, answer, reject })));
      return success();
    },
  });
  return { calls, nodes: [node] };
}

const settled = () => new Promise(setImmediate);
const treeOf = (node: string, options: Parameters<typeof loadTree>[1] = {}) =>
  loadTree({ text: `root { ${node} }` }, options);

describe("an async action", () => {
  it("ends on the tick after its promise, with its outputs", async () => {
    const { calls, nodes } = remote();
    const tree = treeOf("action [Fetch, $n]", { nodes });
    expect([tree.tick(), tree.tick()]).toEqual(["running", "running"]);
    calls[0].answer(7);
    await settled();
    expect(tree.get("n")).toBeUndefined();
    expect([tree.tick(), tree.get("n"), calls[0].signal.aborted]).toEqual(["success", 7, false]);
  });

  it("fails with the message of its rejection", async () => {
    const { calls, nodes } = remote();
    const tree = treeOf("action [Fetch]", { nodes });
    tree.tick();
    calls[0].reject(new Error("no route"));
    await settled();
    expect(tree.tick()).toBe("failure");
    expect(tree.cause).toMatchObject({ code: "threw", node: "Fetch", message: "Fetch threw: no route" });
  });

  it("is aborted by a halt, and its late result cannot end the next attempt", async () => {
    const { calls, nodes } = remote();
    const tree = treeOf("retry { timeout [1s] { action [Fetch, $n] } }", { nodes });
    for (const seconds of [0, 1, 0.05, 0.05]) tree.tick(seconds);
    expect(calls.map(({ signal }) => signal.aborted)).toEqual([true, false]);
    calls[0].answer(1);
    await settled();
    expect([tree.tick(), tree.get("n")]).toEqual(["running", undefined]);
    calls[1].answer(2);
    await settled();
    expect([tree.tick(), tree.get("n")]).toEqual(["success", 2]);
  });

  it("never starts if it is halted on its first tick", () => {
    const { calls, nodes } = remote();
    expect(treeOf("race { action [Fetch] action [AlwaysSuccess] }", { nodes }).tick()).toBe("success");
    expect(calls).toEqual([]);
  });

  it("is told that it cannot reach the vehicle", async () => {
    const peek = defineAction({
      name: "Peek",
      description: "",
      run: async (_, { vehicle }) => (void vehicle, success()),
    });
    const tree = treeOf("action [Peek]", { nodes: [peek] });
    expect(await tree.run()).toBe("failure");
    expect(tree.cause?.message).toContain("only signal and write, not vehicle");
  });

  it.each([
    { by: "its answer", status: "success", aborted: false },
    { by: "the caller's signal", status: "halted", aborted: true },
  ])("under run() is ended by $by", async ({ status, aborted }) => {
    const { calls, nodes } = remote();
    const controller = new AbortController();
    const running = treeOf("action [Fetch]", { nodes }).run(controller.signal);
    if (aborted) controller.abort();
    else calls[0].answer(1);
    expect([await running, calls[0].signal.aborted]).toEqual([status, aborted]);
  });
});

describe("a tree with no vehicle", () => {
  it("runs a user's leaves from a file, on its own clock", () => {
    const poured: number[] = [];
    const nodes = [
      defineAction({
        name: "Pour",
        description: "",
        ports: { height: input.length() },
        run: ({ height }) => (poured.push(height), success()),
      }),
      defineCondition({ name: "IsFull", description: "", test: () => poured.length === 2 }),
    ];
    const file = scratch({
      "t.mdsl": "root { retry { sequence { wait [1min] action [Pour, $height] condition [IsFull] } } }",
    });
    const tree = loadTree(file, { nodes, set: { height: "50cm" } });
    let minutes = 0;
    while (minutes < 9 && tree.tick(60) === "running") minutes += 1;
    expect([tree.tick(), poured]).toEqual(["success", [0.5, 0.5]]);
  });

  it("fails a leaf that reaches for the vehicle", () => {
    const nodes = [
      defineCondition({ name: "IsDeep", description: "", test: (_, { vehicle }) => vehicle.depth! > 1 }),
    ];
    const tree = treeOf("condition [IsDeep]", { nodes });
    expect([tree.tick(), tree.cause?.code]).toEqual(["failure", "no-vehicle"]);
  });

  it.each([
    ["a parameter that it does not read, in SI", "action [AlwaysSuccess]", "gap", 2000],
    ["a key that it changed", "action [$gap *= 2]", "gap", 4000],
    ["nothing for a key that it unset", "action [UnsetBlackboard, $gap]", "gap", undefined],
    ["nothing for a name that is no key", "action [AlwaysSuccess]", "toString", undefined],
  ])("gives %s", (_, node, key, value) => {
    const tree = treeOf(node, { set: { gap: "2km" } });
    tree.tick();
    expect(tree.get(key)).toBe(value);
  });

  it.each([
    ["an unknown leaf", () => treeOf("action [Pour]"), "invalid-tree"],
    [
      "a node that is no definition",
      () => treeOf("wait", { nodes: [{ name: "Pour" } as never] }),
      "bad-option",
    ],
    ["a tick that goes back in time", () => treeOf("wait").tick(-1), "bad-option"],
  ])("refuses %s", (_, attempt, code) => {
    expect(attempt).toThrow(expect.objectContaining({ name: "SortieError", code }));
  });
});
