import { ReadError } from "../../../basics/diagnostics.ts";
import { count, messageOf } from "../../../basics/words.ts";
import { Blackboard } from "../../../tree/blackboard.ts";
import type { ArgumentValues, LinkedNode, Program } from "../../../tree/link/program.ts";
import { descendants } from "../../../tree/model.ts";
import { isConcurrent } from "../../../tree/paths/relations.ts";
import type { Value } from "../../../tree/values.ts";
import { MAX_MISSION_ITEMS, nameOf, navigates, PARAMETERS } from "../items.ts";
import type { Item } from "../items.ts";
import type { ItemWriter } from "./item-writer.ts";
import { moves, stay, writeLeaf } from "./leaves.ts";

/** Nodes visited. Loops that write nothing must end too. */
const PATIENCE = 20 * MAX_MISSION_ITEMS;

/** While all goes well, these run their children in turn, and nothing is lost. */
const PLAIN = ["Root", "Sequence", "SequenceWithMemory", "AsyncSequence", "ForceSuccess"];
/** These try their first child, and the others only if it fails. */
const FIRST_CHOICE = ["Fallback", "AsyncFallback", "ReactiveFallback", "RecoveryNode", "TryCatch"];
/** These watch over their children. */
const WATCHING = [
  "ReactiveSequence",
  "PipelineSequence",
  "Timeout",
  "RetryUntilSuccessful",
  "RateController",
];

/** Goes through a tree the way that it runs when nothing fails, and writes items for what it meets. */
export class TreeWalk {
  readonly #board: Blackboard;
  #visits = 0;
  /** Something that never ends has been written. */
  #isEndless = false;

  constructor(
    program: Program,
    private readonly out: ItemWriter,
  ) {
    this.#board = new Blackboard(program.keys.map(({ initial }) => initial));
  }

  visit(node: LinkedNode): void {
    if (this.#isEndless) return;
    const { out } = this;
    const { place } = node.written;
    if ((this.#visits += 1) > PATIENCE)
      throw cannotWrite(
        node,
        `it comes to more than ${count(PATIENCE, "step")} when its loops are written out`,
      );
    for (const { attribute, node: attached } of node.attributes)
      out.lose(
        attached.written.place,
        `A ground station's mission has no ${attribute}, so this is left out.`,
      );
    const { kind, name } = node.definition ?? { kind: "action", name: node.name };
    if (kind === "condition") {
      out.lose(place, `A ground station's mission tests nothing, so ${node.name} is taken to hold.`);
    } else if (kind === "control") this.#control(name, node);
    else {
      // Reading a script's argument is what runs it.
      const args = this.#argumentsOf(node);
      if (name === "SetBlackboard") this.#write(node, "key", args.value as Value);
      else if (name !== "Script" && name !== "AlwaysSuccess") writeLeaf(node, args, out);
      if (name === "Abort" || name === "AlwaysFailure") this.#isEndless = true;
      if ((name === "Hold" || name === "Loiter") && args.duration === undefined) this.#isEndless = true;
    }
  }

  #control(name: string, node: LinkedNode): void {
    const { out } = this;
    const { children, written } = node;
    const args = this.#argumentsOf(node);
    if (args.max !== undefined)
      out.lose(
        written.place,
        "Nothing is drawn at random in a ground station's mission: the least value is written.",
      );
    if (name === "Sleep") this.#wait(node, args.duration as number | undefined);
    else if (name === "SubTree") {
      for (const [port, value] of Object.entries(args)) this.#write(node, port, value as Value);
      this.#inTurn(children);
    } else if (name === "Repeat") this.#repeat(node, (args.count as number | undefined) ?? Infinity);
    else if (name === "Foreach")
      for (const [index, item] of (args.items as readonly Value[]).entries()) {
        this.#write(node, "item", item);
        this.#write(node, "index", index);
        this.#inTurn(children);
      }
    else if (PLAIN.includes(name)) this.#inTurn(children);
    else if (WATCHING.includes(name)) {
      out.lose(
        written.place,
        `A ground station's mission has no ${node.name}: what is inside it is written to run once, to its end.`,
      );
      this.#inTurn(children);
    } else if (FIRST_CHOICE.includes(name)) this.#firstChoice(node);
    else if (isConcurrent(node)) this.#sideBySide(node);
    else if (children.length === 1 && !descendants(node).some(moves))
      out.lose(written.place, `A ground station's mission has no ${node.name}, so this is left out.`);
    else throw cannotWrite(node, "what it runs is decided only during the run");
  }

  #inTurn(nodes: readonly LinkedNode[]): void {
    for (const node of nodes) this.visit(node);
  }

  /** A condition in first place says when the rest is not needed, so the first thing to be done is the plan. */
  #firstChoice({ children }: LinkedNode): void {
    const chosen = children.find(({ definition }): boolean => definition?.kind !== "condition");
    for (const child of children) {
      if (child === chosen) this.visit(child);
      else
        this.out.lose(
          child.written.place,
          "A ground station's mission has no alternatives, so this one is left out.",
        );
    }
  }

