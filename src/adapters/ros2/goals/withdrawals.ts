import { atLeast } from "../../../basics/time.ts";
import type { ActionClient, Call, Goal } from "../wire/index.ts";

/** A goal that still runs this long after its cancel is not going to stop. */
const STOP_SECONDS = 5;
const ORPHAN_SECONDS = 5;
/** Of `action_msgs/CancelGoal`. */
const REFUSED = 1;

interface Withdrawn {
  readonly goal: Goal;
  /** When its cancel could be sent, which is not before it has been accepted. */
  at: number;
}

/** Sees the goals that are no longer wanted to their end. */
export class Withdrawals {
  #stopping: Withdrawn[] = [];
  /** The keys of goals that an earlier process may have sent, until their server is found. */
  #orphans: string[] = [];
  #calls: Call[] = [];
  #time = 0;
  /** A goal of an earlier process would not be cancelled. */
  isOrphanRefused = false;

  get isUnderWay(): boolean {
    return this.#stopping.length > 0;
  }

  get isCancellingOrphans(): boolean {
    return this.#calls.length > 0;
  }

  /** `hasSuccessor`: a new goal is about to take the place of one whose cancel was refused. */
  runaway(action: string, hasSuccessor: boolean): string | undefined {
    for (const { goal, at } of this.#stopping) {
      const isLate = atLeast(this.#time - at, STOP_SECONDS);
      if (goal.isCancelRefused && (isLate || !hasSuccessor)) return `${action} refused to cancel its goal`;
      if (isLate) return `${action} has not ended its goal ${STOP_SECONDS} s after the cancel`;
    }
    return undefined;
  }

  add(goal: Goal): void {
    goal.cancel();
    this.#stopping.push({ goal, at: this.#time });
  }

  addOrphan(key: string): void {
    this.#orphans.push(key);
  }

  /** The server has accepted a later goal, which ends all before it. */
  forget(): void {
    this.#stopping = [];
    this.isOrphanRefused = false;
  }

  /** Returns whether a server was lost before it had ended a goal. */
  tick(time: number, client: ActionClient): boolean {
    this.#time = time;
    const isLost = this.#stopping.some(({ goal }): boolean => goal.failure === "server-lost");
    for (const each of this.#stopping) if (each.goal.status === "sending") each.at = time;
    this.#stopping = this.#stopping.filter(
      ({ goal }) => goal.status === "sending" || goal.status === "running",
    );
    if (client.isAvailable)
      this.#calls.push(
        ...this.#orphans.splice(0).map((key): Call => client.cancelOrphan(key, ORPHAN_SECONDS)),
      );
    if (this.#calls.some(({ response }): boolean => response?.return_code === REFUSED))
      this.isOrphanRefused = true;
    this.#calls = this.#calls.filter(({ status }): boolean => status === "pending");
    return isLost;
  }
}
