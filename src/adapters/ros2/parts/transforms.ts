import type { Row } from "../../../vehicle/ros-interface.ts";
import { Dropped, frameAt, pointAt, rotationAt, stampOf } from "../wire/fields.ts";
import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";
import { QOS, type RosMessage } from "../wire/index.ts";

/** Many nodes share these two topics, so the newest message alone would not do. */
const DEPTH = 100;

/** The robots of a fleet have the same frames, and so commonly keep these topics under their namespaces. */
function withOwn({ settings, node }: Kit, row: Row | undefined): Row[] {
  if (!row) return [];
  const name = row.name.slice(1);
  const hasOwn = settings.network && row.name.startsWith("/") && node.fullName(name) !== row.name;
  return hasOwn
    ? [
        { ...row, optional: true },
        { ...row, name, names: [name] },
      ]
    : [row];
}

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
    ...withOwn(kit, tfStatic).map((row) =>
      kit.listen(row, reader(true), { qos: { ...QOS.latched, depth: DEPTH }, seldom: true }),
    ),
    ...withOwn(kit, tf).map((row) =>
      kit.listen(row, reader(false), { qos: { ...QOS.sensor, depth: DEPTH }, seldom: true }),
    ),
  ];
  return {
    sense(): void {
      for (const topic of topics) topic?.takeAll();
    },
  };
}
