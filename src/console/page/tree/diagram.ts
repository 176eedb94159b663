import { select } from "d3-selection";
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent, type ZoomTransform } from "d3-zoom";
import { button, element } from "../dom.ts";
import { BOX, layOut, type Box } from "./boxes.ts";
import type { Drawing, Gestures, Picture } from "./drawing.ts";
import type { Row } from "./folds.ts";
import { paint } from "./paint.ts";

const ZOOM_STEP = 1.4;
const MARGIN = 24;

/** Boxes and links on a canvas, which can be dragged, wheeled and pinched. */
export class Diagram implements Drawing {
  readonly element: HTMLElement;
  readonly #canvas = element("canvas", {
    tabindex: "0",
    role: "application",
    "aria-label": "Diagram of the behaviour tree. The arrow keys choose a node.",
  });
  readonly #zoom = zoom<HTMLCanvasElement, unknown>().scaleExtent([0.001, 2.5]).clickDistance(5);
  #size: readonly [width: number, height: number] | undefined;
  #picture: Picture | undefined;
  #rows: readonly Row[] | undefined;
  #boxes = new Map<number, Box>();
  /** The node that was last folded or unfolded, which stays where it is while the others move. */
  #anchor: number | undefined;

  constructor(gestures: Gestures) {
    const canvas = select(this.#canvas);
    const control = (sign: string, label: string, act: () => void): HTMLElement =>
      button(sign, act, { "aria-label": label, title: label });
    this.element = element(
      "div",
      { class: "tree-diagram" },
      this.#canvas,
      element(
        "div",
        { class: "tree-zoom" },
        control("+", "Zoom in", () => this.#zoom.scaleBy(canvas, ZOOM_STEP)),
        control("−", "Zoom out", () => this.#zoom.scaleBy(canvas, 1 / ZOOM_STEP)),
        control("Fit", "Fit the whole tree", () => this.#fit(0)),
      ),
    );
    this.#zoom.on("zoom", ({ sourceEvent }: D3ZoomEvent<HTMLCanvasElement, unknown>) => {
      if (sourceEvent) gestures.wander();
      this.#paint();
    });
    canvas.call(this.#zoom).on("dblclick.zoom", null);
    this.#canvas.addEventListener("click", ({ offsetX, offsetY }) => {
      const [x, y] = this.#view.invert([offsetX, offsetY]);
      const box = [...this.#boxes.values()].find(
        (each) => x >= each.x && x <= each.x + BOX.width && y >= each.y && y <= each.y + BOX.height,
      );
      if (!box) return;
      this.#anchor = box.row.id;
      if (box.row.isOpen !== undefined && x > box.x + BOX.width - BOX.knob) gestures.toggle(box.row.id);
      else gestures.choose(box.row.id);
    });
    new ResizeObserver(() => this.#keepMiddle()).observe(this.#canvas);
  }

  get #view(): ZoomTransform {
    return zoomTransform(this.#canvas);
  }

  draw(picture: Picture): void {
    const isNew = picture.folds !== this.#picture?.folds;
    this.#picture = picture;
    if (picture.folds.rows !== this.#rows) {
      const anchor = this.#anchor ?? picture.chosen ?? -1;
      const before = this.#boxes.get(anchor);
      [this.#rows, this.#boxes] = [picture.folds.rows, layOut(picture.folds)];
      const after = this.#boxes.get(anchor);
      if (before && after && !isNew) this.#move(this.#view.translate(before.x - after.x, before.y - after.y));
      else this.#fit(0.8);
    }
    this.#anchor = undefined;
    this.#paint();
  }

  bring(id: number): void {
    const box = this.#boxes.get(id);
    if (!box) return;
    const view = this.#view;
    const shift = (from: number, size: number, room: number): number =>
      from < 0 || from + size > room ? (room - size) / 2 - from : 0;
    const right = shift(view.applyX(box.x), BOX.width * view.k, this.#canvas.clientWidth);
    const down = shift(view.applyY(box.y), BOX.height * view.k, this.#canvas.clientHeight);
    if (right !== 0 || down !== 0) this.#move(view.translate(right / view.k, down / view.k));
  }

  /** If all of it would be smaller than `leastScale`, the first node is shown at that scale. */
  #fit(leastScale: number): void {
    const boxes = [...this.#boxes.values()];
    const [first] = boxes;
    if (!first) return;
    const { clientWidth, clientHeight } = this.#canvas;
    const [xs, ys] = [boxes.map(({ x }) => x), boxes.map(({ y }) => y)];
    const top = ys.reduce((a, b) => Math.min(a, b));
    const height = ys.reduce((a, b) => Math.max(a, b)) + BOX.height - top;
    const width = xs.reduce((a, b) => Math.max(a, b)) + BOX.width - first.x;
    const fitting = Math.min((clientWidth - 2 * MARGIN) / width, (clientHeight - 2 * MARGIN) / height, 1);
    const scale = Math.max(fitting, leastScale, 0.001);
    const middle = height * scale < clientHeight ? top + height / 2 : first.y + BOX.height / 2;
    const left = Math.max(MARGIN / 2, (clientWidth - width * scale) / 2);
    this.#move(
      zoomIdentity
        .translate(left, clientHeight / 2)
        .scale(scale)
        .translate(-first.x, -middle),
    );
  }

  #keepMiddle(): void {
    const [{ clientWidth, clientHeight }, view] = [this.#canvas, this.#view];
    if (clientWidth === 0) return;
    const [width, height] = this.#size ?? [clientWidth, clientHeight];
    this.#size = [clientWidth, clientHeight];
    // The strip that opens below at a click changes the height alone, and must not move what was clicked.
    const down = clientWidth === width ? 0 : (clientHeight - height) / 2;
    this.#move(view.translate((clientWidth - width) / 2 / view.k, down / view.k));
  }

  #move(view: ZoomTransform): void {
    this.#zoom.transform(select(this.#canvas), view);
  }

  #paint(): void {
    const [canvas, view, ratio] = [this.#canvas, this.#view, devicePixelRatio];
    const pen = canvas.getContext("2d");
    if (!pen || !this.#picture) return;
    // Setting the size also clears it.
    [canvas.width, canvas.height] = [canvas.clientWidth * ratio, canvas.clientHeight * ratio];
    pen.setTransform(view.k * ratio, 0, 0, view.k * ratio, view.x * ratio, view.y * ratio);
    const [left, top] = view.invert([0, 0]);
    const [right, bottom] = view.invert([canvas.clientWidth, canvas.clientHeight]);
    paint(pen, [...this.#boxes.values()], this.#picture, { left, top, right, bottom, scale: view.k });
  }
}
