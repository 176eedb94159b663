import type { Point3 } from "../../basics/vectors.ts";
import { clip } from "../../basics/words.ts";
import type { Participant } from "../../dry-run/participant.ts";
import { isWritten } from "../../dry-run/written.ts";
import type { LinkedNode, Program } from "../../tree/link/program.ts";
import type { Ending, Failure } from "../../tree/results.ts";
import { isDeed } from "../../tree/runtime/describe.ts";
import { isList, isRecord, type Value } from "../../tree/values.ts";
import { Allowance } from "./allowance.ts";
import { saysNo } from "./diary.ts";
import type { Diary } from "./diary.ts";
import { GroundNotes } from "./ground-notes.ts";
import { Ledger } from "./ledger.ts";

/** Of a value on the blackboard, in characters. */
export const MAX_STORY_VALUE = 120;

/** However many keys there are, each can be set once. */
const BYTES_PER_KEY = 30;

type Mind = Participant["mind"];

/** Tells a diary what a running executive does, and adds what no log's entries have. */
export class Witness {
  readonly board: Ledger<string | null>;
  readonly ground: GroundNotes;
  #mind: Mind | undefined;
  #writes = -1;
  readonly #versions: number[];
  /** The node that was halted last. A guard that fails it then has stopped something, and that matters. */
  #halted: LinkedNode | undefined;

  constructor(
    readonly diary: Diary,
    private readonly program: Program,
  ) {
    const { trace, portion } = diary;
    this.#versions = program.keys.map((): number => 0);
    this.ground = new GroundNotes(trace, portion);
    this.board = new Ledger<string | null>(
      new Allowance("board", portion, program.keys.length * BYTES_PER_KEY),
      null,
      (slot): string | null => {
        const value = this.#mind?.board.get(slot);
        return value === undefined ? null : clip(spell(value, MAX_STORY_VALUE), MAX_STORY_VALUE);
      },
      (time, key, value): void => {
        trace.board.time.push(time);
        trace.board.key.push(key);
        trace.board.value.push(value);
      },
    );
  }

  readonly onStart = (node: LinkedNode): void => {
    if (isWritten(node, this.program)) this.diary.start(node.id, isDeed(node));
    else if (isDeed(node)) this.diary.startOwn(node.name);
  };

  readonly onEnd = (node: LinkedNode, ending: Ending, failure: Failure | undefined): void => {
    if (!isWritten(node, this.program)) return;
    if (ending === "halted") this.#halted = node;
    this.diary.end(node.id, ending, arisen(node, failure), !saysNo(failure));
  };

  readonly onAnswer = (node: LinkedNode, ending: Ending, failure: Failure | undefined): void => {
    if (!isWritten(node, this.program)) return;
    const isRoutine = saysNo(failure) || (failure?.code === "guard" && this.#halted !== node);
    this.diary.end(node.id, ending, arisen(node, failure), !isRoutine);
  };

  /** What was last heard over a link that is lost is no reading. */
  sample({ vehicle, isLinked }: Mind, truth?: Readonly<Point3>): void {
    const { mode, localization } = vehicle;
    this.diary.sample(isLinked ? vehicle : { mode, localization }, truth);
  }

  /** Call after each tick. It copies no map: that is left to `ground.look`. */
  settle(mind: Mind, isLast = false): void {
    const { board } = (this.#mind = mind);
    this.#halted = undefined;
    if (board.writes !== this.#writes) {
      this.#writes = board.writes;
      for (let slot = 0; slot < this.#versions.length; slot++) {
        if (this.#versions[slot] === board.version(slot)) continue;
        this.#versions[slot] = board.version(slot);
        this.board.touch(slot);
      }
    }
    this.board.settle(this.diary.stamp, isLast);
    this.diary.settle(isLast);
  }
}

/** A failure is handed up through the parents. */
function arisen(node: LinkedNode, failure: Failure | undefined): Failure | undefined {
  return failure?.place === node.written.place ? failure : undefined;
}

/** It stops soon after `room` characters, so a huge list costs no more than a short one. */
function spell(value: Value, room: number): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, Math.max(room, 0) + 1));
  if (typeof value === "number")
    return String(Number.isInteger(value) ? value : Number(value.toPrecision(10)));
  if (!isList(value) && !isRecord(value)) return String(value);
  let text = "";
  for (const [name, item] of isList(value) ? value.entries() : Object.entries(value)) {
    if (text.length > room) break;
    text += `${text && ", "}${typeof name === "string" ? `${name}: ` : ""}${spell(item, room - text.length)}`;
  }
  return isList(value) ? `[${text}]` : `{${text}}`;
}
