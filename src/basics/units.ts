import { withPlainMinus } from "./lookalikes.ts";
import { DEGREE, type Point2 } from "./vectors.ts";
import { didYouMean } from "./words.ts";

/** Exponents of metres, seconds, radians and kilograms. */
export type Dimension = readonly [number, number, number, number];

const DIMENSIONS = {
  length: [1, 0, 0, 0],
  duration: [0, 1, 0, 0],
  angle: [0, 0, 1, 0],
  speed: [1, -1, 0, 0],
  acceleration: [1, -2, 0, 0],
  turnRate: [0, -1, 1, 0],
  frequency: [0, -1, 0, 0],
  mass: [0, 0, 0, 1],
  power: [2, -3, 0, 1],
  fraction: [0, 0, 0, 0],
} as const satisfies Record<string, Dimension>;

export type QuantityKind = keyof typeof DIMENSIONS;

const UNITS = {
  m: ["length", 1],
  km: ["length", 1000],
  cm: ["length", 0.01],
  mm: ["length", 0.001],
  ft: ["length", 0.3048],
  s: ["duration", 1],
  ms: ["duration", 0.001],
  min: ["duration", 60],
  h: ["duration", 3600],
  rad: ["angle", 1],
  deg: ["angle", DEGREE],
  "°": ["angle", DEGREE],
  "m/s": ["speed", 1],
  kn: ["speed", 1852 / 3600],
  "km/h": ["speed", 1 / 3.6],
  "m/s2": ["acceleration", 1],
  "rad/s": ["turnRate", 1],
  "deg/s": ["turnRate", DEGREE],
  Hz: ["frequency", 1],
  kg: ["mass", 1],
  g: ["mass", 0.001],
  W: ["power", 1],
  "%": ["fraction", 0.01],
} as const satisfies Record<string, readonly [QuantityKind, number]>;

export type Unit = keyof typeof UNITS;

const UNIT_NAMES = Object.keys(UNITS) as Unit[];
const UNIT_BY_LOWER_CASE = new Map(UNIT_NAMES.map((unit) => [unit.toLowerCase(), unit]));

/** A number that was written with a unit, held in SI. A bare number stays a plain `number`. */
export class Quantity {
  constructor(
    readonly si: number,
    readonly dimension: Dimension,
  ) {}

  static of(amount: number, unit: Unit): Quantity {
    const [kind, factor] = UNITS[unit];
    // Dividing keeps 35% and 350ms exactly 0.35, which multiplying by 0.01 or 0.001 does not.
    const divisor = 1 / factor;
    return new Quantity(Number.isInteger(divisor) ? amount / divisor : amount * factor, DIMENSIONS[kind]);
  }

  get kind(): QuantityKind | undefined {
    return (Object.keys(DIMENSIONS) as QuantityKind[]).find((kind) => this.is(kind));
  }

  is(kind: QuantityKind): boolean {
    return sameDimension(this.dimension, DIMENSIONS[kind]);
  }

  in(unit: Unit): number {
    return Number((this.si / UNITS[unit][1]).toPrecision(15));
  }

  toString(): string {
    const kind = this.kind;
    return kind === undefined ? String(this.si) : formatQuantity(this.si, kind);
  }
}

export function sameDimension(a: Dimension, b: Dimension): boolean {
  return a[0] === b[0] && a[1] === b[1] && a[2] === b[2] && a[3] === b[3];
}

export function findUnit(text: string): Unit | undefined {
  return UNIT_BY_LOWER_CASE.get(text.toLowerCase());
}

export function unitsOf(kind: QuantityKind): Unit[] {
  return UNIT_NAMES.filter((unit) => UNITS[unit][0] === kind && unit !== "°");
}

/** "a length", "an angle", "a turn rate". */
export function describeKind(kind: QuantityKind | undefined): string {
  if (kind === undefined) return "a number with a compound unit";
  if (kind === "turnRate") return "a turn rate";
  return `${kind.startsWith("a") ? "an" : "a"} ${kind}`;
}

