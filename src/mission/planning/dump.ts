import { createHash } from "node:crypto";
import { constants, gunzipSync, gzipSync } from "node:zlib";
import type { PointCloud } from "../../basics/cloud.ts";
import { isError, SortieError } from "../../basics/diagnostics.ts";
import type { ReadError } from "../../basics/diagnostics.ts";
import { decodeSource, readBytes, refuse } from "../../basics/files.ts";
import type { MapMode } from "../../basics/occupancy.ts";
import { Source } from "../../basics/source.ts";
import { checkVersion, FORMAT_VERSIONS } from "../../basics/versions.ts";
import { checkCostmap } from "../../services/costmap/check-settings.ts";
import type { CostmapSettings } from "../../services/costmap/settings.ts";
import type { PlanPose } from "../../services/planner/lattice.ts";
import type { PlanResult } from "../../services/planner/plan.ts";
import { settingsFromConfig } from "../../services/planner/settings.ts";
import { MAX_CLOUD_POINTS } from "../maps/clouds/limits.ts";
import type { GroundMap } from "../maps/read-map.ts";
import { parseSbplMap } from "../maps/read-sbpl-map.ts";
import type { Query } from "./load-query.ts";
import { reportOf } from "./report.ts";
import { primitivesFor } from "./setup.ts";

export const MAX_DUMP_BYTES = 500 * 2 ** 20;

const FORMAT = "sortie-plan-dump";

/** What a dump keeps of a result. `path` is a digest of the path. */
export interface Outcome {
  readonly code: string;
  readonly reason: string | null;
  readonly cost: number | null;
  readonly expansions: number;
  readonly passes: number;
  readonly path: string;
}

type Fields = Partial<Record<string, unknown>>;

export function outcomeOf(result: PlanResult): Outcome {
  const { code, reason = null, cost, expansions, passes } = result;
  const path = createHash("sha256")
    .update(JSON.stringify(reportOf(result).path))
    .digest("hex");
  return { code, reason, cost, expansions, passes: passes.length, path };
}

/** Throws SortieError if the dump would be too large to replay. */
export function dumpText(query: Query, result: PlanResult): string {
  const { start, goal, limits, settings, costmap } = query;
  const primitives = query.primitives && pack(Buffer.from(query.primitives.source.text));
  const head = {
    format: FORMAT,
    version: FORMAT_VERSIONS.dump,
    start,
    goal,
    limits,
    result: outcomeOf(result),
  };
  return `${JSON.stringify({ ...head, settings, costmap, primitives, map: storedMap(query.map) }, undefined, 2)}\n`;
}

function storedMap(map: GroundMap): object {
  if (map.kind === "sbpl") return { kind: map.kind, data: pack(Buffer.from(map.source.text)) };
  if (map.kind === "occupancy") return { kind: map.kind, ...map.grid, data: pack(map.grid.data) };
  const { count, skipped } = map.cloud;
  const xyz = map.cloud.xyz.subarray(0, 3 * count);
  const isSingle = xyz.every((value): boolean => Math.fround(value) === value);
  return { kind: map.kind, count, skipped, data: pack(isSingle ? new Float32Array(xyz) : xyz) };
}

function pack(data: NodeJS.ArrayBufferView): string {
  const packed = gzipSync(data, { level: data.byteLength > 2 ** 25 ? constants.Z_BEST_SPEED : 6 });
  // Base64 adds a third, and the rest of a dump needs a little room.
  if (1.4 * packed.length <= MAX_DUMP_BYTES) return packed.toString("base64");
  throw new SortieError("size-limit", `The map would not fit in a dump of ${MAX_DUMP_BYTES / 2 ** 20} MiB.`);
}

/** Throws SortieError if the file cannot be opened, and ReadError if it is no sound dump. */
export function readDump(file: string): { query: Query; outcome: Outcome } {
  const source = decodeSource(file, readBytes(file, MAX_DUMP_BYTES));
  const reader = new DumpReader(file);
  const dump = reader.parse(source.text);
  checkVersion("dump", dump.version, new Source(file, "").place(0, 0));
  const map = reader.map(reader.fields(dump.map, "map"));
  const { settings, errors } = settingsFromConfig(reader.fields(dump.settings, "settings"));
  if (errors[0]) throw reader.damaged(errors[0].message);
  const result = reader.fields(dump.result, "result");
  const { maxExpansions } = reader.fields(dump.limits, "limits");
  return {
    query: {
      map,
      settings,
      costmap: map.kind === "occupancy" ? reader.costmap(dump.costmap, map) : undefined,
      primitives:
        dump.primitives === undefined
          ? undefined
          : primitivesFor(map, reader.text(dump.primitives, "primitives")),
      start: reader.pose(dump.start, "start"),
      goal: reader.pose(dump.goal, "goal"),
      limits: {
        maxExpansions: maxExpansions === undefined ? undefined : reader.whole(maxExpansions, "maxExpansions"),
      },
    },
    outcome: {
      code: reader.word(result.code, "result.code"),
      reason: result.reason === null ? null : reader.word(result.reason, "result.reason"),
      cost: result.cost === null ? null : reader.number(result.cost, "result.cost"),
      expansions: reader.whole(result.expansions, "result.expansions"),
      passes: reader.whole(result.passes, "result.passes"),
      path: reader.word(result.path, "result.path"),
    },
  };
}

