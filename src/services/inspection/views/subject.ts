import { norm, type Point3 } from "../../../basics/vectors.ts";
import { LEAST_QUALITY, type SurfacePoint } from "../../../vehicle/capture.ts";

/** Something to photograph: a patch of the mapped surface, or a point of interest that a camera has detected. */
export interface Subject extends SurfacePoint {
  /** The patch's number in the grid of patches; −1 for a point. */
  readonly patch: number;
  /** A place in free space just before it, to which lines of sight are tested. */
  readonly front: Point3;
  /** The best quality that any drone is known to have had of it. */
  best: number;
  /** Where this drone stood for pictures that should have been better than they were. */
  failedFrom: readonly Readonly<Point3>[];
}

/** Plans allow for the error of the map's normals, and for a subject that is not in the middle of the picture. */
const CAUTION = 0.9;
const GIVE_UP_FAILURES = 4;
/** A try from this near a failed one would most likely fail too. */
const SAME_PLACE = 1.2;

/** The quality that a still camera, aimed at the subject, can expect. */
export function expectedQuality(subject: Subject, camera: Readonly<Point3>, sharpDistance: number): number {
  const dx = camera.x - subject.x;
  const dy = camera.y - subject.y;
  const dz = camera.z - subject.z;
  const square = dx * dx + dy * dy + dz * dz;
  const quality = (CAUTION * sharpDistance * (dx * subject.nx + dy * subject.ny + dz * subject.nz)) / square;
  if (!(quality > LEAST_QUALITY)) return 0;
  for (const failed of subject.failedFrom)
    if (norm(failed.x - camera.x, failed.y - camera.y, failed.z - camera.z) < SAME_PLACE) return 0;
  return Math.min(quality, 1);
}

export function hopeFor({ failedFrom, patch }: Subject): number {
  return failedFrom.length >= (patch < 0 ? GIVE_UP_FAILURES : 2) ? 0 : 1 / (1 + failedFrom.length);
}
