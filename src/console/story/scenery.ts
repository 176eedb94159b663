import type { Raster, XY } from "./story.ts";

/** What lies under and around the vehicles. */
export interface Scenery {
  readonly areas: readonly {
    readonly kind: "fence" | "keep-in" | "keep-out";
    readonly corners: readonly XY[];
  }[];
  /** The seafloor's depth, from `least` at 0 to `most` at 254; 255 is not known. */
  readonly seafloor?: Raster & { readonly least: number; readonly most: number };
}
