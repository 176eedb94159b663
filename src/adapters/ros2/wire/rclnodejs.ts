// The part of rclnodejs 2 that Sortie uses. Its own typings need a generated file, and it may not be installed.
import type { RosMessage } from "./node.ts";

export interface Rclnodejs {
  readonly Context: new () => RclContext;
  readonly Node: new (
    name: string,
    namespace: string,
    context: RclContext,
    options?: { enableRosout: boolean },
  ) => RclNode;
  readonly QoS: new (history: number, depth: number, reliability: number, durability: number) => RclQos;
  readonly ActionClient: new (node: RclNode, type: string, name: string) => RclActionClient;
  readonly ActionServer: new (
    node: RclNode,
    type: string,
    name: string,
    execute: (handle: RclServerGoalHandle) => Promise<RosMessage>,
    onGoal: (goal: RosMessage) => number,
    onAccepted: undefined,
    onCancel: (handle: RclServerGoalHandle) => number,
  ) => { destroy(): void };
  init(context: RclContext, argv: string[]): Promise<void>;
  shutdown(context: RclContext): void;
  removeSignalHandlers(): void;
  /** Takes `pkg/msg/Name` and the like, and throws if that is not installed. */
  require(type: string): RclInterface;
}

export const RCL = {
  history: { keepLast: 1 },
  reliability: { reliable: 1, "best-effort": 2 },
  durability: { "transient-local": 1, volatile: 2 },
  verdict: { reject: 1, accept: 2 },
  status: { succeeded: 4, canceled: 5, aborted: 6 },
  cancelCode: { unknownGoal: 2, alreadyEnded: 3 },
} as const;

export type RclContext = object;

export interface RclQos {
  readonly reliability: number;
  readonly durability: number;
  readonly depth: number;
}

export type RclPart = "Request" | "Response" | "Goal" | "Result" | "Feedback";

/** A message's class has the definition. That of a service or an action has a class for each part. */
export interface RclInterface extends Partial<Record<RclPart, RclInterface>> {
  readonly ROSMessageDef?: { readonly fields: readonly RclField[] };
}

export interface RclField {
  readonly name: string;
  readonly type: {
    readonly pkgName: string | null;
    readonly type: string;
    readonly isPrimitiveType: boolean;
    readonly isArray: boolean;
    readonly isFixedSizeArray: boolean | null;
    readonly arraySize: number | null;
    readonly stringUpperBound: number | null;
  };
}

export interface RclEndpointInfo {
  readonly node_name: string;
  readonly node_namespace: string;
  readonly topic_type: string;
  readonly endpoint_gid: readonly number[];
  readonly qos_profile: RclQos;
}

export interface RclNode {
  spin(): void;
  getFullyQualifiedName(): string;
  resolveTopicName(name: string): string;
  createPublisher(type: string, topic: string, options: { qos: RclQos }): RclPublisher;
  createSubscription(
    type: string,
    topic: string,
    options: { qos: RclQos },
    callback: (message: RosMessage) => void,
  ): { readonly publisherCount: number; readonly handle?: unknown };
  /** What its loop calls for the endpoints that are ready: it takes one message from each. It is not documented. */
  execute?(handles: unknown[]): void;
  createClient(type: string, name: string): RclClient;
  createService(
    type: string,
    name: string,
    callback: (request: RosMessage, response: { send(response: RosMessage): void }) => void,
  ): object;
  destroyService(service: object): void;
  getPublishersInfoByTopic(topic: string, noDemangle: false): RclEndpointInfo[];
  getSubscriptionsInfoByTopic(topic: string, noDemangle: false): RclEndpointInfo[];
  getNodeNamesAndNamespaces(): { name: string; namespace: string }[];
  /** Throws if that node has gone. */
  getServiceNamesAndTypesByNode(name: string, namespace: string): { name: string; types: string[] }[];
}

export interface RclPublisher {
  readonly subscriptionCount: number;
  publish(message: RosMessage): void;
  /** Blocks. */
  waitForAllAcked(nanoseconds: bigint): boolean;
}

export interface RclClient {
  isServiceServerAvailable(): boolean;
  sendRequestAsync(request: RosMessage, options: { signal?: AbortSignal }): Promise<RosMessage>;
}

/** No promise of an action ever rejects or times out. */
export interface RclActionClient {
  isActionServerAvailable(): boolean;
  sendGoal(
    goal: RosMessage,
    onFeedback: (feedback: RosMessage) => void,
    id: { uuid: Uint8Array },
  ): Promise<RclGoalHandle>;
}

export interface RclGoalHandle {
  readonly status: number;
  isAccepted(): boolean;
  getResult(): Promise<RosMessage>;
  cancelGoal(): Promise<{ return_code: number; goals_canceling: readonly unknown[] }>;
}

export interface RclServerGoalHandle {
  readonly request: { toPlainObject(enableTypedArray: true): RosMessage };
  readonly isCancelRequested: boolean;
  publishFeedback(feedback: RosMessage): void;
  succeed(): void;
  abort(): void;
  /** Throws unless a cancel has been accepted. */
  canceled(): void;
}
