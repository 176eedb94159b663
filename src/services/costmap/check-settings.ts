import type { Problem } from "../../basics/diagnostics.ts";
import { MAX_MAP_CELLS, SLACK } from "../../basics/occupancy.ts";
import type { GridShape } from "../../basics/occupancy.ts";
import { count, offerNames, quote } from "../../basics/words.ts";
import { methodOf } from "./combine.ts";
import type { CostmapOptions } from "./costmap.ts";
import { GROUND_METHODS } from "./ground-layer.ts";
import { checkOutline, notNegative } from "./layer.ts";
import type { LayerDefinition, SettingsFinding } from "./layer.ts";
import {
  bodyOf,
  BUILT_IN_LAYERS,
  findLayer,
  overlaid,
  ownSettings,
  shapeOf,
  withDefaults,
} from "./layout.ts";
import type { Values } from "./layout.ts";
import { OBSTACLE_METHODS } from "./obstacle-layer.ts";
import { COSTMAP_DEFAULTS } from "./settings.ts";
import type { CostmapSettings, LayerSettings } from "./settings.ts";

const NAME_OR_NUMBER = ["combinationMethod", "thresholdCentreScale", "thresholdVarianceScale"];

/** Every error and warning, each with the keys that lead to it. */
export function checkCostmap(given: CostmapSettings, options: CostmapOptions = {}): SettingsFinding[] {
  const settings = withDefaults(given);
  const own = checkValues("The costmap", { ...given }, COSTMAP_DEFAULTS, () => checkGeometry(settings));
  if (own.length > 0) return own;
  const shape = shapeOf(settings, options.map);
  const tooLarge = checkShape(shape);
  if (tooLarge) return [error([], tooLarge)];

  const under = (index: number, found: SettingsFinding[]): SettingsFinding[] =>
    found.map((each) => ({ ...each, path: ["layers", String(index), ...each.path] }));
  const { layers } = settings;
  const found = layers.flatMap((layer, index) => {
    const before = layers.slice(0, index);
    const errors = checkEntry(layer, before, shape, options);
    return under(index, errors.length > 0 ? errors : doubtsAbout(layer, before, given, options));
  });
  return [...checkCorners("footprint", settings.footprint, "robotRadius"), ...found];
}

export function checkShape({ width, height, resolution, originX, originY }: GridShape): Problem | undefined {
  if (width * height > MAX_MAP_CELLS) {
    const message = `A costmap of ${width} by ${height} cells is over the limit of ${count(MAX_MAP_CELLS, "cell")}.`;
    return { code: "size-limit", message, remedy: "Use larger cells, or a rolling window." };
  }
  const whole = Number.isInteger(width) && Number.isInteger(height);
  if (whole && Math.min(width, height, resolution) > 0 && Number.isFinite(resolution + originX + originY))
    return undefined;
  const message = "A grid needs a whole number of cells each way, a resolution above 0 and an origin.";
  return { code: "out-of-range", message, remedy: "Correct its shape." };
}

/** The errors in what is given for one layer, `enabled` included. */
export function checkLayer(
  name: string,
  definition: LayerDefinition,
  given: Values,
  shape: GridShape,
): SettingsFinding[] {
  const defaults = { ...definition.defaults, enabled: true };
  const loose = BUILT_IN_LAYERS.includes(definition) ? NAME_OR_NUMBER : [];
  const check = (): Faults => definition.check?.(overlaid(defaults, given), shape) ?? {};
  return checkValues(`The layer ${quote(name)}`, given, defaults, check, loose);
}

type Faults = Partial<Record<string, string | false>>;

function checkGeometry(settings: Required<CostmapSettings>): Faults {
  const positive = (value: number): string | false => value <= 0 && "must be more than 0";
  const isLayer = (layer: unknown): boolean =>
    typeof (layer as Partial<LayerSettings> | null)?.type === "string";
  return {
    width: positive(settings.width),
    height: positive(settings.height),
    resolution: positive(settings.resolution),
    updateFrequency: positive(settings.updateFrequency),
    origin: checkOutline([settings.origin]) && "must be [x, y]",
    robotRadius: notNegative(settings.robotRadius),
    footprint: checkOutline(settings.footprint),
    footprintPadding: notNegative(settings.footprintPadding),
    layers: !settings.layers.every(isLayer) && "must each have a type",
  };
}

