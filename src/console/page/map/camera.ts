import type { XY } from "../../story/story.ts";
import { boxOf, fitted, holds, type Box, type View } from "./view.ts";

/** Clear of the coordinates, the scale bar and the buttons. */
const MARGIN = 44;

/** Chooses the view. It gives the same one for as long as it can, as every new one is drawn from nothing. */
export class Camera {
  isFollowing = false;
  #isFitting = true;
  #view: View | undefined;

  fit(): void {
    [this.isFollowing, this.#isFitting, this.#view] = [false, true, undefined];
  }

  /** A view that the user chose is kept for the next story, so that saving a file does not lose it. */
  refit(): void {
    if (this.#isFitting && !this.isFollowing) this.fit();
  }

  move(change: (view: View) => View): void {
    if (!this.#view) return;
    const moved = change(this.#view);
    if (moved.scale === this.#view.scale) this.isFollowing = false;
    [this.#isFitting, this.#view] = [false, moved];
  }

  look(width: number, height: number, extent: Box, vehicle: XY | undefined): View {
    const isFitting = this.#isFitting && !this.isFollowing;
    const margin = Math.min(MARGIN, width / 6, height / 6);
    let view = this.#view ?? fitted(extent, width, height, margin);
    if (view.width !== width || view.height !== height)
      view = isFitting ? fitted(extent, width, height, margin) : { ...view, width, height };
    if (isFitting && !holds(boxOf(view, margin / 2), extent))
      view = fitted(extent, width, height, margin * 1.5);
    if (this.isFollowing && vehicle) {
      this.#isFitting = false;
      if (!holds(boxOf(view, Math.min(width, height) / 3), [...vehicle, ...vehicle]))
        view = { ...view, x: vehicle[0], y: vehicle[1] };
    }
    return (this.#view = view);
  }
}
