/** A ROS message as plain data. One that arrives may hold typed arrays, and has its 64-bit integers as bigints. */
export type RosMessage = Readonly<Record<string, unknown>>;

export interface Endpoint {
  /** Under the node's namespace, unless it begins with a slash. */
  readonly name: string;
  /** As `pkg/Name`; `pkg/msg/Name` and the like are taken too. */
  readonly type: string;
}

export interface Qos {
  readonly reliability: "reliable" | "best-effort";
  readonly durability: "volatile" | "transient-local";
  readonly depth: number;
}

export type TypeKind = "msg" | "srv" | "action";

/** The other end of a topic, as the graph shows it. */
export interface TopicPeer extends Pick<Qos, "reliability" | "durability"> {
  readonly node: string;
  /** As `pkg/Name`. */
  readonly type: string;
}

export interface Subscription {
  /** How many publishers it really hears: one with another type or an incompatible QoS does not count. */
  readonly matched: number;
  /** What has come since the last call, oldest first. Only the newest `depth` are kept. */
  take(): RosMessage[];
  /** Called as each arrives. What it throws is swallowed. */
  onMessage: ((message: RosMessage) => void) | undefined;
}

export interface Publisher {
  readonly matched: number;
  /** Whole numbers become bigints where the type wants them, and typed arrays are sent rightly whatever their kind. */
  publish(message: RosMessage): void;
}

/** A service call under way, to be polled. */
export interface Call {
  readonly status: "pending" | "answered" | "failed";
  readonly response?: RosMessage;
  /** `no-server`: it was never sent. After the others, it may have been carried out. */
  readonly failure?: "no-server" | "no-answer" | "server-lost";
  /** One that has not been sent yet never will be. */
  drop(): void;
}

export interface ServiceClient {
  readonly isAvailable: boolean;
  /** It is sent once the server is available. `seconds` covers that wait and the answer. */
  call(request: RosMessage, seconds: number): Call;
}

/** An action's goal, to be polled. */
export interface Goal {
  /** `sending` lasts until the server has accepted it. After a cancel it is `running` until it has really stopped. */
  readonly status: "sending" | "running" | "succeeded" | "failed";
  readonly failure?: "no-server" | "no-answer" | "rejected" | "aborted" | "canceled" | "server-lost";
  /** Also of one that was aborted or canceled. */
  readonly result?: RosMessage;
  readonly isCancelRefused: boolean;
  /** The newest since the last call. */
  takeFeedback(): RosMessage | undefined;
  /** However often and whenever it is called, a goal that is accepted gets exactly one cancel, even after `no-answer`. */
  cancel(): void;
}

export interface ActionClient {
  readonly isAvailable: boolean;
  /**
   * It is sent once the server is available; `seconds` covers that wait and the acceptance. The goal's id follows from
   * `key` alone, so that another process can cancel it.
   */
  send(goal: RosMessage, key: string, seconds: number): Goal;
  /** Cancels the goal that an earlier process sent with this key. */
  cancelOrphan(key: string, seconds: number): Call;
}

export interface IncomingCall {
  readonly request: RosMessage;
  answer(response: RosMessage): void;
}

export interface IncomingGoal {
  readonly goal: RosMessage;
  readonly isCancelWanted: boolean;
  feedBack(feedback: RosMessage): void;
  /** Only the first call counts. */
  end(how: "succeeded" | "aborted" | "canceled", result: RosMessage): void;
}

export interface Inbox<Item> {
  take(): Item[];
  /** The server leaves the graph, and what it had taken is never answered. */
  withdraw(): void;
}

/**
 * A ROS 2 node that is polled, and never throws from a callback. It has no clock and no timer: deadlines run on the
 * time given to `poll`. Whatever creates an endpoint throws SortieError if its name is not valid or its type not installed.
 */
export interface RosNode {
  /** With the namespace and any remapping. */
  fullName(name: string): string;
  knows(type: string, kind: TypeKind): boolean;
  /** What is wrong with a user's message, request or goal: unknown fields, wrong types, numbers that are not finite. */
  faultsIn(
    message: unknown,
    type: string,
    kind: TypeKind,
    part?: "Response" | "Result" | "Feedback",
  ): string[];
  /** Of other nodes. */
  peers(topic: string, side: "publishers" | "subscribers"): TopicPeer[];
  /** The types under which the graph has a service or an action of this name, as `pkg/Name`. */
  typesServed(name: string, kind: "srv" | "action"): string[];
  subscribe(endpoint: Endpoint, qos: Qos): Subscription;
  advertise(endpoint: Endpoint, qos: Qos): Publisher;
  serviceClient(endpoint: Endpoint): ServiceClient;
  actionClient(endpoint: Endpoint): ActionClient;
  serveCalls(endpoint: Endpoint): Inbox<IncomingCall>;
  serveGoals(endpoint: Endpoint, accepts: (goal: RosMessage) => boolean): Inbox<IncomingGoal>;
  /** Call on every tick, with the caller's time in seconds: it sends what waited for a server, and notices what was lost. */
  poll(time: number): void;
  /** No call waits for its answer, and no goal may still be running. */
  readonly isSettled: boolean;
  /** Cancels its goals, waits up to two seconds for them and its calls, and shuts down. Later use does nothing. */
  close(): Promise<void>;
}
