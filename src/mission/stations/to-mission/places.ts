import { round } from "../../../basics/units.ts";
import type { Argument } from "../../../tree/model.ts";
import { datumOf, homeAltitudeOf, spotOf } from "../items.ts";
import type { Point } from "../items.ts";
import { argument } from "./nodes.ts";
import type { Reading } from "./reading.ts";

function reportFrame({ frame }: Point, name: string, { findings }: Reading): [] {
  findings.error(frame.place, {
    code: "unsupported-frame",
    message: `${name} is in frame ${frame.value}, which Sortie cannot read.`,
    remedy: "Use frame 0 (above sea level), 3 (above home) or 10 (above the ground or the seafloor).",
  });
  return [];
}

/** The arguments lat and lon, or none for "here". */
export function positionOf(point: Point, name: string, reading: Reading): Argument[] {
  const { lat, lon } = point;
  if (!spotOf(point)) return [];
  if (!datumOf(point)) return reportFrame(point, name, reading);
  const unset = [lat, lon].find(({ value }): boolean => Number.isNaN(value));
  if (!unset) return [argument("lat", lat.value, lat.place), argument("lon", lon.value, lon.place)];
  reading.findings.error(unset.place, {
    code: "out-of-range",
    message: `${name} has only one of latitude and longitude.`,
    remedy: "Give both, or 0 for both to stay in place.",
  });
  return [];
}

/** The argument that gives a point's height for this kind of vehicle, or none to keep the height. */
export function heightOf(point: Point, name: string, reading: Reading): Argument[] {
  const { alt } = point;
  const { medium, list, findings, assumptions } = reading;
  if (medium === "ground") {
    if (alt.value)
      assumptions.add("The file gives altitudes, which mean nothing to a ground vehicle: ignored them.");
    return [];
  }
  const datum = datumOf(point);
  if (Number.isNaN(alt.value) || (alt.value === 0 && (medium === "air" || !datum))) return [];
  if (!datum) return reportFrame(point, name, reading);
  if (datum === "terrain") return [argument("altitude", alt.value, alt.place)];
  const homeAltitude = datum === "seaLevel" ? homeAltitudeOf(list) : 0;
  const z = round(alt.value - homeAltitude, 3);
  if (medium === "air") return [argument("z", z, alt.place)];
  // A submarine's home lies at the surface.
  if (z <= 0.01) return [argument("depth", Math.max(-z, 0), alt.place)];
  findings.error(alt.place, {
    code: "above-surface",
    message: `${name} is ${z} m above the surface.`,
    remedy:
      datum === "home"
        ? `In frame 3 a depth is negative: write ${-z}. If the file is for a drone, choose one with --vehicle.`
        : `In frame 0 the surface is at home's altitude, ${homeAltitude} m.`,
  });
  return [];
}
