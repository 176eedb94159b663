import { atLeast } from "../basics/time.ts";
import type { Vehicle } from "../leaf/context.ts";
import { FACTS } from "../leaf/facts.ts";
import type { Orders } from "../mission/orders.ts";
import type { Blackboard } from "../tree/blackboard.ts";
import type { NodeDefinition } from "../tree/definitions.ts";
import type { LinkedNode } from "../tree/link/program.ts";
import { causeOf } from "../tree/results.ts";
import { TreeRun } from "../tree/runtime/tree-run.ts";
import type { StartedTree, TreeHost } from "../tree/runtime/tree-run.ts";
import { Tasks } from "../tree/tasks.ts";
import { flies } from "../vehicle/media.ts";
import type { Mapping } from "../vehicle/outputs.ts";
import type { Telemetry } from "../vehicle/telemetry.ts";
import { BlindAscent } from "./blind-ascent.ts";
import type { Ending } from "./events.ts";
import { Recovery, type RecoveryHost } from "./recovery.ts";
import { SEVERITY, standardTrees, treeOf } from "./responses.ts";
import type { Severity, StandardTree } from "./responses.ts";

/** A vehicle that is still not safe this long after it began to surface is beyond what Sortie can do. */
const GIVE_UP_SECONDS = 1800;

interface Aside {
  readonly tree: StartedTree;
  readonly giveBack: () => void;
  readonly onDone: () => void;
  tickedAt?: number;
}

type Phase = "mission" | "responding" | "surfacing" | "disarming" | "over";

/**
 * Decides which tree has the vehicle: the mission's, then perhaps a failsafe's response, and last of all the ones
 * that leave it safe. It only ever moves forward through these. A search for a lost map is part of the mission.
 */
export class Conduct {
  /** How the run ends, once that is decided; the vehicle may not be safe yet. */
  ending: Ending | undefined;
  /** Latched. */
  aborting = false;
  /** Counts the times that a tree has lost the vehicle for good. */
  handOvers = 0;
  readonly tasks = new Tasks();
  #phase: Phase = "mission";
  #severity: Severity = SEVERITY.none;
  #response: { readonly name: string; readonly urgency: number } | undefined;
  #tree: StartedTree | undefined;
  #current: TreeRun;
  #surfacingSince = Infinity;
  #aside: Aside | undefined;
  #asideSeconds = 0;
  readonly #missionRun: TreeRun;
  readonly #standardRun: TreeRun;
  readonly #recovery: Recovery | undefined;
  readonly #ascent: BlindAscent;

  constructor(
    private readonly orders: Orders,
    private readonly vehicle: Vehicle,
    private readonly telemetry: Telemetry,
    seed: number,
    private readonly host: TreeHost,
    private readonly recoveryHost: RecoveryHost,
  ) {
    this.#current = this.#missionRun = new TreeRun(orders.program, seed, host, this.tasks);
    this.#ascent = new BlindAscent(vehicle);
    this.#standardRun = new TreeRun(standardTrees(), seed, host);
    this.#tree = this.#missionRun.start(orders.main);
    const { localization, program } = orders;
    const search = localization.lostPolicy === "recover" && program.entries.get(localization.recovery ?? "");
    if (search)
      this.#recovery = new Recovery(localization, recoveryHost, () => this.#missionRun.start(search));
  }

  get board(): Blackboard {
    return this.#missionRun.board;
  }

  get isOver(): boolean {
    return this.#phase === "over";
  }

  get inMission(): boolean {
    return this.#phase === "mission";
  }

  /** A return or a failsafe's subtree has the vehicle. */
  get isResponding(): boolean {
    return this.#phase === "responding";
  }

