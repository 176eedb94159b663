import type { Call, Goal, RosMessage } from "../../adapters/ros2/wire/index.ts";
import { atLeast } from "../../basics/time.ts";
import { asMessage } from "../../vehicle/ros-requests.ts";
import type { ActionAnswer, ServiceAnswer } from "../../vehicle/ros-script.ts";

/** The answers that a script has for one name, in turn. */
export class ScriptedServer<Answer> {
  isAlive: boolean;
  #taken = 0;

  constructor(private readonly answers: readonly Answer[]) {
    this.isAlive = answers.length > 0;
  }

  /** Undefined if there is no server. */
  take(): Answer | undefined {
    return this.isAlive ? this.answers[Math.min(this.#taken++, this.answers.length - 1)] : undefined;
  }
}

/** A call as its caller sees it. `seconds` is the caller's patience. */
export class ScriptedCall implements Call {
  status: Call["status"] = "pending";
  response?: RosMessage;
  failure?: NonNullable<Call["failure"]>;
  readonly #answer: ServiceAnswer | undefined;

  constructor(
    private readonly server: ScriptedServer<ServiceAnswer>,
    private readonly since: number,
    private readonly seconds: number,
  ) {
    this.#answer = server.take();
  }

  get isOver(): boolean {
    return this.status !== "pending";
  }

  drop(): void {
    // It was sent at once, or never will be.
  }

  advance(time: number): void {
    const { takes = 0, response = {}, ends = "answered" } = this.#answer ?? { ends: "silent" };
    const isDue = atLeast(time - this.since, takes);
    if (isDue && ends === "dies") this.server.isAlive = false;
    if (this.#answer && !this.server.isAlive) this.#fail("server-lost");
    else if (isDue && ends === "answered") [this.status, this.response] = ["answered", asMessage(response)];
    else if (atLeast(time - this.since, this.seconds)) this.#fail(this.#answer ? "no-answer" : "no-server");
  }

  #fail(failure: NonNullable<Call["failure"]>): void {
    [this.status, this.failure] = ["failed", failure];
  }
}

/** A goal as its sender sees it. `seconds` is the sender's patience for the acceptance. */
export class ScriptedGoal implements Goal {
  status: Goal["status"] = "sending";
  failure?: NonNullable<Goal["failure"]>;
  result?: RosMessage;
  readonly isCancelRefused = false;
  #isCancelled = false;
  #cancelledAt: number | undefined;
  #feedback = { due: 0, taken: 0 };

  constructor(
    private readonly server: ScriptedServer<ActionAnswer>,
    private readonly answer: ActionAnswer | undefined,
    private readonly since: number,
    private readonly seconds: number,
  ) {}

  get isOver(): boolean {
    return this.status === "succeeded" || this.status === "failed";
  }

  takeFeedback(): RosMessage | undefined {
    const { due, taken } = this.#feedback;
    this.#feedback.taken = due;
    return due > taken ? asMessage(this.answer?.feedback?.[due - 1]) : undefined;
  }

  cancel(): void {
    this.#isCancelled = true;
  }

  advance(time: number): void {
    const { answer } = this;
    const { acceptsAfter = 0, ends } = answer ?? { acceptsAfter: Infinity };
    const elapsed = time - this.since;
    if (answer && !this.server.isAlive) this.#fail("server-lost");
    else if (!answer && this.#isCancelled) this.#fail("canceled");
    else if (!answer || !atLeast(elapsed, acceptsAfter)) {
      if (atLeast(elapsed, this.seconds)) this.#fail(answer ? "no-answer" : "no-server");
    } else if (ends === "rejected") this.#fail("rejected");
    else this.#work(answer, elapsed - acceptsAfter);
  }

  #work(
    { takes = 0, feedback = [], result = {}, ends, stopsAfter = 0 }: ActionAnswer,
    elapsed: number,
  ): void {
    this.status = "running";
    this.#feedback.due = feedback.filter((_, index) =>
      atLeast(elapsed, (takes * index) / feedback.length),
    ).length;
    if (this.#isCancelled) this.#cancelledAt ??= elapsed;
    if (atLeast(elapsed - (this.#cancelledAt ?? Infinity), stopsAfter)) this.#fail("canceled");
    else if (!atLeast(elapsed, takes)) return;
    else if (ends === "dies") {
      this.server.isAlive = false;
      this.#fail("server-lost");
    } else {
      this.result = asMessage(result);
      if (ends === "aborted") this.#fail("aborted");
      else this.status = "succeeded";
    }
  }

  #fail(failure: NonNullable<Goal["failure"]>): void {
    [this.status, this.failure] = ["failed", failure];
  }
}
