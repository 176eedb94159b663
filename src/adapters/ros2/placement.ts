import { compose, fromPose, invert, type Transform } from "../../basics/frames.ts";
import type { Frames } from "../../vehicle/ros-interface.ts";
import { Dropped } from "./wire/fields.ts";
import { FrameTree } from "./frame-tree.ts";

const FRAMES_NAMED = 8;

/** Takes poses between the robot's frames and the mission's map. */
export class Placement {
  readonly tree = new FrameTree();
  /** The pose of the robot's fixed frame in the mission's map. */
  robotMap: Transform;
  /** Set where the frame is laid by a survey, which is true further from the robot than `robotMap` is. */
  surveyed: ((pose: Transform) => Transform | undefined) | undefined;

  constructor(readonly frames: Frames) {
    const [x = 0, y = 0, z = 0, yaw = 0] = frames.mapPose;
    this.robotMap = fromPose({ x, y, z, yaw });
  }

  /** The pose of `frame` in `reference`, at a stamp. Throws Dropped if TF cannot say. */
  relate(reference: string, frame: string, stamp: number | undefined): Transform {
    const found = this.tree.lookUp(reference, frame, stamp);
    if (found === "unconnected")
      throw new Dropped(
        "wrong-frame",
        `are in the frame "${frame}", which TF does not join to "${reference}"${this.#describeTree()}`,
      );
    if (found === "stale")
      throw new Dropped(
        "stale",
        `are in the frame "${frame}", whose transform to "${reference}" is out of date`,
      );
    return found;
  }

  /** The pose of one of the robot's frames in the mission's map. Throws Dropped. */
  toMission(frame: string, stamp: number | undefined): Transform {
    return compose(this.robotMap, this.relate(this.frames.map, frame, stamp));
  }

  /** From the mission's map to the robot's fixed frame. */
  toRobot(pose: Transform): Transform {
    return this.surveyed?.(pose) ?? compose(invert(this.robotMap), pose);
  }

  /** A frame is most often misnamed, or its transforms are on another topic. */
  #describeTree(): string {
    const { names } = this.tree;
    if (names.length === 0) return " (no transform has come)";
    const rest = names.length > FRAMES_NAMED ? ` and ${names.length - FRAMES_NAMED} more` : "";
    return ` (it has ${names.slice(0, FRAMES_NAMED).join(", ")}${rest})`;
  }
}
