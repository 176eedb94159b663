import type { Duration } from "../basics/units.ts";

/** What the topics, services and actions that a tree names do in a dry-run or a sim, each under that name. */
export interface RosScript {
  /** Each message is published ten times a second, from its time until the next one's. */
  topics?: Record<string, TopicEntry[]>;
  /** The nth call takes the nth answer, and the last repeats. With none, there is no server. */
  services?: Record<string, ServiceAnswer[]>;
  /** The nth goal takes the nth answer, and the last repeats. With none, there is no server. */
  actions?: Record<string, ActionAnswer[]>;
}

export interface TopicEntry {
  /**
   * The mission time at which it begins; 0 if it is left out.
   * @minimum 0
   */
  from?: Duration;
  /** Without one, the topic falls silent. */
  message?: ScriptedMessage;
}

export interface ServiceAnswer {
  /**
   * The time to the answer; none if it is left out.
   * @minimum 0
   */
  takes?: Duration;
  response?: ScriptedMessage;
  /** The server never answers, or dies for good once the time is up. */
  ends?: "answered" | "silent" | "dies";
}

export interface ActionAnswer {
  /**
   * The time to its acceptance or rejection. Only a dry-run keeps it.
   * @minimum 0
   */
  acceptsAfter?: Duration;
  /**
   * The time from its acceptance to its end; none if it is left out.
   * @minimum 0
   */
  takes?: Duration;
  /** These are spread evenly over that time. */
  feedback?: ScriptedMessage[];
  result?: ScriptedMessage;
  /** It succeeds if this is left out. A server that dies stays dead. */
  ends?: "succeeded" | "aborted" | "rejected" | "dies";
  /**
   * The time that it takes to stop when it is cancelled; none if it is left out.
   * @minimum 0
   */
  stopsAfter?: Duration;
}

/**
 * Its fields, in SI units; or a lone value, for its field data.
 * @types object,array,string,number,boolean
 */
type ScriptedMessage = unknown;
