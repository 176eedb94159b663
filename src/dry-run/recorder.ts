import type { Polygon } from "../basics/polygon.ts";
import { round } from "../basics/units.ts";
import type { Point3 } from "../basics/vectors.ts";
import type { ExecutiveEvent, Position } from "../executive/events.ts";
import type { Observer } from "../executive/executive.ts";
import type { LinkedNode, Program } from "../tree/link/program.ts";
import type { Ending } from "../tree/results.ts";
import { describeCall, isDeed } from "../tree/runtime/describe.ts";
import type { FaultKind } from "../vehicle/faults/index.ts";
import type { MissionEvent, Step } from "./report.ts";
import { whereIs } from "./written.ts";

export const MAX_EVENTS = 20_000;
export const MAX_STEPS = 1000;

/** Keeps the first and the latest items, so that an endless mission needs no more memory than a long one. */
class Ends<Item> {
  omitted = 0;
  readonly #first: Item[] = [];
  readonly #latest: Item[] = [];

  constructor(private readonly half: number) {}

  add(item: Item): void {
    if (this.#first.length < this.half) this.#first.push(item);
    else if (this.#latest.length < this.half) this.#latest.push(item);
    else this.#latest[this.omitted++ % this.half] = item;
  }

  list(): Item[] {
    const oldest = this.omitted % this.half;
    return [...this.#first, ...this.#latest.slice(oldest), ...this.#latest.slice(0, oldest)];
  }
}

interface OpenStep {
  readonly node: LinkedNode;
  readonly start: number;
  end: number;
  result: Step["result"];
  times: number;
  /** Each time, it ended on the tick of its start. */
  instant: boolean;
}

export function toPosition({ x, y, z }: Point3): Position {
  return [round(x, 3), round(y, 3), round(z, 3)];
}

/** Writes down one vehicle's events and steps, with the true position in place of the believed one. */
export class Recorder implements Observer {
  readonly events = new Ends<MissionEvent>(MAX_EVENTS / 2);
  readonly #steps = new Ends<OpenStep>(MAX_STEPS / 2);
  listener: ((event: MissionEvent) => void) | undefined;
  #latest: OpenStep | undefined;
  readonly #running = new Map<LinkedNode, OpenStep>();

  constructor(
    private readonly vehicle: string,
    private readonly program: Program,
    private readonly world: () => { readonly time: number; readonly truth: Point3 },
    private readonly onSurvey: (polygon: Polygon) => void,
  ) {}

  get omittedSteps(): number {
    return this.#steps.omitted;
  }

  /** The actions that have started and not ended. */
  get running(): string[] {
    return [...this.#running.keys()].map(describeCall);
  }

  onEvent(event: ExecutiveEvent | { type: "fault"; kind: FaultKind }): void {
    const { time, truth } = this.world();
    if (event.type === "survey") this.onSurvey(event.polygon.map(([x, y]) => ({ x, y })));
    const entry = {
      time,
      vehicle: this.vehicle,
      ...event,
      ...("position" in event && { position: toPosition(truth) }),
    };
    this.events.add(entry);
    this.listener?.(entry);
  }

  onStart(node: LinkedNode): void {
    // Assignments and the like would crowd out what moves the vehicle.
    if (!isDeed(node)) return;
    const { time } = this.world();
    const latest = this.#latest;
    // An action that takes no time and is run over and over, as a planner is, would crowd out all others too.
    const isRepeat = latest?.node === node && latest.instant && latest.result === "success";
    const step: OpenStep = isRepeat
      ? latest
      : { node, start: time, end: time, result: "halted", times: 0, instant: true };
    step.times += 1;
    step.end = time;
    this.#running.set(node, step);
    if (!isRepeat) this.#steps.add((this.#latest = step));
  }

  onEnd(node: LinkedNode, ending: Ending): void {
    const step = this.#running.get(node);
    if (!step) return;
    const { time } = this.world();
    step.instant &&= step.end === time;
    step.end = time;
    step.result = ending;
    this.#running.delete(node);
  }

  steps(seconds: number, unfinished: Step["result"] = "halted"): Step[] {
    for (const step of this.#running.values()) Object.assign(step, { end: seconds, result: unfinished });
    return this.#steps.list().map(({ node, start, end, result, times }): Step => {
      return {
        vehicle: this.vehicle,
        ...whereIs(node, this.program),
        start,
        end,
        result,
        ...(times > 1 && { times }),
      };
    });
  }
}
