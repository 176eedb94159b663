import { ReadError } from "../../basics/diagnostics.ts";
import type { Place } from "../../basics/source.ts";
import { lineOf } from "../../basics/source.ts";
import type { GridFile } from "../../vehicle/world.ts";
import { badGrid, rangeOf } from "./soundings.ts";
import type { Soundings } from "./soundings.ts";

const METRES = { m: 1, cm: 0.01, mm: 0.001, ft: 0.3048, fathom: 1.8288 };

/** No sea is deeper, and no land higher. */
const DEEPEST = 11_000;

/** What software writes for a gap without saying so, with either sign. */
const MARKERS = new Set([999, 999.9, 999.99, 9999, 9999.9, 9999.99, 32767, 32768, 99999, 999999]);
const HUGE_MARKER = 1e30;

/** The values as metres below the surface, with NaN for a gap, and in words how they were read. */
export function depthsOf(
  soundings: Soundings,
  options: GridFile,
  key: Place,
): { depths: Float64Array; reading: string } {
  const { source, offsets } = soundings;
  const stated = options.unit ?? soundings.unit;
  if (!stated && soundings.unitRemark)
    throw badGrid(
      soundings.unitRemark,
      "This line suggests that the values are not metres.",
      "Give seafloorGrid the key unit: ft, fathom or m.",
    );
  const unit = stated ?? "m";
  const declared = soundings.values.map((value): number => (value === options.noData ? NaN : value));
  const { values, marker } = withoutMarkers(declared);
  const placeOf = (value: number): Place => source.place(offsets[values.indexOf(value)] ?? 0);
  const [least, most] = rangeOf(values);
  if (least > most)
    throw badGrid(
      source.place(0, 0),
      "Every value in the grid is a gap.",
      "Export a part that was surveyed.",
    );
  const extreme = -least > most ? least : most;
  if (Math.abs(extreme) * METRES[unit] > DEEPEST)
    throw badGrid(
      placeOf(extreme),
      `${extreme} ${unit} is further from the surface than any seafloor.`,
      `Check the order of the columns. If it marks a gap, give seafloorGrid the key noData: ${extreme}; or give its unit.`,
    );

  const isMixed = least < 0 && most > 0;
  if (!options.positive && (isMixed || (most > 0 && soundings.namesElevation))) {
    const at = (value: number): string => `${value} on line ${lineOf(placeOf(value))}`;
    const doubt = isMixed
      ? `has both signs, from ${at(least)} to ${at(most)}`
      : "calls its values heights, but none is negative";
    throw new ReadError(key, {
      code: "ambiguous-sign",
      message: `${options.file} ${doubt}. Are they depths (positive down) or elevations (positive up)?`,
      remedy: `Write seafloorGrid: { file: ${options.file}, positive: down } for depths, or positive: up for elevations.`,
    });
  }
  const positive = options.positive ?? (most > 0 ? "down" : "up");
  const scale = METRES[unit] * (positive === "down" ? 1 : -1);
  return {
    depths: values.map((value): number => value * scale),
    reading: `${positive === "down" ? "depths" : "elevations"} in ${unit}${marker === undefined ? "" : `, with ${marker} as a gap`}`,
  };
}

/** A marker counts as one only if it stands far from every other value, since 999 m is a real depth too. */
function withoutMarkers(given: Float64Array): { values: Float64Array; marker: number | undefined } {
  const isSuspect = (value: number): boolean =>
    MARKERS.has(Math.abs(value)) || Math.abs(value) >= HUGE_MARKER;
  const reach = given.reduce(
    (most, value) => (Math.abs(value) > most && !isSuspect(value) ? Math.abs(value) : most),
    0,
  );
  const isMarker = (value: number): boolean => Math.abs(value) > 2 * reach && isSuspect(value);
  return {
    values: given.map((value): number => (isMarker(value) ? NaN : value)),
    marker: given.find(isMarker),
  };
}
