import { DEGREE } from "../../../basics/vectors.ts";
import type { CampaignReport, Spread } from "../../../campaign/campaign-report.ts";
import type { Margin } from "../../../dry-run/report.ts";
import { element, type Child } from "../dom.ts";
import { clock } from "../shell/words.ts";
import { gauge, percent, table } from "./parts.ts";

type Notation = (value: number) => string;

const length: Notation = (metres) => `${metres.toFixed(1)} m`;
const angle: Notation = (radians) => `${Math.round(radians / DEGREE)}°`;
const duration: Notation = (seconds) => clock(seconds);

const LIMITS: Record<Margin["limit"], readonly [show: Notation, side: "most" | "least"]> = {
  maxDepth: [length, "most"],
  minAltitude: [length, "least"],
  maxAltitude: [length, "most"],
  maxPitch: [angle, "most"],
  maxRoll: [angle, "most"],
  fence: [length, "least"],
  maxDiveTime: [duration, "most"],
  maxDuration: [duration, "most"],
  batteryReserve: [percent, "least"],
};

/** How near the runs came to each limit. */
export function spreadTable({ seconds, vehicles }: CampaignReport): Child {
  if (!seconds) return undefined;
  const rows = vehicles.flatMap(({ name, energyWh, margins }) => {
    const own = (what: string): string => (vehicles.length > 1 ? `${name} ${what}` : what);
    return [
      ...(energyWh ? [rowOf(own("energy"), energyWh, (energy) => `${energy.toFixed(1)} Wh`)] : []),
      ...margins.map(({ limit, bound, closest }) => {
        const [show, side] = LIMITS[limit];
        const isPast = side === "most" ? closest.max > bound : closest.min < bound;
        return rowOf(own(limit), closest, show, { bound, isPast });
      }),
    ];
  });
  const headings = ["Of each run", "least", "5%", "median", "95%", "most", "limit", "▲ is the limit"];
  return table("Spreads", headings, [rowOf("time", seconds, duration), ...rows]);
}

function rowOf(
  name: string,
  spread: Spread,
  show: Notation,
  limit?: { bound: number; isPast: boolean },
): Child[] {
  const { min, p5, median, p95, max } = spread;
  const [low, high] = [Math.min(0, min), Math.max(max, limit?.bound ?? max)];
  const along = (...values: number[]): number[] => values.map((value) => (value - low) / (high - low || 1));
  return [
    name,
    ...[min, p5, median, p95, max].map(show),
    limit &&
      (limit.isPast
        ? element("b", { "data-tone": "error" }, `past ${show(limit.bound)}`)
        : show(limit.bound)),
    gauge({
      whisker: along(min, max),
      band: along(p5, p95),
      tick: along(median),
      ...(limit && { limit: along(limit.bound) }),
    }),
  ];
}
