import { round } from "../../basics/units.ts";
import type { Point2 } from "../../basics/vectors.ts";
import { count } from "../../basics/words.ts";
import type { MotionType, PlanPose, Segment } from "../../services/planner/lattice.ts";
import { INK, label, line, PAPER } from "./drawing.ts";
import type { Colour, Drawing, Shape } from "./drawing.ts";
import { LETTER_WIDTH } from "./lettering.ts";
import type { MapView, Swatch } from "./map-view.ts";
import { boundsAround, MARGIN, Panel, widen } from "./panels.ts";
import type { Bounds } from "./panels.ts";

export type Stretch = Pick<Segment, "type" | "samples">;

export interface Scene {
  readonly title: string;
  readonly map: MapView;
  readonly path?: readonly Stretch[];
  readonly start?: PlanPose;
  readonly goal?: PlanPose;
  /** The motions of one heading, from (0, 0). They get a panel of their own. */
  readonly primitives?: readonly Stretch[] | undefined;
  /** The most pixels that the map's panels may take across, or down. */
  readonly size?: number;
}

const MOTIONS: Record<MotionType, Required<Swatch>> = {
  forward: { colour: 0x1249c9, name: "forward" },
  backward: { colour: 0xe8590c, name: "backward" },
  lateral: { colour: 0x0b9aa8, name: "sideways" },
  pointTurn: { colour: 0x7b2cbf, name: "turn on the spot" },
};
const ENDS = { start: 0x087f3f, goal: 0xc2185b };
const OTHER_LEVEL = 0x7b8794;
/** With more levels than this, only those that the plan touches are drawn. */
const FEW_LEVELS = 3;
const MOST_PANELS = 12;
/** How much of a cloud is shown around ground that is small, or missing. */
const SURROUNDING_CELLS = 200;
const PRIMITIVES_SIZE = 420;
const LINE_HEIGHT = 22;

/** Draws a map from above, each level in its own panel, with a path and a legend. */
export function drawPlan(scene: Scene): Drawing {
  const { map, path = [], primitives = [], size = 1100 } = scene;
  const levels = levelsOf(scene);
  const { bounds, heights } = surveyOf(scene);
  const { columns, scale } = arrange(bounds, levels.length, size);
  const hidden = map.cuts.length + 1 - levels.length;
  const title = `${scene.title}${hidden > 0 ? `. ${count(hidden, "other level")} not shown` : ""}`;
  const shapes: Shape[] = [label(MARGIN.left, LINE_HEIGHT, title)];
  const used = new Set<number>();
  const page = { x: Math.max(640, MARGIN.left + title.length * LETTER_WIDTH + MARGIN.right), y: LINE_HEIGHT };
  const takeRoom = ({ corner, width, height }: Panel): void => {
    page.x = Math.max(page.x, corner.x + width + MARGIN.right);
    page.y = Math.max(page.y, corner.y + height + MARGIN.bottom);
  };

  const { width, height } = new Panel(bounds, scale, page);
  levels.forEach((level, index): void => {
    const panel = new Panel(bounds, scale, {
      x: MARGIN.left + (index % columns) * (width + MARGIN.left),
      y: LINE_HEIGHT + MARGIN.top + Math.floor(index / columns) * (height + MARGIN.top + MARGIN.bottom),
    });
    const [low, high] = [map.cuts[level - 1] ?? -Infinity, map.cuts[level] ?? Infinity];
    const isHere = ({ z = 0 }: PlanPose): boolean => z >= low && z < high;
    const [from = 0, to = 0] = (heights[level] ?? []).map((z): number => round(z, 1));
    shapes.push(
      { kind: "bitmap", at: panel.corner, bitmap: panel.paint(map, low, high, used) },
      ...panel.frame(from === to && map.cuts.length === 0 ? "metres" : `z from ${from} to ${to} m`),
      ...pathShapes(panel, path, isHere),
    );
    for (const end of ["start", "goal"] as const) {
      const pose = scene[end];
      if (pose && isHere(pose) && panel.holds(pose))
        shapes.push(...marker(panel.pixelOf(pose), pose.yaw, ENDS[end]));
    }
    takeRoom(panel);
  });
  if (primitives.length > 0) {
    const panel = primitivesPanel(primitives, map.cellSize, { x: MARGIN.left, y: page.y + MARGIN.top });
    shapes.push(...panel.frame(`${count(primitives.length, "primitive")} at the start`));
    for (const { type, samples } of primitives) {
      const points = samples.map((sample): Point2 => panel.pixelOf(sample));
      shapes.push(line(points, 1.5, MOTIONS[type].colour), line(points.slice(-1), 6, MOTIONS[type].colour));
    }
    takeRoom(panel);
  }

  const types = new Set([...path, ...primitives].map(({ type }): MotionType => type));
  const legend = [
    ...map.swatches.filter((_, index): boolean => used.has(index)),
    ...Array.from(types, (type): Swatch => MOTIONS[type]),
    ...(levels.length > 1 && path.length > 0 ? [{ colour: OTHER_LEVEL, name: "path on another level" }] : []),
    ...(["start", "goal"] as const).filter((end) => scene[end]).map((name) => ({ colour: ENDS[name], name })),
  ];
  const bottom = addLegend(shapes, legend, page);
  return { width: page.x, height: bottom, shapes };
}

