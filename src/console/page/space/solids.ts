import {
  BoxGeometry,
  BufferAttribute,
  BufferGeometry,
  Color,
  DoubleSide,
  ExtrudeGeometry,
  Group,
  InstancedMesh,
  Matrix4,
  Mesh,
  MeshLambertMaterial,
  Shape,
  Vector2,
} from "three";
import type { Hazard, Scenery, Structure, Terrain } from "../../story/scenery.ts";
import type { XYZ } from "../../story/story.ts";
import { colourOf } from "../colours.ts";
import { unpackIndexes, unpackPlaces } from "../unpack.ts";
import { key, metres, scale } from "./legend.ts";
import { anchored, segmentsOf, Stroke, tint, type Part } from "./part.ts";

export function structurePart({ vertices, triangles, isKnown, simplifiedTo }: Structure): Part {
  // A mesh's winding cannot be trusted.
  const look = { color: tint("space-solid"), flatShading: true, side: DoubleSide };
  const object = new Mesh(new BufferGeometry(), new MeshLambertMaterial(look));
  object.geometry
    .setAttribute("position", new BufferAttribute(anchored(object, unpackPlaces(vertices)), 3))
    .setIndex(new BufferAttribute(unpackIndexes(triangles), 1));
  const name = isKnown ? "Structure" : "Structure (simulator only)";
  const detail = simplifiedTo !== undefined && `, drawn to ${metres(simplifiedTo)}`;
  return { object, keys: [key("patch", "space-solid", name, detail)] };
}

export function terrainPart({ cell, blocks }: Terrain): Part {
  const count = blocks.count / 2;
  // They overlap, or their sides would show in the joints.
  const object = new InstancedMesh(
    new BoxGeometry(1.3 * cell, 1.3 * cell, 1),
    new MeshLambertMaterial(),
    count,
  );
  const ends = anchored(object, unpackPlaces(blocks));
  const lowest = blocks.origin[2] - object.position.z;
  const relief = ends.reduce((most, z, at): number => (at % 3 === 2 ? Math.max(most, z - lowest) : most), 0);
  const [low, high, colour, matrix] = [tint("space-low"), tint("space-high"), new Color(), new Matrix4()];
  for (let block = 0; block < count; block++) {
    const [x = 0, y = 0, bottom = 0, , , top = 0] = ends.subarray(6 * block, 6 * block + 6);
    // As thick as it is wide at the least, so that a slope has no gaps.
    const height = Math.max(cell, top - bottom);
    object.setMatrixAt(block, matrix.makeScale(1, 1, height).setPosition(x, y, top - height / 2));
    object.setColorAt(block, colour.lerpColors(low, high, (top - lowest) / (relief || 1)));
  }
  const colours = [colourOf("space-low"), colourOf("space-high")];
  return {
    object,
    keys: [scale("Height", colours, metres(blocks.origin[2]), metres(blocks.origin[2] + relief))],
  };
}

export function boxesPart(boxes: NonNullable<Scenery["boxes"]>): Part {
  const ends = boxes.flatMap(({ corners }): XYZ[] =>
    corners.flatMap((corner, index): XYZ[] =>
      [1, 2, 4].flatMap((bit): XYZ[] => (index & bit ? [] : [corner, corners[index | bit] ?? corner])),
    ),
  );
  return { object: new Stroke({ colour: "muted", width: 1 }, ends), keys: [key("line", "muted", "Box")] };
}

export function areasPart(areas: Scenery["areas"], level: number, dash: number): Part {
  const [object, keys] = [new Group(), [] as HTMLElement[]];
  const looks = [
    { name: "Fence", kinds: ["fence", "keep-in"], pen: { colour: "bad", width: 2 } },
    { name: "Keep out", kinds: ["keep-out"], pen: { colour: "bad", width: 2, dash } },
  ];
  for (const { name, kinds, pen } of looks) {
    const ends = areas
      .filter(({ kind }): boolean => kinds.includes(kind))
      .map(({ corners }): XYZ[] => corners.map(([x, y]): XYZ => [x, y, level]))
      .flatMap((ring): XYZ[] => segmentsOf([...ring, ...ring.slice(0, 1)]));
    if (ends.length === 0) continue;
    object.add(new Stroke({ ...pen, showsThrough: true }, ends));
    keys.push(key(pen.dash ? "dashes" : "line", pen.colour, name));
  }
  return { object, keys };
}

/** One that is on every level is drawn on `level`. */
export function hazardsPart(hazards: readonly Hazard[], level: number): Part {
  const material = new MeshLambertMaterial({ color: tint("warn"), transparent: true, opacity: 0.7 });
  const meshes = hazards.map(({ corners, z = level, height }): Mesh => {
    const [east = 0, north = 0] = corners[0] ?? [];
    const plan = new Shape(corners.map(([x, y]): Vector2 => new Vector2(x - east, y - north)));
    const mesh = new Mesh(
      new ExtrudeGeometry(plan, { depth: height || 0.05, bevelEnabled: false }),
      material,
    );
    mesh.position.set(east, north, z);
    return mesh;
  });
  return {
    object: new Group().add(...meshes),
    keys: [key("patch", "warn", "Obstacle or soft ground (simulator only)")],
    show(time): void {
      meshes.forEach((mesh, index): void => {
        const { from = 0, until = Infinity } = hazards[index] ?? {};
        mesh.visible = time >= from && time < until;
      });
    },
  };
}
