import { isError, SortieError } from "../../basics/diagnostics.ts";
import type { Problem } from "../../basics/diagnostics.ts";
import { SLACK } from "../../basics/occupancy.ts";
import type { GridShape, OccupancyGrid } from "../../basics/occupancy.ts";
import { offerNames, quote } from "../../basics/words.ts";
import { allCells, grown, isEmpty, isPlaced, NO_CELLS, union } from "./cells.ts";
import { checkCostmap, checkLayer, checkShape } from "./check-settings.ts";
import { costAt, FREE, toOccupancy, UNKNOWN } from "./costs.ts";
import type { CellRect, CostGrid } from "./costs.ts";
import { GroundLayer } from "./ground-layer.ts";
import type { GroundGrids } from "./ground-layer.ts";
import type { Body, Disc, GroundReading, Layer, LayerDefinition, Pose2, RangeScan } from "./layer.ts";
import { bodyOf, findLayer, overlaid, ownSettings, plainShape, shapeOf, withDefaults } from "./layout.ts";
import type { Values } from "./layout.ts";
import { addPatch, Master, reachOf } from "./master.ts";
import type { CostmapSettings, LayerSettings } from "./settings.ts";

export interface CostmapOptions {
  /** What a static layer shows. */
  readonly map?: OccupancyGrid | undefined;
  /** Further kinds of layer, from `defineLayer`. */
  readonly layers?: readonly LayerDefinition[] | undefined;
}

interface Slot {
  readonly name: string;
  readonly definition: LayerDefinition;
  readonly layer: Layer;
  /** Where what it paints has changed since the last update. */
  readonly touched: CellRect[];
  settings: Values;
  enabled: boolean;
  wasEnabled: boolean;
}

/** Layers of cost over one grid. Readings and changes take effect at the next `update`. */
export class Costmap {
  readonly settings: Required<CostmapSettings>;
  readonly body: Body;
  readonly #layers: CostmapOptions["layers"];
  #slots: readonly Slot[];
  readonly #master: Master;
  #shape: GridShape;
  /** The window's origin is counted in whole cells from here, so that rounding errors do not add up. */
  #anchor: GridShape;
  #reshaped = false;
  #scans: RangeScan[] = [];
  #readings: GroundReading[] = [];

  /** Builds the whole master grid. Throws SortieError if `checkCostmap` finds an error. */
  constructor(settings: CostmapSettings = {}, options: CostmapOptions = {}) {
    throwIf(checkCostmap(settings, options).find(isError));
    this.settings = withDefaults(settings);
    this.#layers = options.layers;
    this.body = bodyOf(this.settings);
    this.#shape = this.#anchor = shapeOf(this.settings, options.map);
    this.#slots = this.settings.layers.flatMap((layer) => this.#slotFor(layer, options) ?? []);
    this.#master = new Master(this.#shape, this.settings.trackUnknownSpace ? UNKNOWN : FREE);
    this.#rebuild();
  }

  /** The master. Its costs change in place; it is a new object after a resize or a move of the window. */
  get grid(): CostGrid {
    return this.#master.grid;
  }

  get layerNames(): string[] {
    return this.#slots.map(({ name }) => name);
  }

  costAt(x: number, y: number): number {
    return costAt(this.grid, x, y);
  }

  /** The scan is kept, not copied. */
  addScan(scan: RangeScan): void {
    this.#scans.push(scan);
  }

  addReading(reading: GroundReading): void {
    this.#readings.push(reading);
  }