  get mapping(): Mapping {
    if (this.#recovery?.isSearching) return "frozen";
    return this.orders.localization.lostPolicy === "newMap" ? "restart" : "extend";
  }

  displace(holder: LinkedNode): void {
    this.#current.displace(holder);
  }

  tick(missionTime: number): void {
    this.#ascent.note(missionTime, this.aborting);
    if (this.aborting && this.#phase === "surfacing" && !this.telemetry.report?.armed) this.stop();
    if (this.#aside) {
      this.#tickAside(this.#aside, missionTime);
      return;
    }
    const recovery = this.#recovery;
    if (recovery && this.inMission) {
      const cause = recovery.tick(missionTime - this.#asideSeconds);
      if (cause) this.respond("surface", { outcome: "failure", cause });
      if (recovery.isSearching) return;
    }
    const searched = this.inMission ? (recovery?.seconds ?? 0) + this.#asideSeconds : 0;
    // A dry-run is over by then. A real drone has to come home.
    if (this.inMission && this.telemetry.timeLeft === 0) {
      this.#halt();
      this.#tree = undefined;
    }
    const status = this.#tree?.tick(missionTime - searched) ?? "success";
    if (atLeast(this.telemetry.time - this.#surfacingSince, GIVE_UP_SECONDS)) this.stop();
    if (status === "running" || this.#phase === "over") return;
    const failure = this.#tree?.failure;
    if (failure && !this.inMission) this.host.onStrayFailure?.(failure);

    if (this.#phase === "mission") {
      this.ending = failure
        ? { outcome: "failure", cause: causeOf(failure) }
        : { outcome: "success", cause: null };
      // Where an inspection ends, the structure may be underneath.
      if (this.orders.inspection && this.vehicle.airborne && this.#canReturn)
        this.#run("responding", "return");
      else this.#surface();
    } else if (this.#phase === "responding") this.#surface();
    else if (this.#phase === "disarming") this.stop();
    else if (this.#mayDisarm) this.#run("disarming", "disarm");
    // What Sortie could not do, the autopilot may.
    else this.#abort();
  }

  /** Sets the mission's tree aside, with its clock stopped, while one action drives. If that fails, so does the mission. */
  interpose(action: NodeDefinition, onDone: () => void): void {
    const own = treeOf(action);
    const giveBack = this.recoveryHost.suspend();
    if (own.main) this.#aside = { tree: new TreeRun(own, 0, this.host).start(own.main), giveBack, onDone };
  }

  endInterposed(): void {
    this.#aside?.tree.halt();
    this.#aside?.giveBack();
    this.#aside = undefined;
  }

  /** Ends the mission with a response, unless a graver one is under way. Returns whether it took over. */
  respond(response: string, ending: Ending, urgency = 0): boolean {
    const subtree = this.orders.program.entries.get(response);
    const severity = subtree
      ? SEVERITY.subtree
      : response === "return"
        ? SEVERITY.return
        : response === "abort"
          ? SEVERITY.abort
          : SEVERITY.surface;
    // What a subtree does is not known, so it cannot be ranked; its cause can.
    const rival = severity === SEVERITY.subtree && severity === this.#severity ? this.#response : undefined;
    const outranks = rival ? urgency > rival.urgency : severity > this.#severity;
    if (!outranks || this.isOver) return false;
    this.#response = { name: response, urgency };
    if (rival?.name === response) return false;
    this.#decide(ending);
    this.#severity = severity;
    this.#halt();
    if (severity === SEVERITY.abort) this.#abort();
    else if (subtree) this.#start("responding", this.#missionRun, subtree);
    else if (response === "return" && this.#canReturn)
      this.#run("responding", this.orders.rallyPoints?.length ? "rally" : "return");
    else this.#surface();
    return true;
  }

  /** Ends the run where it stands: the vehicle is safe, or is no longer Sortie's to command. */
  stop(ending?: Ending): void {
    if (ending && this.ending?.outcome !== "aborted") this.#decide(ending);
    this.#halt();
    this.#tree = undefined;
    this.#phase = "over";
    this.handOvers += 1;
  }

  get #mayDisarm(): boolean {
    return (FACTS.surfaced.holds(this.vehicle) || this.#ascent.isOver) && !this.vehicle.airborne;
  }

  /** A drone on the ground is safest left there. */
  get #canReturn(): boolean {
    const { mode, airborne, profile } = this.vehicle;
    return mode === "AUV" && (airborne || !flies(profile));
  }

  #tickAside(aside: Aside, missionTime: number): void {
    this.#asideSeconds += missionTime - (aside.tickedAt ?? missionTime);
    aside.tickedAt = missionTime;
    if (aside.tree.tick(missionTime) === "running") return;
    const { failure } = aside.tree;
    this.endInterposed();
    if (failure)
      this.respond("surface", {
        outcome: "failure",
        cause: { code: "resume-failed", message: failure.message },
      });
    else aside.onDone();
  }

  #halt(): void {
    this.endInterposed();
    this.#recovery?.halt();
    this.#tree?.halt();
  }

  /** A failure or a timeout stays the outcome whatever follows it. Of two failsafes, the graver is the cause. */
  #decide(ending: Ending): void {
    const outcome = this.ending?.outcome;
    if (
      outcome === undefined ||
      outcome === "success" ||
      (outcome === "aborted" && ending.outcome === "aborted")
    )
      this.ending = ending;
  }

  /** For a drone, that is to land. */
  #surface(): void {
    this.#severity = Math.max(this.#severity, SEVERITY.surface) as Severity;
    this.#surfacingSince = this.telemetry.time;
    // A vehicle in ROV mode is its pilot's, and a disarmed one floats up by itself.
    if (this.vehicle.mode !== "AUV") this.stop();
    else if (this.#mayDisarm) this.#run("disarming", "disarm");
    else this.#run("surfacing", this.vehicle.airborne ? "land" : "surface");
  }

  #abort(): void {
    if (this.aborting) return;
    this.aborting = true;
    this.#severity = SEVERITY.abort;
    this.#surfacingSince = this.telemetry.time;
    this.#phase = "surfacing";
    this.#tree = undefined;
  }

  #run(phase: Phase, name: StandardTree): void {
    this.#start(phase, this.#standardRun, standardTrees().entries.get(name));
  }

  #start(phase: Phase, run: TreeRun, top: LinkedNode | undefined): void {
    this.#phase = phase;
    this.handOvers += 1;
    this.#current = run;
    this.#tree = top && run.start(top);
  }
}
