// Sortie's end of a ROS 2 link against the served robot, on the double, in lockstep. Make it a test file's FIRST import.
//
//   const { report, truth } = await flyRos(file, { interface: "base", faults: ["pose@5"] });
//
// For more control: `const rig = await Rig.open(...)`, then `examine`, `board`, `wait`, `fly` and `leave`.
import { graph } from "./index.ts";
import { RosAdapter } from "../../../src/adapters/ros2/adapter.ts";
import { parseRosAddress } from "../../../src/adapters/ros2/wire/address.ts";
import type { RosNode } from "../../../src/adapters/ros2/wire/index.ts";
import { openNode } from "../../../src/adapters/ros2/wire/open-node.ts";
import type { Diagnostic } from "../../../src/basics/diagnostics.ts";
import { aborted } from "../../../src/executive/events.ts";
import type { Contact } from "../../../src/live/contact.ts";
import type { Departure } from "../../../src/live/departure.ts";
import { Feed } from "../../../src/live/feed.ts";
import { freshStart } from "../../../src/live/fresh-start.ts";
import type { RunOptions } from "../../../src/live/options.ts";
import type { LogWriter } from "../../../src/log/log.ts";
import { createLog } from "../../../src/log/writer.ts";
import { loadInterface } from "../../../src/mission/load-interface.ts";
import { loadMission } from "../../../src/mission/load.ts";
import type { Flight } from "../../../src/replay/flight.ts";
import { prepareCraft } from "../../../src/serve/prepare.ts";
import { Robot } from "../../../src/serve/ros2/robot.ts";
import type { Inputs, OperatorCommand } from "../../../src/vehicle/inputs.ts";
import type { Outputs } from "../../../src/vehicle/outputs.ts";
import { Telemetry } from "../../../src/vehicle/telemetry.ts";
import { freshPath } from "../scratch.ts";

export { graph };

export interface RigOptions extends Partial<Omit<RunOptions, "link" | "confirm">> {
  /** A shipped name or a path. */
  interface: string;
  /** The robot's, if it differs. */
  robotInterface?: string;
  /** The file that the robot is served from, if it differs. */
  robotMission?: string;
  /** `robot` if it is left out, so the nodes are /robot/sortie and /robot/sortie_sim. */
  namespace?: string;
  /** As --fault takes them. Their times are the robot's, which is about a second ahead of the mission's. */
  faults?: string[];
  runId?: string;
  resumes?: number;
}

function load(file: string, options: RigOptions) {
  const { mission, diagnostics } = loadMission(file, options, true);
  if (!mission) throw new Error(diagnostics.map(({ message }) => message).join("\n"));
  return { mission, diagnostics };
}

export class Rig {
  readonly telemetry = new Telemetry(undefined);
  readonly log = freshPath("run.mcap");
  /** Of the last tick. */
  inputs: Inputs = { time: 0 };
  outputs: Outputs = { abort: false };
  diagnostics: Diagnostic[] = [];
  flight: Flight | undefined;
  /** Set it to false to stand in for the robot, or to have it hang. */
  isRobotRunning = true;
  /** Called on each tick, after the robot's step and before Sortie's. */
  each: (() => void) | undefined;
  #ticks = 0;
  #origin: Inputs["origin"];
  #feed: Feed | undefined;
  #writer: LogWriter | undefined;

  private constructor(
    readonly adapter: RosAdapter,
    readonly robot: Robot,
    /** A third node in the namespace, for a test's own endpoints. */
    readonly peer: RosNode,
    readonly departure: Departure,
  ) {}

