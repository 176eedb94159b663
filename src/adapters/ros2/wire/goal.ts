import { attempt } from "./attempt.ts";
import type { Goal, RosMessage } from "./node.ts";
import { RCL, type RclGoalHandle } from "./rclnodejs.ts";

/** How often a running goal looks whether its server is still the one that accepted it. */
const WATCH_SECONDS = 1;
/** A cancel to a server that is only just back can be lost on the way, so it is repeated until it is answered. */
const REPEAT_CANCEL_SECONDS = 3;

/** What a goal needs of its client. */
export interface GoalLine {
  readonly seconds: number;
  elapsed(): number;
  isAvailable(): boolean;
  /** Identities that a server loses when it restarts. */
  servers(): string[];
  send(): Promise<RclGoalHandle>;
  read(result: RosMessage): RosMessage;
}

/** One that has failed for its caller may still run at the server, so it is followed until it is known to have ended. */
export class PolledGoal implements Goal {
  status: Goal["status"] = "sending";
  failure: Goal["failure"];
  result: RosMessage | undefined;
  isCancelRefused = false;
  feedback: RosMessage | undefined;
  readonly #line: GoalLine;
  #stage: "unsent" | "sent" | "over" = "unsent";
  #cancel: "unwanted" | "wanted" | "sent" | "answered" = "unwanted";
  #handle: RclGoalHandle | undefined;
  #servers: string[] = [];
  #isServerGone = false;
  #watchedAt = 0;
  #cancelledAt = 0;

  constructor(line: GoalLine) {
    this.#line = line;
  }

  get isOver(): boolean {
    return this.#stage === "over";
  }

  get mayBeRunning(): boolean {
    return this.#stage === "sent" && !this.#isServerGone;
  }

  get isStopping(): boolean {
    return this.mayBeRunning && this.#cancel !== "unwanted" && !this.isCancelRefused;
  }

  takeFeedback(): RosMessage | undefined {
    const { feedback } = this;
    this.feedback = undefined;
    return feedback;
  }

  cancel(): void {
    if (this.#stage === "unsent") this.end("canceled");
    if (this.#cancel === "unwanted") this.#cancel = "wanted";
    this.#sendCancel();
  }

  /** It will never be heard of again. */
  end(failure: Goal["failure"], result?: RosMessage): void {
    this.#stage = "over";
    this.#conclude(failure, result);
  }

  /** `isAnotherStopping`: an earlier goal of the same client has been canceled, and has not ended yet. */
  advance(isAnotherStopping: boolean): void {
    const { seconds } = this.#line;
    const elapsed = this.#line.elapsed();
    if (this.#stage === "unsent") {
      // Cancels and goals travel apart, and a server that sees them out of order may refuse or end the new goal.
      const isHeld = isAnotherStopping && elapsed < Math.min(1, seconds / 2);
      if (elapsed > seconds) this.end("no-server");
      else if (!isHeld && this.#line.isAvailable()) this.#send(elapsed);
    } else if (this.#stage === "sent") {
      if (!this.#line.isAvailable()) {
        this.#loseServer();
        return;
      }
      // It may only have been out of reach, with the goal still running.
      if (this.#handle) this.#isServerGone = false;
      if (!this.#handle && elapsed > seconds) this.#giveUp("no-answer");
      const isUnanswered = this.#cancel === "sent" && elapsed - this.#cancelledAt >= REPEAT_CANCEL_SECONDS;
      if (isUnanswered && this.failure === "server-lost") this.#cancel = "wanted";
      this.#sendCancel();
      if (Math.abs(elapsed - this.#watchedAt) >= WATCH_SECONDS) this.#watch(elapsed);
    }
  }

  #send(elapsed: number): void {
    this.#servers = this.#line.servers();
    this.#watchedAt = elapsed;
    this.#stage = "sent";
    const answer = attempt(() => this.#line.send());
    if (!answer) {
      this.end("no-server");
      return;
    }
    void answer.then((handle) => {
      if (this.isOver) return;
      if (!handle.isAccepted()) {
        this.end("rejected");
        return;
      }
      this.#handle = handle;
      this.#isServerGone = false;
      if (this.status === "sending") this.status = "running";
      this.#askForResult(handle);
      this.#sendCancel();
    });
  }

  #askForResult(handle: RclGoalHandle): void {
    void attempt(() => handle.getResult())?.then((raw) => {
      if (!hasEnded(handle)) {
        this.end("server-lost");
        return;
      }
      this.end(
        failureOf(handle),
        attempt(() => this.#line.read(raw)),
      );
    });
  }

  #sendCancel(): void {
    const handle = this.#handle;
    if (this.isOver || this.#cancel !== "wanted" || !handle || !this.#line.isAvailable()) return;
    this.#cancel = "sent";
    this.#cancelledAt = this.#line.elapsed();
    void attempt(() => handle.cancelGoal())?.then(({ return_code: code, goals_canceling: canceling }) => {
      this.#cancel = "answered";
      if (hasEnded(handle) || code === RCL.cancelCode.alreadyEnded) return;
      if (code === RCL.cancelCode.unknownGoal) this.end("server-lost");
      else this.isCancelRefused = canceling.length === 0;
    });
  }

  /** A server that restarts quickly never looks unavailable, and owns up to the loss only when it is asked again. */
  #watch(elapsed: number): void {
    this.#watchedAt = elapsed;
    const isReplaced = this.#line.servers().some((server) => !this.#servers.includes(server));
    if (this.#handle && (isReplaced || hasEnded(this.#handle))) this.#askForResult(this.#handle);
    else if (isReplaced) this.#loseServer();
  }

  #loseServer(): void {
    if (this.#handle && hasEnded(this.#handle)) {
      this.end(failureOf(this.#handle));
      return;
    }
    this.#isServerGone = true;
    // One that was never answered may never have arrived.
    if (this.#cancel === "sent") this.#cancel = "wanted";
    this.#giveUp("server-lost");
  }

  /** Nobody watches it from now on, so it must not go on moving the vehicle. */
  #giveUp(failure: Goal["failure"]): void {
    this.#conclude(failure);
    if (this.#cancel === "unwanted") this.#cancel = "wanted";
  }

  #conclude(failure: Goal["failure"], result?: RosMessage): void {
    if (this.status === "succeeded" || this.status === "failed") return;
    this.status = failure ? "failed" : "succeeded";
    this.failure = failure;
    this.result = result;
  }
}

function hasEnded({ status }: RclGoalHandle): boolean {
  return status >= RCL.status.succeeded;
}

function failureOf({ status }: RclGoalHandle): Goal["failure"] {
  if (status === RCL.status.succeeded) return undefined;
  return status === RCL.status.canceled ? "canceled" : "aborted";
}
