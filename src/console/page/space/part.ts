import { Color, GreaterDepth, Group, type Object3D } from "three";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";
import type { XYZ } from "../../story/story.ts";
import { colourOf } from "../colours.ts";

/** One kind of thing in the scene. */
export interface Part {
  readonly object: Object3D;
  /** Its entries in the legend. */
  readonly keys: readonly HTMLElement[];
  /** Makes it as it was at a moment. */
  show?(time: number): void;
}

export function tint(variable: string): Color {
  return new Color(colourOf(variable));
}

/** 32 bits are too few for a far corner of a map, so a shape is kept as offsets from where its object is put. */
export function anchored(object: Object3D, places: ArrayLike<number>): Float32Array {
  object.position.set(places[0] ?? 0, places[1] ?? 0, places[2] ?? 0);
  return Float32Array.from(places, (value, index): number => value - (places[index % 3] ?? 0));
}

/** The two ends of each segment of a path. */
export function segmentsOf(path: readonly XYZ[]): XYZ[] {
  return path.slice(1).flatMap((place, index): XYZ[] => [path[index] ?? place, place]);
}

interface Pen {
  readonly colour: string;
  /** In pixels. */
  readonly width: number;
  /** In metres. */
  readonly dash?: number;
  /** It shows faintly through whatever hides it, such as a deck over a rover. */
  readonly showsThrough?: boolean;
}

/** Segments of an even width on the screen: WebGL's own lines are too thin to see in sunlight. */
export class Stroke extends Group {
  readonly #lines: LineSegments2[];
  #geometry = new LineSegmentsGeometry();

  constructor({ colour, width, dash, showsThrough }: Pen, ends: readonly XYZ[] = []) {
    super();
    const dashes = dash === undefined ? {} : { dashed: true, dashSize: dash, gapSize: dash };
    const plain = { color: tint(colour), linewidth: width, ...dashes };
    const faint = { ...plain, transparent: true, opacity: 0.4, depthFunc: GreaterDepth, depthWrite: false };
    this.#lines = (showsThrough ? [plain, faint] : [plain]).map(
      (look): LineSegments2 => new LineSegments2(this.#geometry, new LineMaterial(look)),
    );
    this.add(...this.#lines);
    this.draw(ends);
  }

  draw(ends: readonly XYZ[]): void {
    this.visible = ends.length > 0;
    if (!this.visible) return;
    this.#geometry.dispose();
    this.#geometry = new LineSegmentsGeometry().setPositions(anchored(this, ends.flat()));
    for (const line of this.#lines) line.geometry = this.#geometry;
    this.#lines[0]?.computeLineDistances();
  }

  /** Shows only the first so many segments. */
  cut(count: number): void {
    this.#geometry.instanceCount = count;
  }
}
