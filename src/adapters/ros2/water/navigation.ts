import { turned } from "../../../basics/frames.ts";
import { IDENTITY, invert, type Transform } from "../../../basics/frames.ts";
import { longerThan } from "../../../basics/time.ts";
import { wrapAngle, type Point3 } from "../../../basics/vectors.ts";
import type { Attitude, GpsFix, Inputs, SlamPose } from "../../../vehicle/inputs.ts";
import type { Row } from "../../../vehicle/ros-interface.ts";
import {
  Dropped,
  frameAt,
  numberAt,
  numberOf,
  pointAt,
  poseAt,
  rotationAt,
  valueAt,
} from "../wire/fields.ts";
import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";
import type { RosMessage } from "../wire/index.ts";
import { offer } from "./offer.ts";

/** The IMU stands in once the pose has been silent for this long. */
const POSE_GAP_SECONDS = 0.25;

/** Of a NavSatFix or a GeoPoint. */
export function fixOf(message: RosMessage): GpsFix | "no-fix" {
  if (Number(valueAt(message, "status.status") ?? 0) < 0) return "no-fix";
  const [lat, lon] = [numberAt(message, "latitude"), numberAt(message, "longitude")];
  // On Humble, a message that nobody has filled in is a fix there.
  if (lat === 0 && lon === 0) return "no-fix";
  if (Math.abs(lat) > 90 || Math.abs(lon) > 180) throw new Dropped("malformed", `are at ${lat}, ${lon}`);
  const [east, north] = [0, 4].map((index) => Number(valueAt(message, `position_covariance.${index}`)));
  const deviation = Math.sqrt(Math.max(east ?? 0, north ?? 0));
  const isKnown = Boolean(message.position_covariance_type) && deviation > 0 && Number.isFinite(deviation);
  return isKnown ? { lat, lon, deviation } : { lat, lon };
}

/** The pose of a message's sensor in the body. One that TF does not know is taken to lie along it. */
export function mountOf(message: RosMessage, { placement }: Kit): Transform {
  const { body } = placement.frames;
  const mount = placement.tree.lookUp(body, frameAt(message) || body);
  return typeof mount === "string" ? IDENTITY : mount;
}

/** The IMU, the compass, the GPS receiver and the SLAM pose. */
export function navigation(kit: Kit): Part | undefined {
  const { imu: imuRow, compass: compassRow, gps: gpsRow, slam: slamRow } = kit.table.inputs;
  if (!imuRow && !compassRow && !gpsRow && !slamRow) return undefined;
  let attitude: Attitude = { roll: 0, pitch: 0, yawRate: 0 };
  let poseAtTime = -Infinity;
  const only = <Value>(row: Row | undefined, type: string, read: Value): Value =>
    row ? kit.byType(row, { [type]: read }) : read;
  const imu = kit.listen(
    imuRow,
    only(imuRow, "sensor_msgs/Imu", (message: RosMessage) => attitudeOf(message, kit)),
  );
  const gps = kit.listen(gpsRow, only(gpsRow, "sensor_msgs/NavSatFix", fixOf));
  const compass =
    compassRow &&
    kit.listen(compassRow, (message): number =>
      compassRow.type === "sensor_msgs/MagneticField"
        ? yawOf(turned(mountOf(message, kit), pointAt(message, "magnetic_field")), attitude)
        : wrapAngle(numberOf(message, compassRow)),
    );
  const readSlam = (message: RosMessage, stamp: number | undefined): SlamPose => ({
    time: kit.timeOf(stamp),
    camera: poseAt(message, "pose"),
  });
  const slam = kit.listen(slamRow, only(slamRow, "geometry_msgs/PoseStamped", readSlam), { seldom: true });
  const lacks = offer(kit, "gps", [gps]);
  return {
    sense(inputs): void {
      const own = imu?.take();
      if (inputs.imu) poseAtTime = kit.time;
      else if (longerThan(kit.time - poseAtTime, POSE_GAP_SECONDS)) inputs.imu = own;
      attitude = inputs.imu ?? attitude;
      const readings: Partial<Inputs> = { compass: compass?.take(), gps: gps?.take(), slam: slam?.take() };
      Object.assign(inputs, readings);
    },
    examine: () => ({ lacks: lacks() }),
  };
}

/** Undefined if the IMU gives no orientation. */
function attitudeOf(message: RosMessage, kit: Kit): Attitude | undefined {
  if (valueAt(message, "orientation_covariance.0") === -1) return undefined;
  const mount = mountOf(message, kit);
  // By SMaRC's custom, one that is mounted upside down reports in north, east, down.
  const zenith = { x: 0, y: 0, z: turned(mount, { x: 0, y: 0, z: 1 }).z < 0 ? -1 : 1 };
  const up = turned(mount, turned(invert({ ...IDENTITY, ...rotationAt(message, "orientation") }), zenith));
  return {
    roll: Math.atan2(up.y, up.z),
    pitch: Math.atan2(0 - up.x, Math.hypot(up.y, up.z)),
    yawRate: turned(mount, pointAt(message, "angular_velocity")).z,
  };
}

/** From magnetic east, by the field in the body's frame. */
function yawOf({ x, y, z }: Point3, { roll, pitch }: Attitude): number {
  const left = y * Math.cos(roll) - z * Math.sin(roll);
  const ahead = x * Math.cos(pitch) + (y * Math.sin(roll) + z * Math.cos(roll)) * Math.sin(pitch);
  if (left === 0 && ahead === 0) throw new Dropped("malformed", "have no level field");
  return Math.atan2(ahead, left);
}
