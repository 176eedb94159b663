// Discovery, delivery and death: what DDS does beneath the double.
import type { RclQos } from "../../../src/adapters/ros2/wire/rclnodejs.ts";

/** How long the endpoints of a silent process stay in the graph. */
const LEASE_SECONDS = 10;

export interface Process {
  readonly name: string;
  readonly namespace: string;
  readonly fullName: string;
  state: "running" | "frozen" | "killed" | "shut-down";
  silentSince: number;
  /** What has come while it was frozen. */
  readonly held: (() => void)[];
}

export interface Entity<Body = unknown> {
  readonly id: number;
  readonly process: Process;
  readonly role: "publisher" | "subscriber" | "service" | "client" | "action";
  readonly name: string;
  readonly type: string;
  readonly qos?: RclQos;
  readonly body: Body;
  readonly discoveredAt: number;
  isDiscovered: boolean;
  onDiscovery?: () => void;
}

export class Network {
  discoverySeconds = 0;
  clock = () => 0;
  readonly processes: Process[] = [];
  /** What would have aborted a real process. */
  readonly crashes: unknown[] = [];
  readonly entities = new Map<string, Entity[]>();
  deliveries = 0;
  #undiscovered: Entity[] = [];
  #ids = 0;

  add<Body>(parts: Pick<Entity<Body>, "process" | "role" | "name" | "type" | "qos" | "body">): Entity<Body> {
    const entity = {
      ...parts,
      id: ++this.#ids,
      discoveredAt: this.clock() + this.discoverySeconds,
      isDiscovered: false,
    };
    this.entities.set(entity.name, [...(this.entities.get(entity.name) ?? []), entity]);
    // Even without a delay, nothing is discovered at the moment that it is made.
    this.later(() => {
      this.#undiscovered.push(entity);
      this.discover();
    });
    return entity;
  }

  discover(): void {
    if (this.#undiscovered.length === 0) return;
    const now = this.clock();
    const due = this.#undiscovered.filter((entity) => entity.discoveredAt <= now);
    this.#undiscovered = this.#undiscovered.filter((entity) => entity.discoveredAt > now);
    for (const entity of due) {
      entity.isDiscovered = true;
      entity.onDiscovery?.();
    }
  }

  isListed({ state, silentSince }: Process): boolean {
    return state === "running" || (state !== "shut-down" && this.clock() < silentSince + LEASE_SECONDS);
  }

  /** The entities of a name and a role that the graph shows to a process. */
  seen<Body>(name: string, role: Entity["role"], by?: Process): Entity<Body>[] {
    this.discover();
    return (this.entities.get(name) ?? []).filter(
      (one) => one.role === role && (one.isDiscovered || one.process === by) && this.isListed(one.process),
    ) as Entity<Body>[];
  }

  /** Those that `entity` can really talk to. */
  matches<Body>(entity: Entity, role: Entity["role"]): Entity<Body>[] {
    return this.seen<Body>(entity.name, role).filter((other) => {
      const [offered, wanted] = role === "publisher" ? [other.qos, entity.qos] : [entity.qos, other.qos];
      // For both policies, the lower number promises more.
      const isCompatible =
        !offered ||
        !wanted ||
        (offered.reliability <= wanted.reliability && offered.durability <= wanted.durability);
      return entity.isDiscovered && other.type === entity.type && isCompatible;
    });
  }

  send(from: Process, to: Process, arrive: () => void): void {
    if (from.state === "frozen") from.held.push(() => this.send(from, to, arrive));
    if (from.state !== "running") return;
    this.later(() => {
      if (to.state === "running") arrive();
      else if (to.state === "frozen") to.held.push(arrive);
    });
  }

  later(work: () => void): void {
    // Not queueMicrotask, which Jest's fake timers would hold back.
    void Promise.resolve().then(() => {
      this.deliveries++;
      try {
        work();
      } catch (thrown) {
        this.crashes.push(thrown);
      }
    });
  }
}