const QUANTITY_TEXT = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)\s*([a-z%°][a-z/2]*)?$/i;

/** Reads "7", "30min" or "2 kn". Anything else, an unknown unit included, gives undefined. */
export function parseQuantity(text: string): number | Quantity | undefined {
  const [, digits, unitText] = QUANTITY_TEXT.exec(withPlainMinus(text.trim())) ?? [];
  const amount = Number(digits);
  if (!Number.isFinite(amount)) return undefined;
  if (unitText === undefined) return amount;
  const unit = findUnit(unitText);
  const quantity = unit && Quantity.of(amount, unit);
  return Number.isFinite(quantity?.si) ? quantity : undefined;
}

/** Common ones that are nearer by their letters to some other unit, or to none. */
const OTHER_SPELLINGS: readonly (readonly [RegExp, Unit])[] = [
  [/^(kts?|knots?)$/i, "kn"],
  [/^(kph|kmh)$/i, "km/h"],
  [/^mps$/i, "m/s"],
  [/^sec(ond)?s?$/i, "s"],
  [/^minutes?$/i, "min"],
  [/^(hrs?|hours?)$/i, "h"],
  [/^(metre|meter)s?$/i, "m"],
  [/^f(oo|ee)t$/i, "ft"],
  [/^degrees?$/i, "deg"],
];

/** What to write instead of `text`, which is not a quantity of this kind. */
export function quantityRemedy(text: string, kind?: QuantityKind): string {
  if (/^\s*[+-]?\d+,\d+\s*[a-z%°/]*\s*$/i.test(text)) {
    return `Write a decimal point, not a comma, and no thousands separator: ${text.trim().replace(",", ".")}`;
  }
  const units = kind ? unitsOf(kind) : UNIT_NAMES;
  const unitText = QUANTITY_TEXT.exec(text.trim())?.[2];
  const meant = unitText && OTHER_SPELLINGS.find(([spelling]) => spelling.test(unitText))?.[1];
  const guess = unitText === undefined || findUnit(unitText) ? "" : didYouMean(meant ?? unitText, units);
  return `${guess}Write a number, bare or followed by one of: ${units.join(", ")}.`;
}

/** At most `decimals` decimals, without trailing zeros or a negative zero. */
export function round(value: number, decimals: number): number {
  return Number(value.toFixed(decimals)) + 0;
}

/** An SI value as a person would say it: "7 m", "20%", "3 min". */
export function formatQuantity(si: number, kind: QuantityKind): string {
  if (kind === "fraction") return `${round(si * 100, 1)}%`;
  if (kind === "angle") return `${round(si / DEGREE, 1)} deg`;
  if (kind === "duration" && si >= 120 && si % 60 === 0) {
    return si % 3600 === 0 ? `${si / 3600} h` : `${si / 60} min`;
  }
  return `${round(si, Math.abs(si) < 1 ? 3 : 2)} ${unitsOf(kind)[0] ?? ""}`;
}

export function metres(length: number): string {
  return formatQuantity(length, "length");
}

/** "(20, -13.5)". */
export function describePosition({ x, y }: Readonly<Point2>): string {
  return `(${round(x, 1)}, ${round(y, 1)})`;
}

// The schema generator turns the tags below into fields that take a number or text with a unit.

/** @quantity length */
export type Length = number;
/** @quantity duration */
export type Duration = number;
/** @quantity angle */
export type Angle = number;
/** @quantity speed */
export type Speed = number;
/** @quantity acceleration */
export type Acceleration = number;
/** @quantity turnRate */
export type TurnRate = number;
/** @quantity mass */
export type Mass = number;
/** @quantity power */
export type Power = number;
/**
 * @quantity fraction
 * @minimum 0
 * @maximum 1
 */
export type Fraction = number;
