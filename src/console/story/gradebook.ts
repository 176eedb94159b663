import { pack } from "./pack.ts";
import type { Grades } from "./story.ts";

/** Each takes about 6 bytes. Every point's last is kept, however many those are. */
const MOST_GRADES = 100_000;

const BEST = 1000;

interface Grade {
  readonly milliseconds: number;
  readonly point: number;
  readonly thousandths: number;
}

/** Notes how well each point of an inspection has been seen. */
export class Gradebook {
  isThinned = false;
  readonly #grades: Grade[] = [];
  /** By point, in thousandths. */
  readonly #best: number[] = [];

  /** `scale` multiplies the bytes that it may take. */
  constructor(private readonly scale = 1) {}

  note(time: number, qualities: Readonly<Float64Array>): void {
    qualities.forEach((quality, point): void => {
      // A point that has been seen at all is never rounded to one that has not.
      const thousandths = quality > 0 ? Math.max(1, Math.round(BEST * quality)) : 0;
      if (thousandths <= (this.#best[point] ?? 0)) return;
      this.#best[point] = thousandths;
      this.#grades.push({ milliseconds: Math.round(1000 * time), point, thousandths });
    });
  }

  /** If there are too many, the smallest rises go first. Undefined if no point was seen. */
  pack(): Grades | undefined {
    let kept = this.#grades;
    for (let least = 8; kept.length > this.scale * MOST_GRADES && least < 2 * BEST; least *= 2)
      kept = this.#risesOf(least);
    this.isThinned = kept.length < this.#grades.length;
    if (kept.length === 0) return undefined;
    return {
      milliseconds: pack(Uint32Array.from(kept, ({ milliseconds }) => milliseconds)),
      points: pack(Uint32Array.from(kept, ({ point }) => point)),
      thousandths: pack(Uint16Array.from(kept, ({ thousandths }) => thousandths)),
    };
  }

  #risesOf(least: number): Grade[] {
    const shown: number[] = [];
    return this.#grades.filter(({ point, thousandths }): boolean => {
      const isKept = thousandths === this.#best[point] || thousandths - (shown[point] ?? 0) >= least;
      if (isKept) shown[point] = thousandths;
      return isKept;
    });
  }
}
