import type { Inputs } from "../../vehicle/inputs.ts";
import type { Comms } from "../comms/comms.ts";
import { Inspector } from "./inspector.ts";
import type { Briefing, Mail, Senses } from "./seam.ts";

/** What a leaf may read of an inspection. It is all the drone's own belief. */
export interface InspectionView {
  /** The share of the mapped surface that the fleet is known to have photographed as well as Inspect last asked. */
  readonly covered: number;
  /** About how long it would take to fly to a direct link with a unit; 0 while there is one. */
  secondsToLink(unit: string): number;
}

const NO_MAIL: Mail = { post: (): void => undefined, take: () => [] };
const ALONE: Pick<Comms, "neighbours" | "isLinked"> = {
  neighbours: new Map(),
  isLinked: (): boolean => false,
};
const SERVICES = new WeakMap<InspectionView, InspectionService>();

/** Feeds a drone's inspector from its inputs and its radio. */
export class InspectionService {
  readonly view: InspectionView;
  /** Undefined until the drone knows where it is. */
  inspector: Inspector | undefined;
  readonly #briefing: Briefing;
  readonly #comms: Comms | undefined;
  #senses: Senses | undefined;

  constructor(briefing: Briefing, comms: Comms | undefined) {
    const inspector = (): Inspector | undefined => this.inspector;
    this.#briefing = briefing;
    this.#comms = comms;
    this.view = {
      get covered(): number {
        return inspector()?.covered ?? 0;
      },
      secondsToLink: (unit): number => inspector()?.secondsToLink(unit) ?? 0,
    };
    SERVICES.set(this.view, this);
  }

  /** After the radio has taken them in. A reading that did not come keeps its last value. */
  takeIn({ time, fleetTime, pose, velocity, imu, gimbal, lidar, detections }: Inputs): void {
    const [last, comms] = [this.#senses, this.#comms];
    const known = pose ?? last?.pose;
    if (!known) return;
    const senses = (this.#senses = {
      time,
      epoch: fleetTime === undefined ? last?.epoch : fleetTime - time,
      pose: known,
      velocity: velocity ?? last?.velocity ?? { x: 0, y: 0, z: 0 },
      yawRate: imu?.yawRate ?? last?.yawRate ?? 0,
      gimbal: gimbal ?? last?.gimbal ?? { pitch: 0, yaw: 0, pitchRate: 0, yawRate: 0 },
      scan: lidar,
      detections,
      radio: comms ?? ALONE,
    });
    this.inspector ??= new Inspector(this.#briefing, comms ?? NO_MAIL, senses);
    this.inspector.update(senses);
  }
}

/** For Sortie's own leaves, which do more than look. */
export function inspectorBehind(view: InspectionView | undefined): Inspector | undefined {
  return view && SERVICES.get(view)?.inspector;
}
