import { colourOf } from "../colours.ts";
import { BOX, type Box } from "./boxes.ts";
import type { Picture } from "./drawing.ts";
import type { Look } from "./looks.ts";

/** Below this scale no text could be read. */
const LEGIBLE_SCALE = 0.4;
const FONT = 'system-ui, "Segoe UI", Roboto, "Liberation Sans", sans-serif';

const INKS: Record<Look["tone"], string> = {
  idle: "muted",
  running: "running",
  success: "good",
  failure: "bad",
  skipped: "muted",
  halted: "warn",
  reached: "good",
  unreached: "bad",
};

/** The part of the diagram that is in sight. */
export interface Sight {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly scale: number;
}

export function paint(
  pen: CanvasRenderingContext2D,
  boxes: readonly Box[],
  picture: Picture,
  { left, top, right, bottom, scale }: Sight,
): void {
  const isInSight = (x: number, fromY: number, toY: number, width: number): boolean =>
    x < right && x + width > left && Math.min(fromY, toY) < bottom && Math.max(fromY, toY) + BOX.height > top;

  const [quiet, busy] = [new Path2D(), new Path2D()];
  for (const { row, x, y, parent } of boxes) {
    if (!parent || !isInSight(parent.x, parent.y, y, BOX.column)) continue;
    const path = picture.looks(row).tone === "running" ? busy : quiet;
    const [from, half] = [parent.x + BOX.width, BOX.height / 2];
    path.moveTo(from, parent.y + half);
    path.lineTo((from + x) / 2, parent.y + half);
    path.lineTo((from + x) / 2, y + half);
    path.lineTo(x, y + half);
  }
  [pen.strokeStyle, pen.lineWidth] = [colourOf("muted"), 1 / scale];
  pen.stroke(quiet);
  [pen.strokeStyle, pen.lineWidth] = [colourOf("running"), 3 / scale];
  pen.stroke(busy);

  for (const box of boxes) {
    if (!isInSight(box.x, box.y, box.y, BOX.width)) continue;
    const look = picture.looks(box.row);
    if (scale >= LEGIBLE_SCALE) paintBox(pen, box, look, picture);
    else {
      // From afar, what runs or went wrong is kept thick enough to be found.
      const isUrgent = ["running", "failure", "unreached"].includes(look.tone);
      pen.fillStyle = colourOf(look.tone === "idle" ? "line" : INKS[look.tone]);
      pen.fillRect(box.x, box.y, BOX.width, Math.max(BOX.height, isUrgent ? 3 / scale : 0));
    }
  }
}

function paintBox(
  pen: CanvasRenderingContext2D,
  { row, x, y }: Box,
  { tone, sign, word, share = 0, within }: Look,
  { folds, chosen }: Picture,
): void {
  const { name = "", args = "", kind } = folds.cast.nodes[row.id] ?? {};
  const { width, height, knob } = BOX;
  const room = width - 12 - (row.isOpen === undefined ? 0 : knob - 6);
  const write = (text: string, font: string, ink: string, down: number): void => {
    [pen.font, pen.fillStyle] = [`${font} ${FONT}`, colourOf(ink)];
    pen.fillText(clipped(pen, text, room), x + 6, y + down);
  };
  const outline = new Path2D();
  outline.roundRect(x, y, width, height, kind === "condition" || kind === "attribute" ? 12 : 3);
  pen.fillStyle = colourOf(tone === "running" ? "running-fill" : row.id === chosen ? "chosen" : "panel");
  pen.fill(outline);
  pen.fillStyle = colourOf("good");
  pen.fillRect(x + 6, y + height - 4, (width - 12) * share, 3);
  [pen.strokeStyle, pen.lineWidth] = [colourOf(INKS[tone]), tone === "idle" || tone === "reached" ? 1 : 2];
  pen.setLineDash(tone === "unreached" ? [6, 3] : []);
  pen.stroke(outline);
  pen.setLineDash([]);
  if (row.id === chosen) {
    [pen.strokeStyle, pen.lineWidth] = [colourOf("ink"), 2];
    pen.strokeRect(x - 3.5, y - 3.5, width + 7, height + 7);
  }
  const title = row.depth === 0 ? folds.cast.roots.find(({ node }) => node === row.id)?.title : undefined;
  if (title) write(title, "bold 12px", "muted", -7);
  write(`${name} ${args}`, "600 13px", "ink", 16);
  write(within?.text ?? `${sign} ${word}`, "12px", INKS[within?.tone ?? tone], 31);
  if (row.isOpen === undefined) return;
  [pen.font, pen.fillStyle] = [`bold 16px ${FONT}`, colourOf("ink")];
  pen.fillText(row.isOpen ? "−" : "+", x + width - knob + 8, y + 24);
}

function clipped(pen: CanvasRenderingContext2D, text: string, room: number): string {
  let kept = text.trim();
  for (let over; kept.length > 1 && (over = pen.measureText(kept).width / room) > 1;)
    kept = `${kept.slice(0, Math.max(0, Math.floor(kept.length / over) - 1))}…`;
  return kept;
}
