import type { Happening } from "../../story/story.ts";
import { kindOf } from "../events/cursor.ts";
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

/** The same signs as the list of events and the timeline have. */
const BY_KIND: Readonly<Record<ReturnType<typeof kindOf>, Mark>> = {
  info: { name: "Event", colour: "muted", outline: polygon(12, () => 3) },
  warning: { name: "Warning", colour: "warn", outline: polygon(4, () => 5.5, 0.5) },
  error: { name: "Failure", colour: "bad", outline: polygon(12, (corner) => (corner % 3 === 0 ? 2.5 : 7.5)) },
  fault: { name: "Fault", colour: "warn", outline: polygon(4, () => 7.5) },
  failsafe: { name: "Failsafe", colour: "bad", outline: polygon(3, () => 8) },
};

/** The gravest last, so that it is drawn on top. */
export const MARKS = Object.values(BY_KIND);

export function markOf(event: Happening): Mark {
  return BY_KIND[kindOf(event)];
}

/** One that is still to come is hollow, or faint if it is too small for that. */
export function drawMark(sheet: Sheet, mark: Mark, [x, y]: Point, hasHappened = true): void {
  sheet.path(
    mark.outline.map(([right, down]) => [x + right, y + down]),
    true,
  );
  if (hasHappened) sheet.stroke({ colour: "panel", width: 3 }).fill(mark.colour);
  else if (mark === BY_KIND.info) sheet.fill(mark.colour, 0.3);
  else sheet.fill("panel").stroke({ colour: mark.colour, width: 1.25 });
}
