type Fields = Readonly<Record<string, unknown>>;

/** What a leaf does with a topic, a service or an action of the user's own. */
export interface RosUse {
  readonly verb: "publish" | "listen" | "call" | "run";
  readonly name: string;
  readonly type: string;
  /** Of a topic: its last message reaches a late subscriber. */
  readonly latched?: boolean | undefined;
  /** What is sent, if that is known before the run. */
  readonly message?: Fields | undefined;
  /** The part of each message that is listened for, as `pose.position.x`. */
  readonly field?: string | undefined;
}

/** With the id of its node. */
export interface PlacedUse extends RosUse {
  readonly node: number;
}

interface Asking {
  readonly message: Fields;
  /** It must not be sent again unless the operator says so. */
  readonly once: boolean;
  /** For a server to be found, and to answer a call or accept a goal. */
  readonly seconds: number;
}

export type RosCommand = RosUse & { readonly kind: "ros" } & (
    | { readonly verb: "listen" }
    | { readonly verb: "publish"; readonly message: Fields; readonly once: boolean }
    | (Asking & { readonly verb: "call" })
    | (Asking & { readonly verb: "run"; readonly moves: boolean })
  );

/** A goal that an earlier process sent, under the id of its request. */
export interface Orphan extends Pick<RosUse, "name" | "type"> {
  readonly id: number;
}

/** The value of an interim reply: a topic's field with its age in seconds, or a goal's feedback. Silence and acceptance have none. */
export interface News {
  readonly data?: unknown;
  readonly age?: number;
}

/** The code of an interim reply about a goal that was cancelled, and goes on. Its value is whether it moves the vehicle. */
export const NOT_STOPPED = "goal-not-stopped";

export const KIND_OF = { publish: "msg", listen: "msg", call: "srv", run: "action" } as const;
export const NOUN_OF = { publish: "topic", listen: "topic", call: "service", run: "action" } as const;

/** A message that is a lone value is short for one whose field `data` holds it, as in std_msgs and SetBool. */
export function asMessage(value: unknown): Fields {
  const isRecord = typeof value === "object" && value !== null && !Array.isArray(value);
  return isRecord ? (value as Fields) : { data: value };
}

/** Undefined if there is no such field. With no path it is the whole message, or `data` if that is all that it has. */
export function fieldOf(message: Fields, path: string | undefined): unknown {
  if (path === undefined) return Object.keys(message).join() === "data" ? message.data : message;
  let part: unknown = message;
  for (const step of path.replaceAll(/\[(\d+)\]/g, ".$1").split("."))
    part =
      typeof part === "object" && part !== null && Object.hasOwn(part, step)
        ? (part as Fields)[step]
        : undefined;
  return part;
}
