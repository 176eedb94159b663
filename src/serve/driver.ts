import { common, minimal, type Frame } from "../adapters/mavlink/wire/index.ts";

const ONBOARD_CONTROLLER = 18;
const SETPOINTS: readonly number[] = [
  common.SetPositionTargetLocalNed.MSG_ID,
  common.SetPositionTargetGlobalInt.MSG_ID,
];

/** Picks out, among a MAVLink link's peers, the one that drives the vehicle and so sets the pace. */
export class Driver {
  #peer: string | undefined;

  constructor(private readonly onSpoken: (isSteering: boolean) => void) {}

  /** Call as it comes off the socket, before it is delayed or lost. */
  hear(frame: Frame, peer: string): void {
    const isSteering = SETPOINTS.includes(frame.id);
    if (isSteering || frame.as(minimal.Heartbeat)?.type === ONBOARD_CONTROLLER) this.#peer = peer;
    if (peer === this.#peer) this.onSpoken(isSteering);
  }
}
