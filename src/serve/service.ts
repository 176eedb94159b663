import { isRosLink } from "../adapters/ros2/wire/address.ts";
import { SortieError } from "../basics/diagnostics.ts";
import type { Report } from "../dry-run/report.ts";
import type { Mission } from "../mission/mission.ts";
import type { Journal, SimSummary } from "./journal.ts";
import type { SimFlags } from "./prepare.ts";

/** A simulated vehicle that is being served. */
export interface Service {
  readonly name: string;
  readonly assumptions: readonly string[];
  /** With the ports that the system chose. */
  readonly urls: readonly string[];
  readonly journal: Pick<Journal, "onEvent">;
  summary(): SimSummary;
  /** Of a link that can serve a whole fleet. `summary` is then that of the first. */
  members?(): (SimSummary & { readonly name: string })[];
  /** What has been delivered so far, if the link scores pictures. */
  inspection?(): Report["inspection"];
  close(): Promise<void>;
}

/** Throws SortieError if a flag is wrong or a link cannot be opened. */
export async function serve(mission: Mission, links: readonly string[], flags: SimFlags): Promise<Service> {
  const ros = links.find(isRosLink);
  if (ros === undefined) return (await import("./server.ts")).serveMavlink(mission, links, flags);
  if (links.length > 1)
    throw new SortieError("bad-link", "A ros2:// link cannot be served beside another.", "Give --link once.");
  return (await import("./ros2/server.ts")).serveRos(mission, ros, flags);
}
