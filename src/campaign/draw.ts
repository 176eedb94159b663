import { Random } from "../basics/random.ts";
import { round } from "../basics/units.ts";
import { clamp } from "../basics/vectors.ts";
import { kindsOf, spellFault, type AimedFault } from "../mission/parse-fault.ts";
import type { Mission } from "../mission/mission.ts";
import { can } from "../vehicle/capabilities.ts";
import { FAULT_KINDS, FAULTS, harmOf, type FaultKind } from "../vehicle/faults/index.ts";
import type { Moments, Trial } from "./trial.ts";

const USUAL_MAX_FAULTS = 3;
/** The kinds that apply share this many faults a run between them, so that about one run in five has none. */
const USUAL_FAULTS_PER_RUN = 1.5;
/** Even of a single kind, some runs are left without. */
const MOST_USUAL_RATE = 0.8;

/** The share of a kind's faults that never end. */
const USUALLY_LASTING = 0.3;
/** Short enough to pass unnoticed, and long enough to outlast every timeout. */
const DURATION_SECONDS = { least: 0.5, most: 200 };
/** From just before a moment to a little after it. */
const AIM_SECONDS = { before: 0.5, after: 1.5 };
const AMBUSH = { share: 0.5, least: 0.1, most: 30 };

/** What the run without faults showed. */
export interface Reference {
  readonly seconds: number;
  readonly moments: Moments;
}

/** For each kind that can befall the mission, the share of runs that get one. */
export function ratesOf({ members, campaign }: Mission): Map<FaultKind, number> {
  const kinds = FAULT_KINDS.filter((kind): boolean =>
    members.some((member) => kindsOf(member).includes(kind)),
  );
  const { faults, only } = campaign ?? {};
  const weightOf = (kind: FaultKind): number => {
    if (only) return Number(only.includes(kind));
    const { weight = 1, drawnFor } = FAULTS[kind];
    return !drawnFor || members.some(({ orders }): boolean => can(orders.profile, drawnFor)) ? weight : 0;
  };
  const unit = USUAL_FAULTS_PER_RUN / (kinds.reduce((sum, kind): number => sum + weightOf(kind), 0) || 1);
  return new Map(
    kinds.map((kind) => [kind, faults?.[kind] ?? Math.min(unit * weightOf(kind), MOST_USUAL_RATE)]),
  );
}

/** The faults of one seed. Each kind has a stream of its own, so that changing one's rate leaves the others as they were. */
export function drawTrial(mission: Mission, reference: Reference, seed: number): Trial {
  const drawn = [...ratesOf(mission)]
    .flatMap(([kind, rate]) => {
      const random = new Random(seed, `campaign ${kind}`);
      if (random.uniform() >= rate) return [];
      return { rank: random.uniform(), fault: drawFault(kind, mission, reference, random) };
    })
    .sort((a, b): number => a.rank - b.rank)
    .slice(0, mission.campaign?.maxFaults ?? USUAL_MAX_FAULTS)
    .map(({ fault }) => fault);

  const random = new Random(seed, "campaign ambush");
  const last = drawn.at(-1);
  // The radio keeps its own schedule, which is fixed at the start.
  if (!last || drawn.length < 2 || harmOf(last).radioOff || random.uniform() >= AMBUSH.share)
    return { seed, faults: drawn.map(spellFault) };
  const kind = last.member === undefined ? last.kind : `${last.member}:${last.kind}`;
  const ambush = { kind, delay: spread(AMBUSH, random), duration: last.duration };
  return { seed, faults: drawn.slice(0, -1).map(spellFault), ambush };
}

function drawFault(
  kind: FaultKind,
  { members }: Mission,
  { seconds, moments }: Reference,
  random: Random,
): AimedFault {
  const pick = <Item>(items: readonly Item[]): Item | undefined => items[random.integer(0, items.length - 1)];
  const moment = pick(pick([moments.nodes, moments.nodes, moments.modes, moments.extremes, [], []]) ?? []);
  const { before, after } = AIM_SECONDS;
  const time =
    moment === undefined ? seconds * random.uniform() : moment - before + (before + after) * random.uniform();
  const lasts = random.uniform() < (FAULTS[kind].lasting ?? USUALLY_LASTING);
  const member =
    members.length > 1 ? pick(members.filter((each) => kindsOf(each).includes(kind)))?.name : undefined;
  return {
    kind,
    member,
    time: round(clamp(time, 0, seconds), 1),
    duration: lasts ? undefined : spread(DURATION_SECONDS, random),
  };
}

/** As likely between 1 and 10 as between 10 and 100. */
function spread({ least, most }: { least: number; most: number }, random: Random): number {
  const value = least * (most / least) ** random.uniform();
  return round(value, value < 10 ? 1 : 0);
}
