import { attempt } from "./attempt.ts";
import { fromWire, toWire } from "./convert.ts";
import type { Endpoint, Publisher, Qos, RosMessage, Subscription } from "./node.ts";
import { RCL, type RclQos } from "./rclnodejs.ts";
import { longType } from "./shapes.ts";
import type { Spin } from "./spin.ts";

const FLUSH_NANOSECONDS = 100_000_000n;

export interface FlushedPublisher extends Publisher {
  /** Waits briefly until its subscribers have the last message, which may be the one that stops the vehicle. */
  flush(): void;
}

export function subscribe(spin: Spin, { name, type }: Endpoint, qos: Qos): Subscription {
  const shape = spin.shapes.of(type, "msg");
  const queue: RosMessage[] = [];
  const subscription: Subscription = {
    get matched(): number {
      return spin.isOpen ? reader.publisherCount : 0;
    },
    take(): RosMessage[] {
      // rclnodejs takes one message in each turn of its loop, so after a stall a busy /tf would never catch up.
      for (let had = 0; spin.isOpen && queue.length > had && queue.length < qos.depth;) {
        had = queue.length;
        attempt(() => spin.node.execute?.([reader.handle]));
      }
      return queue.splice(0);
    },
    onMessage: undefined,
  };
  const reader = spin.node.createSubscription(
    longType(type, "msg"),
    name,
    { qos: qosOf(spin, qos) },
    (raw) => {
      attempt(() => {
        const message = fromWire(raw, shape);
        if (queue.push(message) > qos.depth) queue.shift();
        subscription.onMessage?.(message);
      });
    },
  );
  return subscription;
}

export function advertise(spin: Spin, { name, type }: Endpoint, qos: Qos): FlushedPublisher {
  const shape = spin.shapes.of(type, "msg");
  const writer = spin.node.createPublisher(longType(type, "msg"), name, { qos: qosOf(spin, qos) });
  return {
    get matched(): number {
      return spin.isOpen ? writer.subscriptionCount : 0;
    },
    publish(message: RosMessage): void {
      if (spin.isOpen) writer.publish(toWire(message, shape));
    },
    flush(): void {
      if (qos.reliability === "reliable") attempt(() => writer.waitForAllAcked(FLUSH_NANOSECONDS));
    },
  };
}

function qosOf({ ros }: Spin, { depth, reliability, durability }: Qos): RclQos {
  return new ros.QoS(RCL.history.keepLast, depth, RCL.reliability[reliability], RCL.durability[durability]);
}
