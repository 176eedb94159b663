import { fromPose, IDENTITY, turned } from "../../../basics/frames.ts";
import { norm, ZERO, type Point3 } from "../../../basics/vectors.ts";
import type { FlightCommand } from "../../../vehicle/outputs.ts";
import type { Kit } from "../kit.ts";
import { poseMessage } from "../wire/fields.ts";
import type { RosMessage } from "../wire/index.ts";

/** CARIC tells the modes apart by which vectors are shorter than 0.01, so one that counts is at least this long. */
const LEAST_LENGTH = 0.011;

function lengthOf({ x, y, z }: Readonly<Point3>): number {
  return norm(x, y, z);
}

/** The vector, or if it is too short to count, the shortest that does along `towards`. */
function counting(vector: Readonly<Point3>, towards: Readonly<Point3>): Readonly<Point3> {
  if (lengthOf(vector) >= LEAST_LENGTH || lengthOf(towards) === 0) return vector;
  const scale = LEAST_LENGTH / lengthOf(towards);
  return { x: towards.x * scale, y: towards.y * scale, z: towards.z * scale };
}

/** A MultiDOFJointTrajectory in the robot's fixed frame. One that is all zeros holds the drone where it is. */
export function trajectoryOf({ placement, clock }: Kit, command: FlightCommand): RosMessage {
  const { mode, position, yaw } = command;
  const inRobotMap = placement.toRobot(fromPose({ ...position, yaw }));
  const { position: place, orientation: rotation } = poseMessage(inRobotMap);
  const frame = placement.toRobot(IDENTITY);
  const acceleration = mode === "position" ? ZERO : turned(frame, command.acceleration);
  const velocities = {
    state: turned(frame, command.velocity),
    velocity: counting(turned(frame, command.velocity), acceleration),
    position: ZERO,
    acceleration: ZERO,
  };
  const translation = mode === "state" || mode === "position" ? counting(place, { ...ZERO, z: 1 }) : ZERO;
  return {
    header: { stamp: clock.stamp, frame_id: placement.frames.map },
    points: [
      {
        transforms: [{ translation, rotation }],
        velocities: [{ linear: velocities[mode] }],
        accelerations: [{ linear: acceleration }],
      },
    ],
  };
}