function levelAt({ cuts }: MapView, z = 0): number {
  const above = cuts.findIndex((cut): boolean => z < cut);
  return above < 0 ? cuts.length : above;
}

function levelsOf({ map, path = [], start, goal }: Scene): number[] {
  const poses = [start ?? [], goal ?? [], ...path.map(({ samples }) => samples)].flat();
  const touched = new Set(poses.map(({ z }): number => levelAt(map, z)));
  const all = Array.from({ length: map.cuts.length + 1 }, (_, level): number => level);
  const levels = all.length <= FEW_LEVELS || touched.size === 0 ? all : [...touched];
  return levels.slice(0, MOST_PANELS).sort((a, b) => a - b);
}

/** What the panels must show, and the least and greatest height on each level. */
function surveyOf({ map, start, goal }: Scene): { bounds: Bounds; heights: [number, number][] } {
  const bounds = boundsAround([], 0);
  const heights: [number, number][] = [];
  map.eachTile((x, y, z): void => {
    widen(bounds, x, y, map.cellSize / 2);
    const range = (heights[levelAt(map, z)] ??= [z, z]);
    range[0] = Math.min(range[0], z);
    range[1] = Math.max(range[1], z);
  });
  if (heights.length === 0) widen(bounds, start?.x ?? 0, start?.y ?? 0, map.cellSize);
  // Whatever lies far off would shrink the map to a speck.
  const { minX, minY, maxX, maxY } = bounds;
  const side = Math.max(maxX - minX, maxY - minY);
  const reach = map.eachBackdrop ? Math.max(side, SURROUNDING_CELLS * map.cellSize) : side;
  const include = (x: number, y: number, margin: number): void => {
    if (Math.max(minX - x, x - maxX, minY - y, y - maxY) < reach) widen(bounds, x, y, margin);
  };
  map.eachBackdrop?.((x, y): void => include(x, y, map.cellSize / 2));
  for (const { x, y } of [start ?? [], goal ?? []].flat()) include(x, y, side / 40);
  return { bounds, heights };
}

/** The number of columns that lets the panels be largest. */
function arrange(bounds: Bounds, panels: number, size: number): { columns: number; scale: number } {
  // Many levels get a larger page rather than tiny panels.
  const room = size * Math.max(1, Math.sqrt(panels / 2));
  return Array.from({ length: panels }, (_, index) => ({
    columns: index + 1,
    scale: Math.min(
      room / (index + 1) / (bounds.maxX - bounds.minX),
      room / Math.ceil(panels / (index + 1)) / (bounds.maxY - bounds.minY),
    ),
  })).reduce((best, each) => (each.scale > best.scale ? each : best));
}

function pathShapes(panel: Panel, path: readonly Stretch[], isHere: (pose: PlanPose) => boolean): Shape[] {
  const runs: { type: MotionType | "elsewhere"; points: Point2[] }[] = [];
  for (const segment of path)
    for (const sample of segment.samples) {
      const type = isHere(sample) ? segment.type : "elsewhere";
      if (runs.at(-1)?.type !== type) runs.push({ type, points: runs.at(-1)?.points.slice(-1) ?? [] });
      runs.at(-1)?.points.push(panel.pixelOf(sample));
    }
  const layer = (wanted: string, width: number, colour: Colour): Shape[] =>
    runs
      .filter(({ type }): boolean => type === wanted)
      .map(({ points }): Shape => line(points, width, colour));
  const moving = ["forward", "lateral", "backward"] as const;
  return [
    ...layer("elsewhere", 1.2, OTHER_LEVEL),
    ...moving.flatMap((type): Shape[] => layer(type, 5.5, PAPER)),
    ...moving.flatMap((type): Shape[] => layer(type, 3, MOTIONS[type].colour)),
    ...layer("pointTurn", 8, MOTIONS.pointTurn.colour),
  ];
}

/** A dot with an arrow along the heading. */
function marker(at: Point2, yaw: number, colour: Colour): Shape[] {
  const towards = (angle: number, length: number): Point2 => ({
    x: at.x + length * Math.cos(yaw + angle),
    y: at.y - length * Math.sin(yaw + angle),
  });
  const arrow = [at, towards(0, 22), towards(0.3, 16), towards(0, 22), towards(-0.3, 16)];
  return [line(arrow, 5, PAPER), line([at], 15, PAPER), line(arrow, 2.5, colour), line([at], 12, colour)];
}

function primitivesPanel(primitives: readonly Stretch[], cellSize: number, corner: Point2): Panel {
  const bounds = boundsAround(
    primitives.flatMap(({ samples }) => samples),
    cellSize,
  );
  return new Panel(bounds, arrange(bounds, 1, PRIMITIVES_SIZE).scale, corner);
}

/** Below `page.y`, wrapped at `page.x`. Returns where the picture ends. */
function addLegend(shapes: Shape[], legend: readonly Swatch[], page: Point2): number {
  let [x, y] = [MARGIN.left, page.y + LINE_HEIGHT / 2];
  for (const { name, colour } of legend) {
    if (name === undefined) continue;
    const width = 36 + name.length * LETTER_WIDTH;
    if (x + width > page.x) [x, y] = [MARGIN.left, y + LINE_HEIGHT];
    const dot = [{ x: x + 7, y }];
    shapes.push(line(dot, 14, INK), line(dot, 12.5, colour), label(x + 20, y + 5, name));
    x += width;
  }
  return y + LINE_HEIGHT;
}
