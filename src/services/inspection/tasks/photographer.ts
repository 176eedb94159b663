import { atLeast, TICKS_PER_SECOND } from "../../../basics/time.ts";
import { norm, wrapAngle, type Point3 } from "../../../basics/vectors.ts";
import type { Sliced } from "../../sliced.ts";
import type { Flyer } from "../flyer.ts";
import type { Knowledge } from "../knowledge.ts";
import { bestShot, type Mounting, type Shot } from "../views/aims.ts";

/** The body's turn adds nearly as much again to the gimbal's. */
const TURN_FACTOR = 1.8;
const PATCH_SAMPLE = 100;
const GLANCE_SECONDS = 1;
/** A glance is aimed from where the drone will be when the gimbal has got there. */
const GLANCE_LEAD_SECONDS = 0.7;
/** In radians. */
const ON_TARGET = 0.03;
const SHOT_TIMEOUT_SECONDS = 5;

/** Points the camera at what is most worth a picture. */
export class Photographer {
  readonly #knowledge: Knowledge;
  readonly #flyer: Flyer;
  readonly #mounting: Mounting;
  #glancedAt = -Infinity;

  constructor(knowledge: Knowledge, flyer: Flyer) {
    const { optics, gimbal } = knowledge.briefing;
    this.#knowledge = knowledge;
    this.#flyer = flyer;
    this.#mounting = {
      optics,
      maxPitch: gimbal.maxPitch,
      pitchRate: gimbal.rate,
      turnRate: TURN_FACTOR * gimbal.rate,
    };
  }

  /** The best shot for the drone at a place. */
  shotFrom(place: Readonly<Point3>): Shot | undefined {
    const camera = this.#cameraAt(place);
    return bestShot(
      this.#knowledge.album.viewsFrom(camera, PATCH_SAMPLE),
      camera,
      this.#flyer.looking,
      this.#mounting,
    );
  }

  /** For a drone on its way elsewhere. Such pictures are blurred, but they find points. */
  glance(): void {
    const { time, pose, velocity } = this.#knowledge.senses;
    if (!atLeast(time - this.#glancedAt, GLANCE_SECONDS)) return;
    this.#glancedAt = time;
    const ahead = (axis: keyof Point3): number => pose[axis] + GLANCE_LEAD_SECONDS * velocity[axis];
    this.#flyer.aim = this.shotFrom({ x: ahead("x"), y: ahead("y"), z: ahead("z") }) ?? this.#flyer.aim;
  }

  /** From a standstill. A subject that comes out worse than was expected is not tried from here again. */
  *shoot(shot: Shot): Sliced {
    const [knowledge, flyer] = [this.#knowledge, this.#flyer];
    const hopes = shot.views.map(({ subject, quality }) => ({
      subject,
      least: (subject.best + quality) / 2,
    }));
    const { pictureSeconds } = knowledge.briefing;
    const until = knowledge.senses.time + SHOT_TIMEOUT_SECONDS + pictureSeconds;
    // The first tick on target may still be blurred, and a picture is sure to fall within the rest.
    const steadyTicks = 1 + Math.round(pictureSeconds * TICKS_PER_SECOND);
    flyer.aim = shot;
    for (let steady = 0; steady < steadyTicks && knowledge.senses.time < until;) {
      yield;
      const { azimuth, pitch } = flyer.looking;
      steady = norm(wrapAngle(azimuth - shot.azimuth), pitch - shot.pitch) < ON_TARGET ? steady + 1 : 0;
    }
    knowledge.album.takePicture();
    const camera = this.#cameraAt(flyer.place);
    for (const { subject, least } of hopes)
      if (subject.best < least) subject.failedFrom = [...subject.failedFrom, camera];
  }

  #cameraAt({ x, y, z }: Readonly<Point3>): Point3 {
    return { x, y, z: z + this.#knowledge.briefing.optics.mount[2] };
  }
}
