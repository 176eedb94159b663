import { lineOf } from "../basics/source.ts";
import type { Place } from "../basics/source.ts";
import { messageOf } from "../basics/words.ts";
import { ValueError } from "./values.ts";

/** What a node answers to a tick. A skipped node counts as if it were not there. */
export type Status = "running" | "success" | "failure" | "skipped";

/** How a node ends of its own accord. */
export type End = Exclude<Status, "running">;

/** How a node that started came to its end. */
export type Ending = End | "halted";

export interface Reason {
  /** Stable, for `catch` and for scripts: lower-case words joined by hyphens. */
  readonly code: string;
  readonly message: string;
}

/** A reason, with the node that it arose in. */
export interface Failure extends Reason {
  readonly node: string;
  readonly place: Place;
}

/** What a body returns. A bare "failure" passes on the failure of the child that failed last. */
export type Result = Exclude<Status, "running"> | Reason;

/** Ends an action well. */
export function success(): "success" {
  return "success";
}

/** Ends an action with a code that a tree can `catch`, and a sentence for the operator. */
export function failure(code: string, message: string): Reason {
  return { code, message };
}

/** Thrown under a body, it fails that node with this reason. */
export class NodeFailure extends Error implements Reason {
  override readonly name = "NodeFailure";

  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** With `plugin`, the file that defines the node, the message says which of its lines threw. */
export function thrownReason(node: string, thrown: unknown, plugin?: string): Reason {
  if (thrown instanceof NodeFailure || thrown instanceof ValueError)
    return { code: thrown.code, message: thrown.message };
  const line = plugin === undefined ? undefined : lineThatThrew(thrown, plugin);
  const where = line === undefined ? "" : ` (${plugin?.split(/[/\\]/).at(-1)}:${line})`;
  return { code: "threw", message: `${node} threw: ${messageOf(thrown)}${where}` };
}

/** The innermost line of `file`, an absolute path, that an error names. */
export function lineThatThrew(thrown: unknown, file: string): number | undefined {
  const trace = `${messageOf(thrown)}\n${(thrown as Partial<Error> | undefined)?.stack ?? ""}`;
  const line = /^:(\d+):/.exec(trace.split(file)[1] ?? "")?.[1];
  return line === undefined ? undefined : Number(line);
}

/** Why something ended badly, as reports give it. */
export interface Cause {
  code: string;
  message: string;
  node?: string;
  file?: string;
  line?: number;
}

export function causeOf({ code, message, node, place }: Failure): Cause {
  return { code, message, node, file: place.source.file, line: lineOf(place) };
}
