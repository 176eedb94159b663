import {
  Box3,
  Group,
  InstancedMesh,
  Material,
  Mesh,
  Points,
  Vector3,
  type BufferGeometry,
  type Object3D,
} from "three";
import type { Run, Story } from "../../story/story.ts";
import { fleetPart, type Marker } from "./fleet.ts";
import { floorPlanPart, gridPart, seafloorPart, waterPart, type Floor } from "./floors.ts";
import type { Part } from "./part.ts";
import { pointsPart } from "./points.ts";
import { areasPart, boxesPart, hazardsPart, structurePart, terrainPart } from "./solids.ts";
import { trackOf } from "./tracks.ts";

/** In metres: the view of a vehicle that has yet to move. */
const LEAST_VIEW = 6;

/** Everything that is drawn of one run, in the theme of the moment. */
export class Model {
  readonly object = new Group();
  /** What the view opens on. */
  readonly bounds = new Box3();
  readonly #still: Part[];
  readonly #floor: Floor;
  #fleet: ReturnType<typeof fleetPart>;

  constructor(
    private readonly story: Story,
    private readonly run: Run | undefined,
  ) {
    const { structure, terrain, points, boxes, seafloor, floorPlan, hazards, areas } = story.scenery;
    const level = story.members.find(({ medium }): boolean => medium === "ground")?.home[2] ?? 0;
    const building = structure && structurePart(structure);
    const subjects = [
      points && pointsPart(points, run?.grades, story.scenery.station !== undefined),
      building,
      boxes && boxesPart(boxes),
      terrain && terrainPart(terrain),
      floorPlan && floorPlanPart(floorPlan, level),
    ].filter((part) => part !== undefined);
    const sea = seafloor && seafloorPart(seafloor);
    this.#floor = sea?.floor ?? ((): number => level);
    // A structure may reach far beyond the part of it that is inspected.
    for (const part of subjects) if (part !== building || !boxes) this.bounds.expandByObject(part.object);
    this.#takeInFleet();

    const ground = sea
      ? [
          sea,
          waterPart(this.bounds, sea.floor),
          gridPart(new Box3().setFromObject(sea.object), sea.floor, 10),
        ]
      : terrain
        ? []
        : [gridPart(this.bounds, this.#floor)];
    this.#still = [
      ...subjects,
      ...(hazards?.length ? [hazardsPart(hazards, level)] : []),
      areasPart(areas, level, this.#dash),
      ...ground,
    ];
    this.#fleet = this.#makeFleet();
    this.object.add(this.#fleet.object, ...this.#still.map(({ object }): Object3D => object));
  }

  get markers(): readonly Marker[] {
    return this.#fleet.markers;
  }

  get keys(): HTMLElement[] {
    return [this.#fleet, ...this.#still].flatMap(({ keys }) => keys);
  }

  get #dash(): number {
    return this.bounds.getSize(new Vector3()).length() / 80;
  }

  show(time: number): void {
    for (const part of [this.#fleet, ...this.#still]) part.show?.(time);
  }

  /** A live run has more to its tracks. */
  grow(): void {
    release(this.#fleet.object);
    this.#takeInFleet();
    this.#fleet = this.#makeFleet();
    this.object.add(this.#fleet.object);
  }

  #makeFleet(): ReturnType<typeof fleetPart> {
    const isCrowded = this.story.scenery.points !== undefined;
    return fleetPart(this.story, this.run, { floor: this.#floor, dash: this.#dash, isCrowded });
  }

  #takeInFleet(): void {
    const { members, scenery } = this.story;
    const places = [
      ...members.flatMap(({ home, route }) => [home, ...route.map(({ at }) => at)]),
      ...(this.run?.members ?? []).flatMap(({ samples }) => trackOf(samples).ends),
      ...(scenery.station ? [scenery.station.at] : []),
    ];
    const point = new Vector3();
    for (const [x, y, z] of places) {
      this.bounds.expandByPoint(point.set(x, y, z));
      if (scenery.seafloor) this.bounds.expandByPoint(point.setZ(this.#floor(x, y) || z));
    }
    const least = new Vector3(LEAST_VIEW, LEAST_VIEW, 0);
    this.bounds.union(new Box3().setFromCenterAndSize(this.bounds.getCenter(point), least));
  }
}

/** Takes it out of the scene, and frees what the graphics card holds of it. */
export function release(root: Object3D): void {
  root.removeFromParent();
  root.traverse((object): void => {
    if (object instanceof InstancedMesh) object.dispose();
    if (!(object instanceof Mesh || object instanceof Points)) return;
    (object.geometry as BufferGeometry).dispose();
    if (object.material instanceof Material) object.material.dispose();
  });
}
