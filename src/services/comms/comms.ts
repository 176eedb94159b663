import type { Pose } from "../../basics/vectors.ts";
import { count, quote } from "../../basics/words.ts";
import type { Inputs, Reception } from "../../vehicle/inputs.ts";
import { bytesOf, GROUND_STATION } from "../../vehicle/radio.ts";
import type { Fleet, Neighbour, RadioMessage, Transmission } from "../../vehicle/radio.ts";
import { Exchange, type Packet } from "./exchange.ts";
import { Inbox, type Letter } from "./inbox.ts";
import { KeyFrames } from "./key-frames.ts";
import { INBOX_BOUND, STORE_BOUND, type Bound } from "./limits.ts";
import { Links, type LinkEvent } from "./links.ts";
import { Router } from "./router.ts";
import { Store, type Fate, type Parcel } from "./store.ts";

/** Topics that begin so are Sortie's own, and closed to leaves. */
export const OWN_TOPICS = "sortie/";
export const KEY_FRAME_TOPIC = `${OWN_TOPICS}key-frame`;
const STORE_TOPIC = `${OWN_TOPICS}store`;

/** Seconds between two warnings of the same overflow. */
const WARNING_PERIOD = 60;

export type CommsEvent = LinkEvent | { type: "warning"; code: string; message: string };

/** What has become of a stored message, as far as its sender knows. */
export interface Receipt {
  readonly status: "pending" | Fate;
}

export interface PostOptions {
  /** A later message to the same units on the same topic takes its place, wherever it still waits. */
  readonly newestOnly?: boolean;
}

interface Roster extends Omit<Fleet, "units"> {
  readonly units: readonly { readonly name: string }[];
}

interface Peer {
  readonly to: readonly string[];
  readonly exchange: Exchange;
  /** The number of the last packet for it, among all that the radio was given. */
  lastPacket: number;
}

/** One unit's end of the radio: who is in touch, messages over one hop, and messages that others carry. */
export class Comms {
  readonly name: string;
  readonly names: readonly string[];
  readonly router: Router;
  readonly inbox: Inbox;
  /** Messages sent, counted once for each target; those received, by sender; and those pushed out of the inbox. */
  readonly tally = { sent: 0, received: new Map<string, number>(), unread: 0 };
  readonly readsKeyFrames: boolean;
  /** At the ground station, which has no tree to read them: is given each message of a leaf. */
  onMessage: ((message: RadioMessage) => void) | undefined;
  readonly #keyFrames: KeyFrames | undefined;
  readonly #links: Links;
  readonly #store: Store;
  readonly #peers = new Map<string, Peer>();
  readonly #receipts = new Map<number, { status: Receipt["status"] }>();
  readonly #warnedAt = new Map<string, number>();
  #outgoing: Transmission[] = [];
  /** Packets given to the radio, and those of them that have left it. */
  #given = 0;
  #gone = 0;
  #time = 0;
  #linksAreFresh = false;

