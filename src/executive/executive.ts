import { merged } from "../basics/records.ts";
import { TICK_SECONDS } from "../basics/time.ts";
import { Seats } from "../leaf/seats.ts";
import type { Vehicle } from "../leaf/context.ts";
import type { Orders } from "../mission/orders.ts";
import { Comms } from "../services/comms/comms.ts";
import { commsViewOf } from "../services/comms/view.ts";
import { Controllers } from "../services/controllers/controllers.ts";
import { briefingOf, rosterOf } from "../services/inspection/briefing.ts";
import { InspectionService } from "../services/inspection/service.ts";
import { Navigator } from "../services/navigation/navigator.ts";
import { viewOf } from "../services/navigation/view.ts";
import type { Blackboard } from "../tree/blackboard.ts";
import { causeOf } from "../tree/results.ts";
import type { TreeHost } from "../tree/runtime/tree-run.ts";
import { Equipment } from "../vehicle/equipment.ts";
import type { Inputs } from "../vehicle/inputs.ts";
import { areaOf } from "../vehicle/limits.ts";
import { flies } from "../vehicle/media.ts";
import type { Outputs } from "../vehicle/outputs.ts";
import { changeSpeeds } from "../vehicle/speeds.ts";
import { Conduct } from "./conduct.ts";
import { aborted, type Ending, type ExecutiveEvent, type Position } from "./events.ts";
import { Interlude } from "./interlude.ts";
import { Rig } from "./rig.ts";
import { RosDesk } from "./ros-desk.ts";
import { Safety } from "./safety.ts";
import { wayBack } from "./way-back.ts";

export interface Observer extends Pick<TreeHost, "onStart" | "onEnd" | "onAnswer"> {
  onEvent(event: ExecutiveEvent): void;
}

/** Runs one mission on one vehicle. What it does depends on nothing but the orders, the seed and the inputs. */
export class Executive {
  /** Only a unit of a fleet has one. */
  readonly comms: Comms | undefined;
  readonly #rig: Rig;
  readonly #ros: RosDesk;
  readonly #conduct: Conduct;
  readonly #safety: Safety;
  readonly #interlude: Interlude;
  readonly #equipment = new Equipment();
  readonly #controllers: Controllers;
  readonly #navigator: Navigator | undefined;
  readonly #inspection: InspectionService | undefined;
  readonly #pausesOnTakeover: boolean;
  #handOvers = 0;
  /** Stands still while the tree is paused. */
  #missionTime = 0;
  #lastTime: number | undefined;

