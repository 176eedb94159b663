import type { AutopilotReport } from "../vehicle/inputs.ts";
import type { Command } from "../vehicle/outputs.ts";
import type { Ticket } from "../vehicle/tickets.ts";

/** What the manager is shown of a parked drone, so that it stays in AUV mode. */
const READY: AutopilotReport = { armed: true, mode: "guided", airborne: false };

/** The commands that end in a take-off, each sent once the last has been accepted. */
interface Launch {
  current: Ticket;
  readonly ahead: Command[];
}

/**
 * A drone that its autopilot disarmed at the end of Sortie's own landing. The tree still has it, and a take-off arms
 * it again. After no other disarming is a drone parked.
 */
export class Parking {
  isParked = false;
  #askedToArm = false;
  #launch: Launch | undefined;

  constructor(private readonly send: (command: Command) => Ticket) {}

  park(): void {
    this.isParked = true;
    this.#askedToArm = false;
  }

  /** Nothing will arm it now but a change to AUV mode. */
  end(): void {
    this.isParked = false;
    if (this.#launch?.ahead.length) this.#launch.current.cancel();
    this.#launch = undefined;
  }

  mask(report: AutopilotReport | undefined): AutopilotReport | undefined {
    return this.isParked ? READY : report;
  }

  /** Of a parked drone: whether somebody else has armed it or chosen its mode. */
  isTaken(before: AutopilotReport, now: AutopilotReport): boolean {
    return (now.armed && !this.#askedToArm) || (now.mode === "manual" && before.mode !== "manual");
  }

  /** The ticket is that of whichever command is under way. */
  takeOff(command: Command): Ticket {
    if (!this.isParked) return this.send(command);
    const launch: Launch = (this.#launch = {
      current: this.send({ kind: "mode", mode: "guided" }),
      ahead: [{ kind: "arm", armed: true }, command],
    });
    return {
      get status(): Ticket["status"] {
        const { status } = launch.current;
        return status === "accepted" && launch.ahead.length > 0 ? "pending" : status;
      },
      get reason(): string | undefined {
        return launch.current.reason;
      },
      cancel: (): void => {
        launch.current.cancel();
        if (this.#launch === launch) this.#launch = undefined;
      },
      revoke(): void {
        if (launch.ahead.length === 0) launch.current.revoke?.();
      },
    };
  }

  tick(): void {
    const launch = this.#launch;
    const next = launch?.current.status === "accepted" && launch.ahead.shift();
    if (!next) return;
    this.#askedToArm ||= next.kind === "arm";
    launch.current = this.send(next);
  }
}
