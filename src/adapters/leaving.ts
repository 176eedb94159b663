import { setTimeout as sleep } from "node:timers/promises";
import type { VehicleLink } from "./link.ts";

const LEAVING = { ticks: 12, milliseconds: 25 };

/** The last ticks of a link, in which the vehicle is stopped and let go. `time` is that of the tick before. */
export async function takeLeave(
  link: Pick<VehicleLink, "sense" | "onClock"> & { leave(): boolean },
  time: number,
): Promise<void> {
  link.onClock = undefined;
  for (let tick = 1; tick <= LEAVING.ticks && link.leave(); tick++) {
    await sleep(LEAVING.milliseconds);
    link.sense(time + (tick * LEAVING.milliseconds) / 1000);
  }
}
