import { round } from "../basics/units.ts";
import { distance, type Point3 } from "../basics/vectors.ts";
import { failed } from "../dry-run/endings.ts";
import { Judge } from "../dry-run/judge.ts";
import { onEarth } from "../dry-run/on-earth.ts";
import { Recorder, toPosition } from "../dry-run/recorder.ts";
import type { Margin, Report, VehicleSummary, Violation } from "../dry-run/report.ts";
import type { Ending } from "../executive/events.ts";
import { Executive, type Observer } from "../executive/executive.ts";
import type { LogObserver, LogWriter } from "../log/log.ts";
import type { Member } from "../mission/mission.ts";
import { truthAt, type Truth } from "../simulator/truth.ts";
import type { LinkedNode } from "../tree/link/program.ts";
import type { Ending as NodeEnding } from "../tree/results.ts";
import { isDeed } from "../tree/runtime/describe.ts";
import type { Inputs } from "../vehicle/inputs.ts";
import type { Outputs } from "../vehicle/outputs.ts";

/** Distance is summed in strides of this many metres, so that the noise of a vehicle at rest adds none. */
const STRIDE = 1;

export interface Change {
  readonly node: LinkedNode;
  readonly change: "start" | NodeEnding;
}

/** Is told of a flight's nodes and ticks, and changes nothing. */
export interface Onlooker extends Pick<Observer, "onAnswer"> {
  readonly onStart: (node: LinkedNode) => void;
  readonly onEnd: NonNullable<Observer["onAnswer"]>;
  readonly beforeTick: (time: number) => void;
  readonly afterTick: () => void;
}

/** An executive on a vehicle whose truth nobody knows. It is recorded and judged by what its sensors say. */
export class Flight {
  readonly executive: Executive;
  readonly recorder: Recorder;
  time = 0;
  /** Those of the latest tick. */
  readonly changes: Change[] = [];
  /** The actions under way, in the order in which they started. */
  readonly running = new Set<LinkedNode>();
  onlooker: Onlooker | undefined;
  #log: { writer: LogWriter; observer: LogObserver } | undefined;
  readonly #belief: Truth;
  readonly #judge: Judge;
  #stride: Point3;
  #distance = 0;
  #firstCharge: number | undefined;

  constructor(
    readonly member: Member,
    private readonly seed: number,
  ) {
    const { name, orders } = member;
    const belief = (this.#belief = truthAt({ ...orders.home, yaw: orders.homeYaw ?? 0 }));
    belief.battery = orders.profile.battery.charge;
    this.#stride = orders.home;
    this.#judge = new Judge(orders, belief);
    const world = (): { time: number; truth: Point3 } => ({ time: this.time, truth: belief });
    this.recorder = new Recorder(name, orders.program, world, (): void => undefined);
    this.executive = new Executive(orders, seed, {
      onEvent: (event): void => {
        this.recorder.onEvent(event);
        this.#log?.observer.onEvent(event);
      },
      onStart: (node): void => {
        this.changes.push({ node, change: "start" });
        if (isDeed(node)) this.running.add(node);
        this.recorder.onStart(node);
        this.#log?.observer.onStart(node);
        this.onlooker?.onStart(node);
      },
      onEnd: (node, ending, failure): void => {
        this.changes.push({ node, change: ending });
        this.running.delete(node);
        this.recorder.onEnd(node, ending);
        this.#log?.observer.onEnd(node, ending, failure);
        this.onlooker?.onEnd(node, ending, failure);
      },
      onAnswer: (node, status, failure): void => this.onlooker?.onAnswer?.(node, status, failure),
    });
  }

  /** The latest to have started, of those under way. */
  get action(): LinkedNode | undefined {
    return [...this.running].at(-1);
  }

  get violations(): Violation[] {
    return this.#judge.violations.map((each) => ({ ...each, vehicle: this.member.name }));
  }

  /** From now on its ticks, transitions and events go to this log, whose only member it is. */
  attach(writer: LogWriter): void {
    this.#log = { writer, observer: writer.observer(0) };
  }

  tick(inputs: Inputs): Outputs {
    this.time = inputs.time;
    this.changes.length = 0;
    this.onlooker?.beforeTick(inputs.time);
    const outputs = this.executive.tick(inputs);
    this.#log?.writer.tick(0, inputs, outputs, this.executive.vehicle);
    this.#observe(inputs);
    this.onlooker?.afterTick();
    return outputs;
  }

  /** `cutShort` is the ending of a run that was left before the executive had ended it. */
  report(mission: string, cutShort: Ending): Omit<Report, "diagnostics"> {
    const { recorder, time, violations } = this;
    const ending = this.executive.ending ?? cutShort;
    const { outcome, cause } = ending.outcome === "success" && violations[0] ? failed(violations[0]) : ending;
    return {
      mission,
      outcome,
      cause,
      ok: outcome === "success",
      seed: this.seed,
      seconds: time,
      assumptions: [],
      violations,
      vehicles: [this.#summary()],
      events: recorder.events.list(),
      steps: recorder.steps(time),
      omitted: { events: recorder.events.omitted, steps: recorder.omittedSteps },
    };
  }

  #observe({ time, imu }: Inputs): void {
    const { position, depth, altitude, battery, airborne } = this.executive.vehicle;
    const belief = this.#belief;
    if (position) Object.assign(belief, position);
    if (depth !== undefined) belief.z = -depth;
    belief.roll = imu?.roll ?? belief.roll;
    belief.pitch = imu?.pitch ?? belief.pitch;
    belief.altitude = altitude ?? Infinity;
    belief.airborne = airborne;
    belief.battery = battery ?? belief.battery;
    this.#firstCharge ??= battery;
    this.#judge.observe(time, undefined);

    const moved = distance(this.#stride, belief);
    if (moved < STRIDE) return;
    this.#distance += moved;
    this.#stride = { x: belief.x, y: belief.y, z: belief.z };
  }

  #summary(): VehicleSummary {
    const belief = this.#belief;
    const { mode, localization, origin, utm, profile } = this.executive.vehicle;
    const used = Math.max((this.#firstCharge ?? belief.battery) - belief.battery, 0);
    const isMeasured = ({ limit, closest }: Margin): boolean =>
      Number.isFinite(closest) && (limit !== "batteryReserve" || this.#firstCharge !== undefined);
    return {
      name: this.member.name,
      position: toPosition(belief),
      ...onEarth(belief, origin, utm),
      distance: round(this.#distance + distance(this.#stride, belief), 3),
      maxDepth: this.#judge.watch.summary().maxDepth,
      battery: round(belief.battery, 5),
      energyWh: round(used * profile.battery.capacityWh, 3),
      mode,
      localization,
      navigationError: 0,
      margins: this.#judge.margins(this.time).filter(isMeasured),
    };
  }
}
