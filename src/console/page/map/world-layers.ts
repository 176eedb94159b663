// What only the simulator knows of: hazards, blind patches, currents and wind.
import type { Flow, Hazard, Scenery } from "../../story/scenery.ts";
import { ifAny, onScreen, SWATCH_BOX, SWATCH_MIDDLE, type Layer } from "./layer.ts";
import type { Point, Sheet, Stroke } from "./sheet.ts";

const PATCHES: Readonly<Record<Hazard["kind"] | "blind", { name: string; stroke: Stroke; alpha: number }>> = {
  blind: { name: "Featureless floor", stroke: { colour: "muted", width: 1, dash: [1, 3] }, alpha: 0.18 },
  waterlogged: { name: "Waterlogged", stroke: { colour: "good", width: 1, dash: [5, 3] }, alpha: 0.2 },
  void: { name: "Void", stroke: { colour: "warn", width: 2, dash: [2, 2] }, alpha: 0.2 },
  obstacle: { name: "Unmapped obstacle", stroke: { colour: "ink", width: 1.5 }, alpha: 0.4 },
};

export function hazardLayers({ areas, hazards = [] }: Scenery): Layer[] {
  const patches: readonly (Pick<Hazard, "corners" | "from" | "until"> & { kind: string })[] = [
    ...areas,
    ...hazards,
  ];
  return Object.entries(PATCHES).flatMap(([kind, { name, stroke, alpha }]) => {
    const own = patches.filter((patch) => patch.kind === kind);
    const presentAt = (time: number): boolean[] =>
      own.map(({ from = -Infinity, until = Infinity }) => from <= time && time < until);
    const patch = (sheet: Sheet, corners: readonly Point[]): void =>
      void sheet.path(corners, true).fill(stroke.colour, alpha).stroke(stroke);
    return ifAny(own, {
      name,
      swatch: (sheet) => patch(sheet, SWATCH_BOX),
      editionAt: (time) => presentAt(time).join(),
      draw(sheet, view, time): void {
        presentAt(time).forEach((isPresent, index) => {
          if (isPresent) patch(sheet, onScreen(view, own[index]?.corners ?? []));
        });
      },
    });
  });
}

export function flowLayers({ flows = [] }: Scenery): Layer[] {
  const moving = flows.filter(({ velocity, area }) => area !== undefined || Math.hypot(...velocity) > 0);
  return ifAny(moving, {
    name: moving[0]?.kind === "wind" ? "Wind" : "Current",
    swatch: (sheet) => drawArrow(sheet, SWATCH_MIDDLE, 0),
    draw(sheet, view): void {
      const taken: Point[] = [];
      for (const flow of moving) {
        const corners = onScreen(view, flow.area ?? []);
        sheet.path(corners, true).stroke({ colour: "muted", width: 1, alpha: 0.6 });
        const mean = (axis: 0 | 1): number => corners.reduce((sum, at) => sum + at[axis], 0) / corners.length;
        const at: [number, number] = flow.area ? [mean(0), mean(1)] : [46, 16];
        while (taken.some(([x, y]) => Math.hypot(x - at[0], y - at[1]) < 18)) at[1] += 20;
        taken.push(at);
        if (Math.hypot(...flow.velocity) > 0)
          drawArrow(sheet, at, Math.atan2(flow.velocity[1], flow.velocity[0]));
        sheet.label(wordsFor(flow), [at[0] + 14, at[1]], "muted");
      }
    },
  });
}

function wordsFor({ velocity, fromDepth, toDepth }: Flow): string {
  const below = fromDepth ? `, below ${fromDepth} m` : "";
  const above = toDepth ? `, above ${toDepth} m` : "";
  return `${Number(Math.hypot(...velocity).toFixed(2))} m/s${below}${above}`;
}

function drawArrow(sheet: Sheet, [left, top]: Point, angle: number): void {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const shape = [
    [-9, 0],
    [9, 0],
    [4, 4],
    [9, 0],
    [4, -4],
  ] as const;
  sheet.path(shape.map(([x, y]) => [left + x * cos - y * sin, top - x * sin - y * cos]));
  sheet.stroke({ colour: "muted", width: 2 });
}
