import { lineOf } from "../basics/source.ts";
import type { Member } from "../mission/mission.ts";
import type { LinkedNode } from "../tree/link/program.ts";
import { describeCall } from "../tree/runtime/describe.ts";
import { areaOf } from "../vehicle/limits.ts";
import type { TreeCoverage } from "./campaign-report.ts";

/** What the runs have reached of one member. */
export interface Reach {
  readonly member: Member;
  /** By id, the runs in which each node started. */
  readonly starts: Uint32Array;
  readonly failsafes: Set<string>;
}

export function coverageOf(reaches: readonly Reach[]): TreeCoverage {
  const coverage: TreeCoverage = { nodes: 0, reached: 0, unreachedNodes: [], unreachedFailsafes: [] };
  for (const { member, starts, failsafes } of reaches) {
    const { name: vehicle, orders } = member;
    const walk = (node: LinkedNode): void => {
      if (starts[node.id] === 0) {
        const { place } = node.written;
        const nodes = sizeOf(node);
        coverage.nodes += nodes;
        coverage.unreachedNodes.push({
          vehicle,
          node: describeCall(node),
          file: place.source.file,
          line: lineOf(place),
          nodes,
        });
        return;
      }
      coverage.nodes += 1;
      coverage.reached += 1;
      node.children.forEach(walk);
    };
    new Set([orders.main, ...orders.program.entries.values()]).forEach(walk);
    for (const name of Object.keys(orders.failsafes))
      if (!failsafes.has(name) && canTrip(name, member)) coverage.unreachedFailsafes.push({ vehicle, name });
  }
  return coverage;
}

function sizeOf({ children }: LinkedNode): number {
  return children.reduce((sum, child): number => sum + sizeOf(child), 1);
}

function canTrip(failsafe: string, { orders: { limits } }: Member): boolean {
  return failsafe !== "fence" || areaOf(limits) !== undefined;
}
