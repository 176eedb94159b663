import { quote } from "../../basics/words.ts";
import { NodeFailure } from "../../tree/results.ts";
import type { Neighbour, RadioMessage } from "../../vehicle/radio.ts";
import { KEY_FRAME_TOPIC, OWN_TOPICS, type Comms, type PostOptions, type Receipt } from "./comms.ts";
import type { KeyFrame } from "./key-frames.ts";
import { copyOf } from "./payload.ts";
import { requireUnit } from "./router.ts";

/** What any leaf may ask of the radio. The name of a unit that the fleet lacks fails the leaf. */
export interface CommsSenses {
  isLinked(unit: string): boolean;
  /** Seconds since there was a direct link, or since the start if there never was; 0 while there is one. */
  silence(unit: string): number;
  /** The last word from a unit; undefined if it was never linked. */
  neighbour(unit: string): Neighbour | undefined;
  hasMessage(topic: string, from?: string): boolean;
}

/** What an action may do with it. Targets are units or "all". A payload is plain data, and is copied. */
export interface CommsControls extends CommsSenses {
  /** Stores a message, and has it carried by any relays until each target has it. It outlives the action. */
  send(to: readonly string[], topic: string, payload: unknown, options?: PostOptions): Receipt;
  /** Sends a message once, over one hop. Returns the targets that are linked. */
  sendDirect(to: readonly string[], topic: string, payload: unknown): string[];
  /** Adds to the targets that `publish` has for a topic. */
  register(topic: string, targets: readonly string[]): void;
  /** As `sendDirect`, to the registered targets. */
  publish(topic: string, payload: unknown): string[];
  /** Takes the oldest unread message on a topic. */
  receive(topic: string, from?: string): RadioMessage | undefined;
  /** Takes the key frames that have been heard or made since the last call. The leaf must declare `readsKeyFrames`. */
  takeKeyFrames(): (KeyFrame & { readonly from: string })[];
}

export function commsViewOf(comms: Comms): CommsControls {
  const { router, inbox, names } = comms;
  const unit = <Name extends string | undefined>(name: Name): Name => {
    if (name !== undefined) requireUnit(name, names);
    return name;
  };
  const sendDirect: CommsControls["sendDirect"] = (to, topic, payload) => {
    const units = router.resolve(to);
    comms.transmit(units, open(topic), copyOf(payload));
    return units.filter((name): boolean => comms.isLinked(name));
  };
  return {
    isLinked: (name) => comms.isLinked(unit(name)),
    silence: (name) => comms.silence(unit(name)),
    neighbour: (name) => comms.neighbours.get(unit(name)),
    hasMessage: (topic, from) => inbox.has(open(topic), unit(from)),
    send: (to, topic, payload, options) =>
      comms.dispatch(router.resolve(to), open(topic), copyOf(payload), options),
    sendDirect,
    register: (topic, targets): void => router.register(open(topic), targets),
    publish: (topic, payload) => sendDirect(router.targetsOf(topic), topic, payload),
    receive(topic, from): RadioMessage | undefined {
      const letter = inbox.takeOldest(open(topic), unit(from));
      return letter && { from: letter.from, topic, payload: copyOf(letter.payload) };
    },
    takeKeyFrames(): ReturnType<CommsControls["takeKeyFrames"]> {
      if (!comms.readsKeyFrames)
        throw new Error("a leaf that takes key frames must declare readsKeyFrames: true.");
      return inbox
        .takeAll(KEY_FRAME_TOPIC)
        .map(({ from, payload }) => ({ from, ...(copyOf(payload) as KeyFrame) }));
    },
  };
}

/** Why leaves may not use a topic, if they may not. */
export function topicFault(topic: string): string | undefined {
  return topic.startsWith(OWN_TOPICS)
    ? `The topic ${quote(topic)} begins with "${OWN_TOPICS}", as only Sortie's own may.`
    : undefined;
}

function open(topic: string): string {
  const fault = topicFault(topic);
  if (fault !== undefined) throw new NodeFailure("reserved-topic", fault);
  return topic;
}
