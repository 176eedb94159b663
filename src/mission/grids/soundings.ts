import { ReadError } from "../../basics/diagnostics.ts";
import { withPlainMinus } from "../../basics/lookalikes.ts";
import type { Place, Source } from "../../basics/source.ts";
import type { GridFile } from "../../vehicle/world.ts";

export const MAX_DEPTH_CELLS = 4_000_000;

/** What a grid file holds, in its own coordinates, unit and sign. */
export interface Soundings {
  readonly source: Source;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** NaN is a gap. */
  readonly values: Float64Array;
  /** Where each value is written. */
  readonly offsets: Uint32Array;
  /** Whether the file, or the mission, says which coordinate runs east. */
  readonly isOrdered: boolean;
  /** What its header says. */
  readonly inDegrees?: boolean;
  readonly unit?: GridFile["unit"];
  readonly namesElevation?: boolean;
  /** A title or comment that speaks of feet or fathoms. */
  readonly unitRemark?: Place;
}

const NUMBER = /^[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?$/i;
const GAP = /^(?:|[-+]?nan|#?n\/?a|null|none|nodata|\*|-)$/i;

export function isNumber(text: string): boolean {
  return NUMBER.test(withPlainMinus(text));
}

/** Whether the text is a word for "no value". */
export function isGap(text: string): boolean {
  return GAP.test(text);
}

/** Reads the numbers of one file, which has decimal points or decimal commas but not both. */
export class Numbers {
  #mark: string | undefined;

  /** `place` is called only for a mistake. */
  read(text: string, place: () => Place): number | undefined {
    if (!isNumber(text)) return undefined;
    const mark = text.includes(",") ? "," : text.includes(".") ? "." : undefined;
    if (mark && mark !== (this.#mark ??= mark))
      throw badGrid(
        place(),
        `The numbers have both points and commas, so ${text} could be read in two ways.`,
        "Save the file with one decimal mark, and no thousands separators.",
      );
    const value = Number(withPlainMinus(text).replace(",", "."));
    return Number.isFinite(value) ? value : undefined;
  }
}

export function badGrid(place: Place, message: string, remedy: string): ReadError {
  return new ReadError(place, { code: "bad-grid", message, remedy });
}

/** The least and the greatest, gaps aside. */
export function rangeOf(values: Float64Array): [number, number] {
  let least = Infinity;
  let most = -Infinity;
  for (const value of values) {
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return [least, most];
}
