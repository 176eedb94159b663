import { atLeast } from "../basics/time.ts";
import { formatQuantity } from "../basics/units.ts";
import { hyphenated, quote } from "../basics/words.ts";
import type { Orders } from "../mission/orders.ts";
import type { Cause } from "../tree/results.ts";
import type { Inputs } from "../vehicle/inputs.ts";
import type { FailsafeName } from "../vehicle/limits.ts";
import { flies } from "../vehicle/media.ts";
import type { Ticket } from "../vehicle/tickets.ts";
import type { Conduct } from "./conduct.ts";
import { aborted, type Ending, type ExecutiveEvent } from "./events.ts";
import type { Interlude } from "./interlude.ts";
import { createMonitors } from "./monitors.ts";
import type { Monitor } from "./monitors.ts";
import { urgencyOf } from "./responses.ts";
import type { Rig, Surprise } from "./rig.ts";
import { RunawayWatch } from "./runaway-watch.ts";

/** A link that has been lost this long is taken to be staying away. */
const LINK_GIVE_UP_SECONDS = 120;

/** A change first heard of this soon after a silence is taken to be the autopilot's answer to that silence. */
const AFTER_SILENCE_SECONDS = 1.5;

/** What the autopilot said this shortly before it acted is taken to be its reason. */
const NOTICE_SECONDS = 3;

const OPERATOR_ABORT = aborted("operator-abort", "The operator aborted the mission.");

/** Stands outside the tree: it watches for each failsafe's cause, and holds or pre-empts the tree. */
export class Safety {
  readonly #watches: { readonly monitor: Monitor; readonly response: string; active: boolean }[];
  readonly #runaway: RunawayWatch;
  #holds = 0;
  #lastSilence = -Infinity;
  #notice: { readonly message: string; readonly time: number } | undefined;
  #timedOut = false;
  /** The request to take the vehicle back from the autopilot's link failsafe. */
  #retaking: Ticket | undefined;
  #requestedAbort: Cause | undefined;

