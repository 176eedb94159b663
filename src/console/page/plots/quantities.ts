import type { Cast, Run, Samples } from "../../story/story.ts";

export type Column = (number | null)[];

/** One line of a plot, at the times of its member's samples. */
export interface Curve {
  readonly member: number;
  /** `reported` is what the vehicle believed. */
  readonly kind: "reported" | "true" | "seafloor";
  readonly values: Column;
}

export interface Limit {
  readonly value: number;
  readonly label: string;
}

/** What one plot shows. */
export interface Quantity {
  readonly name: string;
  readonly unit: string;
  readonly decimals: number;
  readonly isDownwards: boolean;
  readonly curves: Curve[];
  readonly limits: Limit[];
}

interface Recipe extends Omit<Quantity, "curves" | "limits"> {
  readonly limit: readonly [word: string, of: (cast: Cast) => number | undefined];
  /** Undefined for a vehicle of which this says nothing. */
  columns(cast: Cast, samples: Samples): Partial<Record<Curve["kind"], Column>> | undefined;
}

/** A ground vehicle's height is plotted if it changes by more than this many metres. */
const LEVEL_GROUND = 0.3;

const scaled = (column: Column, factor: number): Column =>
  column.map((value) => (value === null ? null : value * factor));

const RECIPES: readonly Recipe[] = [
  {
    name: "Depth",
    unit: "m",
    decimals: 1,
    isDownwards: true,
    limit: ["max", ({ limits }) => limits.maxDepth],
    columns({ medium }, { z, trueZ, altitude }) {
      if (medium !== "water") return undefined;
      const seafloor = altitude.map((above, index) => {
        const level = trueZ[index] ?? z[index];
        return above === null || level == null ? null : above - level;
      });
      return { seafloor, reported: scaled(z, -1), true: scaled(trueZ, -1) };
    },
  },
  {
    name: "Height",
    unit: "m",
    decimals: 1,
    isDownwards: false,
    limit: ["max", ({ limits }) => limits.maxAltitude],
    columns({ medium }, { z, trueZ }) {
      const [least, most] = extremes([z]);
      const isOfInterest = medium === "air" || (medium === "ground" && most - least > LEVEL_GROUND);
      return isOfInterest ? { reported: z, true: trueZ } : undefined;
    },
  },
  {
    name: "Speed",
    unit: "m/s",
    decimals: 2,
    isDownwards: false,
    limit: ["max", ({ limits }) => limits.maxSpeed],
    columns: (_, { speed }) => ({ reported: speed }),
  },
  {
    name: "Battery",
    unit: "%",
    decimals: 0,
    isDownwards: false,
    limit: ["reserve", ({ limits: { batteryReserve } }) => batteryReserve && batteryReserve * 100],
    columns: (_, { battery }) => ({ reported: scaled(battery, 100) }),
  },
];

export function quantitiesOf(casts: readonly Cast[], run: Run): Quantity[] {
  return RECIPES.flatMap((recipe) => {
    const [word, limitOf] = recipe.limit;
    const curves: Curve[] = [];
    const limited = new Map<number, string[]>();
    casts.forEach((cast, member) => {
      const samples = run.members[member]?.samples;
      const columns = samples && recipe.columns(cast, samples);
      if (!columns) return;
      for (const [kind, values] of Object.entries(columns) as [Curve["kind"], Column][])
        if (kind === "reported" || values.some((value) => value !== null))
          curves.push({ member, kind, values });
      const limit = limitOf(cast);
      if (limit !== undefined && Number.isFinite(limit))
        limited.set(limit, [...(limited.get(limit) ?? []), cast.name]);
    });
    const limits = [...limited].map(([value, names]) => ({
      value,
      label: `${names.length === 1 && casts.length > 1 ? `${names.join()} ` : ""}${word} ${Number(value.toFixed(2))} ${recipe.unit}`,
    }));
    const { name, unit, decimals, isDownwards } = recipe;
    return curves.length > 0 ? [{ name, unit, decimals, isDownwards, curves, limits }] : [];
  });
}

function extremes(columns: readonly Column[]): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const column of columns)
    for (const value of column) {
      if (value !== null && value < least) least = value;
      if (value !== null && value > most) most = value;
    }
  return [least, most];
}

/** A limit further from zero than this many times the curves' reach is left off the scale, which it would flatten. */
const FAR_LIMIT = 2.5;

/** From zero, with a little room at each end. */
export function rangeOf({ curves, limits }: Pick<Quantity, "curves" | "limits">): [number, number] {
  const [least, reach] = extremes([[0], ...curves.map(({ values }) => values)]);
  const near = limits.map(({ value }) => value).filter((value) => reach === 0 || value <= reach * FAR_LIMIT);
  const most = Math.max(reach, ...near) || 1;
  // A limit that is off the scale is named beyond the curves.
  const room = near.length < limits.length ? 0.35 : 0.1;
  return [least - (most - least) * 0.06, most + (most - least) * room];
}
