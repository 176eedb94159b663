import { createActor, setup, type Actor } from "xstate";
import { toMap, type GeoPoint } from "../basics/geodesy.ts";
import { longerThan } from "../basics/time.ts";
import { horizontalDistance, type Pose } from "../basics/vectors.ts";
import type { GpsFix, Inputs, SlamPose } from "../vehicle/inputs.ts";
import type { Sensors } from "../vehicle/profile.ts";
import { STALE_SECONDS } from "../vehicle/telemetry.ts";
import { Atlas, type MapEvent } from "./atlas.ts";
import { DeadReckoning } from "./dead-reckoning.ts";
import { DEFAULT_LOCALIZATION } from "./localization-settings.ts";
import { OdomFrame } from "./odom-frame.ts";
import { Uncertainty } from "./uncertainty.ts";

export type LocalizationState = "BOOT" | "RUN_NO_MAP" | "RUN_LOCALIZED" | "RUN_NOT_LOCALIZED";

interface LocalizationEvent {
  type: "fusedPose" | "slamPose" | "slamTimeout";
}

const localizationMachine = setup({ types: { events: {} as LocalizationEvent } }).createMachine({
  id: "localization",
  initial: "BOOT",
  states: {
    BOOT: { on: { fusedPose: "RUN_NO_MAP" } },
    RUN_NO_MAP: { on: { slamPose: "RUN_LOCALIZED" } },
    RUN_LOCALIZED: { on: { slamTimeout: "RUN_NOT_LOCALIZED" } },
    RUN_NOT_LOCALIZED: { on: { slamPose: "RUN_LOCALIZED" } },
  },
});

/** A silence of the fused pose longer than this, in seconds, is an outage rather than a slow stream. */
const OUTAGE_SECONDS = 0.5;

/** In metres, for a fix that does not give its own. */
const FIX_DEVIATION = 2;

export interface LocalizationOptions {
  readonly driftRate?: number;
  /** Without a DVL the vehicle reckons by the motion model alone, as Orca4 does. */
  readonly hasDvl?: boolean;
  readonly onMap?: (event: MapEvent) => void;
}

/** How the position estimate stands. */
export interface Estimate {
  /** The standard deviation of the horizontal position, in metres. */
  readonly deviation: number;
  /** Where the camera last placed the vehicle. */
  readonly lastLocalized: Readonly<Pose> | undefined;
  /** The GPS fixes so far that corrected the estimate, and those that were too far from it to be believed. */
  readonly acceptedFixes: number;
  readonly rejectedFixes: number;
}

/** Tells the autopilot where the vehicle is: by SLAM while it tracks, else by dead reckoning, and corrected by GPS. */
export class Localization implements Estimate {
  lastLocalized: Readonly<Pose> | undefined;
  acceptedFixes = 0;
  rejectedFixes = 0;
  readonly #actor: Actor<typeof localizationMachine> = createActor(localizationMachine).start();
  readonly #onState: (to: LocalizationState) => void;
  readonly #slamTimeout: number;
  readonly #odomFrame = new OdomFrame();
  /** Undefined without a camera: the autopilot then localizes by itself, and is told nothing. */
  readonly #atlas: Atlas | undefined;
  readonly #uncertainty: Uncertainty;
  readonly #reckoning: DeadReckoning | undefined;
  #state: LocalizationState = "BOOT";
  /** Last tick's pose by dead reckoning, unless the estimate has since been set in another way. */
  #reckoned: Readonly<Pose> | undefined;
  #lastSlamTime = -Infinity;
  #lastFusedTime = Infinity;

  constructor(
    camera: Sensors["camera"],
    onState: (to: LocalizationState) => void,
    { driftRate = DEFAULT_LOCALIZATION.driftRate, hasDvl, onMap }: LocalizationOptions = {},
  ) {
    this.#onState = onState;
    this.#slamTimeout = camera?.timeout ?? STALE_SECONDS;
    this.#atlas = camera && new Atlas(camera, (event): void => onMap?.(event));
    this.#uncertainty = new Uncertainty(driftRate);
    this.#reckoning = hasDvl ? new DeadReckoning() : undefined;
  }

  get state(): LocalizationState {
    return this.#state;
  }