  constructor(orders: Orders, seed: number, observer: Observer) {
    const emit = (event: ExecutiveEvent): void => observer.onEvent(event);
    const rig = (this.#rig = new Rig(orders, emit));
    const ros = (this.#ros = new RosDesk(orders.program, rig, emit, (cause) =>
      this.#safety.requestAbort(cause),
    ));
    this.#pausesOnTakeover = orders.onTakeover === "pause";
    this.comms = orders.fleet && new Comms(orders.fleet, emit);
    this.#controllers = new Controllers({
      profile: orders.profile,
      limits: orders.limits,
      helm: rig.helm,
      measurements: rig.telemetry,
      send: (command) => rig.send(command),
      warn: (code, message): void => emit({ type: "warning", code, message }),
      objection: (): string | undefined => this.#objection(),
    });
    const { navigation, profile, limits } = orders;
    this.#navigator = navigation && new Navigator(navigation, profile, areaOf(limits), emit);
    const { inspection, home, fleet } = orders;
    if (inspection && flies(profile)) {
      const briefing = briefingOf(inspection, profile, limits, rosterOf(profile, home, fleet));
      this.#inspection = new InspectionService(briefing, this.comms);
    }
    const seats = new Seats({
      inspection: this.#inspection?.view,
      costmap: this.#navigator && viewOf(this.#navigator),
      comms: this.comms && commsViewOf(this.comms),
      vehicle: rig.vehicle,
      controllers: this.#controllers,
      abort: ({ name, written }, message): void =>
        this.#safety.requestAbort(causeOf({ code: "tree-abort", message, node: name, place: written.place })),
      equipment: this.#equipment,
      switchSensor: (sensor, on) => rig.send({ kind: "sensor", sensor, on }),
      request: (command, once) => (command.kind === "ros" ? ros.send(command) : rig.request(command, once)),
      lastHeard: (use) => ros.lastHeard(use),
      speeds: () => rig.helm.speeds,
      setSpeeds: (change): void => rig.helm.setSpeeds(changeSpeeds(rig.helm.speeds, change, profile)),
      requestMode: (mode) => rig.manager.request(mode),
      reportSurvey: (polygon): void => emit({ type: "survey", polygon: polygon.map(({ x, y }) => [x, y]) }),
      reportWaypoint(message): void {
        const { x, y, z } = rig.vehicle.position ?? rig.helm.odom;
        const position: Position = [x, y, z];
        emit(message === undefined ? { type: "waypoint", position } : { type: "missed", position, message });
      },
      displace: (holder): void => this.#conduct.displace(holder),
    });
    this.#conduct = new Conduct(
      orders,
      rig.vehicle,
      rig.telemetry,
      seed,
      {
        seat: (node) => seats.for(node),
        onStart: (node): void => observer.onStart?.(node),
        onEnd: (node, ending, failure): void => observer.onEnd?.(node, ending, failure),
        onAnswer: observer.onAnswer,
        onStrayFailure: (failure): void => emit({ type: "warning", ...causeOf(failure) }),
      },
      {
        vehicle: rig.vehicle,
        intendedZ: (): number => rig.helm.odom.z,
        suspend(): () => void {
          ros.cancelGoals();
          return seats.suspend();
        },
        emit,
      },
    );
    this.#interlude = new Interlude(rig, {
      goBack: (stand, onBack): void =>
        this.#conduct.interpose(wayBack(stand, rig, seats.isHeld("horizontal")), onBack),
      stopGoingBack: (): void => this.#conduct.endInterposed(),
      emit,
    });
    this.#safety = new Safety(orders, rig, this.#conduct, this.#interlude, emit);
  }

  /** What the executive believes. */
  get vehicle(): Vehicle {
    return this.#rig.vehicle;
  }

  /** That of the mission's own trees. */
  get board(): Pick<Blackboard, "get" | "version" | "writes"> {
    return this.#conduct.board;
  }

  /** How the run ended; undefined until the vehicle is safe or out of Sortie's hands. */
  get ending(): Ending | undefined {
    const { goals } = this.#rig.telemetry;
    const isStopping = goals?.underWay && goals.runaway === undefined;
    return this.#conduct.isOver && !isStopping ? this.#conduct.ending : undefined;
  }

  /** How the run is to end, once that is settled, though the vehicle may not be safe yet. */
  get decided(): Ending | undefined {
    return this.#conduct.ending;
  }

  /** By the operator or a pilot, and waiting for the operator. */
  get isPaused(): boolean {
    return this.#conduct.inMission && this.#interlude.isPaused && !this.#interlude.isRegaining;
  }

  /** The autopilot is heard. */
  get isLinked(): boolean {
    return this.#rig.linked;
  }

  /** A pilot has the vehicle for now, or Sortie has yet to take it back. */
  get isLentOut(): boolean {
    return this.#rig.isDetached;
  }

  /** Only a vehicle that drives has one. */
  get navigator(): Pick<Navigator, "surroundings" | "course"> | undefined {
    return this.#navigator;
  }

  /** It is paused, or the vehicle is being brought back to where the mission broke off. */
  get isInterrupted(): boolean {
    return this.#conduct.inMission && this.#interlude.isOn;
  }

  /** For a campaign, which asks what a response would have done. No log could repeat it. False while the vehicle is out of reach. */
  intervene(response: string): boolean {
    const { isDetached, telemetry } = this.#rig;
    if (isDetached || !telemetry.linked || telemetry.silent) return false;
    this.#conduct.respond(response, aborted("intervention", "A campaign tried this response."));
    return true;
  }

  /** Call at 20 Hz. */
  tick(inputs: Inputs): Outputs {
    const elapsed = inputs.time - (this.#lastTime ?? inputs.time - TICK_SECONDS);
    this.#lastTime = inputs.time;
    if (inputs.restarted && this.#conduct.inMission) this.#interlude.restart();
    this.#rig.yieldsToPilot = this.#pausesOnTakeover && this.#conduct.inMission;
    this.#rig.takeIn(inputs);
    this.#ros.takeIn(inputs);
    this.#equipment.update(inputs);
    this.comms?.takeIn(inputs);
    if (inputs.lidar && this.vehicle.position) this.comms?.takeScan(this.vehicle.position, inputs.lidar.hits);
    this.#navigator?.surroundings.takeIn(inputs);
    this.#inspection?.takeIn(inputs);
    this.#conduct.tasks.deliver(inputs.tasks);
    if (!this.#conduct.isOver) this.#safety.tick(inputs);
    if (inputs.goals) this.#safety.watchGoals();
    const { paused } = this.#safety;
    if (paused) this.#ros.cancelGoals(inputs.restarted);
    else this.#missionTime += elapsed;
    this.#clearUpAfterTree();
    this.#controllers.tick(this.#missionTime, paused);
    if (!paused && !this.#ros.isStarting) {
      this.#conduct.tick(this.#missionTime);
      this.#safety.takeRequestedAbort();
      this.#clearUpAfterTree();
    }
    this.#rig.isLent = this.#ros.isDriving;
    this.#rig.mapping = this.#conduct.mapping;
    const outputs = this.#rig.giveOut(
      this.#missionTime,
      paused,
      this.#conduct.aborting,
      this.#conduct.tasks.take(),
    );
    const transmissions = this.comms?.giveOut();
    return transmissions ? merged(outputs, { transmissions }) : outputs;
  }

  /** No controller outlives the tree that enabled it. Nor does a speed: the reserve is reckoned at the profile's. */
  #clearUpAfterTree(): void {
    if (this.#handOvers === this.#conduct.handOvers) return;
    this.#handOvers = this.#conduct.handOvers;
    this.#controllers.shutDown();
    this.#rig.helm.setSpeeds({});
  }

  #objection(): string | undefined {
    if (this.#conduct.aborting || this.#safety.abortRequested) return "the vehicle has aborted";
    if (this.#rig.telemetry.goals?.only) return "the vehicle takes only goals";
    return this.#rig.inControl ? undefined : "the vehicle is not in AUV mode";
  }
}