  static async open(file: string, options: RigOptions): Promise<Rig> {
    const link = `ros2://${options.namespace ?? "robot"}?interface=${options.interface}`;
    const address = parseRosAddress(link);
    const { mission, diagnostics } = load(file, options);
    const served = options.robotMission ? load(options.robotMission, options).mission : mission;
    const [own, robots, peer] = await Promise.all(
      ["sortie", "sortie_sim", "peer"].map((name) => openNode(name, address.namespace)),
    );
    const { craft } = prepareCraft(served, {
      as: options.as,
      seed: `${options.seed ?? 1}`,
      fault: options.faults,
    });
    const robot = new Robot(craft, robots, loadInterface(options.robotInterface ?? options.interface));
    const departure = freshStart(file, { ...options, link, confirm: () => true }, mission, diagnostics);
    const adapter = new RosAdapter(
      {
        ...departure.settings,
        runId: options.runId ?? "run",
        resumes: options.resumes,
        wait: options.wait ?? 3,
      },
      { node: own, address, table: loadInterface(address.interface), date: () => 1000 * graph.time },
    );
    await graph.settle();
    return new Rig(adapter, robot, peer, departure);
  }

  get time() {
    return this.#ticks / 20;
  }

  get truth() {
    return this.robot.craft.truth;
  }

  async tick() {
    if (this.isRobotRunning) this.robot.step();
    this.peer.poll(this.time);
    this.each?.();
    await graph.advance(0.05);
    this.inputs = this.adapter.sense(this.time);
    this.telemetry.update(this.inputs);
    this.#origin = this.inputs.origin ?? this.#origin;
    this.outputs = this.#feed?.tick(this.inputs) ?? { abort: false };
    this.adapter.act(this.outputs);
    this.#ticks += 1;
    await graph.settle();
  }

  /** Lets so many seconds pass, or fewer if it is done sooner. */
  async wait(seconds: number, isDone: () => unknown = () => false) {
    for (let tick = 0; tick < Math.round(20 * seconds) && !isDone(); tick++) await this.tick();
  }

  /** The checks before arming. Without `cleared`, the robot must not be armed. */
  async examine() {
    const { adapter, telemetry } = this;
    await this.wait(12, () => adapter.examination);
    if (!adapter.examination) throw new Error(`No robot was found: ${adapter.absence?.detail}.`);
    await this.wait(3, () => adapter.examination?.isLocated && telemetry.position && telemetry.battery);
    adapter.anchor();
    await this.tick();
    const contact = { telemetry, origin: this.#origin, link: adapter } as unknown as Contact;
    const found = this.departure.clear(contact, adapter.examination);
    this.diagnostics = found.diagnostics;
    return found;
  }

  /** From now on the mission decides. Throws if it is refused. */
  async board() {
    const { cleared, diagnostics } = await this.examine();
    if (!cleared) throw new Error(`It was refused:\n${diagnostics.map(({ message }) => message).join("\n")}`);
    const live = { id: "run", began: 0, resumes: 0, url: "ros2://", vehicle: "rig", settings: {} };
    this.#writer = createLog(this.log, { ...cleared.header, live });
    this.flight = cleared.board();
    this.#feed = new Feed(this.flight, this.#writer, this.telemetry, undefined);
    return this.flight;
  }

  command(command: OperatorCommand) {
    this.#feed?.command(command);
  }

  /** Boards if it has not, goes on until the mission ends or `seconds` have passed, and leaves. */
  async fly(seconds = 600) {
    const flight = this.flight ?? (await this.board());
    await this.wait(seconds, () => flight.executive.ending);
    const report = flight.report(this.departure.mission, aborted("operator-left", "The test left."));
    await this.leave();
    const { outcome, cause } = report;
    await this.#writer?.close(
      flight.executive.decided && outcome !== "rejected" ? { outcome, cause } : undefined,
    );
    const { truth, log, diagnostics, robot, adapter } = this;
    return { report, truth, summary: robot.summary, dropped: adapter.status.dropped, log, diagnostics };
  }

  /** The link's last ticks. After them, only `robot.step` should be called. */
  async leave() {
    this.#feed?.close();
    for (let tick = 0; tick < 12 && this.adapter.leave(); tick++) {
      await graph.settle();
      if (this.isRobotRunning) this.robot.step();
      await graph.advance(0.05);
      this.adapter.sense(this.#ticks++ / 20);
    }
  }
}

export async function flyRos(file: string, options: RigOptions) {
  return (await Rig.open(file, options)).fly();
}
