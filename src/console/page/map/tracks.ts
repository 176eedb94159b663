import type { Run, Samples } from "../../story/story.ts";
import { memberColour } from "../colours.ts";
import { thin, type Line } from "./line.ts";
import { Sheet, type Stroke } from "./sheet.ts";
import { boxOf, toScreen, type View } from "./view.ts";

export interface Track {
  /** Its entry in the legend. */
  readonly name: string;
  readonly member: number;
  readonly line: Line;
  readonly stroke: Stroke;
}

export const TRUE_TRACK = "True track";
const TRUE_STROKE: Stroke = { colour: "ink", width: 1.25, dash: [5, 4] };
const TO_COME_ALPHA = 0.3;
const STEP_PIXELS = 2.5;
/** A run has at most this many pictures kept, and none if it is shorter than the least slice. */
const SLICES = 16;
const LEAST_SLICE_SECONDS = 1024;

export function trueLine({ time, trueX, trueY }: Samples): Line {
  return { time, x: trueX, y: trueY };
}

export function tracksOf({ members }: Run, names: readonly string[]): Track[] {
  const believed = members.map(({ samples }, member) => ({
    name: members.length > 1 ? `${names[member] ?? ""}, believed` : "Believed track",
    member,
    line: samples,
    stroke: { colour: memberColour(member), width: 3 },
  }));
  const real = members.map(({ samples }, member) => ({
    name: TRUE_TRACK,
    member,
    line: trueLine(samples),
    stroke: TRUE_STROKE,
  }));
  return [...believed, ...real].filter(({ line }) => line.x.some((x) => x !== null));
}

/** Draws tracks in one view. It keeps a picture of them at the end of each slice of time, so a frame draws one slice at most. */
export class TrackPainter {
  readonly #pictures: Sheet[] = [];
  readonly #whole = new Sheet();
  #drawn = 0;
  #slice = 0;
  #wholeSeconds: number | undefined;

  /** To be called when the view, the theme or the choice of tracks has changed. */
  forget(): void {
    this.#drawn = 0;
    this.#wholeSeconds = undefined;
  }

  draw(sheet: Sheet, view: View, tracks: readonly Track[], time: number, seconds: number): void {
    // A power of two, so that the pictures stay good while a live run grows.
    const slice = Math.max(LEAST_SLICE_SECONDS, 2 ** Math.ceil(Math.log2(seconds / SLICES)));
    if (slice !== this.#slice) this.forget();
    this.#slice = slice;
    if (time < seconds) {
      if (this.#wholeSeconds !== seconds)
        this.#drawUntil(this.#whole.clear(view.width, view.height), view, tracks, seconds);
      this.#wholeSeconds = seconds;
      sheet.lay(this.#whole, TO_COME_ALPHA);
    }
    this.#drawUntil(sheet, view, tracks, time);
  }

  #drawUntil(sheet: Sheet, view: View, tracks: readonly Track[], time: number): void {
    const slices = Math.max(0, Math.ceil(time / this.#slice) - 1);
    while (this.#drawn < slices) {
      const picture = (this.#pictures[this.#drawn] ??= new Sheet()).clear(view.width, view.height);
      this.#drawUntil(picture, view, tracks, (this.#drawn + 1) * this.#slice);
      this.#drawn++;
    }
    const before = this.#pictures[slices - 1];
    if (before) sheet.lay(before);
    const { context } = sheet;
    for (const { line, stroke } of tracks) {
      context.beginPath();
      thin(line, slices * this.#slice, time, STEP_PIXELS / view.scale, boxOf(view, -stroke.width), {
        moveTo: (x, y) => context.moveTo(...toScreen(view, x, y)),
        lineTo: (x, y) => context.lineTo(...toScreen(view, x, y)),
      });
      sheet.stroke(stroke);
    }
  }
}
