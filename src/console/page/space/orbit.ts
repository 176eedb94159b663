import { Box3, MathUtils, PerspectiveCamera, Vector3 } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";

/** From the south-west and above, so that north is away and east is to the right, much as on the map. */
const OUTLOOK = new Vector3(-0.42, -0.78, 0.5).normalize();
const FIELD_OF_VIEW = 35;
/** Room at the edges for the names. */
const MARGIN = 1.12;

/** For each press of a key: in radians, in pixels, and as a ratio. */
const [TURN, SHIFT, ZOOM] = [Math.PI / 24, 30, 0.85];
const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** The camera, and the mouse, fingers and keys that move it. */
export class Orbit {
  readonly camera = new PerspectiveCamera(FIELD_OF_VIEW);
  readonly #controls: OrbitControls;
  #bounds = new Box3();
  #isMoved = false;

  constructor(canvas: HTMLCanvasElement, onChange: () => void) {
    this.camera.up.set(0, 0, 1);
    this.#controls = new OrbitControls(this.camera, canvas);
    this.#controls.zoomToCursor = true;
    this.#controls.addEventListener("change", onChange);
    this.#controls.addEventListener("start", (): void => void (this.#isMoved = true));
    canvas.addEventListener("keydown", (event): void => {
      if (event.ctrlKey || event.metaKey || event.altKey || !this.#press(event)) return;
      // The page's own use of the arrows is to move in time.
      event.stopPropagation();
      event.preventDefault();
    });
  }

  /** A view that the operator has chosen is left alone. */
  frame(bounds: Box3, aspect: number): void {
    [this.#bounds, this.camera.aspect] = [bounds, aspect];
    const size = bounds.getSize(new Vector3()).length();
    [this.camera.near, this.camera.far] = [size / 200, size * 60];
    [this.#controls.minDistance, this.#controls.maxDistance] = [size / 100, size * 30];
    this.camera.updateProjectionMatrix();
    if (!this.#isMoved) this.reset();
  }

  /** As near as shows every corner of the bounds. */
  reset(): void {
    const { camera } = this;
    const { min, max } = this.#bounds;
    const centre = this.#bounds.getCenter(this.#controls.target);
    const right = new Vector3().crossVectors(camera.up, OUTLOOK).normalize();
    const up = new Vector3().crossVectors(OUTLOOK, right);
    const slope = Math.tan(MathUtils.degToRad(FIELD_OF_VIEW / 2)) / MARGIN;
    const distances = Array.from({ length: 8 }, (_, bits): number => {
      const corner = new Vector3(
        (bits & 1 ? max : min).x,
        (bits & 2 ? max : min).y,
        (bits & 4 ? max : min).z,
      );
      corner.sub(centre);
      const aside = Math.max(Math.abs(corner.dot(right)) / camera.aspect, Math.abs(corner.dot(up)));
      return corner.dot(OUTLOOK) + aside / slope;
    });
    camera.position.copy(centre).addScaledVector(OUTLOOK, Math.max(...distances));
    this.#controls.update();
    this.#isMoved = false;
  }

  /** Returns whether the key is one of its own. */
  #press({ key, shiftKey }: KeyboardEvent): boolean {
    const controls = this.#controls;
    const arrow = ARROWS[key];
    if (arrow && shiftKey) controls.pan(SHIFT * arrow[0], SHIFT * arrow[1]);
    else if (arrow) {
      controls.rotateLeft(TURN * arrow[0]);
      controls.rotateUp(TURN * arrow[1]);
    } else if (key === "+" || key === "=") controls.dollyIn(ZOOM);
    else if (key === "-") controls.dollyOut(ZOOM);
    else if (key === "0") this.reset();
    else return false;
    this.#isMoved = key !== "0";
    return true;
  }
}
