import { Random } from "../../basics/random.ts";
import { Blackboard } from "../blackboard.ts";
import type { LinkedNode, Program } from "../link/program.ts";
import type { Ending, Failure, Status } from "../results.ts";
import { Tasks } from "../tasks.ts";
import { AttributedRunner } from "./attributed-runner.ts";
import { BodyRunner } from "./body-runner.ts";
import { ConditionRunner } from "./condition-runner.ts";
import type { Runner } from "./runner.ts";

/** What the host lends one leaf. */
export interface LeafSeat {
  /** Added to the leaf's context. */
  readonly context: object;
  /** An action is about to start. Throwing NodeFailure refuses it. */
  enter(): void;
  /** The action has ended, in whatever way: take back all that it holds. */
  leave(): void;
}

/** The program that a tree runs in. */
export interface TreeHost {
  seat?(node: LinkedNode): LeafSeat;
  /** An action or a control node starts. Exactly one `onEnd` follows. */
  onStart?(node: LinkedNode): void;
  onEnd?(node: LinkedNode, ending: Ending, failure: Failure | undefined): void;
  /** A node gives a result that no `onEnd` tells: a condition answers, or a guard or a precondition decides. */
  onAnswer?: ((node: LinkedNode, status: Ending, failure: Failure | undefined) => void) | undefined;
  /** Something failed that has no say in the tree's result: a callback, or the clean-up of a halted node. */
  onStrayFailure?(failure: Failure): void;
}

/** One of a program's trees, started. It ends once, and is not stepped again. */
export interface StartedTree {
  /** `time` is the tree's own clock, in seconds. */
  tick(time: number): Status;
  halt(): void;
  readonly failure: Failure | undefined;
}

/** The state that the trees of one run share: the blackboard, the clock and the random numbers. */
export class TreeRun {
  readonly board: Blackboard;
  readonly random: Random;
  /** Running nodes that a reactive parent will halt if the node now being ticked goes on. */
  readonly displaceable: Runner[] = [];
  /** For the callback that is being called. */
  ending: Ending | undefined;
  ticks = 0;
  #time = 0;

  constructor(
    program: Program,
    seed: number,
    readonly host: TreeHost,
    readonly tasks = new Tasks(),
  ) {
    this.board = new Blackboard(program.keys.map(({ initial }) => initial));
    this.random = new Random(seed, "tree");
  }

  readonly now = (): number => this.#time;

  start(top: LinkedNode): StartedTree {
    const runner = this.runnerFor(top, undefined);
    let status: Status = "running";
    return {
      tick: (time): Status => {
        if (status !== "running") return status;
        this.#time = time;
        this.ticks += 1;
        return (status = runner.tick());
      },
      halt(): void {
        if (status === "running") status = "skipped";
        runner.halt();
      },
      get failure(): Failure | undefined {
        return status === "failure" ? runner.failure : undefined;
      },
    };
  }

  /** Halts `holder` early if a reactive parent is about to, so that the node now starting can have what it holds. */
  displace(holder: LinkedNode): void {
    this.displaceable.find(({ node }): boolean => node.id <= holder.id && holder.id <= node.lastId)?.halt();
  }

  runnerFor(node: LinkedNode, parent: Runner | undefined): Runner {
    return node.attributes.length > 0
      ? new AttributedRunner(node, this, parent)
      : this.bareRunnerFor(node, parent);
  }

  bareRunnerFor(node: LinkedNode, parent: Runner | undefined): Runner {
    const { definition } = node;
    if (!definition) throw new Error(`${node.name} cannot run, because the tree did not pass its check.`);
    if (definition.kind === "condition") return new ConditionRunner(node, this, parent, definition);
    return new BodyRunner(node, this, parent, definition);
  }
}
