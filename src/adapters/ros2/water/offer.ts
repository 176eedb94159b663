import { listOf } from "../../../basics/words.ts";
import type { Capability } from "../../../vehicle/capabilities.ts";
import type { Examination } from "../../link.ts";
import type { Kit } from "../kit.ts";
import type { Topic } from "../topic.ts";

/** A capability that any of these topics gives. The function says why it is lacking, while none has a publisher. */
export function offer(
  kit: Kit,
  capability: Capability,
  givers: readonly (Topic<unknown> | undefined)[],
): () => Examination["lacks"] {
  const topics = givers.flatMap((topic) => topic ?? []);
  if (topics.length > 0) kit.supplies.add(capability);
  return () => {
    if (topics.length === 0 || topics.some(({ subscription }): boolean => subscription.matched > 0))
      return {};
    const names = topics.map(({ row }): string => kit.node.fullName(row.name));
    return { [capability]: `nothing can be heard on ${listOf(names, "or")}` };
  };
}
