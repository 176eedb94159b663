import { DirectionalLight, HemisphereLight, Scene, Vector3, WebGLRenderer } from "three";
import type { Change, Stage } from "../stage.ts";
import { element, fill } from "../dom.ts";
import { TRACK_LAYER } from "./fleet.ts";
import { Model, release } from "./model.ts";
import { Orbit } from "./orbit.ts";

/** In pixels. */
const [MARKER_SIZE, LABEL_HEIGHT] = [18, 20];

export interface Frame {
  readonly canvas: HTMLCanvasElement;
  readonly labels: HTMLElement;
  readonly legend: HTMLElement;
}

/** Draws the stage. It has no loop: a frame is drawn only when something has changed. */
export class Viewer {
  readonly orbit: Orbit;
  readonly #renderer: WebGLRenderer;
  readonly #scene = new Scene();
  readonly #north = element("span", { class: "space-north", "aria-hidden": "true" }, "↑");
  #model: Model | undefined;
  #isDue = false;
  #size = { width: 0, height: 0 };

  constructor(
    private readonly stage: Stage,
    private readonly frame: Frame,
    context: WebGL2RenderingContext,
  ) {
    this.#renderer = new WebGLRenderer({ canvas: frame.canvas, context, alpha: true });
    this.orbit = new Orbit(frame.canvas, (): void => this.#drawSoon());
    this.orbit.camera.layers.enable(TRACK_LAYER);
    const sky = new HemisphereLight(0xffffff, 0x777777, 1.9);
    const sun = new DirectionalLight(0xffffff, 1.4);
    sky.position.set(0, 0, 1);
    sun.position.set(0.35, -0.7, 0.8);
    this.#scene.add(sky, sun);
    frame.canvas.addEventListener("webglcontextrestored", (): void => this.#drawSoon());
  }

  update(changes: ReadonlySet<Change>, width: number, height: number): void {
    const { story, run, time } = this.stage;
    const isNew = changes.has("story") || changes.has("theme");
    if (this.#model && isNew) release(this.#model.object);
    if (!this.#model || isNew) this.#scene.add((this.#model = new Model(story, run)).object);
    else if (changes.has("data")) this.#model.grow();
    if (isNew || changes.has("data")) {
      const compass = element("span", { class: "space-compass", title: "North" }, this.#north, "N");
      fill(this.frame.legend, ...this.#model.keys);
      fill(this.frame.labels, compass, ...this.#model.markers.map(({ label }): HTMLElement => label));
    }
    if (width !== this.#size.width || height !== this.#size.height)
      this.#renderer.setDrawingBufferSize(width, height, devicePixelRatio);
    this.#size = { width, height };
    this.orbit.frame(this.#model.bounds, width / height);
    this.#model.show(time);
    this.#draw();
  }

  /** Returns whether they now show. */
  toggleTracks(): boolean {
    const { layers } = this.orbit.camera;
    layers.toggle(TRACK_LAYER);
    this.#drawSoon();
    return layers.isEnabled(TRACK_LAYER);
  }

  #drawSoon(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame((): void => {
      if (this.#isDue) this.#draw();
    });
  }

  #draw(): void {
    this.#isDue = false;
    const { camera } = this.orbit;
    const pixel = 2 / (camera.projectionMatrix.elements[5] * this.#size.height);
    for (const { body } of this.#model?.markers ?? [])
      body.scale.setScalar(MARKER_SIZE * pixel * body.position.distanceTo(camera.position));
    this.#renderer.render(this.#scene, camera);
    this.#placeLabels();
    const right = new Vector3().setFromMatrixColumn(camera.matrixWorld, 0);
    this.#north.style.rotate = `${Math.atan2(right.y, right.x)}rad`;
  }

  /** Each goes above its unit, or higher still if another is there. */
  #placeLabels(): void {
    const { width, height } = this.#size;
    const taken: { left: number; right: number; top: number }[] = [];
    for (const { body, label } of this.#model?.markers ?? []) {
      const { x, y, z } = body.position.clone().project(this.orbit.camera);
      label.hidden = !body.visible || Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) > 1;
      if (label.hidden) continue;
      const across = label.offsetWidth;
      const left = Math.max(0, Math.min(((1 + x) * width - across) / 2, width - across));
      let top = ((1 - y) * height) / 2 - LABEL_HEIGHT - MARKER_SIZE / 2;
      const step = top < taken.length * LABEL_HEIGHT ? LABEL_HEIGHT : -LABEL_HEIGHT;
      top = Math.max(0, top);
      const isTaken = (): boolean =>
        taken.some(
          (box) => left < box.right && left + across > box.left && Math.abs(top - box.top) < LABEL_HEIGHT - 1,
        );
      while (isTaken()) top += step;
      taken.push({ left, right: left + across, top });
      label.style.translate = `${Math.round(left)}px ${Math.round(top)}px`;
    }
  }
}
