import type { Raster, XY, XYZ } from "./story.ts";

/** Little-endian numbers, deflated, and then in base64. `page/unpack.ts` gives them back. */
export type Packed = string;

/** What lies under and around the vehicles. A log or a live run has only what the vehicle was told. */
export interface Scenery {
  readonly areas: readonly {
    /** `blind`: a camera cannot track the seafloor there, which only the simulator knows. */
    readonly kind: "fence" | "keep-in" | "keep-out" | "blind";
    readonly corners: readonly XY[];
  }[];
  readonly rallyPoints?: readonly XY[];
  /** Its name is the one that `Run.links` uses. */
  readonly station?: { readonly name: string; readonly at: XYZ };
  /** The seafloor's depth, which is negative on land. A flat one has `least` equal to `most`. */
  readonly seafloor?: Relief;
  readonly flows?: readonly Flow[];
  /** A ground vehicle's map: from 0 (free) to 100 (occupied); 255 is not known. */
  readonly floorPlan?: Raster;
  /** What is on the ground and on no map: only the simulator knows of it. */
  readonly hazards?: readonly Hazard[];
  readonly terrain?: Terrain;
  readonly structure?: Structure;
  /** An inspection's. `corners` has eight: bits 0, 1 and 2 of the index choose the end of each of its axes. */
  readonly boxes?: readonly { readonly corners: readonly XYZ[]; readonly outline: readonly XY[] }[];
  /** What an inspection is scored on. `Run.grades` counts them in this order. */
  readonly points?: Places;
}

/** Values from `least` at 0 to `most` at 254; 255 is not known, or nothing. */
export interface Relief extends Raster {
  readonly least: number;
  readonly most: number;
}

/** Places in 16 bits an axis: `origin` plus `step` times each. */
export interface Places {
  readonly count: number;
  readonly origin: XYZ;
  readonly step: number;
  readonly bytes: Packed;
}

/** Where they overlap, the last holds. */
export interface Flow {
  readonly kind: "current" | "wind";
  /** Towards the east and the north, in m/s. */
  readonly velocity: XY;
  /** Without it, everywhere. */
  readonly area?: readonly XY[] | undefined;
  readonly fromDepth?: number | undefined;
  readonly toDepth?: number | undefined;
}

export interface Hazard {
  readonly kind: "obstacle" | "waterlogged" | "void";
  /** A disc has many. */
  readonly corners: readonly XY[];
  /** Of its base; without it, it is on every level. */
  readonly z?: number | undefined;
  /** 0 for soft ground. */
  readonly height: number;
  /** When it appears and goes; without them, it is always there. */
  readonly from?: number | undefined;
  readonly until?: number | undefined;
}

export interface Terrain {
  /** Lowest first, and at least one. They share one grid. */
  readonly levels: readonly {
    /** A vehicle is on the last level whose `from` is not above it, or else on the first. */
    readonly from: number;
    /** The height of the ground. */
    readonly ground: Relief;
    /** 1 where something upright stands on this level, and 0 elsewhere. */
    readonly walls: Raster;
  }[];
  /** For three dimensions: upright blocks `cell` wide, each as the middle of its bottom and then of its top. */
  readonly cell: number;
  readonly blocks: Places;
}

export interface Structure {
  /** The vehicles were given it; otherwise only the simulator knows it. */
  readonly isKnown: boolean;
  /** Seen from above: the height of its top. */
  readonly top: Relief;
  readonly vertices: Places;
  /** Three indexes of 32 bits for each triangle. */
  readonly triangles: Packed;
  /** If it was too big to keep whole: the size, in metres, of the detail that was lost. */
  readonly simplifiedTo?: number | undefined;
}
