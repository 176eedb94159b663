import { offerNames, quote } from "../basics/words.ts";
import { inputPort, wrongType } from "../tree/ports.ts";
import type { Input, Port, PortOptions } from "../tree/ports.ts";
import { isList, isRecord, ValueError } from "../tree/values.ts";
import type { Value } from "../tree/values.ts";
import {
  APPROACH_PORTS,
  fieldsOf,
  GEO_PORTS,
  HEIGHT_PORTS,
  MAP_PORTS,
  TRAVEL_PORTS,
  validateHeight,
  validatePace,
  validatePosition,
} from "./waypoint.ts";
import type { Waypoint } from "./waypoint.ts";

const FIELDS = new Map<string, Port>(
  Object.entries({ ...MAP_PORTS, ...GEO_PORTS, ...HEIGHT_PORTS, ...TRAVEL_PORTS, ...APPROACH_PORTS }),
);
const BY_POSITION = ["x", "y", "z"];

/** A port for one place: [x, y], [x, y, z], or a record such as {lat: 47.6, lon: -122.3, depth: 5}. */
export function waypointPort<const Options extends PortOptions<Waypoint> = object>(
  options?: Options,
): Input<Waypoint, Options> {
  return inputPort<Waypoint, Options>("waypoint", options, readWaypoint, storeWaypoint);
}

function readWaypoint(value: Value, subject: string): Waypoint {
  const isPoint = isList(value) && value.length >= 2 && value.length <= 3;
  if (!isPoint && !isRecord(value)) throw wrongType(subject, "[x, y], [x, y, z] or a record", value);
  const entries = isList(value)
    ? value.map((item, index) => [BY_POSITION[index] ?? "", item] as const)
    : Object.entries(value);
  const waypoint: Waypoint = Object.fromEntries(
    entries.map(([name, item]) => {
      const port = FIELDS.get(name);
      if (port) return [name, port.read(item, `${subject}: ${name}`)];
      throw new ValueError(
        "unknown-key",
        `${subject} cannot have ${quote(name)}.`,
        offerNames(name, FIELDS.keys(), "fields"),
      );
    }),
  );
  const problem =
    validatePosition(subject, fieldsOf(waypoint)) ??
    validateHeight(subject, fieldsOf(waypoint)) ??
    validatePace(subject, fieldsOf(waypoint));
  if (problem) throw new ValueError(problem.code, problem.message, problem.remedy);
  return waypoint;
}

function storeWaypoint(waypoint: Waypoint): Value {
  return Object.fromEntries(Object.entries(waypoint).filter(([, value]): boolean => value !== undefined));
}
