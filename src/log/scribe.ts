import type { Encoder } from "../adapters/tagged-json.ts";
import { fromMap } from "../basics/geodesy.ts";
import { lineOf } from "../basics/source.ts";
import { round } from "../basics/units.ts";
import type { Vehicle } from "../leaf/context.ts";
import type { LinkedNode } from "../tree/link/program.ts";
import type { Failure } from "../tree/results.ts";
import { isDeed } from "../tree/runtime/describe.ts";
import type { Inputs } from "../vehicle/inputs.ts";
import type { Outputs } from "../vehicle/outputs.ts";
import type { Topic } from "./channels.ts";
import { lineOfEvent, lineOfFailure, locationFix, poseInFrame, stamped } from "./foxglove.ts";
import type { LoggedEvent, LogObserver, NodeChange, State } from "./log.ts";
import { storedOutputs, withoutUndefined } from "./outputs.ts";

const POSES_PER_SECOND = 2;

type Add = (topic: Topic, text: string) => void;

/** Turns what one member's executive does into messages. */
export class Scribe implements LogObserver {
  #events: LoggedEvent[] = [];
  #changes: NodeChange[] = [];
  #failures: NodeChange[] = [];
  #lastFailure: Failure | undefined;
  #state: State | undefined;
  #lastPose = NaN;

  constructor(private readonly encoder: Encoder) {}

  onEvent = (event: LoggedEvent): void => {
    this.#events.push(event);
  };

  onStart = (node: LinkedNode): void => {
    this.#changes.push(changeOf(node, "start"));
  };

  onEnd = (node: LinkedNode, ending: string, failure: Failure | undefined): void => {
    // A failure is handed up through the parents. It is told once, where it arose.
    if (!failure || failure === this.#lastFailure) {
      this.#changes.push(changeOf(node, ending));
      return;
    }
    this.#lastFailure = failure;
    const change = { ...changeOf(node, ending), code: failure.code, message: failure.message };
    this.#changes.push(change);
    if (node.definition?.kind === "action") this.#failures.push(change);
  };

  /** The tick's own message comes last, so a reader that has it has the rest. */
  writeTick(add: Add, stamp: bigint, inputs: Inputs, outputs: Outputs, vehicle: Vehicle): void {
    const { time } = inputs;
    this.writePending(add, stamp, time);
    this.#writeTrack(add, stamp, time, vehicle);
    const { encoder } = this;
    add(
      "tick",
      `{"inputs":${encoder.encode(withoutUndefined(inputs))},"outputs":${encoder.encode(storedOutputs(outputs))}}`,
    );
  }

  writePending(add: Add, stamp: bigint, time: number): void {
    if (this.#changes.length + this.#events.length === 0) return;
    const [changes, events, failures] = [this.#changes, this.#events, this.#failures];
    [this.#changes, this.#events, this.#failures] = [[], [], []];
    if (changes.length > 0) add("nodes", JSON.stringify({ time, changes }));
    for (const event of events) add("events", this.encoder.encode({ time, event: withoutUndefined(event) }));
    for (const line of [...failures.map(lineOfFailure), ...events.map(lineOfEvent)])
      add("log", stamped(stamp, line));
  }

  #writeTrack(add: Add, stamp: bigint, time: number, vehicle: Vehicle): void {
    const last = this.#state;
    const hasChanged = last?.mode !== vehicle.mode || last.localization !== vehicle.localization;
    if (hasChanged || Math.floor(last.time) !== Math.floor(time)) {
      const state = (this.#state = stateOf(time, vehicle));
      add("state", JSON.stringify(state));
      if (state.geo && state.position) add("fix", stamped(stamp, locationFix(state.geo, state.position.z)));
    }
    const beat = Math.floor(time * POSES_PER_SECOND);
    if (beat === this.#lastPose || !vehicle.position) return;
    this.#lastPose = beat;
    add("pose", stamped(stamp, poseInFrame(vehicle.position)));
  }
}

function changeOf(node: LinkedNode, change: string): NodeChange {
  const {
    id,
    name,
    written: { place },
  } = node;
  return {
    node: id,
    change,
    name,
    file: place.source.file,
    line: lineOf(place),
    ...(isDeed(node) && { deed: true }),
  };
}

function stateOf(
  time: number,
  { mode, localization, position, origin, depth, altitude, battery }: Vehicle,
): State {
  const geo = position && origin && fromMap(position, origin);
  const brief = (value: number | undefined, digits: number): number | undefined =>
    value === undefined || !Number.isFinite(value) ? undefined : round(value, digits);
  return {
    time,
    mode,
    localization,
    position: position && {
      x: round(position.x, 3),
      y: round(position.y, 3),
      z: round(position.z, 3),
      yaw: round(position.yaw, 4),
    },
    geo: geo && { lat: round(geo.lat, 8), lon: round(geo.lon, 8) },
    depth: brief(depth, 3),
    altitude: brief(altitude, 3),
    battery: brief(battery, 4),
  };
}