  get deviation(): number {
    return Math.sqrt(this.#uncertainty.variance);
  }

  /** Call once a tick with the motion model's pose. Returns the external pose to send, if there is one. */
  update(inputs: Inputs, odom: Readonly<Pose>, origin?: GeoPoint): Pose | undefined {
    const { time, pose, slam, gps } = inputs;
    if (!this.#atlas) {
      this.#followAutopilot(time, pose);
      return undefined;
    }
    const outage = longerThan(time - this.#lastFusedTime, OUTAGE_SECONDS);
    this.#reckoning?.takeIn(inputs);
    if (pose) {
      this.#lastFusedTime = time;
      if (this.#state === "BOOT") this.#send({ type: "fusedPose" });
      // Through an outage the autopilot kept its own reckoning, while the model may not have been obeyed.
      if (outage || this.#state === "RUN_LOCALIZED") this.#odomFrame.align(pose, odom);
      else this.#odomFrame.alignHeight(pose, odom);
      if (outage && this.#reckoned) {
        this.#uncertainty.travel(horizontalDistance(this.#reckoned, pose));
        this.#reckoned = undefined;
      }
    }
    let reckoned = this.#state === "RUN_LOCALIZED" ? undefined : this.#reckon(odom);
    if (gps && gps !== "no-fix" && origin && this.#takeFix(gps, origin, odom))
      reckoned = this.#odomFrame.toMap(odom);

    const isFresh =
      slam && slam.time > this.#lastSlamTime && !longerThan(time - slam.time, this.#slamTimeout);
    const located = isFresh ? this.#locate(slam, odom) : undefined;
    if (located && outage) this.#odomFrame.align(located, odom);
    if (this.#state === "RUN_LOCALIZED" && longerThan(time - this.#lastSlamTime, this.#slamTimeout)) {
      this.#send({ type: "slamTimeout" });
      reckoned = this.#odomFrame.toMap(odom);
    }
    this.#reckoned = this.#state === "RUN_LOCALIZED" ? undefined : reckoned;
    return located ?? reckoned;
  }

  /** Call whenever the motion model restarts at the fused pose, or the offset between them would count twice. */
  resetOdom(): void {
    this.#odomFrame.reset();
    this.#reckoned = undefined;
  }

  #followAutopilot(time: number, pose: Readonly<Pose> | undefined): void {
    if (pose) {
      this.#lastFusedTime = time;
      this.lastLocalized = pose;
      if (this.#state === "BOOT") this.#send({ type: "fusedPose" });
      if (this.#state !== "RUN_LOCALIZED") this.#send({ type: "slamPose" });
    } else if (this.#state === "RUN_LOCALIZED" && longerThan(time - this.#lastFusedTime, this.#slamTimeout))
      this.#send({ type: "slamTimeout" });
  }

  #reckon(odom: Readonly<Pose>): Pose {
    const pose = this.#odomFrame.toMap(odom);
    const last = this.#reckoned;
    if (!last) return pose;
    if (this.#reckoning) {
      this.#reckoning.amend(last, pose);
      this.#odomFrame.align(pose, odom);
    }
    this.#uncertainty.travel(horizontalDistance(last, pose));
    return pose;
  }

  /** Returns whether the fix was accepted. */
  #takeFix(fix: GpsFix, origin: GeoPoint, odom: Readonly<Pose>): boolean {
    const believed = this.#odomFrame.toMap(odom);
    const { x, y } = toMap(fix, origin);
    const error = { x: x - believed.x, y: y - believed.y };
    const deviation = fix.deviation !== undefined && fix.deviation > 0 ? fix.deviation : FIX_DEVIATION;
    // One NaN would spoil the estimate for good.
    const correction = Number.isFinite(x + y + deviation)
      ? this.#uncertainty.weigh(error, deviation, this.#state === "RUN_LOCALIZED")
      : undefined;
    if (!correction) {
      this.rejectedFixes += 1;
      return false;
    }
    this.acceptedFixes += 1;
    believed.x += correction.vehicle * error.x;
    believed.y += correction.vehicle * error.y;
    this.#odomFrame.align(believed, odom);
    const shift = { x: correction.map * error.x, y: correction.map * error.y };
    this.#atlas?.correct(shift, correction.mapVarianceDrop);
    const last = this.lastLocalized;
    this.lastLocalized = last && { ...last, x: last.x + shift.x, y: last.y + shift.y };
    return true;
  }

  #locate(slam: SlamPose, odom: Readonly<Pose>): Pose | undefined {
    const atlas = this.#atlas;
    if (this.#state === "BOOT" || !atlas) return undefined;
    this.#lastSlamTime = slam.time;
    if (this.#state !== "RUN_LOCALIZED") this.#send({ type: "slamPose" });
    if (!atlas.has(slam)) atlas.add(slam, this.#odomFrame.toMap(odom), this.#uncertainty.variance);
    const located = (this.lastLocalized = atlas.locate(slam));
    this.#uncertainty.localize(atlas.variance);
    return located;
  }

  #send(event: LocalizationEvent): void {
    this.#actor.send(event);
    this.#state = this.#actor.getSnapshot().value;
    this.#onState(this.#state);
  }
}
