import type { RosInterface } from "../vehicle/ros-interface.ts";
import type { LinkSettings, VehicleLink } from "./link.ts";
import { isRosLink, parseRosAddress } from "./ros2/wire/address.ts";

/**
 * Throws SortieError if the URL is wrong or cannot be opened. It does not wait for a vehicle. Each kind of link is
 * loaded only when it is asked for.
 */
export async function openLink(
  url: string,
  settings: LinkSettings,
  loadInterface: (name: string) => RosInterface,
): Promise<VehicleLink> {
  if (!isRosLink(url)) return (await import("./mavlink/link.ts")).openMavlink(url, settings);
  const address = parseRosAddress(url);
  return (await import("./ros2/link.ts")).openRos(address, loadInterface(address.interface), settings);
}
