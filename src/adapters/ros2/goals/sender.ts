import { atLeast } from "../../../basics/time.ts";
import type { Goal, GoalTaking } from "../../../vehicle/goals.ts";
import type { Inputs, Reply } from "../../../vehicle/inputs.ts";
import type { ActionClient, Goal as RosGoal } from "../wire/index.ts";
import type { Dialect } from "./dialect.ts";
import { Withdrawals } from "./withdrawals.ts";

/** For a server to be found, and to accept a goal. */
const ACCEPT_SECONDS = 5;
/** A server that gives no feedback for this long has hung, or has been started afresh without the goal. */
const SILENCE_SECONDS = 10;
/** Nav2 reports a hundred times a second, and the log needs one. */
const NEWS_SECONDS = 1;

const MAY_BE_DRIVING = "and the vehicle may still be driving";

/** A failure's code, and what follows the action's name in its reason. */
const FAILURES: Record<NonNullable<RosGoal["failure"]> | "silent", readonly [string, string]> = {
  "no-server": ["no-server", "is not served"],
  "no-answer": ["no-answer", `did not answer within ${ACCEPT_SECONDS} s`],
  rejected: ["goal-rejected", "rejected it"],
  aborted: ["goal-aborted", "aborted it"],
  canceled: ["goal-cancelled", "was told by someone else to cancel it"],
  "server-lost": ["server-lost", `has gone, ${MAY_BE_DRIVING}`],
  silent: ["server-silent", `has said nothing for ${SILENCE_SECONDS} s`],
};

export interface Server {
  /** The action's full name. */
  readonly name: string;
  readonly client: ActionClient;
}

export interface SenderHost {
  /** Whichever of the row's names is served. */
  server(): Server;
  /** Of the goal for this request, which no other goal has had. */
  keyOf(id: number): string;
  /** The vehicle's own controllers are not yet free for a goal. */
  isBusy(): boolean;
}

interface Wanted {
  readonly id: number;
  readonly goal: Goal;
  sent?: RosGoal;
  heardAt: number;
  toldAt: number;
}

/** Carries the executive's goals to an action server, one at a time, and answers each exactly once. */
export class GoalSender {
  readonly withdrawals = new Withdrawals();
  #wanted: Wanted | undefined;
  #replies: Reply[] = [];
  #time = 0;

  constructor(
    private readonly dialect: Dialect,
    private readonly host: SenderHost,
  ) {}

  request(id: number, goal: Goal): void {
    if (this.#wanted) this.#refuse(this.#wanted, "cancelled", "another goal took its place");
    this.#wanted = { id, goal, heardAt: this.#time, toldAt: -Infinity };
  }

  /** Without an id, whichever is under way. */
  cancel(id?: number): void {
    const wanted = this.#wanted;
    if (!wanted || wanted.id !== (id ?? wanted.id)) return;
    if (id === undefined) this.#refuse(wanted, "cancelled", "the vehicle was stopped");
    else this.#drop(wanted);
  }

  /** Call once the tick's cancels and requests have been given. */
  send(): void {
    const wanted = this.#wanted;
    if (!wanted || wanted.sent) return;
    const isHeldUp = this.withdrawals.isCancellingOrphans || this.host.isBusy();
    if (isHeldUp && !atLeast(this.#time - wanted.heardAt, ACCEPT_SECONDS)) return;
    const { id, goal } = wanted;
    const message = this.dialect.write(goal);
    if (typeof message === "string") {
      this.#refuse(wanted, "goal-not-sent", message);
      return;
    }
    wanted.sent = this.host.server().client.send(message, this.host.keyOf(id), ACCEPT_SECONDS);
    const reason = this.dialect.unheeded?.(goal);
    if (reason) this.#replies.push({ id, accepted: true, interim: true, reason });
  }

  sense(time: number): Pick<Inputs, "notices"> & { goals: GoalTaking; replies: Reply[] } {
    this.#time = time;
    const { withdrawals } = this;
    const { name, client } = this.host.server();
    const isLost = withdrawals.tick(time, client);
    const wanted = this.#wanted;
    if (wanted?.sent) this.#follow(wanted, wanted.sent, name);
    const underWay = this.#wanted !== undefined || withdrawals.isUnderWay || undefined;
    const runaway = withdrawals.runaway(name, this.#wanted !== undefined);
    return {
      goals: { ...this.dialect.taking, ...(underWay && { underWay }), ...(runaway && { runaway }) },
      replies: this.#replies.splice(0),
      notices: isLost ? [`${name} went before it had ended a cancelled goal, ${MAY_BE_DRIVING}.`] : undefined,
    };
  }

  #follow(wanted: Wanted, sent: RosGoal, name: string): void {
    const { id } = wanted;
    const feedback = sent.takeFeedback();
    if (feedback || sent.status === "sending") wanted.heardAt = this.#time;
    if (feedback || sent.status === "succeeded") this.withdrawals.forget();
    if (feedback && atLeast(this.#time - wanted.toldAt, NEWS_SECONDS)) {
      wanted.toldAt = this.#time;
      this.#replies.push({ id, accepted: true, interim: true, value: this.dialect.readNews(feedback) });
    }
    const isSilent = sent.status === "running" && atLeast(this.#time - wanted.heardAt, SILENCE_SECONDS);
    const failure = isSilent ? "silent" : sent.failure;
    const complaint = sent.result && this.dialect.readComplaint(sent.result);
    if (failure) {
      const [code, words] = FAILURES[failure];
      const detail = failure === "rejected" ? this.dialect.whyRejected : complaint;
      this.#refuse(wanted, code, `${name} ${words}${detail ? ` (${detail})` : ""}`);
    } else if (sent.status === "succeeded" && complaint)
      this.#refuse(wanted, "goal-not-reached", `${name} ended it (${complaint})`);
    else if (sent.status === "succeeded") {
      this.#wanted = undefined;
      this.#replies.push({ id, accepted: true });
    }
  }

  #refuse(wanted: Wanted, code: string, reason: string): void {
    this.#replies.push({ id: wanted.id, accepted: false, code, reason });
    this.#drop(wanted);
  }

  #drop({ sent }: Wanted): void {
    this.#wanted = undefined;
    if (sent?.status === "sending" || sent?.status === "running") this.withdrawals.add(sent);
  }
}
