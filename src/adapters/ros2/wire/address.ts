import type { RosInterface } from "../../../vehicle/ros-interface.ts";
import type { RosNode } from "./node.ts";
import { faultInRosName } from "../../../vehicle/ros-names.ts";
import { badLink } from "../../transport/address.ts";

export interface RosAddress {
  /** With its leading slash. */
  readonly namespace: string;
  /** A shipped interface's name, or a file's path. */
  readonly interface: string;
  /** Whether stamps are in the time of `/clock`. If it is not said, they are while that topic is heard. */
  readonly useSimTime: boolean | undefined;
}

const FORM =
  "Write ros2://NAMESPACE?interface=NAME, as ros2://rover?interface=base. The namespace may be empty.";

export function isRosLink(url: string): boolean {
  return /^\s*ros2:/i.test(url);
}

export function parseRosAddress(url: string): RosAddress {
  const [, path, query = ""] = /^ros2:\/\/([^?]*)(?:\?(.*))?$/i.exec(url.trim()) ?? [];
  if (path === undefined) throw badLink(url, "is not in the form of a ROS 2 link", FORM);
  const namespace = `/${path.replace(/^\/|\/$/g, "")}`;
  const fault = namespace === "/" ? undefined : faultInRosName(namespace);
  if (fault) throw badLink(url, `has a namespace that ROS 2 refuses, since ${fault}`, FORM);
  // Not URLSearchParams, which would change a path that has a plus or a percent sign in it.
  const settings = new Map(
    query.split("&").map((pair) => pair.split(/=(.*)/, 2) as [string, string | undefined]),
  );
  const unknown = [...settings.keys()].find((key) => !["", "interface", "use_sim_time"].includes(key));
  if (unknown !== undefined)
    throw badLink(url, `has the unknown setting ${unknown}`, "Its settings are interface and use_sim_time.");
  const [name, simTime] = [settings.get("interface"), settings.get("use_sim_time")?.toLowerCase()];
  if (!name) throw badLink(url, "names no interface", FORM);
  if (settings.has("use_sim_time") && simTime !== "true" && simTime !== "false")
    throw badLink(url, "needs use_sim_time to be true or false", "Correct it, or leave it out.");
  return { namespace, interface: name, useSimTime: simTime === undefined ? undefined : simTime === "true" };
}

/** The table, with the node's namespace in place of `~` in the names of its frames. */
export function inNamespace(table: RosInterface, node: RosNode): RosInterface {
  const spell = (frame: string): string =>
    frame.startsWith("~/") ? node.fullName(frame.slice(2)).slice(1) : frame;
  const { frames } = table;
  return { ...table, frames: { ...frames, map: spell(frames.map), body: spell(frames.body) } };
}
