import type { Cast } from "../../story/story.ts";
import type { Row } from "./folds.ts";
import type { Moment, NodeState } from "./history.ts";

/** What a node shows, in the outline and in the diagram alike. */
export interface Look {
  readonly tone: NodeState | "reached" | "unreached";
  readonly sign: string;
  readonly word: string;
  /** Of the runs, those that reached it. */
  readonly share?: number;
  /** What goes on inside a folded node. */
  readonly within?: { readonly tone: Look["tone"]; readonly text: string } | undefined;
}

export type Looks = (row: Pick<Row, "id" | "isOpen">) => Look;

const STATES: Record<NodeState, Pick<Look, "sign" | "word">> = {
  idle: { sign: "○", word: "idle" },
  running: { sign: "►", word: "running" },
  success: { sign: "✓", word: "succeeded" },
  failure: { sign: "✕", word: "failed" },
  skipped: { sign: "»", word: "skipped" },
  halted: { sign: "■", word: "halted" },
};

export function stateLooks({ nodes }: Cast, { states, inside }: Moment): Looks {
  return ({ id, isOpen }) => {
    const [tone = "idle", inner = -1] = [states[id], inside[id]];
    const innerTone = isOpen === false ? states[inner] : undefined;
    const within = innerTone && {
      tone: innerTone,
      text: `${STATES[innerTone].sign} ${nodes[inner]?.name} ${STATES[innerTone].word}`,
    };
    return { tone, ...STATES[tone], within };
  };
}

export function coverageLooks({ nodes }: Cast, starts: readonly number[], runs: number): Looks {
  const unreachedUnder = new Int32Array(nodes.length);
  for (let id = nodes.length - 1; id >= 0; id--) {
    const parent = nodes[id]?.parent ?? -1;
    const own = (unreachedUnder[id] ?? 0) + Number(!starts[id]);
    if (parent >= 0) unreachedUnder[parent] = (unreachedUnder[parent] ?? 0) + own;
  }
  return ({ id, isOpen }) => {
    const share = (starts[id] ?? 0) / Math.max(runs, 1);
    if (share === 0) return { tone: "unreached", sign: "!", word: "never", share };
    const hidden = isOpen === false ? unreachedUnder[id] : 0;
    const within = hidden ? ({ tone: "unreached", text: `${hidden} never reached` } as const) : undefined;
    return { tone: "reached", sign: share === 1 ? "●" : "◐", word: percentOf(share), share, within };
  };
}

/** It never rounds to none or to all. */
function percentOf(share: number): string {
  if (share < 0.01) return "<1%";
  return share > 0.99 && share < 1 ? ">99%" : `${Math.round(100 * share)}%`;
}