  /** Returns the smallest rectangle around the master's cells that changed, if any did; all of a grid that moved. */
  update(robot?: Pose2, rolls = this.settings.rollingWindow): CellRect | undefined {
    const input = {
      robot: isPlaced(robot) ? robot : undefined,
      scans: this.#scans,
      readings: this.#readings,
    };
    this.#scans = [];
    this.#readings = [];
    const moved = rolls && input.robot !== undefined && this.#centreOn(input.robot);
    for (const { layer } of this.#slots) layer.update?.(input);
    if (moved) this.#rebuild();
    const layers = enabledIn(this.#slots);
    const changed = this.#takePatches().reduce(
      (all, cells) => union(all, this.#master.repaint(layers, cells)),
      NO_CELLS,
    );
    const reshaped = moved || this.#reshaped;
    this.#reshaped = false;
    return reshaped ? allCells(this.#shape) : isEmpty(changed) ? undefined : changed;
  }

  /** All or nothing. Returns why not, if it refuses. */
  reconfigure(name: string, changes: Values): Problem | undefined {
    const slot = this.#slots.find((each): boolean => each.name === name);
    if (!slot) return this.#noLayer(name);
    const refusal = checkChanges(name, slot.definition, slot.settings, changes, this.#shape);
    if (refusal) return refusal;
    const { enabled = slot.enabled, ...own } = changes;
    const differs = Object.entries(own).some(
      ([key, value]) => value !== undefined && value !== slot.settings[key],
    );
    if (!differs && enabled === slot.enabled) return undefined;
    slot.enabled = enabled === true;
    slot.settings = overlaid(slot.settings, own);
    if (differs) slot.layer.reconfigure?.(slot.settings);
    addPatch(slot.touched, slot.layer.extent?.() ?? allCells(this.#shape));
    return undefined;
  }

  /** Without `layer`, clears every layer but ground integrity: bad ground does not move away. */
  clear({ layer: name, within }: { layer?: string | undefined; within?: Disc | undefined } = {}):
    Problem | undefined {
    if (name !== undefined && !this.layerNames.includes(name)) return this.#noLayer(name);
    for (const { name: own, layer } of this.#slots)
      if (name === undefined ? !(layer instanceof GroundLayer) : own === name) layer.clear?.(within);
    return undefined;
  }

  /** Takes effect at once, and keeps what the layers know of the ground that both shapes cover. */
  resize(shape: GridShape): void {
    throwIf(checkShape(shape));
    for (const { name, definition, settings } of this.#slots)
      throwIf(checkLayer(name, definition, settings, shape)[0]);
    this.#anchor = plainShape(shape);
    this.#reshape(this.#anchor);
    this.#rebuild();
    this.#reshaped = true;
  }

  /** Gives the static layers another map, and lays one under the rest if there is none. What was sensed is kept. @internal */
  showMap(map: OccupancyGrid): void {
    const options = { map, layers: this.#layers };
    const isStatic = ({ definition }: Slot): boolean => definition.type === "static";
    const renewed = (given: LayerSettings): Slot[] => {
      const slot = this.#slotFor(given, options);
      slot?.touched.push(allCells(this.#shape));
      return slot ? [slot] : [];
    };
    const base = this.#slots.some(isStatic) ? [] : renewed({ type: "static" });
    const others = this.#slots.flatMap((slot): Slot[] => {
      const { name, enabled, settings } = slot;
      return isStatic(slot) ? renewed({ ...settings, type: "static", name, enabled }) : [slot];
    });
    this.#slots = [...base, ...others];
  }

  /** The named ground-integrity layer, or the first. */
  ground(name?: string): GroundGrids | undefined {
    for (const { name: own, layer } of this.#slots)
      if (layer instanceof GroundLayer && (name ?? own) === own) return layer.grids;
    return undefined;
  }

  toOccupancy(): OccupancyGrid {
    return toOccupancy(this.grid);
  }

  #slotFor(given: LayerSettings, { map, layers }: CostmapOptions): Slot | undefined {
    const { type, name = type, enabled = true } = given;
    const definition = findLayer(type, layers);
    if (!definition) return undefined;
    const settings = overlaid({ ...definition.defaults }, ownSettings(given));
    const touched: CellRect[] = [];
    const layer = definition.create(settings, {
      shape: this.#shape,
      body: this.body,
      map,
      trackUnknownSpace: this.settings.trackUnknownSpace,
      touch: (cells = allCells(this.#shape)) => addPatch(touched, grown(cells, 0, this.#shape)),
    });
    return { name, definition, layer, touched, settings, enabled, wasEnabled: enabled };
  }

  /** A layer's change spreads as far as the later layers reach. */
  #takePatches(): CellRect[] {
    const patches: CellRect[] = [];
    this.#slots.forEach((slot, index): void => {
      const touched = slot.touched.splice(0);
      const matters = slot.enabled || slot.wasEnabled;
      slot.wasEnabled = slot.enabled;
      if (!matters || touched.length === 0) return;
      const reach = reachOf(enabledIn(this.#slots.slice(index + 1)));
      for (const cells of touched) addPatch(patches, grown(cells, reach, this.#shape));
    });
    return patches;
  }

  /** Returns whether the window moved. */
  #centreOn({ x, y }: Pose2): boolean {
    const { width, height, resolution, originX, originY } = this.#shape;
    const whole = (cells: number): number => Math.trunc(cells + Math.sign(cells) * SLACK);
    const across = whole((x - originX) / resolution - width / 2);
    const up = whole((y - originY) / resolution - height / 2);
    if (across === 0 && up === 0) return false;
    const moved = (origin: number, anchor: number, cells: number): number =>
      anchor + (Math.round((origin - anchor) / resolution) + cells) * resolution;
    this.#reshape({
      ...this.#shape,
      originX: moved(originX, this.#anchor.originX, across),
      originY: moved(originY, this.#anchor.originY, up),
    });
    return true;
  }

  #reshape(shape: GridShape): void {
    this.#shape = shape;
    for (const { layer } of this.#slots) layer.resize?.(shape);
  }

  #rebuild(): void {
    this.#takePatches();
    this.#master.rebuild(this.#shape, enabledIn(this.#slots));
  }

  #noLayer(name: string): Problem {
    const remedy = offerNames(name, this.layerNames, "layers");
    return { code: "bad-layer", message: `The costmap has no layer named ${quote(name)}.`, remedy };
  }
}

function checkChanges(
  name: string,
  definition: LayerDefinition,
  settings: Values,
  changes: Values,
  shape: GridShape,
): Problem | undefined {
  const live = ["enabled", ...(definition.live ?? [])];
  const fixed = Object.keys(changes).find(
    (key): boolean => Object.hasOwn(settings, key) && !live.includes(key),
  );
  if (fixed !== undefined) {
    const message = `${fixed} of the layer ${quote(name)} cannot change during a run.`;
    return { code: "bad-layer", message, remedy: `These can: ${live.join(", ")}.` };
  }
  const [found] = checkLayer(name, definition, overlaid(settings, changes), shape);
  return found && { code: found.code, message: found.message, remedy: found.remedy };
}

function enabledIn(slots: readonly Slot[]): Layer[] {
  return slots.filter(({ enabled }) => enabled).map(({ layer }) => layer);
}

function throwIf(problem: Problem | undefined): void {
  if (problem) throw new SortieError(problem.code, problem.message, problem.remedy);
}
