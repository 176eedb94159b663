import { clamp } from "../../../basics/vectors.ts";
import type { XY } from "../../story/story.ts";
import { panned, zoomed, type View } from "./view.ts";

export interface Handlers {
  move(change: (view: View) => View): void;
  fit(): void;
  /** `reach` is how many pixels off the mark the pointer may be. */
  tap(at: XY, reach: number): void;
  hover(at: XY | undefined, reach: number): void;
}

export const ZOOM_STEP = 1.5;
const KEY_PIXELS = 60;
const MOUSE_REACH = 9;
const FINGER_REACH = 20;
/** A press that moves less than this many pixels is a tap. */
const SLIP = 5;

const KEYS: Readonly<Record<string, (view: View) => View>> = {
  ArrowLeft: (view) => panned(view, KEY_PIXELS, 0),
  ArrowRight: (view) => panned(view, -KEY_PIXELS, 0),
  ArrowUp: (view) => panned(view, 0, KEY_PIXELS),
  ArrowDown: (view) => panned(view, 0, -KEY_PIXELS),
  "+": (view) => zoomed(view, ZOOM_STEP),
  "=": (view) => zoomed(view, ZOOM_STEP),
  "-": (view) => zoomed(view, 1 / ZOOM_STEP),
};

/** One finger that goes up or down is left to the page, by `touch-action`; so is the wheel, on a page that scrolls, until the map has the focus. */
export function listen(surface: HTMLElement, handlers: Handlers): void {
  const pressed = new Map<number, XY>();
  let isTap = false;
  const placeOf = ({ clientX, clientY }: MouseEvent): XY => {
    const { left, top } = surface.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };

  surface.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, placeOf(event));
    isTap = pressed.size === 1;
  });
  surface.addEventListener("pointermove", (event) => {
    const [from, to] = [pressed.get(event.pointerId), placeOf(event)];
    if (!from) {
      handlers.hover(to, MOUSE_REACH);
      return;
    }
    const [right, down] = [to[0] - from[0], to[1] - from[1]];
    // A finger that sets off up or down is about to be taken by the page.
    const moved = event.pointerType === "touch" ? Math.abs(right) - Math.abs(down) : Math.hypot(right, down);
    if (isTap && moved < SLIP) return;
    isTap = false;
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    pressed.set(event.pointerId, to);
    if (!other) {
      handlers.move((view) => panned(view, right, down));
      return;
    }
    const spread = ([x, y]: XY): number => Math.max(1, Math.hypot(x - other[0], y - other[1]));
    const middle: XY = [(to[0] + other[0]) / 2, (to[1] + other[1]) / 2];
    handlers.move((view) => zoomed(panned(view, right / 2, down / 2), spread(to) / spread(from), middle));
  });
  surface.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && isTap)
      handlers.tap(placeOf(event), event.pointerType === "touch" ? FINGER_REACH : MOUSE_REACH);
  });
  surface.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  surface.addEventListener("pointerleave", (event) => {
    if (event.pointerType !== "touch") handlers.hover(undefined, 0);
  });
  surface.addEventListener("blur", () => handlers.hover(undefined, 0));
  surface.addEventListener(
    "touchmove",
    (event) => {
      if (event.touches.length > 1 && event.cancelable) event.preventDefault();
    },
    { passive: false },
  );
  surface.addEventListener(
    "wheel",
    (event) => {
      const pageScrolls = document.documentElement.scrollHeight > innerHeight + 1;
      if (pageScrolls && !event.ctrlKey && document.activeElement !== surface) return;
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      // A pinch on a touchpad comes as small turns of the wheel, with Ctrl.
      const power = clamp(-pixels / (event.ctrlKey ? 100 : 300), -0.5, 0.5);
      handlers.move((view) => zoomed(view, 2 ** power, placeOf(event)));
    },
    { passive: false },
  );
  surface.addEventListener("keydown", (event) => {
    const change = KEYS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || (!change && event.key !== "0")) return;
    event.preventDefault();
    event.stopPropagation();
    if (change) handlers.move(change);
    else handlers.fit();
  });
}
