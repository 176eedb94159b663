const COLD_WORK = 10_000;
const TEPID_WORK = 30_000;

/** Code is several times slower until V8 has compiled it, so the first work of each kind is counted higher. */
export class WarmUp {
  #done = 0;

  /** `slice` does about the work that it is given, and returns how much. So does this. */
  run(work: number, slice: (work: number) => number): number {
    const slowness = this.#done < COLD_WORK ? 4 : this.#done < TEPID_WORK ? 2 : 1;
    const used = slice(Math.ceil(work / slowness));
    this.#done += used;
    return used * slowness;
  }
}