  constructor(
    private readonly orders: Orders,
    private readonly rig: Rig,
    private readonly conduct: Conduct,
    private readonly interlude: Interlude,
    private readonly emit: (event: ExecutiveEvent) => void,
  ) {
    this.#runaway = new RunawayWatch(rig.telemetry, emit);
    this.#watches = createMonitors(orders, rig.telemetry, rig.vehicle).flatMap((monitor) => {
      const response = orders.failsafes[monitor.name];
      return response === undefined ? [] : [{ monitor, response, active: false }];
    });
  }

  /**
   * Whether the tree must wait. A response waits only for the link, and for a rover's sight: nothing else may hold up
   * the way to safety.
   */
  get paused(): boolean {
    const { telemetry } = this.rig;
    return (
      ((this.#holds > 0 || this.interlude.isPaused) && this.conduct.inMission) ||
      (this.conduct.isResponding && this.#isBlind) ||
      telemetry.silent ||
      !telemetry.linked ||
      this.#retaking !== undefined
    );
  }

  get #holder(): FailsafeName | undefined {
    return this.#watches.find(({ response, active }): boolean => active && response === "hold")?.monitor.name;
  }

  get #isBlind(): boolean {
    return this.#watches.some(
      ({ monitor, response, active }): boolean =>
        active && response === "hold" && monitor.name === "rangeStale",
    );
  }

  get abortRequested(): boolean {
    return this.#requestedAbort !== undefined;
  }

  /** For a leaf. A tree cannot be halted in the middle of its own tick, so the abort waits for the end of that. */
  requestAbort(cause: Cause): void {
    this.#requestedAbort ??= cause;
  }

  takeRequestedAbort(): void {
    const cause = this.#requestedAbort;
    if (!cause) return;
    this.#requestedAbort = undefined;
    this.#abort("tree", { outcome: "aborted", cause });
  }

  /** Unlike `tick`, this goes on after the last tree has ended, until the vehicle has given up its goal. */
  watchGoals(): void {
    const ending = this.#runaway.tick();
    if (ending) this.#abort("autopilot", ending);
  }

  tick({ operator, time, notices, rebooted }: Inputs): void {
    const { rig, conduct, orders } = this;
    for (const message of notices ?? []) {
      this.#notice = { message, time };
      this.emit({ type: "notice", message });
    }
    if (rig.telemetry.silent) this.#lastSilence = time;
    if (operator === "pause" && conduct.inMission) this.interlude.pause();
    if (operator === "resume" && conduct.inMission) this.interlude.resume(this.#holder);
    if (operator === "lend" && conduct.inMission) this.interlude.yieldToPilot();
    if (rig.isDetached) {
      this.#tickDetached(operator === "abort", time);
      return;
    }
    if (rebooted) {
      this.#letGo("autopilot", aborted("autopilot-reboot", "The autopilot has rebooted."));
      return;
    }
    if (rig.surprise) this.#takeSurprise(rig.surprise, time);
    if (rig.surprise === "manual" && rig.yieldsToPilot) return;
    if (this.#retaking) this.#watchRetaking(this.#retaking, time);
    if (operator === "abort") this.#respond("operator", "abort", OPERATOR_ABORT);

    if (!this.#timedOut && atLeast(time, orders.limits.maxDuration)) {
      this.#timedOut = true;
      conduct.respond("surface", this.#timeout);
    }
    for (const watch of this.#watches) {
      if (watch.monitor.isTripped(watch.active) === watch.active) continue;
      watch.active = !watch.active;
      this.#takeChange(watch.monitor, watch.response, watch.active);
    }
    if (atLeast(rig.telemetry.heartbeatAge, LINK_GIVE_UP_SECONDS)) {
      conduct.stop(
        aborted("link-lost", `The link to the autopilot stayed away for ${LINK_GIVE_UP_SECONDS} s.`),
      );
    }
  }

  get #timeout(): Ending {
    const message = `The mission was still running at maxDuration, ${formatQuantity(this.orders.limits.maxDuration, "duration")}.`;
    return { outcome: "timeout", cause: { code: "max-duration", message } };
  }

  /** Whoever has the vehicle answers for it, so no failsafe acts. One that Sortie has begun to take back is made safe. */
  #tickDetached(isAborted: boolean, time: number): void {
    const { interlude } = this;
    this.#retaking = undefined;
    if (isAborted && interlude.isRegaining) {
      interlude.seize();
      this.#respond("operator", "abort", OPERATOR_ABORT);
    } else if (isAborted) this.#letGo("operator", OPERATOR_ABORT);
    else if (atLeast(time, this.orders.limits.maxDuration)) this.#letGo("pilot", this.#timeout);
    else interlude.tick();
  }

  #takeChange(monitor: Monitor, response: string, active: boolean): void {
    const { name } = monitor;
    const holds = this.conduct.inMission || (name === "rangeStale" && this.conduct.isResponding);
    if (response === "hold") this.#holds += active ? 1 : -1;
    if (!active) {
      if (response === "hold" && this.#holds === 0 && this.conduct.inMission && !this.interlude.isOn)
        this.emit({ type: "resumed" });
    } else if (response === "continue" || (response === "hold" && holds)) {
      this.emit({ type: "failsafe", name, response });
    } else {
      this.#respond(name, response, aborted(hyphenated(name), monitor.describe()));
    }
  }

  #respond(
    name: Extract<ExecutiveEvent, { type: "failsafe" }>["name"],
    response: string,
    ending: Ending,
  ): void {
    const tookOver = response !== "hold" && this.conduct.respond(response, ending, urgencyOf(name));
    this.emit(
      tookOver ? { type: "failsafe", name, response } : { type: "failsafe", name, response, overruled: true },
    );
  }

  #abort(name: "tree" | "autopilot", ending: Ending): void {
    // The tree may have ended in the same tick, with nothing left to make safe.
    if (this.conduct.isOver) this.conduct.stop(ending);
    else this.#respond(name, "abort", ending);
  }

  #takeSurprise(surprise: Surprise, time: number): void {
    const { conduct, rig } = this;
    const afterSilence = time - this.#lastSilence < AFTER_SILENCE_SECONDS;
    const notice = this.#notice;
    const words = notice && time - notice.time < NOTICE_SECONDS ? ` It said ${quote(notice.message)}.` : "";
    if (surprise === "recovering") {
      if (conduct.aborting) return;
      if (afterSilence) this.#retaking = rig.send({ kind: "mode", mode: "guided" });
      else
        this.#respond(
          "autopilot",
          "abort",
          aborted("autopilot-failsafe", `The autopilot began a failsafe of its own.${words}`),
        );
      return;
    }
    // An autopilot that has been told to abort may end that by disarming.
    if (surprise === "disarmed" && conduct.aborting && !rig.telemetry.airborne && flies(this.orders.profile))
      return;
    if (surprise === "manual" && rig.yieldsToPilot) {
      this.interlude.yieldToPilot();
      return;
    }
    const byPilot = surprise === "manual";
    const ending = byPilot
      ? aborted("pilot-takeover", "A pilot took over.")
      : afterSilence
        ? aborted("link-lost", "The autopilot disarmed while the link was lost.")
        : aborted("disarmed", `The vehicle was disarmed, and not by Sortie.${words}`);
    this.#letGo(byPilot ? "pilot" : "autopilot", ending);
  }

  /** Sortie never takes back a vehicle that was taken from it, and never arms it again. */
  #letGo(name: "pilot" | "autopilot" | "operator", ending: Ending): void {
    const { conduct, rig } = this;
    this.emit({ type: "failsafe", name, response: "abort" });
    rig.relinquish();
    conduct.aborting = false;
    conduct.stop(ending);
  }

  #watchRetaking(ticket: Ticket, time: number): void {
    const { rig, conduct } = this;
    const retaken = rig.report?.mode === "guided";
    const failed = ticket.status !== "pending" && time - this.#lastSilence > 3 * AFTER_SILENCE_SECONDS;
    if (!retaken && !failed && !conduct.aborting) return;
    this.#retaking = undefined;
    ticket.cancel();
    if (retaken) rig.restartModel();
    else if (failed)
      conduct.respond(
        "abort",
        aborted("link-lost", "The autopilot kept to its own failsafe after the link came back."),
      );
  }
}
