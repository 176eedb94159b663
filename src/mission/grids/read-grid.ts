import type { Source } from "../../basics/source.ts";
import type { GridFile } from "../../vehicle/world.ts";
import { isEsri, readEsri } from "./read-esri.ts";
import { readXyz } from "./read-xyz.ts";
import type { Soundings } from "./soundings.ts";

interface GridFormat {
  readonly opens: (source: Source) => boolean;
  readonly read: (source: Source) => Soundings;
}

const GRID_FORMATS: readonly GridFormat[] = [{ opens: isEsri, read: readEsri }];

/** Reads a depth grid by its header, or else as columns of XYZ text. Throws ReadError. */
export function readGrid(source: Source, columns: GridFile["columns"]): Soundings {
  return GRID_FORMATS.find(({ opens }): boolean => opens(source))?.read(source) ?? readXyz(source, columns);
}