/** Gives each value of a dump its type, or names it as damaged. */
class DumpReader {
  constructor(readonly file: string) {}

  parse(text: string): Fields {
    if (!text.slice(0, 200).includes(FORMAT) && !text.includes(`"${FORMAT}"`))
      throw refuse(
        this.file,
        "bad-dump",
        "This is not a dump of a plan.",
        "Make one with sortie plan --dump.",
      );
    try {
      return { ...(JSON.parse(text) as Fields) };
    } catch {
      throw this.damaged("It is not valid JSON, and may be cut short.");
    }
  }

  damaged(why: string): ReadError {
    return refuse(this.file, "bad-dump", `The dump is damaged. ${why}`, "Copy it, or make it, again.");
  }

  fields(value: unknown, name: string): Fields {
    if (typeof value === "object" && value !== null && !Array.isArray(value)) return value;
    throw this.damaged(`${name} must be a set of keys.`);
  }

  word(value: unknown, name: string): string {
    if (typeof value === "string") return value;
    throw this.damaged(`${name} must be text.`);
  }

  number(value: unknown, name: string): number {
    if (typeof value === "number" && Number.isFinite(value)) return value;
    throw this.damaged(`${name} must be a number.`);
  }

  whole(value: unknown, name: string, most = Number.MAX_SAFE_INTEGER): number {
    const number = this.number(value, name);
    if (Number.isInteger(number) && number >= 0 && number <= most) return number;
    throw this.damaged(`${name} must be a whole number from 0 to ${most}.`);
  }

  pose(value: unknown, name: string): PlanPose {
    const { x, y, z, yaw } = this.fields(value, name);
    const part = (each: unknown): number => this.number(each, `Each part of ${name}`);
    return { x: part(x), y: part(y), ...(z !== undefined && { z: part(z) }), yaw: part(yaw) };
  }

  text(value: unknown, name: string): Source {
    return new Source(this.file, this.#unpack(value, name, MAX_DUMP_BYTES).toString("utf8"));
  }

  costmap(value: unknown, { grid }: GroundMap & { kind: "occupancy" }): CostmapSettings {
    const settings: CostmapSettings = this.fields(value, "costmap");
    const error = checkCostmap(settings, { map: grid }).find(isError);
    if (error) throw this.damaged(error.message);
    return settings;
  }

  map(map: Fields): GroundMap {
    if (map.kind === "cloud") return { kind: "cloud", cloud: this.#cloud(map) };
    if (map.kind === "sbpl") {
      const source = this.text(map.data, "map.data");
      return { kind: "sbpl", sbpl: parseSbplMap(source), source };
    }
    const mode = (["trinary", "scale", "raw"] satisfies MapMode[]).find((each): boolean => each === map.mode);
    if (map.kind !== "occupancy" || !mode) throw this.damaged("Its map is of no known kind.");
    const [width, height] = [this.whole(map.width, "map.width"), this.whole(map.height, "map.height")];
    const data = new Int8Array(this.#unpack(map.data, "map.data", Math.min(MAX_DUMP_BYTES, width * height)));
    if (data.length !== width * height) throw this.damaged("map.data is not of the map's size.");
    const [resolution = 0, originX = 0, originY = 0] = ["resolution", "originX", "originY"].map(
      (key): number => this.number(map[key], `map.${key}`),
    );
    return { kind: "occupancy", grid: { width, height, resolution, originX, originY, mode, data } };
  }

  #cloud(map: Fields): PointCloud {
    const count = this.whole(map.count, "map.count", MAX_CLOUD_POINTS);
    // A copy, since a buffer's bytes need not start where a float may.
    const { buffer } = new Uint8Array(this.#unpack(map.data, "map.data", 24 * count));
    if (buffer.byteLength !== 12 * count && buffer.byteLength !== 24 * count)
      throw this.damaged("map.data does not hold map.count points.");
    const xyz = buffer.byteLength === 12 * count ? new Float32Array(buffer) : new Float64Array(buffer);
    return { count, xyz, skipped: this.whole(map.skipped, "map.skipped") };
  }

  #unpack(value: unknown, name: string, most: number): Buffer {
    const packed = Buffer.from(this.word(value, name), "base64");
    try {
      return gunzipSync(packed, { maxOutputLength: most });
    } catch {
      throw this.damaged(`${name} cannot be unpacked, or is larger than it should be.`);
    }
  }
}
