import { assign, createActor, setup, type Actor } from "xstate";
import { longerThan } from "../basics/time.ts";
import type { Pose } from "../basics/vectors.ts";
import type { Inputs, SlamPose } from "../vehicle/inputs.ts";
import type { Sensors } from "../vehicle/profile.ts";
import { OdomFrame } from "./odom-frame.ts";
import { SlamFrame } from "./slam-frame.ts";

export type LocalizationState = "BOOT" | "RUN_NO_MAP" | "RUN_LOCALIZED" | "RUN_NOT_LOCALIZED";

type LocalizationEvent =
  { type: "fusedPose" } | { type: "slamPose"; slam: SlamPose; believed: Pose } | { type: "slamTimeout" };

interface Context {
  readonly camera: Sensors["camera"];
  readonly map: SlamFrame | undefined;
}

const localizationMachine = setup({
  types: { context: {} as Context, events: {} as LocalizationEvent, input: {} as Sensors["camera"] },
}).createMachine({
  id: "localization",
  context: ({ input }) => ({ camera: input, map: undefined }),
  initial: "BOOT",
  states: {
    BOOT: { on: { fusedPose: "RUN_NO_MAP" } },
    RUN_NO_MAP: {
      on: {
        slamPose: {
          target: "RUN_LOCALIZED",
          actions: assign({
            map: ({ context, event }) => new SlamFrame(context.camera, event.slam.camera, event.believed),
          }),
        },
      },
    },
    RUN_LOCALIZED: { on: { slamTimeout: "RUN_NOT_LOCALIZED" } },
    RUN_NOT_LOCALIZED: { on: { slamPose: "RUN_LOCALIZED" } },
  },
});

/** A silence of the fused pose longer than this, in seconds, is an outage rather than a slow stream. */
const OUTAGE_SECONDS = 0.5;

/** Tells the autopilot where the vehicle is, as Orca4 does: by SLAM while it tracks, else by dead reckoning. */
export class Localization {
  readonly #actor: Actor<typeof localizationMachine>;
  readonly #onState: (to: LocalizationState) => void;
  readonly #slamTimeout: number;
  readonly #odomFrame = new OdomFrame();
  #state: LocalizationState = "BOOT";
  #map: SlamFrame | undefined;
  #lastSlamTime = -Infinity;
  #lastFusedTime = Infinity;

  constructor(camera: Sensors["camera"], onState: (to: LocalizationState) => void) {
    this.#actor = createActor(localizationMachine, { input: camera }).start();
    this.#onState = onState;
    this.#slamTimeout = camera.timeout;
  }

  get state(): LocalizationState {
    return this.#state;
  }

  /** Call once a tick with the motion model's pose. Returns the external pose to send, if there is one. */
  update({ time, pose, slam }: Inputs, odom: Readonly<Pose>): Pose | undefined {
    const outage = longerThan(time - this.#lastFusedTime, OUTAGE_SECONDS);
    if (pose) {
      this.#lastFusedTime = time;
      if (this.#state === "BOOT") this.#send({ type: "fusedPose" });
      // Through an outage the autopilot kept its own reckoning, while the model may not have been obeyed.
      if (outage || this.#state === "RUN_LOCALIZED") this.#odomFrame.align(pose, odom);
      else this.#odomFrame.alignHeight(pose, odom);
    }
    if (slam && slam.time > this.#lastSlamTime && !longerThan(time - slam.time, this.#slamTimeout)) {
      const located = this.#locate(slam, odom);
      if (located && outage) this.#odomFrame.align(located, odom);
      if (located) return located;
    }
    if (this.#state === "RUN_LOCALIZED") {
      if (!longerThan(time - this.#lastSlamTime, this.#slamTimeout)) return undefined;
      this.#send({ type: "slamTimeout" });
    }
    return this.#odomFrame.toMap(odom);
  }

  /** Call whenever the motion model restarts at the fused pose, or the offset between them would count twice. */
  resetOdom(): void {
    this.#odomFrame.reset();
  }

  #locate(slam: SlamPose, odom: Readonly<Pose>): Pose | undefined {
    if (this.#state === "BOOT") return undefined;
    this.#lastSlamTime = slam.time;
    if (this.#state !== "RUN_LOCALIZED")
      this.#send({ type: "slamPose", slam, believed: this.#odomFrame.toMap(odom) });
    return this.#map?.locate(slam.camera);
  }

  #send(event: LocalizationEvent): void {
    this.#actor.send(event);
    const { context, value } = this.#actor.getSnapshot();
    this.#map = context.map;
    this.#state = value;
    this.#onState(value);
  }
}
