import type { Ending } from "../../executive/events.ts";
import type { Cause, Reason } from "../../tree/results.ts";
import type { Spot, StoryNode } from "./story.ts";

/** What is kept of one member's run in order to say, at its end, where the cause arose. */
export class Clues {
  readonly violations = new Map<string, { readonly spot: Spot; readonly message: string }>();
  /** The latest that ended the mission, or took over from one that had. */
  failsafe: Spot | undefined;
  /** The latest that was injected. */
  fault: Spot | undefined;
  /** Where the main tree ended or was halted. */
  treeEnd: Spot | undefined;
  readonly #reasons: (Reason | undefined)[] = [];
  readonly #times: number[] = [];

  constructor(
    private readonly member: number,
    private readonly nodes: readonly StoryNode[],
  ) {}

  /** The failure arose in this node. It is called for every false condition, so it makes nothing. */
  noteFailure(time: number, node: number, reason: Reason): void {
    if (this.treeEnd) return;
    this.#reasons[node] = reason;
    this.#times[node] = time;
  }

  /** Undefined if nothing points to one moment. */
  spotOf({ outcome, cause }: Ending): Spot | undefined {
    if (!cause) return undefined;
    const violation = this.violations.get(cause.code);
    // A failsafe can share its code with a violation, as the fence's does, and come long after it.
    if (outcome === "aborted" && violation?.message !== cause.message)
      return this.failsafe ?? violation?.spot ?? this.treeEnd;
    if (violation) return violation.spot;
    if (cause.code === "vehicle-lost") return this.fault;
    return this.#failureOf(cause) ?? this.treeEnd;
  }

  #failureOf(cause: Cause): Spot | undefined {
    let spot: (Spot & { node: number }) | undefined;
    for (const [node, reason] of this.#reasons.entries()) {
      if (reason?.code !== cause.code || reason.message !== cause.message) continue;
      const time = this.#times[node] ?? 0;
      const origin = this.#named(node, cause);
      if (origin !== undefined && time >= (spot?.time ?? 0))
        spot = { time, member: this.member, node: origin };
    }
    return spot;
  }

  /** A log tells of a condition's or a guard's failure only at the node above it. */
  #named(told: number, { node: name, line }: Cause): number | undefined {
    const isIt = (node: StoryNode | undefined): boolean =>
      node?.line === line &&
      (node?.name === name || (node?.kind === "attribute" && node.name.endsWith(` ${name}`)));
    if (isIt(this.nodes[told])) return told;
    for (let id = told + 1; (this.nodes[id]?.parent ?? -1) >= told; id++) if (isIt(this.nodes[id])) return id;
    return undefined;
  }
}
