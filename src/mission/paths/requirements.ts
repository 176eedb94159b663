import type { Findings } from "../../basics/diagnostics.ts";
import { FACTS } from "../../leaf/facts.ts";
import type { Fact } from "../../leaf/facts.ts";
import { traitOf, traitsOf } from "../../leaf/traits.ts";
import type { LinkedNode } from "../../tree/link/program.ts";
import type { Moment, PathGraph } from "../../tree/paths/graph.ts";
import { isConcurrent, outermost, Propagation } from "../../tree/paths/propagate.ts";

/** Which facts are true, a bit for each. */
type State = number;
type States = readonly State[];

const FACT_NAMES = Object.keys(FACTS) as Fact[];
const ALL_TRUE: State = 2 ** FACT_NAMES.length - 1;

function bitOf(fact: Fact): State {
  return 1 << FACT_NAMES.indexOf(fact);
}

/** Finds leaves that some path reaches without what they require. `fromStart` is false for a tree that others call. */
export function findUnmetRequirements(graph: PathGraph, fromStart: boolean, findings: Findings): void {
  const initial = fromStart
    ? FACT_NAMES.reduce((state, fact): State => state | (FACTS[fact].atStart ? bitOf(fact) : 0), 0)
    : ALL_TRUE;
  const states = new Propagation<States>(graph, [initial], {
    merge: (known, arriving) =>
      arriving.every((state): boolean => known.includes(state)) ? known : distinct([...known, ...arriving]),
    // What either branch made true is taken to be so.
    combine: (a, b) => distinct(a.flatMap((one) => b.map((other): State => one | other))),
    pass(moment, arrived): States | undefined {
      const leaving = distinct(arrived.flatMap((state) => after(moment, state) ?? []));
      return leaving.length > 0 ? leaving : undefined;
    },
  });

  const nodes = [...graph.nodes.keys()];
  const racing = nodes.filter(
    (node): boolean => traitsOf(node).ensures !== undefined && outermost(node, isConcurrent) !== undefined,
  );
  for (const node of nodes) {
    const possible = traitsOf(node).requires ? (states.atStartOf(node) ?? []) : [];
    const fact = possible.map((state) => unmetIn(state, node)).find((each) => each !== undefined);
    if (!fact) continue;
    const isUnmet = (state: State): boolean => unmetIn(state, node) === fact;
    const mayBeMetBeside = racing.some(
      (other): boolean =>
        traitOf(other, "ensures")?.[fact] === true && (outermost(other, isConcurrent)?.id ?? 0) < node.id,
    );
    const { code, phrase, remedy } = FACTS[fact];
    const path = states.pathTo(node, (value): boolean => value.some(isUnmet));
    const message = `${node.name} needs the vehicle to be ${phrase}, and it is not on this path: ${path}.`;
    findings[possible.every(isUnmet) && !mayBeMetBeside ? "error" : "warning"](node.written.place, {
      code,
      message,
      remedy,
    });
  }
}

function unmetIn(state: State, node: LinkedNode): Fact | undefined {
  const { requires, doneIf } = traitsOf(node);
  return doneIf && state & bitOf(doneIf)
    ? undefined
    : requires?.find((fact): boolean => !(state & bitOf(fact)));
}

function after({ node, moment }: Moment, state: State): State | undefined {
  // A misspelt leaf may be the very one that would have made something true.
  if (!node.definition) return ALL_TRUE;
  if (node.definition.kind === "control") return state;
  const ensured = Object.entries(traitOf(node, "ensures") ?? {}) as [Fact, boolean][];
  if (node.definition.kind === "condition") {
    const agrees = ensured.every(([fact, value]): boolean => Boolean(state & bitOf(fact)) === value);
    const mustHold = agrees && ensured.length > 0 && ensured.every(([, value]): boolean => value);
    return (moment === "success" && !agrees) || (moment === "failure" && mustHold) ? undefined : state;
  }
  if (moment === "start")
    return state & bitOf("auv-mode") && traitOf(node, "drives")?.includes("vertical")
      ? state & ~bitOf("surfaced")
      : state;
  if (moment === "failure") return state;
  if (unmetIn(state, node) === "auv-mode") return undefined;
  return moment === "success"
    ? ensured.reduce(
        (next, [fact, value]): State => (value ? next | bitOf(fact) : next & ~bitOf(fact)),
        state,
      )
    : state;
}

function distinct(states: States): States {
  return states.length < 2 ? states : [...new Set(states)];
}
