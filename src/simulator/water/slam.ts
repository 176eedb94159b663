import { compose, fromPitch, fromPose, invert, type Transform } from "../../basics/frames.ts";
import { Random } from "../../basics/random.ts";
import type { Point2, Pose } from "../../basics/vectors.ts";
import type { SlamPose } from "../../vehicle/inputs.ts";
import type { WaterProfile } from "../../vehicle/media.ts";
import type { Mapping } from "../../vehicle/outputs.ts";
import type { Hull } from "./hull.ts";
import type { Seafloor } from "./seafloor.ts";

/** SLAM's heading errs by this many radians for each metre that its position does. */
const HEADING_NOISE_PER_METRE = 0.2;
/** The radius of the view, for each metre of altitude. */
const VIEW_SPREAD = 0.63;
/** A map that holds this share of the view is recognized. */
const MATCH_SHARE = 0.3;
const FRAMES_TO_START_MAP = 5;
/** Keeps the number of a cell a small integer, which a Set finds fastest. */
const CELLS_PER_COLUMN = 2 ** 15;

interface FloorMap {
  readonly id: number;
  /** The squares of seafloor, 1 m across, that it holds. */
  readonly cells: Set<number>;
  /** `map`, as seen from where the camera was when this map began. */
  readonly mapInSlam: Transform;
}

/** Stands in for a visual SLAM system. Once it has lost the floor, it tracks again only where it has been before. */
export class Slam {
  /** What Sortie last asked for. */
  mapping: Mapping = "extend";
  readonly #random: Random;
  readonly #cameraInBase: Transform;
  readonly #view: number[] = [];
  /** Oldest first. */
  #maps: FloorMap[] = [];
  #tracked: FloorMap | undefined;
  #nextId = 0;
  #unmatchedFrames = 0;

  constructor(
    private readonly camera: WaterProfile["sensors"]["camera"],
    private readonly body: Hull,
    private readonly floor: Seafloor,
    seed: number,
  ) {
    const [x, y, z] = camera.offset;
    this.#random = new Random(seed, "camera");
    this.#cameraInBase = fromPitch({ x, y, z }, camera.pitch);
  }

  /** Takes one picture. */
  track(time: number, murky: boolean): SlamPose | undefined {
    const { range } = this.camera;
    const { altitude, pose } = this.body;
    if (murky || range === 0 || altitude > range || !this.floor.isVisibleAt(pose.x, pose.y)) {
      this.#tracked = undefined;
      this.#unmatchedFrames = 0;
      return undefined;
    }
    this.#look(this.#cameraAt(pose), VIEW_SPREAD * altitude);
    const [map, ...others] = this.#maps.filter((each) => each === this.#tracked || this.#matches(each));
    if (!map) return this.#startMap(time);

    this.#follow(map);
    const camera = this.#cameraAt(this.#blur(pose));
    const seen = { time, map: map.id, camera: compose(map.mapInSlam, camera) };
    if (others.length === 0) return seen;
    for (const other of others) for (const cell of other.cells) map.cells.add(cell);
    this.#maps = this.#maps.filter((each): boolean => !others.includes(each));
    const also = others.map(({ id, mapInSlam }) => ({ map: id, camera: compose(mapInSlam, camera) }));
    return { ...seen, also };
  }

  #startMap(time: number): SlamPose | undefined {
    this.#unmatchedFrames += 1;
    const isDue = this.mapping === "restart" && this.#unmatchedFrames >= FRAMES_TO_START_MAP;
    if (this.#maps.length > 0 && !isDue) return undefined;
    // The first picture defines the frame, so it has no error.
    const camera = this.#cameraAt(this.body.pose);
    const map = { id: this.#nextId++, cells: new Set<number>(), mapInSlam: invert(camera) };
    this.#maps.push(map);
    this.#follow(map);
    return { time, map: map.id, camera: compose(map.mapInSlam, camera) };
  }

  #follow(map: FloorMap): void {
    this.#tracked = map;
    this.#unmatchedFrames = 0;
    if (this.mapping !== "frozen") for (const cell of this.#view) map.cells.add(cell);
  }

  #matches({ cells }: FloorMap): boolean {
    let known = 0;
    for (const cell of this.#view) if (cells.has(cell)) known += 1;
    return known / this.#view.length >= MATCH_SHARE;
  }

  /** The view is the cells whose centres are within `radius`, and the one beneath the camera. */
  #look({ x, y }: Point2, radius: number): void {
    const view = this.#view;
    const beneath = Math.floor(x) * CELLS_PER_COLUMN + Math.floor(y);
    view.length = 0;
    view.push(beneath);
    for (let column = Math.ceil(x - radius - 0.5); column + 0.5 <= x + radius; column++) {
      const east = column + 0.5 - x;
      const reach = Math.sqrt(radius * radius - east * east);
      for (let row = Math.ceil(y - reach - 0.5); row + 0.5 <= y + reach; row++) {
        const cell = (column * CELLS_PER_COLUMN + row) | 0;
        if (cell !== beneath) view.push(cell);
      }
    }
  }

  #cameraAt(pose: Readonly<Pose>): Transform {
    return compose(fromPose(pose), this.#cameraInBase);
  }

  #blur({ x, y, z, yaw }: Readonly<Pose>): Pose {
    const { noise } = this.camera;
    const random = this.#random;
    return {
      x: x + noise * random.normal(),
      y: y + noise * random.normal(),
      z: z + noise * random.normal(),
      yaw: yaw + noise * HEADING_NOISE_PER_METRE * random.normal(),
    };
  }
}