  /** Errands are written before the leg that they run beside. */
  #sideBySide(node: LinkedNode): void {
    const movers = node.children.filter((child): boolean => descendants(child).some(moves));
    if (movers.length > 1 || this.out.isAside)
      throw cannotWrite(node, "more than one of its branches moves the vehicle");
    const start = this.out.items.length;
    this.out.isAside = movers.length > 0;
    this.#inTurn(node.children.filter((child): boolean => !movers.includes(child)));
    this.out.isAside = false;
    this.#inTurn(movers);
    if (node.children.length > 2 || this.out.items.slice(start).filter(navigates).length > 2)
      this.out.lose(
        node.written.place,
        "These branches are written one after another, to run beside the first leg only.",
      );
  }

  #wait({ written: { place } }: LinkedNode, milliseconds: number | undefined): void {
    const duration = milliseconds && milliseconds / 1000;
    if (!this.out.isAside) {
      stay(duration, this.out, place);
      this.#isEndless = duration === undefined;
    } else if (duration !== undefined) this.out.add("CONDITION_DELAY", place, { p1: duration });
  }

  /** Laps are written out until two in a row come to the same items; a jump then stands for the rest. */
  #repeat(node: LinkedNode, laps: number): void {
    const { out } = this;
    const { place } = node.written;
    const changesKeys = descendants(node).some(({ bindings }) =>
      bindings.some(({ uses }) => uses.some(({ use }) => use === "write")),
    );
    if (laps === Infinity && (changesKeys || this.out.isAside))
      throw cannotWrite(node, "it never ends, and its laps may differ");
    let previous: { start: number; text: string } | undefined;
    for (let lap = 1; lap <= laps && !this.#isEndless; lap += 1) {
      const start = (out.sealed = out.items.length);
      this.#inTurn(node.children);
      const body = out.items.slice(start);
      const text = body.map((item) => describe(item, start)).join();
      const canJump = !changesKeys && previous?.text === text;
      if (canJump && body.length === 0) return;
      if (previous && canJump && body.some(navigates)) {
        out.items.length = start;
        out.add("DO_JUMP", place, { p1: previous.start + 1, p2: laps === Infinity ? -1 : laps - lap + 1 });
        this.#isEndless = laps === Infinity;
        return;
      }
      previous = { start, text };
    }
  }

  #argumentsOf(node: LinkedNode): ArgumentValues {
    try {
      const read = node.bindings.flatMap(({ name, read }) =>
        read ? [[name, read(this.#board)] as const] : [],
      );
      return { ...node.constants, ...Object.fromEntries(read) };
    } catch (thrown) {
      throw cannotWrite(
        node,
        `an argument is known only during the run (${messageOf(thrown).replace(/\.$/, "")})`,
      );
    }
  }

  #write({ bindings }: LinkedNode, port: string, value: Value): void {
    const target = bindings.find(({ name }): boolean => name === port)?.target;
    if (target) this.#board.set(target.slot, value);
  }
}

/** With a jump's target counted from `start`, so that two laps can be compared. */
function describe(item: Item, start: number): string {
  const shift = nameOf(item) === "DO_JUMP" ? start : 0;
  return [
    item.command.value,
    item.frame.value,
    item.p1.value - shift,
    ...PARAMETERS.slice(1).map((name) => item[name].value),
  ].join(" ");
}

function cannotWrite(node: LinkedNode, why: string): ReadError {
  return new ReadError(node.written.place, {
    code: "not-kept",
    message: `${node.name} cannot be written as a fixed list of items: ${why}.`,
    remedy: "Make a copy of the tree with the one route that you want, and convert that.",
  });
}