  constructor(
    { name, units, keyFrameReaders = [] }: Roster,
    private readonly emit: (event: CommsEvent) => void,
    private readonly bounds: { store: Bound; inbox: Bound } = { store: STORE_BOUND, inbox: INBOX_BOUND },
  ) {
    this.name = name;
    const names = (this.names = units.map((unit): string => unit.name));
    this.router = new Router(name, names);
    this.router.register(KEY_FRAME_TOPIC, keyFrameReaders);
    this.readsKeyFrames = keyFrameReaders.includes(name);
    this.#keyFrames = keyFrameReaders.length > 0 ? new KeyFrames() : undefined;
    const { others } = this.router;
    this.inbox = new Inbox(bounds.inbox, (letter): void => this.#onUnread(letter));
    this.#store = new Store(names.indexOf(name), names.length, bounds.store, {
      onArrival: ({ origin, topic, payload, bytes, newestOnly }): void =>
        this.#receive({ from: names[origin] ?? "", topic, payload, bytes, newestOnly }),
      onFate: (parcel, fate): void => this.#onFate(parcel, fate),
    });
    for (const other of others)
      this.#peers.set(other, {
        to: [other],
        exchange: new Exchange(this.#store, names.indexOf(other)),
        lastPacket: 0,
      });
    const watched = names.includes(GROUND_STATION)
      ? others.filter((each) => each === GROUND_STATION)
      : others;
    this.#links = new Links(watched, emit, (other) => this.#peers.get(other)?.exchange.restart());
  }

  /** The last word from each unit that was ever linked. */
  get neighbours(): ReadonlyMap<string, Neighbour> {
    return this.#links.neighbours;
  }

  /** It holds messages, its own or others', that a linked unit has yet to get. */
  get isAhead(): boolean {
    return this.#links.linked.some(({ name }): boolean => this.#store.isAheadOf(this.names.indexOf(name)));
  }

  /** How many of its leaves' stored messages some target has yet to acknowledge. */
  get unacknowledged(): number {
    const own = [...this.#store.heldOf(this.names.indexOf(this.name))];
    return own.filter(({ topic }): boolean => !topic.startsWith(OWN_TOPICS)).length;
  }

  isLinked(name: string): boolean {
    return this.#links.isLinked(name);
  }

  /** Seconds since there was a direct link; 0 while there is one. */
  silence(name: string): number {
    return this.#links.silence(name, this.#time);
  }

  /** For Sortie's own services: to every other unit, by any relays. The payload is shared, and must never change. */
  post(topic: string, payload: unknown, options?: PostOptions): Receipt {
    return this.dispatch(this.router.others, OWN_TOPICS + topic, payload, options);
  }

  /** For Sortie's own services: what has arrived since the last call, in order for each sender. */
  take(topic: string): readonly RadioMessage[] {
    return this.inbox.takeAll(OWN_TOPICS + topic);
  }

  /** Stores a message until each of these other units has it. */
  dispatch(units: readonly string[], topic: string, payload: unknown, options?: PostOptions): Receipt {
    const receipt = { status: "pending" as Receipt["status"] };
    this.tally.sent += units.length;
    this.#receipts.set(this.#store.nextSerial, receipt);
    this.#store.add({
      to: units.map((unit): number => this.names.indexOf(unit)),
      topic,
      payload,
      bytes: bytesOf(topic) + bytesOf(payload),
      newestOnly: options?.newestOnly ?? false,
    });
    return receipt;
  }

  /** Sends a message once, over one hop. */
  transmit(units: readonly string[], topic: string, payload: unknown): void {
    this.tally.sent += units.length;
    if (units.length > 0) this.#outgoing.push({ to: units, topic, payload });
  }

  /** For a report: how many of this unit's stored messages another has yet to get. */
  waitingFor(other: Comms): number {
    const [self, target] = [this.names.indexOf(this.name), this.names.indexOf(other.name)];
    const reached = other.#store.reached(target, self);
    return [...this.#store.heldOf(self)].filter(({ to, serial }) => serial > reached && to.includes(target))
      .length;
  }

  takeIn({ time, neighbours, messages, unsent = 0 }: Pick<Inputs, "time"> & Reception): void {
    this.#time = time;
    this.#gone = this.#given - unsent;
    this.#linksAreFresh = neighbours !== undefined;
    if (neighbours) this.#links.update(neighbours, time);
    if (!messages) return;
    for (const { from, topic, payload } of messages) {
      if (topic === STORE_TOPIC) this.#peers.get(from)?.exchange.hear(payload as Packet, time);
      else this.#receive({ from, topic, payload, bytes: bytesOf(topic) + bytesOf(payload) });
    }
  }

  /** If the scan is a key frame, it goes once to the units that read them. */
  takeScan(pose: Readonly<Pose>, hits: Float32Array): void {
    const topic = KEY_FRAME_TOPIC;
    const payload = this.#keyFrames?.consider(this.#time, pose, hits);
    if (!payload) return;
    if (this.readsKeyFrames) this.inbox.add({ from: this.name, topic, payload, bytes: bytesOf(payload) });
    this.transmit(this.router.targetsOf(topic), topic, payload);
  }

  giveOut(): readonly Transmission[] | undefined {
    for (const { name } of this.#links.linked) {
      const peer = this.#peers.get(name);
      // On a slow radio, more would only queue up behind the last, and delay the very answers that it waits for.
      if (!peer || peer.lastPacket > this.#gone) continue;
      const payload = peer.exchange.speak(this.#time, this.#linksAreFresh);
      if (payload)
        peer.lastPacket = this.#given + this.#outgoing.push({ to: peer.to, topic: STORE_TOPIC, payload });
    }
    if (this.#outgoing.length === 0) return undefined;
    const outgoing = this.#outgoing;
    this.#outgoing = [];
    this.#given += outgoing.length;
    return outgoing;
  }

  #receive(letter: Letter): void {
    const { received } = this.tally;
    received.set(letter.from, (received.get(letter.from) ?? 0) + 1);
    if (this.name !== GROUND_STATION) this.inbox.add(letter);
    else if (!letter.topic.startsWith(OWN_TOPICS)) this.onMessage?.(letter);
  }

  #onFate({ serial, topic }: Parcel, fate: Fate): void {
    const receipt = this.#receipts.get(serial);
    if (receipt) receipt.status = fate;
    this.#receipts.delete(serial);
    if (fate === "dropped") this.#warn("store-full", this.bounds.store, "wait to be acknowledged", topic);
  }

  #onUnread({ topic }: Letter): void {
    this.tally.unread++;
    this.#warn("inbox-full", this.bounds.inbox, "wait to be read", topic);
  }

  #warn(code: string, { messages, bytes }: Bound, state: string, topic: string): void {
    if (this.#time < (this.#warnedAt.get(code) ?? -Infinity) + WARNING_PERIOD) return;
    this.#warnedAt.set(code, this.#time);
    const limit = `${count(messages, "message")} or ${count(bytes, "byte")}`;
    const message = `More than ${limit} ${state}, so old ones are being dropped, starting with one on ${quote(topic)}.`;
    this.emit({ type: "warning", code, message });
  }
}
