import type { CampaignStory, Cast, Story } from "../../story/story.ts";
import { ifAny, lineSwatch, onScreen, SWATCH, SWATCH_BOX, SWATCH_MIDDLE, type Layer } from "./layer.ts";
import type { Point, Sheet, Stroke } from "./sheet.ts";
import { toScreen } from "./view.ts";

const ROUTE: Stroke = { colour: "muted", width: 1.5, dash: [2, 3] };
const FENCE: Stroke = { colour: "bad", width: 2, dash: [12, 5] };
const KEEP_OUT: Stroke = { colour: "bad", width: 1.5 };
const HOUSE = [
  [0, -10],
  [9, -1],
  [6, -1],
  [6, 7],
  [-6, 7],
  [-6, -1],
  [-9, -1],
] as const;
const HATCH_PIXELS = 9;

/** In the order of drawing: findings go on top. */
const SPREADS: readonly { name: string; verdicts: readonly string[]; stroke: Stroke }[] = [
  { name: "Runs as expected", verdicts: ["asExpected"], stroke: { colour: "good", width: 1, alpha: 0.3 } },
  {
    name: "Runs ended safely",
    verdicts: ["saved", "failedSafely"],
    stroke: { colour: "muted", width: 1, dash: [3, 2], alpha: 0.55 },
  },
  {
    name: "Runs beyond saving",
    verdicts: ["unavoidable"],
    stroke: { colour: "warn", width: 1.5, dash: [8, 3] },
  },
  { name: "Runs with a finding", verdicts: ["found"], stroke: { colour: "bad", width: 2, alpha: 0.85 } },
];

export const SPREAD_NAMES = SPREADS.map(({ name }) => name);

export function spreadLayers(tracks: CampaignStory["tracks"] = []): Layer[] {
  return SPREADS.flatMap(({ name, verdicts, stroke }): Layer[] => {
    const own = tracks.filter(({ verdict }) => verdicts.includes(verdict));
    const draw: Layer["draw"] = (sheet, view) => {
      for (const { path } of own) {
        const points = onScreen(view, path);
        sheet.path(points).stroke(stroke);
        // Tracks lie over one another, so it is their ends that show where runs were cut short.
        for (const end of points.slice(-1)) sheet.circle(end, 1.5 + stroke.width).fill(stroke.colour);
      }
    };
    return own.length > 0 ? [{ name, swatch: lineSwatch({ ...stroke, alpha: 1 }), draw }] : [];
  });
}

export function areaLayers({ scenery: { areas, rallyPoints = [] } }: Story): Layer[] {
  const fences = areas.filter(({ kind }) => kind === "fence" || kind === "keep-in");
  const keepOuts = areas.filter(({ kind }) => kind === "keep-out");
  const fence: Layer = {
    name: "Fence",
    swatch: lineSwatch(FENCE),
    draw(sheet, view): void {
      for (const { corners } of fences) sheet.path(onScreen(view, corners), true).stroke(FENCE);
    },
  };
  const keepOut: Layer = {
    name: "Keep out",
    swatch: (sheet) => hatch(sheet, SWATCH_BOX, ...SWATCH),
    draw(sheet, view): void {
      for (const { corners } of keepOuts) hatch(sheet, onScreen(view, corners), view.width, view.height);
    },
  };
  const drawRally = (sheet: Sheet, at: Point): void => {
    sheet.circle(at, 7.5).fill("panel").stroke({ colour: "ink", width: 1 }).label("R", at, "ink", "center");
  };
  const rally: Layer = {
    name: "Rally point",
    swatch: (sheet) => drawRally(sheet, SWATCH_MIDDLE),
    draw: (sheet, view) => onScreen(view, rallyPoints).forEach((at) => drawRally(sheet, at)),
  };
  return [...ifAny(fences, fence), ...ifAny(keepOuts, keepOut), ...ifAny(rallyPoints, rally)];
}

function hatch(sheet: Sheet, corners: readonly Point[], width: number, height: number): void {
  const { context } = sheet.path(corners, true).fill("bad", 0.08).stroke(KEEP_OUT);
  context.save();
  context.clip();
  context.beginPath();
  for (let left = 0; left < width + height; left += HATCH_PIXELS) {
    context.moveTo(left, 0);
    context.lineTo(left - height, height);
  }
  sheet.stroke({ ...KEEP_OUT, width: 1, alpha: 0.6 });
  context.restore();
}

export function routeLayers(casts: readonly Cast[]): Layer[] {
  const route: Layer = {
    name: "Route",
    swatch(sheet): void {
      lineSwatch(ROUTE)(sheet);
      drawWaypoint(sheet, SWATCH_MIDDLE);
    },
    draw(sheet, view): void {
      const numbered: Point[] = [];
      for (const { home, route: waypoints } of casts) {
        const points = onScreen(
          view,
          waypoints.map(({ at }) => at),
        );
        sheet.path([...onScreen(view, [home]), ...points]).stroke(ROUTE);
        points.forEach(([left, top], index) => {
          if (left < 0 || top < 0 || left > view.width || top > view.height) return;
          drawWaypoint(sheet, [left, top]);
          if (numbered.some(([x, y]) => Math.abs(x - left) < 22 && Math.abs(y - top) < 14)) return;
          numbered.push([left, top]);
          sheet.label(String(index + 1), [left + 8, top + 11], "muted");
        });
      }
    },
  };
  const homes: Layer = {
    name: "Home",
    swatch: (sheet) => drawHome(sheet, [11, 9], 0.8),
    draw(sheet, view): void {
      for (const { home } of casts) drawHome(sheet, toScreen(view, home[0], home[1]), 1.2);
    },
  };
  return [
    ...ifAny(
      casts.flatMap((cast) => cast.route),
      route,
    ),
    ...ifAny(casts, homes),
  ];
}

function drawWaypoint(sheet: Sheet, at: Point): void {
  sheet.circle(at, 6).fill("panel").stroke({ colour: "muted", width: 1.5 });
}

function drawHome(sheet: Sheet, [left, top]: Point, size: number): void {
  sheet.path(
    HOUSE.map(([x, y]) => [left + x * size, top + y * size]),
    true,
  );
  sheet.fill("panel").stroke({ colour: "ink", width: 1.5 });
}
