/** All that can be wrong with a simulated vehicle. The simulator reads this, and knows no kind of fault. */
export interface Harm {
  /** The water that enters the hull, in kg/s. Any at all wets the leak sensor for good. */
  flooding: number;
  /** The most charge that is left. What was lost comes back when this is 1 again. */
  maxCharge: number;
  /** The share that is left of the drive. */
  thrust: number;
  /** Added to the current and to the wind, in m/s, in a direction drawn from the seed. */
  current: number;
  wind: number;
  /** The camera cannot track the seafloor. */
  murky: boolean;
  noFix: boolean;
  noPose: boolean;
  /** From a rover's range sensor, or a drone's lidar. */
  noScans: boolean;
  sidescanFailed: boolean;
  /** By the operator. */
  paused: boolean;
  /** The vehicle is lost at once, and for good. */
  removed: boolean;
  // Each of these may be acted out beyond the simulator, by `sim` or the radio, so a fault that has one has nothing else.
  linkCut: boolean;
  piloted: boolean;
  radioOff: boolean;
}

export const UNHARMED: Readonly<Harm> = {
  flooding: 0,
  maxCharge: 1,
  thrust: 1,
  current: 0,
  wind: 0,
  murky: false,
  noFix: false,
  noPose: false,
  noScans: false,
  sidescanFailed: false,
  paused: false,
  removed: false,
  linkCut: false,
  piloted: false,
  radioOff: false,
};

/** Where several do the same harm, the one that departs furthest from a sound vehicle holds. */
export function worstOf(harms: readonly Partial<Harm>[]): Harm {
  const worst = { ...UNHARMED };
  for (const name of Object.keys(UNHARMED) as (keyof Harm)[]) {
    const size = (harm: Partial<Harm>): number =>
      Math.abs(Number(harm[name] ?? UNHARMED[name]) - Number(UNHARMED[name]));
    for (const harm of harms) if (size(harm) > size(worst)) Object.assign(worst, { [name]: harm[name] });
  }
  return worst;
}