/** First keys and kinds, so that `check` sees only values of the kinds that it expects. */
function checkValues(
  owner: string,
  given: Values,
  defaults: Values,
  check: () => Faults,
  loose: readonly string[] = [],
): SettingsFinding[] {
  const misfits = Object.entries(given).flatMap(([key, value]): SettingsFinding[] => {
    if (value === undefined) return [];
    if (!Object.hasOwn(defaults, key)) {
      const remedy = offerNames(key, Object.keys(defaults), "keys");
      return [error([key], { code: "unknown-key", message: `${owner} has no key ${quote(key)}.`, remedy })];
    }
    const kinds = loose.includes(key) ? [kindOf(0), kindOf("")] : [kindOf(defaults[key])];
    if (kinds.includes(kindOf(value))) return [];
    const wanted = kinds.join(" or ");
    return [
      error([key], {
        code: "wrong-type",
        message: `${key} must be ${wanted}, but is ${shown(value)}.`,
        remedy: `Give ${wanted}.`,
      }),
    ];
  });
  if (misfits.length > 0) return misfits;
  return Object.entries(check()).flatMap(([key, fault]): SettingsFinding[] => {
    if (!fault) return [];
    const message = `${key} ${fault}, but is ${shown(given[key] ?? defaults[key])}.`;
    return [error([key], { code: "out-of-range", message, remedy: "Correct the value." })];
  });
}

function kindOf(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (Number.isFinite(value)) return "a number";
  return typeof value === "boolean" ? "true or false" : typeof value === "string" ? "text" : "a set of keys";
}

function shown(value: unknown): string {
  if (typeof value === "string") return quote(value);
  return typeof value === "object" ? JSON.stringify(value).slice(0, 60) : `${value as number}`;
}

function checkEntry(
  layer: LayerSettings,
  before: readonly LayerSettings[],
  shape: GridShape,
  options: CostmapOptions,
): SettingsFinding[] {
  const definition = findLayer(layer.type, options.layers);
  const name = layer.name ?? layer.type;
  if (!definition) {
    const types = [...BUILT_IN_LAYERS, ...(options.layers ?? [])].map(({ type }) => type);
    const message = `There is no type of layer named ${quote(layer.type)}.`;
    return [error(["type"], { code: "bad-layer", message, remedy: offerNames(layer.type, types, "types") })];
  }
  if (before.some((other): boolean => (other.name ?? other.type) === name)) {
    const message = `Two layers are named ${quote(name)}.`;
    return [error(["name"], { code: "bad-layer", message, remedy: "Give each a name of its own." })];
  }
  return checkLayer(name, definition, { ...ownSettings(layer), enabled: layer.enabled }, shape).map(
    (found) =>
      Object.hasOwn(layer.options ?? {}, found.path[0] ?? "")
        ? { ...found, path: ["options", ...found.path] }
        : found,
  );
}

/** Settings that are allowed, but seldom do what their author meant. */
function doubtsAbout(
  { type, ...given }: LayerSettings,
  before: readonly LayerSettings[],
  costmap: CostmapSettings,
  options: CostmapOptions,
): SettingsFinding[] {
  const layer = overlaid<LayerSettings>(
    { type, ...findLayer(type, options.layers)?.defaults },
    ownSettings({ type, ...given }),
  );
  const found = checkCorners("detectionFootprint", layer.detectionFootprint ?? [], "detectionRadius");
  const warn = (key: string, problem: Problem): void =>
    void found.push({ severity: "warning", path: [key], ...problem });
  const numbering = type === "obstacle" ? OBSTACLE_METHODS : GROUND_METHODS;
  const overwrites = methodOf(layer.combinationMethod ?? "", numbering) === "overwrite";
  if (overwrites && before.some((other): boolean => ["static", "obstacle"].includes(other.type))) {
    const message =
      "This layer overwrites the obstacles of the layers before it, so a path may lead through a wall.";
    warn("combinationMethod", { code: "layer-order", message, remedy: "Use maximum or addition." });
  }
  if (type === "static" && !layer.useMaximum && before.length > 0) {
    const message = "This static layer erases the layers before it.";
    warn("type", { code: "layer-order", message, remedy: "Put it first, or set useMaximum." });
  }
  if (type === "static" && layer.trinaryCostmap && options.map?.mode === "scale") {
    const message = "The map has shades of cost, but this layer makes every cell either free or lethal.";
    warn("trinaryCostmap", { code: "layer-setting", message, remedy: "Set trinaryCostmap to false." });
  }
  const { inscribedRadius } = bodyOf(withDefaults(costmap));
  if (type === "inflation" && (layer.inflationRadius ?? 0) < inscribedRadius - SLACK) {
    const message = `The inflation radius is less than the robot's inscribed radius of ${inscribedRadius.toFixed(3)} m, so cells in which it would collide look free.`;
    warn("inflationRadius", { code: "layer-setting", message, remedy: "Make inflationRadius larger." });
  }
  return found;
}

function checkCorners(key: string, outline: readonly unknown[], fallback: string): SettingsFinding[] {
  if (outline.length === 0 || outline.length >= 3) return [];
  const message = `${key} has fewer than 3 corners, so ${fallback} is used instead.`;
  return [
    { severity: "warning", path: [key], code: "layer-setting", message, remedy: "Give 3 corners or more." },
  ];
}

function error(path: readonly string[], problem: Problem): SettingsFinding {
  return { severity: "error", path, ...problem };
}
