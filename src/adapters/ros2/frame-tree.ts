import { compose, IDENTITY, invert, type Transform } from "../../basics/frames.ts";

const KEEP_SECONDS = 10;
/** Past its newest sample, a frame is taken to stand still for this long. */
const HOLD_SECONDS = 0.5;
/** A stamp this far behind a frame's newest is not a late message, but a clock that was set back. */
const SET_BACK_SECONDS = 1;
export const MAX_TF_FRAMES = 1000;

interface Sample {
  readonly time: number;
  readonly pose: Transform;
}

interface Joint {
  readonly parent: string;
  readonly isFixed: boolean;
  /** Oldest first, and never none. */
  readonly samples: Sample[];
}

/** The frames of `/tf` and `/tf_static`. */
export class FrameTree {
  readonly #joints = new Map<string, Joint>();

  /** Of every frame that has been heard of, in alphabetical order. */
  get names(): string[] {
    return [...new Set([...this.#joints].flatMap(([child, { parent }]) => [child, parent]))].sort();
  }

  /** `pose` is that of the child in the parent. Without a time, it holds for ever. */
  add(parent: string, child: string, pose: Transform, time?: number): void {
    const newest = this.#joints.get(child)?.samples.at(-1)?.time ?? -Infinity;
    if (time !== undefined && time < newest - SET_BACK_SECONDS)
      for (const [name, { isFixed }] of this.#joints) if (!isFixed) this.#joints.delete(name);
    const joint = this.#joints.get(child);
    if (time === undefined || joint?.parent !== parent || joint.isFixed) {
      if (joint || this.#joints.size < MAX_TF_FRAMES)
        this.#joints.set(child, {
          parent,
          isFixed: time === undefined,
          samples: [{ time: time ?? -Infinity, pose }],
        });
      return;
    }
    const { samples } = joint;
    const before = samples.findLastIndex((sample): boolean => sample.time <= time);
    if (samples[before]?.time === time) samples[before] = { time, pose };
    else samples.splice(before + 1, 0, { time, pose });
    while ((samples[0]?.time ?? Infinity) < Math.max(time, newest) - KEEP_SECONDS) samples.shift();
  }

  /** The pose of `frame` in `reference` at a time; without one, the latest. */
  lookUp(reference: string, frame: string, time?: number): Transform | "unconnected" | "stale" {
    const [up, down] = [this.#ancestry(frame), this.#ancestry(reference)];
    const common = up.find((name): boolean => down.includes(name));
    if (common === undefined) return "unconnected";
    const [near, far] = [down, up].map((line) => this.#along(line.slice(0, line.indexOf(common)), time));
    return near && far ? compose(invert(near), far) : "stale";
  }

  /** Starting with the frame itself. */
  #ancestry(frame: string): string[] {
    const line = new Set([frame]);
    for (const name of line) line.add(this.#joints.get(name)?.parent ?? name);
    return [...line];
  }

  #along(children: readonly string[], time: number | undefined): Transform | undefined {
    let pose = IDENTITY;
    for (const child of children) {
      const joint = this.#joints.get(child);
      const step = joint && sampleAt(joint, time);
      if (!step) return undefined;
      pose = compose(step, pose);
    }
    return pose;
  }
}

function sampleAt({ isFixed, samples }: Joint, time: number | undefined): Transform | undefined {
  if (isFixed || time === undefined) return samples.at(-1)?.pose;
  const index = samples.findLastIndex((sample): boolean => sample.time <= time);
  const [before, after] = [samples[index], samples[index + 1]];
  if (before && after)
    return between(before.pose, after.pose, (time - before.time) / (after.time - before.time));
  if (before) return time - before.time <= HOLD_SECONDS ? before.pose : undefined;
  // A localizer stamps its corrections ahead, so the first that is heard can be newer than any reading.
  return after && after.time - time <= KEEP_SECONDS / 2 ? after.pose : undefined;
}

function between(a: Transform, b: Transform, share: number): Transform {
  const dot = a.qx * b.qx + a.qy * b.qy + a.qz * b.qz + a.qw * b.qw;
  const angle = Math.acos(Math.min(1, Math.abs(dot)));
  const weigh = (part: number): number => (angle < 1e-6 ? part : Math.sin(part * angle) / Math.sin(angle));
  // A quaternion and its negative are one rotation, and the nearer of the two gives the short way round.
  const [ofA, ofB] = [weigh(1 - share), dot < 0 ? -weigh(share) : weigh(share)];
  const mix = (key: "x" | "y" | "z"): number => a[key] + share * (b[key] - a[key]);
  const turn = (key: "qx" | "qy" | "qz" | "qw"): number => ofA * a[key] + ofB * b[key];
  return {
    x: mix("x"),
    y: mix("y"),
    z: mix("z"),
    qx: turn("qx"),
    qy: turn("qy"),
    qz: turn("qz"),
    qw: turn("qw"),
  };
}
