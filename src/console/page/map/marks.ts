import type { Happening } from "../../story/story.ts";
import type { Point, Sheet } from "./sheet.ts";

/** How an event is shown, on the map and on the plots. Each has its own shape, so that colour is not needed. */
export interface Mark {
  readonly name: string;
  readonly colour: string;
  readonly outline: readonly Point[];
}

function polygon(corners: number, radius: (corner: number) => number, turn = 0): Point[] {
  return Array.from({ length: corners }, (_, corner) => {
    const angle = (2 * Math.PI * (corner + turn)) / corners;
    return [radius(corner) * Math.sin(angle), -radius(corner) * Math.cos(angle)];
  });
}

export const FAULT: Mark = { name: "Fault", colour: "warn", outline: polygon(4, () => 7) };
export const FAILSAFE: Mark = { name: "Failsafe", colour: "bad", outline: polygon(3, () => 8) };
const FAILURE: Mark = {
  name: "Failure",
  colour: "bad",
  outline: polygon(12, (corner) => (corner % 3 === 0 ? 3 : 8)),
};
const WARNING: Mark = { name: "Warning", colour: "warn", outline: polygon(4, () => 5.5, 0.5) };
const NOTE: Mark = { name: "Event", colour: "muted", outline: polygon(12, () => 3) };

/** The gravest last, so that it is drawn on top. */
export const MARKS = [NOTE, WARNING, FAILURE, FAULT, FAILSAFE];

export function markOf({ type, level }: Happening): Mark {
  if (type === "fault") return FAULT;
  if (type === "failsafe") return FAILSAFE;
  if (type === "failure" || level === "error") return FAILURE;
  return level === "warning" ? WARNING : NOTE;
}

/** One that is still to come is hollow. */
export function drawMark(sheet: Sheet, mark: Mark, [x, y]: Point, hasHappened = true): void {
  sheet.path(
    mark.outline.map(([right, down]) => [x + right, y + down]),
    true,
  );
  if (hasHappened) sheet.stroke({ colour: "panel", width: 3 }).fill(mark.colour);
  else sheet.fill("panel").stroke({ colour: mark.colour, width: 1.25 });
}
