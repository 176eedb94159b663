import { setMode } from "../../actions/set-mode.ts";
import type { Findings } from "../../basics/diagnostics.ts";
import type { Setting } from "../../leaf/context.ts";
import { FACT_NAMES, FACTS } from "../../leaf/facts.ts";
import type { Fact } from "../../leaf/facts.ts";
import { traitOf, traitsOf } from "../../leaf/traits.ts";
import { depthOf } from "../../leaf/waypoint.ts";
import type { LinkedNode } from "../../tree/link/program.ts";
import type { Moment, PathGraph } from "../../tree/paths/graph.ts";
import { Propagation } from "../../tree/paths/propagate.ts";
import { interleaves, outermost, withAncestors } from "../../tree/paths/relations.ts";
import { SURFACE_DEPTH } from "../../vehicle/limits.ts";
import { flies } from "../../vehicle/media.ts";

/** Which facts are true, a bit for each. */
type State = number;
type States = readonly State[];

/** What an action does to the facts by succeeding; "unknown" leaves both open. */
type Effects = Partial<Record<Fact, boolean | "unknown">>;

const ALL_TRUE: State = 2 ** FACT_NAMES.length - 1;

function bitOf(fact: Fact): State {
  return 1 << FACT_NAMES.indexOf(fact);
}

function stateWhere(holds: (fact: Fact) => boolean): State {
  return FACT_NAMES.reduce((state, fact): State => state | (holds(fact) ? bitOf(fact) : 0), 0);
}

/** Finds leaves that some path reaches without what they require. `fromStart` is false for a tree that others call. */
export function findUnmetRequirements(
  graph: PathGraph,
  fromStart: boolean,
  setting: Setting | undefined,
  findings: Findings,
): void {
  const nodes = [...graph.nodes.keys()];
  const inAir = setting !== undefined && flies(setting.profile);
  if (!nodes.some((node): boolean => traitsOf(node).requires !== undefined)) return;
  const effects = new Map(nodes.map((node) => [node, effectsOf(node)]));
  const raisersOf = (fact: Fact): LinkedNode[] => nodes.filter((node) => effects.get(node)?.[fact]);
  const raising = new Map(FACT_NAMES.map((fact) => [fact, withAncestors(raisersOf(fact))]));
  const startsDeep = setting !== undefined && -setting.home.z > SURFACE_DEPTH;
  const initial = stateWhere((fact): boolean => FACTS[fact].atStart && !(fact === "surfaced" && startsDeep));

  const states = new Propagation<States>(graph, [fromStart ? initial : ALL_TRUE], {
    merge: (known, arriving) =>
      arriving.every((state): boolean => known.includes(state)) ? known : distinct([...known, ...arriving]),
    combine(a, b, node): States {
      // Where two branches disagree, one made the fact true, or else none can and one made it false.
      const raised = stateWhere((fact): boolean => raising.get(fact)?.has(node) ?? false);
      return distinct(a.flatMap((one) => b.map((other): State => (one & other) | ((one | other) & raised))));
    },
    pass(moment, arrived): States | undefined {
      if (moment.node.definition?.kind === "control") return arrived;
      const leaving = distinct(
        arrived.flatMap((state) => after(moment, state, effects.get(moment.node) ?? {})),
      );
      return leaving.length > 0 ? leaving : undefined;
    },
  });

  // From here on in the file, a fact may have been made true out of turn.
  const doubtFrom = new Map(
    FACT_NAMES.map((fact) => [
      fact,
      nodes.find((node) => interleaves(node) && raising.get(fact)?.has(node))?.id,
    ]),
  );
  for (const node of nodes) {
    const possible = traitsOf(node).requires ? (states.atStartOf(node) ?? []) : [];
    const mustFly = inAir && travels(node);
    const unmet = (state: State): Fact | undefined =>
      unmetIn(state, node) ?? (mustFly && !isAirborne(state) ? "airborne" : undefined);
    const fact = possible.map(unmet).find((each) => each !== undefined);
    if (!fact) continue;
    const isUnmet = (state: State): boolean => unmet(state) === fact;
    const latest = outermost(node, (each): boolean => each.definition?.loops === true)?.lastId ?? node.id;
    const isCertain = possible.every(isUnmet) && latest < (doubtFrom.get(fact) ?? Infinity);
    const { code, phrase, remedy } = FACTS[fact];
    const path = states.pathTo(node, (value): boolean => value.some(isUnmet));
    const message = `${node.name} needs the vehicle to be ${phrase}, and it is not on this path: ${path}.`;
    findings[isCertain ? "error" : "warning"](node.written.place, { code, message, remedy });
  }
  // What a misspelt leaf leaves true is not known.
  if (inAir && fromStart && nodes.every(({ definition }): boolean => definition !== undefined))
    findMissingLandings(graph, states, findings);
}

