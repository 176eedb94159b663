import type { Point3 } from "../../../basics/vectors.ts";

/** Cubes of one size that fill a box. They are numbered along x, then y, then z. */
export class Voxels {
  readonly count: number;
  readonly layer: number;

  constructor(
    readonly corner: Readonly<Point3>,
    readonly size: number,
    readonly nx: number,
    readonly ny: number,
    readonly nz: number,
  ) {
    this.layer = nx * ny;
    this.count = this.layer * nz;
  }

  /** The same box in cubes `factor` times the size. */
  coarser(factor: number): Voxels {
    return new Voxels(this.corner, this.size * factor, this.nx / factor, this.ny / factor, this.nz / factor);
  }

  /** −1 outside the box, and in its outermost `rim` cubes. */
  at(x: number, y: number, z: number, rim = 0): number {
    const i = Math.floor((x - this.corner.x) / this.size);
    const j = Math.floor((y - this.corner.y) / this.size);
    const k = Math.floor((z - this.corner.z) / this.size);
    const inside =
      i >= rim && j >= rim && k >= rim && i < this.nx - rim && j < this.ny - rim && k < this.nz - rim;
    return inside ? (i + j * this.nx + k * this.layer) | 0 : -1;
  }

  centre<Out extends Point3>(index: number, out: Out): Out {
    const k = (index / this.layer) | 0;
    const j = ((index - k * this.layer) / this.nx) | 0;
    out.x = this.corner.x + (index - k * this.layer - j * this.nx + 0.5) * this.size;
    out.y = this.corner.y + (j + 0.5) * this.size;
    out.z = this.corner.z + (k + 0.5) * this.size;
    return out;
  }

  /** The number of the lowest cube of a finer grid in one of this grid. */
  firstIn(index: number, finer: Voxels): number {
    const k = (index / this.layer) | 0;
    const j = ((index - k * this.layer) / this.nx) | 0;
    const i = index - k * this.layer - j * this.nx;
    return (finer.nx / this.nx) * (i + j * finer.nx + k * finer.layer);
  }

  /** What to add to a cube's number to reach each other cube whose centre is within `reach` cubes of its own. */
  ball(reach: number): Int32Array {
    const span = Math.floor(reach);
    const offsets: number[] = [];
    for (let k = -span; k <= span; k++)
      for (let j = -span; j <= span; j++)
        for (let i = -span; i <= span; i++)
          if ((i || j || k) && i * i + j * j + k * k <= reach * reach)
            offsets.push(i + j * this.nx + k * this.layer);
    return Int32Array.from(offsets);
  }

  /** The same for the cubes of a block `side` cubes wide, from its lowest. */
  cube(side: number): Int32Array {
    return Int32Array.from(
      { length: side ** 3 },
      (_, n): number =>
        (n % side) + (Math.floor(n / side) % side) * this.nx + Math.floor(n / side ** 2) * this.layer,
    );
  }

  /** Visits each cube that the box of this half side about a point touches. */
  around({ x, y, z }: Readonly<Point3>, half: number, visit: (index: number) => void): void {
    const { corner, size, nx, ny, nz } = this;
    const first = (offset: number): number => Math.max(Math.floor((offset - half) / size), 0);
    const last = (offset: number, count: number): number =>
      Math.min(Math.floor((offset + half) / size), count - 1);
    const [iFirst, iLast] = [first(x - corner.x), last(x - corner.x, nx)];
    const [jFirst, jLast] = [first(y - corner.y), last(y - corner.y, ny)];
    for (let k = first(z - corner.z), kLast = last(z - corner.z, nz); k <= kLast; k++)
      for (let j = jFirst; j <= jLast; j++)
        for (let i = iFirst; i <= iLast; i++) visit(i + j * nx + k * this.layer);
  }
}
