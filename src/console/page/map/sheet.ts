import { colourOf } from "../colours.ts";
import { element } from "../dom.ts";

export interface Stroke {
  /** A colour of the theme, by name. */
  readonly colour: string;
  readonly width: number;
  readonly dash?: readonly number[];
  readonly alpha?: number;
}

export type Point = readonly [x: number, y: number, ...rest: number[]];

const LABEL_FONT = "600 12px system-ui, sans-serif";

/** A canvas that is drawn on in CSS pixels, and is sharp on a dense screen. */
export class Sheet {
  readonly canvas: HTMLCanvasElement;
  readonly context: CanvasRenderingContext2D;
  #size: readonly [number, number] = [0, 0];

  constructor(canvas = element("canvas")) {
    this.canvas = canvas;
    this.context = canvas.getContext("2d") as CanvasRenderingContext2D;
  }

  clear(width: number, height: number): this {
    const [across, down] = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
    if (this.canvas.width !== across || this.canvas.height !== down)
      [this.canvas.width, this.canvas.height] = [across, down];
    this.#size = [width, height];
    this.context.setTransform(across / width, 0, 0, down / height, 0, 0);
    this.context.clearRect(0, 0, width, height);
    return this;
  }

  lay(other: Sheet, alpha = 1): void {
    this.context.globalAlpha = alpha;
    this.context.drawImage(other.canvas, 0, 0, ...this.#size);
    this.context.globalAlpha = 1;
  }

  path(points: readonly Point[], isClosed = false): this {
    this.context.beginPath();
    for (const [x, y] of points) this.context.lineTo(x, y);
    if (isClosed) this.context.closePath();
    return this;
  }

  circle([x, y]: Point, radius: number): this {
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
    return this;
  }

  stroke({ colour: name, width, dash = [], alpha = 1 }: Stroke): this {
    const { context } = this;
    context.strokeStyle = colourOf(name);
    context.lineWidth = width;
    context.lineJoin = "round";
    context.globalAlpha = alpha;
    context.setLineDash(dash);
    context.stroke();
    context.globalAlpha = 1;
    return this;
  }

  fill(name: string, alpha = 1): this {
    this.context.fillStyle = colourOf(name);
    this.context.globalAlpha = alpha;
    this.context.fill();
    this.context.globalAlpha = 1;
    return this;
  }

  widthOf(label: string): number {
    this.context.font = LABEL_FONT;
    return this.context.measureText(label).width;
  }

  /** It has a halo, to be read over anything. */
  label(text: string, [x, y]: Point, name = "ink", align: CanvasTextAlign = "left"): void {
    const { context } = this;
    context.font = LABEL_FONT;
    context.textAlign = align;
    context.textBaseline = "middle";
    context.lineJoin = "round";
    context.lineWidth = 3;
    context.setLineDash([]);
    context.strokeStyle = colourOf("panel");
    context.strokeText(text, x, y);
    context.fillStyle = colourOf(name);
    context.fillText(text, x, y);
  }
}
