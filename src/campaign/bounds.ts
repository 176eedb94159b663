import { formatQuantity, round, type QuantityKind } from "../basics/units.ts";
import type { Margin } from "../dry-run/report.ts";
import type { Bound, CampaignBounds, SpreadBound } from "../mission/campaign-formats.ts";
import type { Check, Spread } from "./campaign-report.ts";
import type { Summary } from "./tally.ts";

const KIND_OF: Readonly<Record<Margin["limit"], QuantityKind>> = {
  maxDepth: "length",
  minAltitude: "length",
  maxAltitude: "length",
  maxPitch: "angle",
  maxRoll: "angle",
  fence: "length",
  maxDiveTime: "duration",
  maxDuration: "duration",
  batteryReserve: "fraction",
};

/** So that 7 runs of 100 are 7%, whatever the division rounds to. */
const SLACK = 1e-9;

type Unit = QuantityKind | "energy";

/** What the runs showed of one figure. */
interface Seen {
  readonly least: number;
  readonly most: number;
  readonly vehicle?: string | undefined;
}

/** One check for each bound, in the order of the summary. `tripped` has the failsafes that some run tripped. */
export function checkBounds(bounds: CampaignBounds, summary: Summary, tripped: ReadonlySet<string>): Check[] {
  const { runs, vehicles, coverage } = summary;
  const share = (part: number, whole: number): Seen[] =>
    whole > 0 ? [{ least: part / whole, most: part / whole }] : [];
  const shares = <Key extends string>(
    section: string,
    own: Partial<Record<Key, Bound<number>>> | undefined,
    counts: Record<Key, number>,
  ): Check[] =>
    (Object.keys(counts) as Key[]).flatMap((key) =>
      judge(`${section}.${key}`, own?.[key], "fraction", share(counts[key], runs)),
    );
  const ofEach = (
    bound: SpreadBound<number> | undefined,
    spreadOf: (vehicle: Summary["vehicles"][number]) => Spread | undefined,
  ): Seen[] =>
    vehicles.flatMap((each) => seenIn(spreadOf(each), bound, vehicles.length > 1 ? each.name : undefined));
  return [
    ...shares("outcomes", bounds.outcomes, summary.outcomes),
    ...shares<keyof Summary["verdicts"]>("verdicts", bounds.verdicts, summary.verdicts),
    ...judge("time", bounds.time, "duration", seenIn(summary.seconds, bounds.time)),
    ...judge(
      "energyWh",
      bounds.energyWh,
      "energy",
      ofEach(bounds.energyWh, ({ energyWh }) => energyWh),
    ),
    ...(Object.keys(KIND_OF) as Margin["limit"][]).flatMap((limit): Check[] => {
      const bound = bounds.margins?.[limit];
      const seen = ofEach(bound, ({ margins }) => margins.find((each) => each.limit === limit)?.closest);
      return judge(`margins.${limit}`, bound, KIND_OF[limit], seen);
    }),
    ...judge("coverage", bounds.coverage, "fraction", share(coverage.reached, coverage.nodes)),
    ...[...new Set(bounds.failsafes)].map((name): Check => ({
      kind: "bound",
      name: `failsafes.${name}`,
      ok: tripped.has(name),
      message: `Expected some run to trip it, ${tripped.has(name) ? "and one" : "but none"} did.`,
    })),
  ];
}

function seenIn(
  spread: Spread | undefined,
  bound: SpreadBound<number> | undefined,
  vehicle?: string,
): Seen[] {
  return spread ? [{ least: spread[bound?.of ?? "min"], most: spread[bound?.of ?? "max"], vehicle }] : [];
}

/** It tells of the value that is furthest past the bound or, if none is past, nearest to it. */
function judge(
  name: string,
  bound: SpreadBound<number> | undefined,
  unit: Unit,
  seen: readonly Seen[],
): Check[] {
  if (!bound) return [];
  const { min = -Infinity, max = Infinity, of } = bound;
  const show = (value: number): string =>
    unit === "energy" ? `${round(value, 3)} Wh` : formatQuantity(value, unit);
  const sides = [
    ...(bound.min === undefined ? [] : [`at least ${show(min)}`]),
    ...(bound.max === undefined ? [] : [`at most ${show(max)}`]),
  ];
  const wanted = `Expected ${of ? `a ${of} of ` : ""}${sides.join(" and ")}`;
  const [worst] = seen
    .flatMap(({ least, most, vehicle }) => [
      { value: least, room: least - min, vehicle },
      { value: most, room: max - most, vehicle },
    ])
    .filter(({ room }): boolean => room !== Infinity)
    .sort((a, b): number => a.room - b.room);
  if (!worst) return [{ kind: "bound", name, ok: false, message: `${wanted}, but no run measured it.` }];
  const ok = worst.room >= -SLACK;
  const whose = worst.vehicle === undefined ? "" : ` for ${worst.vehicle}`;
  return [
    {
      kind: "bound",
      name,
      ok,
      message: `${wanted}, ${ok ? "and" : "but"} got ${show(worst.value)}${whose}.`,
    },
  ];
}
