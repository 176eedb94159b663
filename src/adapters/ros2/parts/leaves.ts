import type { Concern } from "../../link.ts";
import type { Kit } from "../kit.ts";
import { RosErrands } from "../leaves/errands.ts";
import { openUse } from "../leaves/examine-use.ts";
import { OwnEndpoints } from "../leaves/own-endpoints.ts";
import type { Part } from "../part.ts";

/** The topics, services and actions that the tree names itself. */
export function leaves(kit: Kit): Part {
  const { uses = [] } = kit.settings;
  const endpoints = new OwnEndpoints(kit);
  const errands = new RosErrands(endpoints, kit.settings);
  const examiners = uses.map((use) => openUse(use, kit, endpoints));
  const concerns = (): Concern[] => examiners.flatMap((examine) => examine());
  return {
    get isAwaiting(): boolean {
      return concerns().some(({ severity }): boolean => severity === "hazard");
    },
    examine: () => ({ concerns: concerns() }),
    sense({ time }): void {
      endpoints.hear();
      kit.replies.push(...(errands.sense(time) ?? []));
    },
    take: (request) => errands.take(request),
    cancel: (id): void => errands.cancel(id),
    cancelOrphans(_, orphans): void {
      for (const orphan of orphans) errands.cancelOrphan(orphan);
    },
    act({ abort }): void {
      // After a fault in Sortie itself there is no tree left to halt.
      if (abort) errands.cancelGoals();
    },
    leave(): boolean {
      errands.cancelGoals();
      return false;
    },
  };
}