function isAirborne(state: State): boolean {
  return (state & bitOf("airborne")) !== 0;
}

/** Whether a drone must be in the air for it. Home is where it starts, so going there needs no flight. */
function travels(node: LinkedNode): boolean {
  const route = traitOf(node, "route") ?? [];
  return (
    traitOf(node, "drives") !== undefined &&
    traitOf(node, "ensures")?.airborne === undefined &&
    route.length > 0 &&
    route[0]?.home !== true
  );
}

function findMissingLandings(graph: PathGraph, states: Propagation<States>, findings: Findings): void {
  const nodes = [...graph.nodes.keys()];
  // A branch beside it may land first.
  const inTurn = !nodes.some(interleaves);
  const disarming = nodes.filter(
    ({ definition, constants }): boolean => definition === setMode && constants.mode === "DISARMED",
  );
  for (const node of disarming) {
    const possible = states.atStartOf(node) ?? [];
    if (!possible.some(isAirborne)) continue;
    const path = states.pathTo(node, (value): boolean => value.some(isAirborne));
    findings[inTurn && possible.every(isAirborne) ? "error" : "warning"](node.written.place, {
      code: "disarm-in-air",
      message: `SetMode refuses to disarm in the air, where the vehicle is on this path: ${path}.`,
      remedy: "Put action [Land] before it.",
    });
  }
  const isLeftFlying = (state: State): boolean => isAirborne(state) && (state & bitOf("auv-mode")) !== 0;
  if (states.afterSuccessOf(graph.top)?.some(isLeftFlying))
    findings.warning(graph.top.written.place, {
      code: "ends-in-air",
      message: "The tree can succeed with the vehicle still in the air, and Sortie then has to land it.",
      remedy: "End with action [Land], after action [ReturnHome] if it is to land at the start.",
    });
}

function unmetIn(state: State, node: LinkedNode): Fact | undefined {
  const { requires, doneIf } = traitsOf(node);
  return doneIf && state & bitOf(doneIf)
    ? undefined
    : requires?.find((fact): boolean => !(state & bitOf(fact)));
}

function effectsOf(node: LinkedNode): Effects {
  if (node.definition?.kind !== "action") return {};
  const surfaced = endsSurfaced(node);
  const ensured = Object.entries(traitOf(node, "ensures") ?? {}).filter(
    ([, value]) => typeof value === "boolean",
  );
  return { ...(surfaced !== undefined && { surfaced }), ...Object.fromEntries(ensured) };
}

/** Undefined if the action leaves the depth as it is. */
function endsSurfaced(node: LinkedNode): Effects["surfaced"] {
  const route = traitOf(node, "route");
  const last = route?.findLast((point): boolean => (depthOf(point) ?? point.altitude) !== undefined);
  if (!traitOf(node, "drives")?.includes("vertical")) return undefined;
  if (last) return (depthOf(last) ?? Infinity) <= SURFACE_DEPTH;
  return route && node.bindings.every(({ read }): boolean => !read) ? undefined : "unknown";
}

function after({ node, moment }: Moment, state: State, effects: Effects): States {
  // A misspelt leaf may be the very one that would have made something true.
  if (!node.definition) return [ALL_TRUE];
  if (node.definition.kind === "condition") {
    const ensured = Object.entries(traitOf(node, "ensures") ?? {}) as [Fact, boolean][];
    const agrees = ensured.every(([fact, value]): boolean => Boolean(state & bitOf(fact)) === value);
    const mustHold = agrees && ensured.length > 0 && ensured.every(([, value]): boolean => value);
    return (moment === "success" && !agrees) || (moment === "failure" && mustHold) ? [] : [state];
  }
  if (moment === "start") return [state];
  if (unmetIn(state, node) === "auv-mode") return moment === "failure" ? [state] : [];
  // Stopped on its way, it may or may not have left the ground, or the surface.
  if (moment !== "success" && effects.airborne === true) return distinct([state, state | bitOf("airborne")]);
  if (moment !== "success")
    return (effects.surfaced ?? true) === true ? [state] : distinct([state & ~bitOf("surfaced"), state]);
  return FACT_NAMES.reduce<States>(
    (states, fact) => {
      const [effect, bit] = [effects[fact], bitOf(fact)];
      if (effect === undefined) return states;
      return states.flatMap((each) =>
        effect === "unknown" ? [each & ~bit, each | bit] : effect ? each | bit : each & ~bit,
      );
    },
    [state],
  );
}

function distinct(states: States): States {
  return states.length < 2 ? states : [...new Set(states)];
}
