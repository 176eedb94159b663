import { hierarchy, tree } from "d3-hierarchy";
import type { Folds, Row } from "./folds.ts";

export const BOX = { width: 176, height: 38, column: 204, line: 46, knob: 26 };

/** A node of the diagram, by its top left corner. */
export interface Box {
  readonly row: Row;
  readonly x: number;
  readonly y: number;
  readonly parent: Box | undefined;
}

/** From left to right, as names are wide. The trees stand one under another. */
export function layOut({ rows, cast }: Folds): Map<number, Box> {
  const children = new Map<number, Row[]>([[-1, []]]);
  for (const row of rows) {
    children.set(row.id, []);
    children.get(cast.nodes[row.id]?.parent ?? -1)?.push(row);
  }
  const forest = hierarchy<Row | undefined>(undefined, (row) => children.get(row?.id ?? -1));
  const placed = tree<Row | undefined>()
    .nodeSize([BOX.line, BOX.column])
    .separation((a, b) => (a.parent === b.parent && a.depth > 1 ? 1 : 1.4))(forest);
  const boxes = new Map<number, Box>();
  placed.eachBefore(({ data: row, parent, x, y }) => {
    if (row) boxes.set(row.id, { row, x: y, y: x, parent: boxes.get(parent?.data?.id ?? -1) });
  });
  return boxes;
}
