import { ReadError } from "../../basics/diagnostics.ts";
import type { Place } from "../../basics/source.ts";
import { round } from "../../basics/units.ts";
import { quote } from "../../basics/words.ts";

/** A PoseStamped is stamp;frame;x;y;z;qx;qy;qz;qw. A list of them may have a stamp and a frame of its own first. */
const POSE_FIELDS = 9;
const HEADER_FIELDS = 2;

const fieldsOf = (text: string): string[] => text.split(";").map((field): string => field.trim());

/** Each as MDSL spells it. */
type Pose = Readonly<Record<"x" | "y" | "yaw", string>>;

const recordOf = ({ x, y, yaw }: Pose): string => `{x: ${x}, y: ${y}, yaw: ${yaw}}`;

/** Reads a pose in Nav2's spelling. Throws ReadError. */
export function readPose(text: string, place: Place): Pose {
  const [, frame = "", ...rest] = fieldsOf(text);
  const numbers = rest.map((field): number => (field === "" ? NaN : Number(field)));
  if (numbers.length !== POSE_FIELDS - HEADER_FIELDS || !numbers.every(Number.isFinite))
    throw new ReadError(place, {
      code: "wrong-type",
      message: `${quote(text)} is not a pose as Nav2 writes one.`,
      remedy: 'Write "0;map;x;y;z;qx;qy;qz;qw", or name a key, as in "{goal}".',
    });
  if (!/^\/?map$/.test(frame))
    throw new ReadError(place, {
      code: "out-of-range",
      message: `This pose is in the frame ${quote(frame)}, and a mission knows only the map.`,
      remedy: "Give it in the frame map.",
    });
  const [x = 0, y = 0, , qx = 0, qy = 0, qz = 0, qw = 1] = numbers;
  // In this form the quaternion need not have a length of 1, which one typed by hand seldom has.
  const yaw = Math.atan2(2 * (qw * qz + qx * qy), qw * qw + qx * qx - qy * qy - qz * qz);
  return { x: String(x), y: String(y), yaw: `${round((yaw * 180) / Math.PI, 1)}deg` };
}

/** Reads a list of them, as an MDSL list of records. */
export function readPoses(text: string, place: Place): string {
  const all = fieldsOf(text);
  const fields = all.length % POSE_FIELDS === HEADER_FIELDS && all.length > POSE_FIELDS ? all.slice(2) : all;
  const poses = Array.from({ length: Math.ceil(fields.length / POSE_FIELDS) }, (_, index): Pose =>
    readPose(fields.slice(index * POSE_FIELDS, (index + 1) * POSE_FIELDS).join(";"), place),
  );
  return `[${poses.map(recordOf).join(", ")}]`;
}

/** Respells each text in an expression that has the form of a pose, or of a list of them. */
export function withPoses(expression: string, place: Place): string {
  return expression.replaceAll(/(["'])(\s*\d+\s*;\s*[a-z/][^"']*)\1/gi, (whole, _, text: string): string => {
    const { length } = fieldsOf(text);
    if (length < POSE_FIELDS || ![0, HEADER_FIELDS].includes(length % POSE_FIELDS)) return whole;
    return length === POSE_FIELDS ? recordOf(readPose(text, place)) : readPoses(text, place);
  });
}
