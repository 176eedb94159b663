import { Dropped, frameAt, pointAt, rotationAt, stampOf } from "../fields.ts";
import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";
import { QOS, type RosMessage } from "../wire/index.ts";

/** Many nodes share these two topics, so the newest message alone would not do. */
const DEPTH = 100;

/** Feeds the frame tree. */
export function transforms(kit: Kit): Part {
  const { tf, tfStatic } = kit.table.inputs;
  const reader =
    (isFixed: boolean) =>
    (message: RosMessage): true => {
      let drop: Dropped | undefined;
      for (const each of (message.transforms ?? []) as readonly RosMessage[]) {
        try {
          const pose = {
            ...pointAt(each, "transform.translation"),
            ...rotationAt(each, "transform.rotation"),
          };
          const time = isFixed ? undefined : (stampOf(each) ?? kit.clock.now);
          kit.placement.tree.add(frameAt(each), frameAt(each, "child_frame_id"), pose, time);
        } catch (thrown) {
          // One bad joint is not to cost the others in its message.
          if (!(thrown instanceof Dropped)) throw thrown;
          drop = thrown;
        }
      }
      if (drop) throw drop;
      return true;
    };
  const topics = [
    kit.listen(tfStatic, reader(true), { qos: { ...QOS.latched, depth: DEPTH }, seldom: true }),
    kit.listen(tf, reader(false), { qos: { ...QOS.sensor, depth: DEPTH }, seldom: true }),
  ];
  return {
    sense(): void {
      for (const topic of topics) topic?.takeAll();
    },
  };
}
