import {
  BufferAttribute,
  BufferGeometry,
  Color,
  DataTexture,
  DoubleSide,
  Group,
  Mesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
  PlaneGeometry,
  type Box3,
} from "three";
import type { Relief } from "../../story/scenery.ts";
import type { Raster, XYZ } from "../../story/story.ts";
import { colourOf } from "../colours.ts";
import { roundLength } from "../map/view.ts";
import { unpack, unpackRelief } from "../unpack.ts";
import { key, metres, scale } from "./legend.ts";
import { anchored, Stroke, tint, type Part } from "./part.ts";

/** The height of what is under a place; NaN if that is not known. */
export type Floor = (x: number, y: number) => number;

/** Along the longer side of a grid. */
const LEAST_SQUARES = 8;

/** Lines on the floor, which give the scale, and the shape of a slope. Each square's side is drawn in `pieces`. */
export function gridPart({ min, max }: Box3, floor: Floor, pieces = 1): Part {
  const step = roundLength(1, Math.max(max.x - min.x, max.y - min.y, 1) / LEAST_SQUARES);
  const ends: XYZ[] = [];
  const join = (x: number, y: number, east: number, north: number): void => {
    const lift = step / 100;
    const pair: XYZ[] = [
      [x, y, floor(x, y) + lift],
      [x + east, y + north, floor(x + east, y + north) + lift],
    ];
    if (pair.every(([, , z]): boolean => !Number.isNaN(z))) ends.push(...pair);
  };
  const [west, east] = [Math.floor(min.x / step), Math.ceil(max.x / step)];
  const [south, north] = [Math.floor(min.y / step), Math.ceil(max.y / step)];
  const piece = step / pieces;
  for (let column = west; column <= east; column++)
    for (let row = south; row <= north; row++)
      for (let along = 0; along < pieces; along++) {
        if (column < east) join(column * step + along * piece, row * step, piece, 0);
        if (row < north) join(column * step, row * step + along * piece, 0, piece);
      }
  return {
    object: new Stroke({ colour: "space-grid", width: 1 }, ends),
    keys: [key("line", "space-grid", `${metres(step)} grid`)],
  };
}

export function seafloorPart(relief: Relief): Part & { readonly floor: Floor } {
  const { origin, cell, width, least, most } = relief;
  const depths = unpackRelief(relief);
  const [shallow, deep, colour] = [tint("space-shallow"), tint("space-deep"), new Color()];
  const [places, colours, triangles] = [[] as number[], [] as number[], [] as number[]];
  depths.forEach((known, at): void => {
    const [column, row, depth] = [at % width, Math.floor(at / width), Number.isNaN(known) ? most : known];
    places.push(origin[0] + (column + 0.5) * cell, origin[1] + (row + 0.5) * cell, -depth);
    colours.push(...colour.lerpColors(shallow, deep, (depth - least) / (most - least || 1)).toArray());
    const square = [at, at + 1, at + width + 1, at + width];
    if (column + 1 < width && square.every((corner): boolean => !Number.isNaN(depths[corner] ?? NaN)))
      triangles.push(at, at + 1, at + width + 1, at, at + width + 1, at + width);
  });
  const object = new Mesh(
    new BufferGeometry(),
    new MeshLambertMaterial({ vertexColors: true, side: DoubleSide }),
  );
  object.geometry
    .setAttribute("position", new BufferAttribute(anchored(object, places), 3))
    .setAttribute("color", new BufferAttribute(Float32Array.from(colours), 3))
    .setIndex(triangles)
    .computeVertexNormals();
  const ramp = [colourOf("space-shallow"), colourOf("space-deep")];
  return {
    object,
    keys: [
      most > least
        ? scale("Seafloor", ramp, metres(least), `${metres(most)} deep`)
        : key("patch", "space-shallow", `Seafloor, ${metres(most)} deep`),
    ],
    floor: (x, y): number => {
      const [column, row] = [Math.floor((x - origin[0]) / cell), Math.floor((y - origin[1]) / cell)];
      return column < 0 || column >= width ? NaN : -(depths[row * width + column] ?? NaN);
    },
  };
}

/** The edge of the surface over where the vehicles go, and a post down to the floor at each corner. */
export function waterPart({ min, max }: Box3, floor: Floor): Part {
  const corners = [
    [min.x, min.y],
    [max.x, min.y],
    [max.x, max.y],
    [min.x, max.y],
  ] as const;
  const ends = corners.flatMap(([x, y], index): XYZ[] => {
    const [lastX, lastY] = corners.at(index - 1) ?? [x, y];
    return [
      [lastX, lastY, 0],
      [x, y, 0],
      [x, y, 0],
      [x, y, Math.min(0, floor(x, y) || 0)],
    ];
  });
  const object = new Stroke({ colour: "muted", width: 1 }, ends);
  return { object, keys: [key("line", "muted", "Surface")] };
}

export function floorPlanPart({ origin, cell, width, height, bytes }: Raster, level: number): Part {
  const pixels = new Uint8Array(4 * width * height).fill(255);
  unpack(bytes).forEach((occupancy, at): void => {
    pixels[4 * at + 3] = occupancy === 255 ? 40 : 2.55 * occupancy;
  });
  const map = new DataTexture(pixels, width, height);
  map.needsUpdate = true;
  const material = new MeshBasicMaterial({ map, color: tint("muted"), transparent: true, depthWrite: false });
  material.addEventListener("dispose", (): void => map.dispose());
  const mesh = new Mesh(new PlaneGeometry(width * cell, height * cell), material);
  mesh.position.set(origin[0] + (width * cell) / 2, origin[1] + (height * cell) / 2, level);
  return { object: new Group().add(mesh), keys: [key("patch", "muted", "Wall")] };
}
