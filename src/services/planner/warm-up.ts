const STAGES = [
  { until: 1000, slowness: 20 },
  { until: 10_000, slowness: 4 },
  { until: 30_000, slowness: 2 },
];

/** Code is several times slower until V8 has compiled it, so the first work of each kind is counted higher. */
export class WarmUp {
  #done = 0;

  /** `slice` does about the work that it is given, and returns how much. So does this. */
  run(work: number, slice: (work: number) => number): number {
    const slowness = STAGES.find(({ until }) => this.#done < until)?.slowness ?? 1;
    const used = slice(Math.ceil(work / slowness));
    this.#done += used;
    return used * slowness;
  }
}
