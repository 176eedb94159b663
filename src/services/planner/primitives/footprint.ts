import type { PlannerSettings } from "../settings.ts";
import type { CellOffset, Sample } from "./primitive.ts";

export type Body = Pick<PlannerSettings, "robotSizeX" | "robotSizeY">;

/** A body that only touches a cell does not overlap it. */
const TOUCH = 1e-9;

/** The cells that the body overlaps, at a pose measured from the centre of cell (0, 0). */
export function footprintCells(body: Body, pose: Sample, cellSize: number): CellOffset[] {
  const [cos, sin] = [Math.cos(pose.yaw), Math.sin(pose.yaw)];
  const [halfLength, halfWidth, halfCell] = [body.robotSizeX / 2, body.robotSizeY / 2, cellSize / 2];
  // Two rectangles overlap unless a side of one of them separates them.
  const reachX = halfLength * Math.abs(cos) + halfWidth * Math.abs(sin) + halfCell - TOUCH;
  const reachY = halfLength * Math.abs(sin) + halfWidth * Math.abs(cos) + halfCell - TOUCH;
  const cellReach = halfCell * (Math.abs(cos) + Math.abs(sin)) - TOUCH;
  const cells: CellOffset[] = [];
  for (let x = Math.floor((pose.x - reachX) / cellSize) + 1; x * cellSize < pose.x + reachX; x++) {
    for (let y = Math.floor((pose.y - reachY) / cellSize) + 1; y * cellSize < pose.y + reachY; y++) {
      const dx = x * cellSize - pose.x;
      const dy = y * cellSize - pose.y;
      if (Math.abs(dx * cos + dy * sin) >= halfLength + cellReach) continue;
      if (Math.abs(dy * cos - dx * sin) < halfWidth + cellReach) cells.push({ x, y });
    }
  }
  return cells;
}
