import type { Ending } from "../executive/events.ts";
import { Executive } from "../executive/executive.ts";
import type { LogObserver, LogWriter } from "../log/log.ts";
import { alsoLogged } from "../log/observers.ts";
import { rosUsesOf } from "../mission/check-ros.ts";
import type { Member } from "../mission/mission.ts";
import type { Comms } from "../services/comms/comms.ts";
import { Simulator, type Truth } from "../simulator/simulator.ts";
import type { Fault } from "../vehicle/faults/index.ts";
import type { Inputs } from "../vehicle/inputs.ts";
import { flies } from "../vehicle/media.ts";
import type { Outputs } from "../vehicle/outputs.ts";
import { ChartWatch } from "./chart-watch.ts";
import { failed, SUCCESS } from "./endings.ts";
import { Judge } from "./judge.ts";
import type { Surroundings } from "./plain-world.ts";
import { Recorder } from "./recorder.ts";
import type { Violation } from "./report.ts";
import { RosNeighbours } from "./ros/neighbours.ts";
import { StandIns } from "./stand-ins.ts";

/** How long a vehicle that Sortie has let go of is given to come up or stop by itself. */
const SETTLE_SECONDS = 3600;

const CRASHED = failed({ code: "vehicle-lost", message: "The vehicle was lost to the crash fault." });

/** One member in a dry-run: its executive, its simulated vehicle, and the judge and recorder of both. */
export class Participant {
  readonly name: string;
  readonly simulator: Simulator;
  readonly recorder: Recorder;
  readonly truth: Readonly<Truth>;
  readonly flies: boolean;
  /** Once it is done its simulator stands still, but its radio works on. */
  radioTime = 0;
  readonly #executive: Executive;
  readonly judge: Judge;
  readonly #standIns: StandIns;
  readonly #ros: RosNeighbours | undefined;
  readonly chartWatch: ChartWatch;
  /** Once its executive has ended, the vehicle settles until it is safe or lost. From then on it stays where it is. */
  #phase: "running" | "settling" | "done" = "running";
  #settleBy = Infinity;
  #outputs: Outputs | undefined;
  #wasStopped = false;

  constructor(
    readonly member: Member,
    readonly surroundings: Surroundings,
    seed: number,
    readonly faults: readonly Fault[],
    private readonly logging?: { readonly log: LogWriter; readonly index: number },
    probe?: LogObserver,
  ) {
    const { name, orders } = member;
    const { program, home, homeYaw = 0 } = orders;
    const { profile, world, origin } = surroundings;
    this.name = name;
    this.flies = flies(profile);
    this.recorder = new Recorder(
      name,
      program,
      () => (this.isDone ? { time: this.radioTime, truth: this.truth } : this.simulator),
      (polygon): void => this.judge.coverage.begin(polygon),
    );
    const observer = alsoLogged(alsoLogged(this.recorder, logging?.log.observer(logging.index)), probe);
    this.simulator = new Simulator({
      profile,
      world,
      origin,
      start: { ...home, yaw: homeYaw },
      seed,
      faults,
      onFault: (kind): void => observer.onEvent({ type: "fault", kind }),
    });
    this.truth = this.simulator.truth;
    this.#executive = new Executive(orders, seed, observer);
    this.judge = new Judge({ ...orders, profile }, this.truth);
    this.#standIns = new StandIns(program, seed);
    if (rosUsesOf(program).length > 0) this.#ros = new RosNeighbours(surroundings.ros ?? {});
    this.chartWatch = new ChartWatch(world.chart);
  }

  /** Its executive is to be ticked. */
  get isRunning(): boolean {
    return this.#phase === "running";
  }

  get comms(): Comms | undefined {
    return this.#executive.comms;
  }

  /** To be looked at, and not to be ticked. */
  get mind(): Pick<Executive, "vehicle" | "board" | "navigator" | "decided" | "isLinked"> {
    return this.#executive;
  }

  get isDone(): boolean {
    return this.#phase === "done";
  }

  get isAirborne(): boolean {
    return this.flies && !this.truth.grounded;
  }

  /** What its own sensors and autopilot say in this tick. */
  sense(): Inputs {
    const aboard = this.simulator.sense();
    const sensed = this.#ros?.addTo(aboard) ?? aboard;
    const tasks = this.#standIns.takeResults(sensed.time);
    return tasks ? { ...sensed, tasks } : sensed;
  }

  /** All that passes into and out of its executive passes here. */
  decide(inputs: Inputs): Outputs {
    const outputs = (this.#outputs = this.#executive.tick(inputs));
    this.logging?.log.tick(this.logging.index, inputs, outputs, this.#executive.vehicle);
    this.#ros?.hear(outputs);
    if (outputs.tasks) this.#standIns.obey(outputs.tasks, inputs.time);
    return outputs;
  }

  /** Call between ticks. It is as if a failsafe with this response had tripped. False if it is to be tried again. */
  intervene(response: string): boolean {
    return !this.isRunning || this.#executive.intervene(response);
  }

  move(): void {
    if (this.isDone) return;
    const { simulator, isRunning } = this;
    this.judge.observe(simulator.time, isRunning ? this.#executive.vehicle.position : undefined);
    if (isRunning) this.chartWatch.observe(simulator.time, this.truth);
    simulator.step(isRunning ? this.#outputs : undefined);
  }

  /** It has touched another unit. */
  collide(other: string, time: number, isFatal: boolean): void {
    const isWrecked = isFatal && !this.truth.lost;
    this.judge.declareCollision(this.name, other, time, isWrecked);
    if (isWrecked) this.simulator.wreck();
  }

  /** Call between ticks. */
  takeStock(): void {
    const { truth } = this;
    if (this.isDone || (this.isRunning && !this.#executive.ending && !truth.lost)) return;
    const { time } = this.simulator;
    if (this.isRunning) this.#settleBy = time + SETTLE_SECONDS;
    const isSafe = (): boolean =>
      this.judge.watch.isSafe || truth.piloted || this.#executive.vehicle.mode === "ROV";
    this.#phase = isSafe() || truth.lost || time >= this.#settleBy ? "done" : "settling";
    if (this.#phase === "settling") return;
    this.judge.observe(time, undefined);
    if (!isSafe() && !truth.lost) this.judge.declareStranded(time);
  }

  /** The time for the mission is up, so it need go no further. */
  stop(): void {
    if (this.isDone) return;
    this.judge.observe(this.simulator.time, undefined);
    this.#phase = "done";
    this.#wasStopped = true;
  }

  /** A violation spoils a success, and a lost vehicle outweighs any other ending. */
  get ending(): Ending {
    const { loss, violations } = this.judge;
    if (!loss && this.truth.lost === "removed") return CRASHED;
    const ending: Ending | undefined = this.#wasStopped
      ? (this.#executive.decided ?? SUCCESS)
      : this.#executive.ending;
    const decisive = loss ?? (ending?.outcome === "success" ? violations[0] : undefined);
    if (decisive) return failed(decisive);
    if (!ending) throw new Error("A run ended with neither an outcome nor a loss.");
    return ending;
  }

  /** It was lost only because the user said so, and nothing had gone wrong with it until then. */
  get isExcused(): boolean {
    const { outcome = "success" } = this.#executive.decided ?? {};
    return this.ending === CRASHED && outcome === "success";
  }

  get violations(): Violation[] {
    return this.judge.violations.map(({ code, time, message }) => ({
      code,
      time,
      vehicle: this.name,
      message,
    }));
  }
}
