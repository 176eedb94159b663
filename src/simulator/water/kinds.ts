import { Random } from "../../basics/random.ts";
import type { Pose } from "../../basics/vectors.ts";
import type { WaterProfile } from "../../vehicle/media.ts";
import type { Loops } from "../plant.ts";
import { Estimator } from "./estimator.ts";
import { HoveringHull } from "./hovering/hull.ts";
import { HoveringLoops } from "./hovering/loops.ts";
import type { Hull } from "./hull.ts";
import type { Seafloor } from "./seafloor.ts";
import { TorpedoHull } from "./torpedo/hull.ts";
import { TorpedoLoops } from "./torpedo/loops.ts";

export interface Machinery {
  readonly body: Hull;
  readonly estimator: Estimator;
  readonly loops: Loops;
}

type Assemble = (profile: WaterProfile, floor: Seafloor, start: Readonly<Pose>, seed: number) => Machinery;

function kind<Body extends Hull>(
  OwnHull: new (profile: WaterProfile, floor: Seafloor, start: Readonly<Pose>, random: Random) => Body,
  OwnLoops: new (profile: WaterProfile, body: Body, estimator: Estimator) => Loops,
): Assemble {
  return (profile, floor, start, seed): Machinery => {
    const body = new OwnHull(profile, floor, start, new Random(seed, "drag"));
    const estimator = new Estimator(body, new Random(seed, "inertial"));
    return { body, estimator, loops: new OwnLoops(profile, body, estimator) };
  };
}

const KINDS: Record<WaterProfile["kind"], Assemble> = {
  "hovering-sub": kind(HoveringHull, HoveringLoops),
  torpedo: kind(TorpedoHull, TorpedoLoops),
};

/** The parts of the simulator that differ with the kind of underwater vehicle. */
export const machineryOf: Assemble = (profile, floor, start, seed) =>
  KINDS[profile.kind](profile, floor, start, seed);
